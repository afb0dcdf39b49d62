// Makes a cover shorter: drops the row that alone covers the least, searches until the combinations
// lost with it (the *gaps*) are covered again, and repeats. The last complete cover is kept, so it
// can stop at any step. When the search stalls, it restarts from that cover with more patience and
// a wider choice of rows to drop.

import { createSearch } from './search';
import { power } from './starts/direct';
import { createTally } from './tally';
import { randomBelow, type Task } from './task';

/**
 * A search may stall for this many times the cost of a restart, for each strength above 1. Lowering
 * this tries dropping more rows, but cuts each search short.
 */
const PATIENCE_FACTOR = 10;
/** Each restart multiplies the patience by this, with the same trade. */
const PATIENCE_GROWTH = 1.5;

export interface Shrinker {
  /** The last complete cover, and its number of rows. */
  rows(): Int32Array[];
  height: number;
  /** Searches for `budget` more steps. Returns whether it has reached the lower bound. */
  run(budget: number): boolean;
}

/** `setup` is about how many steps it takes to tally the rows, as each restart must. */
export function createShrinker(
  task: Task,
  rows: Int32Array[],
  lowerBound: number,
  setup: number,
): Shrinker {
  const { required, random, waived } = task;
  let tally = createTally(task, rows);
  let step = createSearch(task, tally);
  let patience =
    power(PATIENCE_FACTOR, (task.demands[0]?.strength ?? 1) - 1) * (setup + 10 * waived.length);
  let failures = 0;
  /** The fewest gaps since the last row was dropped, and the steps since there were more. */
  let fewestGaps = 0;
  let stalled = 0;
  let { cells, used: kept } = tally;
  const { width } = tally;
  const shrinker = {
    rows: () => kept.map((index) => cells.subarray(index * width, (index + 1) * width)),
    height: rows.length,
    run,
  };
  return shrinker;

  function run(budget: number): boolean {
    for (;;) {
      while (tally.gaps.length > 0 && stalled < patience) {
        if (budget <= 0) return false;
        const work = step();
        budget -= work;
        stalled = tally.gaps.length < fewestGaps ? 0 : stalled + work;
        fewestGaps = Math.min(fewestGaps, tally.gaps.length);
      }
      if (tally.gaps.length > 0) {
        failures++;
        patience *= PATIENCE_GROWTH;
        tally = createTally(task, shrinker.rows());
        step = createSearch(task, tally);
        budget -= 2 * setup;
      }
      stalled = 0;
      fewestGaps = Infinity;

      // Drop the rows that cover nothing alone, which includes every repeated row.
      const { used, gaps, work, rowLoss, drop } = tally;
      for (let i = used.length; i-- > required.length;) if (rowLoss(used[i]) === 0) drop(i);
      if (gaps.length > 0) continue;
      cells = tally.cells.slice();
      kept = [...used];
      if ((shrinker.height = used.length) <= lowerBound) return true;

      // After each failure, a larger random share of the rows is exempt from being dropped.
      const losses = used.map((index, i) =>
        i < required.length
          ? Infinity
          : rowLoss(index) + 2 ** 31 * randomBelow(random, 1 + 2 * failures),
      );
      drop(losses.indexOf(losses.reduce((a, b) => Math.min(a, b))));
      budget -= cells.length + 10 * used.length + tally.work - work;
    }
  }
}
