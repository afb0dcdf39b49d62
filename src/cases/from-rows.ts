import { checkFunction, badArgument } from '../values/checks';
import { callbackFailed } from '../support/errors';
import { collect } from '../sources/collect';
import { isPlainRow } from '../sources/feeds';
import { mapSource } from '../sources/map-source';
import type { Feed } from '../sources/source';
import type { Cases } from './cases-type';
import { LazyCases } from './lazy-cases';
import { choicesName, givenName, rowName } from './names';
import { tableOf } from './table';

/**
 * Reads every row. Those of a matrix come with the names that their choices give them, and
 * `nameOf` names any others among them.
 */
export function readFeed<T>(
  method: string,
  feed: Feed<T>,
  nameOf: (row: T) => string,
): { rows: T[]; names?: string[] } {
  if (!feed.chosen) return { rows: collect(method, feed.source) };
  // Each row is named as it is read, since keeping its choices would take more memory.
  const names: (string | undefined)[] = [];
  const source = mapSource(feed.chosen(), (chosen) => {
    names.push(isPlainRow(chosen) ? undefined : choicesName(chosen.choices));
    return chosen.row;
  });
  const rows = collect(method, source);
  return { rows, names: names.map((name, i) => name ?? nameOf(rows[i])) };
}

function nameWith<T>(nameFn: (row: T, index: number) => string, row: T, index: number): string {
  let name: unknown;
  try {
    name = nameFn(row, index);
  } catch (error) {
    throw callbackFailed('cases: nameFn', `at row ${index}`, error);
  }
  if (typeof name === 'string') return givenName(name);
  throw badArgument('cases', `nameFn must return a string for row ${index}`, name);
}

/** What `Rows.cases()` returns. */
export function casesOf<T>(
  feed: Feed<T>,
  nameFn?: (row: T, index: number) => string,
): Cases<[row: T]> {
  if (nameFn !== undefined) checkFunction('cases', 'nameFn', nameFn);
  return new LazyCases(() => {
    const { rows, names } = readFeed('cases', nameFn ? { source: feed.source } : feed, rowName);
    return tableOf(
      'cases',
      names ?? rows.map((row, i) => (nameFn ? nameWith(nameFn, row, i) : rowName(row))),
      rows.map((row) => [row]),
    );
  }) as unknown as Cases<[row: T]>;
}
