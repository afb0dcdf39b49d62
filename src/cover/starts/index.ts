// Chooses the tables that a cover may start from, mostly known constructions. A table need not be a
// valid cover: grow.ts fits it to the axes and the rules, and adds what it lacks.

import { OPEN, openRow, times } from '../cells';
import { randomBelow, type Task } from '../task';
import { cyclicRows } from './cyclic';
import { binaryRows, power, productOf, zeroSumRows } from './direct';
import { searchBlocks } from './hash-families';
import { fieldOrder } from './galois-field';
import { curveBlocks, curveLength, linearRows } from './linear';

/** With fewer steps than this, setting a table up takes about as long as the search after it. */
export const SMALL_BUDGET = 1e7;
// The *core* is the larger axes, covered alone first. It has at most this share of the axes.
// Raising this gives a better start, but then the core is hardly quicker than the whole.
const CORE_AXIS_SHARE = 0.6;
/** The core's share of a budget that is not small. Raising it leaves less for the other axes. */
const CORE_BUDGET_SHARE = 0.4;
/** With more tuples than this, the tables of a symmetry take too much memory. */
const SYMMETRY_TUPLES = 300_000;

/**
 * Tables to grow a cover from, the most promising first. An empty one means "from nothing". Each is
 * for the first axes of the first demand, and may have extra values or axes. `height` returns the
 * fewest rows so far, and `solveCore` covers the first few axes alone.
 */
export function* startingTables(
  { submodel, demands, waived, random, isStandalone }: Task,
  height: () => number,
  budget: number,
  solveCore: (width: number, budget: number) => Int32Array[],
): Generator<Int32Array[]> {
  const { axes = [], strength = 1 } = demands.at(0) ?? {};
  const total = waived.length;
  const sizes = axes.flatMap((axis) =>
    submodel.activeSizes[axis] < submodel.sizes[axis] ? [] : submodel.sizes[axis],
  );
  const width = sizes.length;
  if (strength === 1 || width <= strength || !isStandalone) return yield [];
  const [largest] = sizes;
  const minRows = productOf(sizes.slice(0, strength));
  // With steps to spare, a table that is too long or too narrow may still lead to the best cover.
  const thorough = budget > 1000 * total;
  const hurried = !thorough && budget <= SMALL_BUDGET;
  // A table need only hold the axes of about its own size: smaller ones fit in around them.
  const countNear = (size: number): number => sizes.filter((other) => 4 * other > 3 * size).length;
  const largeAxes = countNear(largest);
  const order = fieldOrder(largest);

  // A search among the larger axes alone is far quicker, and the smaller ones mostly fit in after.
  const core = sizes.indexOf(sizes[Math.floor(CORE_AXIS_SHARE * width)]);
  if (core > strength + 1) {
    yield solveCore(core, budget * (budget > SMALL_BUDGET ? CORE_BUDGET_SHARE : 1));
    if (thorough) yield [];
    return;
  }

  const useSum = largeAxes <= strength + 1;
  const useCurve =
    !useSum && largeAxes <= curveLength(order, strength) && power(order, strength) < 1.5 * minRows;
  const useBinary = !useSum && !useCurve && strength === 2 && largest === 2;
  if (useSum) yield zeroSumRows(sizes.slice(0, strength + 1));
  if (useCurve) yield linearRows(order, curveBlocks(order, strength, 1, width));
  if (useBinary) yield binaryRows(width);
  if (thorough || !(useSum || useCurve || useBinary)) yield [];

  // Try three field orders: one with a point for each large axis, the least that has enough values,
  // and one that fits the axes after the `strength` largest.
  for (const q of new Set(
    [Math.max(largest, largeAxes - 1), largest, sizes[strength]].map(fieldOrder),
  )) {
    const maxBlocks = Math.floor(((thorough ? 1.15 : 1) * height() - q) / (power(q, strength) - q));
    const columns = q < order ? countNear(sizes[strength]) : largeAxes;
    if (maxBlocks < 1 || 4 * power(q, strength) < minRows || columns <= strength + 1) continue;
    if (hurried && strength === 2 && 2 * columns < width) continue;
    let count = 1;
    while (power(curveLength(q, strength), count) < columns) count++;
    const attempts =
      strength > 2 && count > 1
        ? searchBlocks(q, strength, maxBlocks, columns, random, budget / 6)
        : (thorough ? [count, count - 1] : [count])
            .filter((n) => n > +(useCurve && q === order) && n <= maxBlocks)
            .map((n) => curveBlocks(q, strength, n, width));
    for (const blocks of attempts.slice(0, hurried ? 1 : 2)) yield linearRows(q, blocks);
  }

  // Mending a table to obey many rules would destroy most of its symmetry.
  const hasFewRules = submodel.mender.rules.length < width;
  if (thorough && hasFewRules && budget > SMALL_BUDGET && total < SYMMETRY_TUPLES && !useSum) {
    yield* cyclicRows(largest, strength, largeAxes, height(), random, budget / 2);
  }
}

/**
 * Turns a table into partial rows of the task. Values that an axis lacks become open cells. The
 * others are shuffled, so that the first required row can take the place of the table's first row.
 */
export function fitTable(task: Task, table: Int32Array[]): Int32Array[] {
  const { required, random } = task;
  const { sizes, mender } = task.submodel;
  const valueMaps = times(Math.min(sizes.length, table[0]?.length ?? 0), (axis) => {
    const values = times(sizes[axis], (value) => value);
    const swap = (a: number, b: number): void => {
      [values[a], values[b]] = [values[b], values[a]];
    };
    // Under rules, do not shuffle: they often forbid equal values, which a table keeps in few rows.
    for (let i = 1; i < values.length && mender.rules.length === 0; i++)
      swap(i, randomBelow(random, i + 1));
    const pinned = values.indexOf(required[0]?.[axis]);
    if (pinned >= 0 && table[0][axis] < values.length) swap(pinned, table[0][axis]);
    return values;
  });
  return table.slice(required.length > 0 ? 1 : 0).map((cells) => {
    const row = cells.length === sizes.length ? cells : openRow(sizes.length);
    for (let axis = 0; axis < valueMaps.length; axis++)
      row[axis] = valueMaps[axis][cells[axis]] ?? OPEN;
    return row;
  });
}
