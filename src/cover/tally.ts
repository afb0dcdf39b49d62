// Keeps the score of a table as its cells change, so that the search can compare moves without
// trying them. A *tuple* is a numbered combination of values. Invariant: a cell's loss is the
// weight of the tuples that include it and that only its row shows, and the gaps are the tuples
// with a weight that no row shows.

import { type Cells, range } from './cells';
import type { Task } from './task';
import type { Tuples } from './tuples';

/** A tuple that the rows once showed and now do not. */
export interface Gap {
  readonly tuple: number;
  readonly cells: Cells;
  /** How often the search has looked at it. */
  looks: number;
}

export interface Tally {
  /** The numbers of the rows that are still in use. */
  readonly used: number[];
  /** All the rows, end to end. */
  readonly cells: Int32Array;
  /** For each cell, the weight of the tuples that changing it would lose. */
  readonly loss: Int32Array;
  readonly gaps: Gap[];
  /** How much each tuple matters: 0 if it need not be covered, and otherwise 1 or more. */
  readonly weights: Int32Array;
  readonly width: number;
  /** Steps spent so far, for the caller's budget. */
  work: number;
  /** A copy of a row, good until the next call to this tally. */
  read(index: number): Int32Array;
  /** Lists the rows that have all but one of `wanted`, and maybe a few more. Returns how many. */
  nearRows(wanted: Cells, found: Int32Array): number;
  rowLoss(index: number): number;
  /** Takes out the row at `place` in `used`, and moves the last one there. */
  drop(place: number): void;
  change(index: number, axis: number, value: number): void;
  /** Adds to the weight of a tuple that is or was a gap. */
  addWeight(gap: Gap, amount: number): void;
}

