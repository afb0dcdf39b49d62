import { badArgument } from '../values/checks';
import { callbackFailed } from '../support/errors';
import { checkedRow, tableOf, type CaseTable } from './table';

export type CaseCallback = (...args: unknown[]) => unknown;

function callOnEach(method: string, { names, rows }: CaseTable, callback: CaseCallback): unknown[] {
  return rows.map((row, i) => {
    try {
      return callback(...row);
    } catch (error) {
      throw callbackFailed(method, `at case ${i} (${names[i]})`, error);
    }
  });
}

export function mapTable(table: CaseTable, fn: CaseCallback): CaseTable {
  const rows = callOnEach('map', table, fn).map((row, i) =>
    checkedRow('map', `the result for case ${i} (${table.names[i]})`, row),
  );
  return tableOf('map', table.names, rows);
}

export function filterTable(table: CaseTable, predicate: CaseCallback): CaseTable {
  const verdicts = callOnEach('filter', table, predicate);
  const kept = (_: unknown, i: number): unknown => verdicts[i];
  return { names: table.names.filter(kept), rows: table.rows.filter(kept) };
}

export function dropColumns({ names, rows }: CaseTable, indexes: readonly number[]): CaseTable {
  const width = rows[0]?.length ?? Infinity;
  for (const index of indexes) {
    if (index >= width) {
      const advice = 'The first argument is 0: the name is not a column.';
      throw badArgument('dropColumns', `an index must be less than ${width}`, index, advice);
    }
    if (index < -width) {
      throw badArgument(
        'dropColumns',
        `an index must be at least ${-width}`,
        index,
        'The last argument is -1.',
      );
    }
  }
  const dropped = new Set(indexes.map((index) => (index < 0 ? width + index : index)));
  return { names, rows: rows.map((row) => row.filter((_, column) => !dropped.has(column))) };
}
