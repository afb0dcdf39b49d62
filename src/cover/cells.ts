/** In a partial row, an axis that has no value yet. */
export const OPEN = -1;

/** Some cells of a row, as a flat list of pairs: axis, value, axis, value... */
export type Cells = number[];

export function axesOfCells(cells: Cells): number[] {
  return cells.filter((_, i) => i % 2 === 0);
}

export function openRow(width: number): Int32Array {
  return new Int32Array(width).fill(OPEN);
}

/** Whether `row` has every value that `partial` has. */
export function holdsPartial(row: Int32Array, partial: Int32Array): boolean {
  return partial.every((value, axis) => value === OPEN || value === row[axis]);
}

/** An array of `length` items, each made from its index. `Array.from` is several times slower. */
export function times<T>(length: number, make: (index: number) => T): T[] {
  const items = [];
  for (let index = 0; index < length; index++) items.push(make(index));
  return items;
}

export function range(length: number): number[] {
  return times(length, (index) => index);
}
