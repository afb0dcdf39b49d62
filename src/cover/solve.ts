// Grows a cover from each starting table, and races the searches that shorten them: in each round
// the half with more rows drops out (successive halving). It stops early at a lower bound. Budgets
// count steps, never time, so that a seed gives the same rows on every machine. A step is about as
// much work as reading a few array elements: some 300 million make a second.

import { range } from './cells';
import { grow } from './grow';
import type { Effort } from './problem';
import { createShrinker, type Shrinker } from './shrink';
import { SMALL_BUDGET, fitTable, startingTables } from './starts';
import { binaryRows, productOf } from './starts/direct';
import type { Task } from './task';
import { Tuples } from './tuples';

/** Setting up a search may take this many steps at any effort. Raising it shortens huge covers. */
const SETUP_ALLOWANCE = 5e7;
/** The fewest tuples read for the lower bound. More may end a search sooner, but delay each. */
const LOWER_BOUND_TUPLES = 10_000;
/** A search's trial is the budget divided by this. A longer trial ranks it better, at a cost. */
const TRIAL_DIVISOR = 40;
/** Searches kept in the race. Raising this gives more of them a chance, with fewer steps each. */
const MAX_RACERS = 4;

/** How many steps to search for. Each of the budgets below trades time for fewer rows. */
function budgetFor({ submodel, demands, waived }: Task, effort: Effort): number {
  const tuples = waived.length;
  const { sizes, activeSizes } = submodel;
  const hasRules = submodel.mender.rules.length > 0;
  if (effort === 'fast') return fastBudget(tuples, hasRules, productOf(sizes.slice(0, 2)));
  if (effort === 'max') return maxBudget(tuples);
  const hasAlternatives = sizes.some((size, axis) => size > activeSizes[axis]);
  // No construction fits under rules, so above strength 2 a long search saves many rows.
  const repaysLongSearch = hasRules && demands.some(({ strength }) => strength > 2);
  // An everyday model has up to 10 axes and 16,000 tuples.
  const scale = Math.max((sizes.length * sizes.length) / 100, tuples / 16_000);
  if (scale <= 1) return everydayBudget(tuples, hasRules, hasAlternatives || repaysLongSearch);
  if (hasAlternatives) return alternativesBudget(tuples, scale);
  return largeModelBudget(tuples, scale, repaysLongSearch);
}

/**
 * A few milliseconds, to remove the rows that go easily. Steps under rules are slower, so there are
 * fewer, unless the two largest axes have many `pairs`: a greedy cover is then at its worst.
 */
function fastBudget(tuples: number, hasRules: boolean, pairs: number): number {
  return Math.min(5000 * tuples, hasRules ? Math.min(3e5 + 150 * pairs * pairs, 2e6) : 1.2e6);
}

/** Up to about a minute, for the last few rows. Huge models get fewer steps, as each is slower. */
function maxBudget(tuples: number): number {
  return Math.min(5e6 * tuples, 1.5e10 - 500 * tuples);
}

/** Gives up a row or two for speed, since such models are covered each time a test file loads. */
function everydayBudget(tuples: number, hasRules: boolean, isHard: boolean): number {
  return Math.min(10_000 * tuples, isHard ? 4e6 : hasRules ? 1e6 : 1.8e6);
}

/** Gives up rows to stay under a second, since `oneOf` makes even an ordinary model wide. */
function alternativesBudget(tuples: number, scale: number): number {
  return Math.min(4e6 * scale * scale, 1000 * tuples + 4e6, 1e8);
}

/** Spends up to several seconds for fewer rows, more as the model grows. */
function largeModelBudget(tuples: number, scale: number, repaysLongSearch: boolean): number {
  const steps = 2e7 * scale * scale;
  const wanted = repaysLongSearch ? 20 * steps : Math.min(steps, Math.max(3e8, 3000 * tuples));
  // The ceiling falls as the tuples outgrow the processor's cache, which makes each step slower.
  return Math.min(wanted, 2.2e9 - 100 * Math.min(tuples, 1.4e7));
}

