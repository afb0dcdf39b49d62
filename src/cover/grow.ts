// Makes a cover one axis at a time: each row takes the value that shows the most new tuples, and
// the tuples that remain go into open cells or new rows. After each axis, every allowed tuple of
// the axes so far is shown. This is in-parameter-order generation (IPOG).

import { type Cells, OPEN, openRow, times } from './cells';
import { PartialRow } from './partial-row';
import { tooTangled } from './row-mender';
import { pick, type Task } from './task';

// More tries give a shorter first cover. These bound the cost on huge axes and in long tables.
const VALUES_TRIED = 128;
const ROWS_TRIED = 1000;
/** The solver's steps for one cover. More covers harder rules, but a refusal comes later. */
const MOST_STEPS = 1.5e9;

/** `start` is partial rows to begin from, which are taken over and kept as far as the rules allow. */
export function grow(task: Task, start: Int32Array[]): Int32Array[] {
  const { view, demands, waived, pins, random } = task;
  const partials = [...pins.map((pin) => pin.slice()), ...start].map(
    (row, i) => new PartialRow(row, view.solver, i < pins.length),
  );
  const done = waived.slice();
  /** For each value of the current axis, how many tuples that end with it are not done. */
  let left: number[];
  /** How many of those are not 0. */
  let unfinished: number;

  const limit = view.solver.work + MOST_STEPS;
  view.sizes.forEach((_, axis) => {
    if (view.solver.work > limit) throw tooTangled();
    add(axis);
  });
  const anyValue = (axis: number): number => pick(random, view.counted[axis] || 1);
  return partials.map((partial) => partial.finish(anyValue));

  function add(axis: number): void {
    left = times(view.counted[axis], (value) => {
      let sum = 0;
      for (const { first, before, strength, axes } of demands) {
        const count = axes.includes(axis) ? before[strength - 1][axis] : 0;
        const from = first + before[strength][axis] + value * count;
        for (let i = 0; i < count; i++) sum += 1 - done[from + i];
      }
      return sum;
    });
    unfinished = left.filter(Boolean).length;
    for (const { cells } of partials) mark(cells, axis);
    fillColumn(axis);
    if (unfinished > 0) placeRest(axis);
  }

  /** Marks the tuples of `cells` that end with `axis` as done. */
  function mark(cells: Int32Array, axis: number): void {
    if (cells[axis] === OPEN || !left[cells[axis]]) return;
    let marked = 0;
    for (const tuples of demands) {
      const { listed } = tuples;
      for (let i = tuples.list(cells, axis, cells[axis], axis); i-- > 0;) {
        marked += 1 - done[listed[i]];
        done[listed[i]] = 1;
      }
    }
    if ((left[cells[axis]] -= marked) === 0) unfinished--;
  }

  function fillColumn(axis: number): void {
    const size = view.counted[axis];
    const gains = new Int32Array(Math.min(size, VALUES_TRIED));
    // Ties go to the value after the last one taken, which keeps the column balanced.
    let next = pick(random, size);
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

  /** How many tuples each value would newly show, counting around from the value `from`. */
  function countGains(cells: Int32Array, axis: number, gains: Int32Array, from: number): void {
    const size = view.counted[axis];
    gains.fill(0);
    for (const tuples of demands) {
      const { listed, before, strength } = tuples;
      const count = tuples.list(cells, axis, 0, axis);
      for (let g = 0; g < gains.length; g++) {
        const value = (from + g) % size;
        if (left[value] === 0) continue;
        const shift = value * before[strength - 1][axis];
        let gain = count;
        for (let i = 0; i < count; i++) gain -= done[listed[i] + shift];
        gains[g] += gain;
      }
    }
  }

  function placeRest(axis: number): void {
    // The partials that have an open cell so far, by their value on this axis.
    const roomy = new Map<number, PartialRow[]>();
    const file = (partial: PartialRow): void => {
      const { cells } = partial;
      if (partial.firstOpen() > axis) return;
      if (!roomy.get(cells[axis])?.push(partial)) roomy.set(cells[axis], [partial]);
    };
    const host = (value: number, wanted: Cells): PartialRow | undefined => {
      const list = roomy.get(value) ?? [];
      for (let i = list.length, stop = Math.max(0, i - ROWS_TRIED); i-- > stop;) {
        if (list[i].place(wanted)) return value === OPEN ? list.splice(i, 1)[0] : list[i];
      }
      return undefined;
    };

    partials.forEach(file);
    for (const tuples of demands) {
      const { first, before, strength } = tuples;
      const size = view.counted[axis];
      const from = before[strength][axis];
      // With this axis's value changing fastest, new rows fill evenly.
      for (let i = 0, end = before[strength][axis + 1] - from; i < end; i++) {
        const tuple = first + from + (i % size) * before[strength - 1][axis] + ((i / size) | 0);
        if (done[tuple]) continue;
        const wanted = tuples.cellsOf(tuple);
        if (!view.allows(wanted)) {
          waived[tuple] = 1;
          continue;
        }
        let partial = host(wanted[1], wanted);
        if (!partial) {
          partial = host(OPEN, wanted);
          if (!partial) {
            const cells = openRow(view.sizes.length);
            for (let i = 0; i < wanted.length; i += 2) cells[wanted[i]] = wanted[i + 1];
            partials.push((partial = new PartialRow(cells, view.solver, true)));
          }
          file(partial);
        }
        mark(partial.cells, axis);
      }
    }
  }
}
