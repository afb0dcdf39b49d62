// Builds a cover one axis at a time: each row takes the value that covers the most new tuples
// (combinations of values), and the remaining tuples go into open cells or new rows. After each
// axis, all allowed tuples of the axes so far are covered. This is IPOG (in-parameter-order).

import { type Cells, OPEN, openRow, times } from './cells';
import { GrowingRow } from './growing-row';
import { rulesTooWide } from './row-mender';
import { randomBelow, type Task } from './task';

// How many values to score for a cell, and how many rows to try for a remaining tuple. Raising them
// gives a shorter first cover, but is slow on huge axes and in long tables.
const VALUES_TRIED = 128;
const ROWS_TRIED = 1000;
/** Mender steps per cover. Raising this avoids some RULE_TOO_WIDE errors, and delays the rest. */
const MAX_MENDER_STEPS = 1.5e9;

/** Begins from the partial rows `start`, which it changes in place and keeps where rules allow. */
export function grow(task: Task, start: Int32Array[]): Int32Array[] {
  const { submodel, demands, waived, required, random } = task;
  const partials = [...required.map((partial) => partial.slice()), ...start].map(
    (row, i) => new GrowingRow(row, submodel.mender, i < required.length),
  );
  const done = waived.slice();
  /** For each value of the current axis, how many tuples that end with it are not done. */
  let uncovered: number[];
  /** How many values of the current axis still have such tuples. */
  let unfinished: number;

  const limit = submodel.mender.work + MAX_MENDER_STEPS;
  submodel.sizes.forEach((_, axis) => {
    if (submodel.mender.work > limit) throw rulesTooWide();
    addAxis(axis);
  });
  const anyValue = (axis: number): number => randomBelow(random, submodel.activeSizes[axis] || 1);
  return partials.map((partial) => partial.finish(anyValue));

  function addAxis(axis: number): void {
    uncovered = times(submodel.activeSizes[axis], (value) => {
      let sum = 0;
      for (const { first, before, strength, axes } of demands) {
        const count = axes.includes(axis) ? before[strength - 1][axis] : 0;
        const from = first + before[strength][axis] + value * count;
        for (let i = 0; i < count; i++) sum += 1 - done[from + i];
      }
      return sum;
    });
    unfinished = uncovered.filter(Boolean).length;
    for (const { cells } of partials) mark(cells, axis);
    fillColumn(axis);
    if (unfinished > 0) placeRest(axis);
  }

  /** Marks the tuples of `cells` that end with `axis` as done. */
  function mark(cells: Int32Array, axis: number): void {
    if (cells[axis] === OPEN || !uncovered[cells[axis]]) return;
    let marked = 0;
    for (const tuples of demands) {
      const { listed } = tuples;
      for (let i = tuples.list(cells, axis, cells[axis], axis); i-- > 0;) {
        marked += 1 - done[listed[i]];
        done[listed[i]] = 1;
      }
    }
    if ((uncovered[cells[axis]] -= marked) === 0) unfinished--;
  }

  function fillColumn(axis: number): void {
    const size = submodel.activeSizes[axis];
    const gains = new Int32Array(Math.min(size, VALUES_TRIED));
    // Ties go to the value after the last one taken, which keeps the column balanced.
    let next = randomBelow(random, size);
    for (const partial of partials) {
      if (unfinished === 0 || partial.cells[axis] !== OPEN) continue;
      countGains(partial.cells, axis, gains, next);
      while (partial.cells[axis] === OPEN) {
        let best = 0;
        for (let i = 1; i < gains.length; i++) if (gains[i] > gains[best]) best = i;
        if (gains[best] === 0) break;
        gains[best] = 0;
        if (partial.place([axis, (next + best) % size])) next = (next + best + 1) % size;
      }
      mark(partial.cells, axis);
    }
  }

  /** Sets `gains[g]` to the number of new tuples that the value `(from + g) % size` covers. */
  function countGains(cells: Int32Array, axis: number, gains: Int32Array, from: number): void {
    const size = submodel.activeSizes[axis];
    gains.fill(0);
    for (const tuples of demands) {
      const { listed, before, strength } = tuples;
      const count = tuples.list(cells, axis, 0, axis);
      for (let g = 0; g < gains.length; g++) {
        const value = (from + g) % size;
        if (uncovered[value] === 0) continue;
        const shift = value * before[strength - 1][axis];
        let gain = count;
        for (let i = 0; i < count; i++) gain -= done[listed[i] + shift];
        gains[g] += gain;
      }
    }
  }

  /** Puts each uncovered tuple that ends with `axis` into a row with room, or into a new row. */
  function placeRest(axis: number): void {
    // The rows that have an open cell up to this axis, by their value on this axis.
    const rowsWithRoom = new Map<number, GrowingRow[]>();
    const noteIfRoom = (partial: GrowingRow): void => {
      const { cells } = partial;
      if (partial.firstOpen() > axis) return;
      if (!rowsWithRoom.get(cells[axis])?.push(partial)) rowsWithRoom.set(cells[axis], [partial]);
    };
    const placeInRow = (value: number, wanted: Cells): GrowingRow | undefined => {
      const list = rowsWithRoom.get(value) ?? [];
      for (let i = list.length, stop = Math.max(0, i - ROWS_TRIED); i-- > stop;) {
        if (list[i].place(wanted)) return value === OPEN ? list.splice(i, 1)[0] : list[i];
      }
      return undefined;
    };

    partials.forEach(noteIfRoom);
    for (const tuples of demands) {
      const { first, before, strength } = tuples;
      const size = submodel.activeSizes[axis];
      const from = before[strength][axis];
      // With this axis's value changing fastest, new rows fill evenly.
      for (let i = 0, end = before[strength][axis + 1] - from; i < end; i++) {
        const tuple = first + from + (i % size) * before[strength - 1][axis] + ((i / size) | 0);
        if (done[tuple]) continue;
        const wanted = tuples.cellsOf(tuple);
        if (!submodel.allows(wanted)) {
          waived[tuple] = 1;
          continue;
        }
        let partial = placeInRow(wanted[1], wanted);
        if (!partial) {
          partial = placeInRow(OPEN, wanted);
          if (!partial) {
            const cells = openRow(submodel.sizes.length);
            for (let i = 0; i < wanted.length; i += 2) cells[wanted[i]] = wanted[i + 1];
            partials.push((partial = new GrowingRow(cells, submodel.mender, true)));
          }
          noteIfRoom(partial);
        }
        mark(partial.cells, axis);
      }
    }
  }
}
