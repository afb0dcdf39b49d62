import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { uniqueNames } from './unique-names';

export type CaseArguments = readonly unknown[];

/** Cases as they are held: unique names, beside argument lists of one width. Never changed. */
export interface CaseTable {
  readonly names: readonly string[];
  readonly rows: readonly CaseArguments[];
}

/** `where` is such as `row 3`. The row is copied, so that a later change to it has no effect. */
export function checkedRow(method: string, where: string, row: unknown): CaseArguments {
  if (Array.isArray(row)) return Array.from(row);
  throw new CombinatorError(
    'MALFORMED_CASES',
    `${method}: ${where} must be an array of arguments, but got ${show(row)}. ` +
      'Wrap a single argument in [ ], or for a matrix or Rows, pass its cases().',
  );
}

/** Makes the names unique, and checks that every case has the same number of arguments. */
export function tableOf(
  method: string,
  wanted: readonly string[],
  rows: readonly CaseArguments[],
): CaseTable {
  const names = uniqueNames(wanted);
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd === -1) return { names, rows };
  throw new CombinatorError(
    'IRREGULAR_CASES',
    `${method}: every case must have the same number of arguments, but case 0 (${names[0]}) has ` +
      `${rows[0].length} and case ${odd} (${names[odd]}) has ${rows[odd].length}. ` +
      'Pad the shorter with undefined, or trim the longer with dropColumns().',
  );
}