export function createTally({ waived, submodel, demands }: Task, rows: Int32Array[]): Tally {
  const width = submodel.sizes.length;
  const used = range(rows.length);
  const row = new Int32Array(width);
  const cells = new Int32Array(rows.length * width);
  const loss = cells.slice();
  const gaps: Gap[] = [];
  const weights = new Int32Array(waived.length);
  /**
   * For each tuple, the high bits count the rows that show it, in units of `oneRow`. The low bits
   * are the XOR of their numbers, which names the row if there is just one. A count that overflows
   * only misleads the search.
   */
  const shows = new Int32Array(waived.length);
  const oneRow = 1 << (32 - Math.clz32(rows.length));
  /** A bit set of rows for each axis and value. Values 32 apart share one, to bound memory. */
  const words = (rows.length + 31) >> 5;
  const holders = new Int32Array(32 * width * words);
  const hits = new Int32Array(Math.max(...demands.map(({ listed }) => listed.length), 0));

  rows.forEach((source, index) => {
    cells.set(source, index * width);
    source.forEach((value, axis) => toggleHolder(index, axis, value));
  });
  for (const tuples of demands) {
    // Axis by axis, since the tuples that end with one axis lie together in memory.
    for (const axis of tuples.axes) rows.forEach((source, i) => countRow(tuples, source, i, axis));
    for (let tuple = tuples.first; tuple < tuples.end; tuple++) {
      if (waived[tuple]) continue;
      weights[tuple] = 1;
      if ((shows[tuple] & -oneRow) === oneRow)
        addLoss(shows[tuple] - oneRow, tuples.cellsOf(tuple), 1);
    }
  }
  const tally = {
    used,
    cells,
    loss,
    gaps,
    weights,
    width,
    work: 0,
    read,
    nearRows,
    rowLoss,
    drop,
    change,
    addWeight,
  };
  return tally;

  function read(index: number): Int32Array {
    for (let axis = 0; axis < width; axis++) row[axis] = cells[index * width + axis];
    return row;
  }

  function nearRows(wanted: Cells, found: Int32Array): number {
    let count = 0;
    // For a tuple of one cell every row would qualify, so list none: the caller draws one.
    for (let word = 0; word < words && wanted.length > 2; word++) {
      let all = -1;
      let allButOne = -1;
      for (let m = 0; m < wanted.length; m += 2) {
        const bits = holders[(32 * wanted[m] + (wanted[m + 1] & 31)) * words + word];
        allButOne = (allButOne & bits) | all;
        all &= bits;
      }
      for (; allButOne; allButOne &= allButOne - 1) {
        found[count++] = 32 * word + 31 - Math.clz32(allButOne & -allButOne);
      }
    }
    return count;
  }

  function rowLoss(index: number): number {
    let sum = 0;
    for (let axis = 0; axis < width; axis++) sum += loss[index * width + axis];
    return sum;
  }

  function drop(place: number): void {
    read(used[place]);
    for (const tuples of demands) {
      for (const axis of tuples.axes) {
        recount(tuples, used[place], axis, tuples.list(row, axis, row[axis], axis), -1);
      }
    }
    row.forEach((value, axis) => toggleHolder(used[place], axis, value));
    used[place] = used.at(-1)!;
    used.pop();
  }

  function change(index: number, axis: number, value: number): void {
    read(index);
    for (const tuples of demands) {
      recount(tuples, index, axis, tuples.list(row, axis, row[axis]), -1);
      recount(tuples, index, axis, tuples.list(row, axis, value), 1);
    }
    toggleHolder(index, axis, row[axis]);
    toggleHolder(index, axis, value);
    cells[index * width + axis] = value;
    tally.work += 4 * gaps.length + 12 * width;
    for (let i = gaps.length; i-- > 0;) {
      if (shows[gaps[i].tuple] === 0) continue;
      gaps[i] = gaps[gaps.length - 1];
      gaps.pop();
    }
  }

  function addWeight(gap: Gap, amount: number): void {
    const owner = shows[gap.tuple] - oneRow;
    weights[gap.tuple] += amount;
    if (owner >= 0 && owner < oneRow) addLoss(owner, gap.cells, amount);
  }

  function addLoss(index: number, held: Cells, amount: number): void {
    for (let m = 0; m < held.length; m += 2) loss[index * width + held[m]] += amount;
  }

  function toggleHolder(index: number, axis: number, value: number): void {
    holders[(32 * axis + (value & 31)) * words + (index >> 5)] ^= 1 << index;
  }

  function countRow(tuples: Tuples, source: Int32Array, index: number, axis: number): void {
    const { listed } = tuples;
    for (let i = tuples.list(source, axis, source[axis], axis); i-- > 0;) {
      shows[listed[i]] = (shows[listed[i]] + oneRow) ^ index;
    }
  }

  /** Notes that a row begins (`sign` 1) or ceases (-1) to show the `count` listed tuples. */
  function recount(tuples: Tuples, index: number, axis: number, count: number, sign: number): void {
    const { listed, others, places, bits, strength } = tuples;
    const step = sign * oneRow;
    const mask = (1 << bits) - 1;
    // First collect the tuples that at most one other row shows, with no branch to mispredict.
    const few = sign > 0 ? 3 * oneRow : 2 * oneRow;
    let found = 0;
    for (let i = 0; i < count; i++) {
      const tuple = listed[i];
      hits[found] = i;
      found += +((shows[tuple] = (shows[tuple] + step) ^ index) < few);
    }
    tally.work += 60 + 2 * count + 12 * found;
    while (found-- > 0) {
      const i = hits[found];
      const tuple = listed[i];
      const weight = weights[tuple];
      if (weight === 0) continue;
      const rest = sign > 0 ? (shows[tuple] - oneRow) ^ index : shows[tuple];
      if (rest < 0) continue;
      // `rest` stands for the other rows. If there is one, its loss changes, and else ours does.
      const owner = (rest ? rest - oneRow : index) * width;
      const amount = rest ? -sign * weight : sign * weight;
      loss[owner + axis] += amount;
      for (let n = 1, place = places[i]; n < strength; n++, place >>= bits) {
        loss[owner + others[place & mask]] += amount;
      }
      if (rest === 0 && sign < 0) gaps.push({ tuple, cells: tuples.cellsOf(tuple), looks: 0 });
    }
  }
}
