// Improves the order in which `Tables` sums out axes, by simulated annealing: move one axis to
// another place, and keep the move unless the tables grow by much. A table's size is exponential in
// its number of axes, so a slightly better order can be many times faster. The search is seeded,
// and the order affects only speed.

import { Random } from '../../support/random';
import type { CountTable, Tables } from './tables';

/** Steps of search for each cell of the best tables. Raising it slows a count, and speeds seeks. */
const STEPS_PER_CELL = 10;
const MAX_STEPS = 2e9;
/** A move that makes the tables larger by this fraction is kept about one time in three. */
const TEMPERATURE = 0.04;
/** The expected refills for each axis, at two a seek. Raising it favours seeks over the count. */
const FILLS_PER_AXIS = 20;
const SUMMED = 1 << 31;
const ALL_DIFFER = ~SUMMED;

function stepsPerMove(axes: number, rules: number): number {
  return axes * axes + 50 * rules;
}

/** False where one move costs more than the search may, as on a long chain of small rules. */
export function isWorthAnnealing({ rules, order, cost }: Tables): boolean {
  return stepsPerMove(order.length, rules.length) < STEPS_PER_CELL * cost;
}

/** Improves on `start`, for the estimated cost of one count and some seeks together. */
export function annealOrder(
  rules: readonly CountTable[],
  start: readonly number[],
  sizes: readonly bigint[],
): number[] {
  const axes = start.toSorted((a, b) => a - b);
  const count = axes.length;
  const limits = axes.map((axis) => Number(sizes[axis]));
  // For each axis of each rule, the values that the rule treats specially, as a bit set.
  const ruleBits = rules.map(({ classes }) =>
    Array.from(classes, ([axis, { of }]) => [axes.indexOf(axis), minorityBits(of)]),
  );
  // For each bucket and axis, the union of those bits, with SUMMED once the axis is summed out.
  const buckets = new Int32Array(count * count);
  const places = new Int32Array(count);

  const costOf = (order: readonly number[]): number => {
    buckets.fill(0);
    order.forEach((axis, place) => (places[axis] = place));
    for (const rule of ruleBits) {
      let first = count;
      for (let i = 0; i < rule.length; i++) first = Math.min(first, places[rule[i][0]]);
      for (let i = 0; i < rule.length; i++) buckets[first * count + rule[i][0]] |= rule[i][1];
    }
    let cost = 0;
    for (let place = 0; place < count; place++) {
      let cells = 1;
      let parent = count;
      // A seek fills the bucket anew for each axis summed so far, with the earlier axes pinned.
      for (let axis = count; axis-- > 0;) {
        const bits = buckets[place * count + axis];
        if (bits === 0) continue;
        let classes = 1;
        for (let left = bits & ~SUMMED; left !== 0; left &= left - 1) classes++;
        cells *= Math.min(classes, limits[axis]);
        if (places[axis] <= place) cost += FILLS_PER_AXIS * cells;
        else parent = Math.min(parent, places[axis]);
      }
      cost += cells;
      for (let axis = 0; axis < count && parent < count; axis++) {
        const bits = buckets[place * count + axis];
        if (bits !== 0) buckets[parent * count + axis] |= places[axis] <= place ? SUMMED : bits;
      }
    }
    return cost;
  };

  const random = new Random();
  let order = start.map((axis) => axes.indexOf(axis));
  let cost = costOf(order);
  let best = { order, cost };
  for (
    let steps = 0;
    steps < Math.min(STEPS_PER_CELL * best.cost, MAX_STEPS);
    steps += stepsPerMove(count, rules.length)
  ) {
    const moved = order.slice();
    moved.splice(random.below(count), 0, ...moved.splice(random.below(count), 1));
    const movedCost = costOf(moved);
    if (movedCost > cost * (1 - TEMPERATURE * Math.log(random.float()))) continue;
    [order, cost] = [moved, movedCost];
    if (cost < best.cost) best = { order, cost };
  }
  return best.order.map((index) => axes[index]);
}

/** The values outside the largest class, as a bit set. */
function minorityBits(classOf: readonly number[]): number {
  const sizeOf = (one: number): number => classOf.filter((other) => other === one).length;
  const largest = classOf.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  if (classOf.length > 31) return ALL_DIFFER;
  return classOf.reduce((bits, one, value) => (one === largest ? bits : bits | (1 << value)), 0);
}