/** A number of rows that no cover goes below. The forbidden tuples must be waived already. */
function lowerBoundFor({ submodel, demands, waived, required, isStandalone }: Task): number {
  let lowerBound = required.length;
  for (const tuples of demands) {
    const { axes, strength, first, before } = tuples;
    if (isStandalone && submodel.mender.rules.length === 0) {
      const sizes = axes.map((axis) => submodel.activeSizes[axis]).sort((a, b) => b - a);
      const least = strength > 1 ? binaryRows(axes.length).length : 1;
      lowerBound = Math.max(lowerBound, least, productOf(sizes.slice(0, strength)));
      continue;
    }
    // Tuples on the same axes need a row each. The first tuples are those of the largest axes.
    const counts = new Map<number, number>();
    const tuplesRead = Math.max(LOWER_BOUND_TUPLES, before[strength][axes[strength - 1] + 1]);
    for (let tuple = first; tuple < Math.min(first + tuplesRead, tuples.end); tuple++) {
      if (waived[tuple]) continue;
      // Cells alternate axis and value, so this numbers the tuple's set of axes.
      const key = tuples
        .cellsOf(tuple)
        .reduce((all, axis, m) => (m % 2 ? all : all * submodel.sizes.length + axis), 0);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    for (const count of counts.values()) lowerBound = Math.max(lowerBound, count);
  }
  return lowerBound;
}

/** `share` is the part of the effort's budget to use. */
export function solveTask(task: Task, effort: Effort, share: number): Int32Array[] {
  return race(task, share * budgetFor(task, effort));
}

function race(task: Task, budget: number): Int32Array[] {
  const { submodel } = task;
  const [lead] = task.demands;
  /** Covers the first `width` axes alone, which gives the whole cover a table to start from. */
  const solveCore = (width: number, steps: number): Int32Array[] => {
    const { strength } = lead;
    const tuples = new Tuples(submodel.activeSizes, { axes: range(width), strength });
    const waived = task.waived.subarray(0, tuples.end);
    const core: Task = { ...task, demands: [tuples], waived, required: [] };
    return race(core, steps).map((row) => row.subarray(0, width));
  };
  const byHeight = (a: Shrinker, b: Shrinker): number => a.height - b.height;
  let racing: Shrinker[] = [];
  let lowerBound = 0;
  for (const table of startingTables(task, () => racing[0].height, budget, solveCore)) {
    const before = submodel.mender.work;
    const grown = grow(task, fitTable(task, table));
    lowerBound ||= lowerBoundFor(task);
    if (grown.length <= lowerBound) return grown;
    // About how many steps it takes to tally the rows, from how many tuples one cell is in.
    // If that is too many, skip the search.
    const setup = lead
      ? (lead.list(grown.at(-1)!, 0, 0) * grown.length * submodel.sizes.length) / lead.strength
      : 0;
    if (racing.length === 0 && setup > Math.max(budget / 5, SETUP_ALLOWANCE)) {
      return [...new Map(grown.map((row) => [row.join(), row])).values()];
    }
    const shrinker = createShrinker(task, grown, lowerBound, setup);
    if (shrinker.run(budget / TRIAL_DIVISOR)) return shrinker.rows();
    // Each search stores two numbers per tuple, so keep only one if tuples are many for the budget.
    const racers = budget > 100 * task.waived.length ? MAX_RACERS : 1;
    racing = [...racing, shrinker].sort(byHeight).slice(0, racers);
    // If this table cost a quarter of the budget, searching is a better use of it than another.
    if ((budget > SMALL_BUDGET ? setup : 0) + submodel.mender.work - before > budget / 4) break;
  }
  for (;;) {
    // Each round takes an eighth of the budget, and the last search left gets half.
    const slice = budget / (racing.length > 1 ? 8 * racing.length : 2);
    const winner = racing.find((shrinker) => shrinker.run(slice));
    if (winner || racing.length === 1) return (winner ?? racing[0]).rows();
    racing = racing.sort(byHeight).slice(0, Math.ceil(racing.length / 2));
  }
}
