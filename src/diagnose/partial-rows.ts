import { OPEN, openRow, range } from '../cover/cells';

/** The axes on which a partial row has a value. */
export function assignedAxes(partial: Int32Array): number[] {
  return range(partial.length).filter((axis) => partial[axis] !== OPEN);
}

export function withCell(partial: Int32Array, axis: number, value: number): Int32Array {
  const copy = partial.slice();
  copy[axis] = value;
  return copy;
}

/** The partial row that has the values of `row` on these axes alone. */
export function restrictTo(row: Int32Array, axes: Iterable<number>): Int32Array {
  const partial = openRow(row.length);
  for (const axis of axes) partial[axis] = row[axis];
  return partial;
}

export function differingAxes(a: Int32Array, b: Int32Array): number[] {
  return range(a.length).filter((axis) => a[axis] !== b[axis]);
}

/** The first of the items that have the lowest score. */
export function minBy<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), Infinity))];
}

export function sortedBy(items: readonly number[], score: (item: number) => number): number[] {
  return items
    .map((item) => [item, score(item)])
    .sort((a, b) => a[1] - b[1])
    .map(([item]) => item);
}
