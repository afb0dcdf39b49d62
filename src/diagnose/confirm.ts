// Tests whether some choices are enough for a failure, by running rows that hold them and otherwise
// differ as much as possible from earlier failures. One passing row refutes them. A failing row may
// have met another fault, so failures are gathered until that is an unlikely explanation.

import { type IntegerModel, OPEN } from '../cover';
import { holdsPartial, openRow, range } from '../cover/cells';
import type { Random } from '../support/random';
import { assignedAxes, sortedBy, withCell } from './partial-rows';
import type { Region } from './region';

/** Rows run to check one cause. More checks miss fewer needed choices, and cost a run each. */
const MIN_CHECKS = 4;
const MAX_CHECKS = 16;
/** The chance of mistaking three longer causes for one short one. Lowering it takes more checks. */
const ACCEPTED_RISK = 0.01;

/** Whether the region's rows that hold `cause` fail. If false, one of them has passed. */
export async function confirm(region: Region, cause: Int32Array, random: Random): Promise<boolean> {
  const { trials } = region;
  // A wrong cause usually passes its first check. Later batches double, so they can run together.
  for (let count = 1; region.passing(cause).length === 0; count *= 2) {
    const checks = furtherChecks(region, cause, count, random);
    if (checks.length > 0) await trials.run(checks, 'check');
    else {
      const failing = region.failing(cause);
      const isRepeated = failing.length === 0 || failing.some(({ runs }) => runs > 1);
      return isRepeated || trials.keepsFailing(failing[0]);
    }
  }
  return false;
}

/** Up to `count` more rows to check, each chosen on the assumption that those before it fail. */
function furtherChecks(
  region: Region,
  cause: Int32Array,
  count: number,
  random: Random,
): Int32Array[] {
  const failing = region.failing(cause);
  const done = failing.filter(({ kind }) => kind === 'check').length;
  const independent = failing.filter(({ kind }) => kind !== 'probe').length;
  const needed = Math.max(MIN_CHECKS - done, failuresNeeded(cause, region.model) - independent);

  const failed = failing.map(({ cells }) => cells);
  const checks: Int32Array[] = [];
  while (checks.length < Math.min(count, MAX_CHECKS - done)) {
    let row = dissimilarRow(region, cause, failed, random);
    const hasUnseen = row?.some((value, axis) => failed.every((other) => other[axis] !== value));
    if (!row || (checks.length >= needed && !hasUnseen)) break;
    if (failed.some((other) => holdsPartial(other, row!))) {
      row = region.without(failed).solver.complete(cause, row);
    }
    if (!row) break;
    checks.push(row);
    failed.push(row);
  }
  return checks;
}

/**
 * How many independent rows must fail. A short cause needs more than the usual checks: if it is
 * wrong, excluding its rows hides combinations that the cover has to show.
 */
function failuresNeeded(cause: Int32Array, { sizes, strength }: IntegerModel): number {
  const others = sizes.filter((size, axis) => size > 1 && cause[axis] === OPEN);
  if (assignedAxes(cause).length >= Math.max(strength, 2) || others.length === 0) return 0;
  const missesOne = others.reduce((sum, size) => sum + 1 - 1 / size, 0) / others.length;
  // A loop replaces the logarithm, whose last digit differs between JavaScript engines.
  const meetsAny = 1 - missesOne * missesOne * missesOne;
  let count = 0;
  for (let chance = 1; chance > ACCEPTED_RISK; chance *= meetsAny) count++;
  return count;
}

/** A row that holds `cause`, and otherwise shares few values or triples with the `failed` rows. */
function dissimilarRow(
  { model: { sizes, idle }, solver }: Region,
  cause: Int32Array,
  failed: readonly Int32Array[],
  random: Random,
): Int32Array | undefined {
  if (!solver.allows(cause)) return undefined;
  const partial = cause.slice();
  const axes = sortedBy(range(sizes.length), () => random.float());
  const shared = failed.map(() => 0);
  // The first pass places only values that no failed row has, before others can rule them out.
  for (const maxCost of [0, Infinity]) {
    for (const axis of axes.filter((each) => partial[each] === OPEN)) {
      const costs = new Float64Array(sizes[axis]);
      failed.forEach((row, i) => (costs[row[axis]] += 1 + (shared[i] * (shared[i] - 1)) / 2));
      const values = range(sizes[axis]).filter((v) => v !== idle?.[axis] && costs[v] <= maxCost);
      const cheapest = sortedBy(values, (value) => costs[value] + random.float());
      partial[axis] = cheapest.find((v) => solver.allows(withCell(partial, axis, v))) ?? OPEN;
      failed.forEach((row, i) => row[axis] === partial[axis] && shared[i]++);
    }
  }
  return solver.complete(partial, openRow(sizes.length));
}
