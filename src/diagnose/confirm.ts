// Tests whether some choices are enough for a failure, on rows that hold them and are otherwise as
// unlike the earlier failures as they can be. One passing row refutes them. Failing rows prove
// nothing, since each may have met another fault, so they are gathered until that is unlikely.

import { type IntegerModel, OPEN } from '../cover';
import { holds, openRow, range } from '../cover/cells';
import type { Random } from '../support/random';
import { axesOf, withCell } from './partials';
import type { Region } from './region';

/** Checks for one cause. More are surer that it needs no further choice, and cost a run each. */
const MIN_CHECKS = 4;
const MAX_CHECKS = 16;
/** The accepted chance that three longer causes pass for a short one. Less takes more checks. */
const DOUBT = 0.01;

/** Whether the rows of the region that hold `cause` fail. If not, the region has one that passes. */
export async function confirm(region: Region, cause: Int32Array, random: Random): Promise<boolean> {
  const { trials } = region;
  // A wrong cause mostly falls at the first check. Later ones may as well run side by side.
  for (let count = 1; region.passing(cause).length === 0; count *= 2) {
    const checks = furtherChecks(region, cause, count, random);
    if (checks.length > 0) await trials.run(checks, 'check');
    else {
      const witnesses = region.witnesses(cause);
      const isRepeated = witnesses.length === 0 || witnesses.some(({ runs }) => runs > 1);
      return isRepeated || trials.keepsFailing(witnesses[0]);
    }
  }
  return false;
}

/** Up to `count` rows that are still worth running, if all of them should fail. */
function furtherChecks(
  region: Region,
  cause: Int32Array,
  count: number,
  random: Random,
): Int32Array[] {
  const witnesses = region.witnesses(cause);
  const done = witnesses.filter(({ purpose }) => purpose === 'check').length;
  const unrelated = witnesses.filter(({ purpose }) => purpose !== 'probe').length;
  const needed = Math.max(MIN_CHECKS - done, witnessesFor(cause, region.model) - unrelated);

  const failed = witnesses.map(({ cells }) => cells);
  const checks: Int32Array[] = [];
  while (checks.length < Math.min(count, MAX_CHECKS - done)) {
    let row = unlikeRow(region, cause, failed, random);
    const hasUnseen = row?.some((value, axis) => failed.every((other) => other[axis] !== value));
    if (!row || (checks.length >= needed && !hasUnseen)) break;
    if (failed.some((other) => holds(other, row!))) {
      row = region.without(failed).solver.complete(cause, row);
    }
    if (!row) break;
    checks.push(row);
    failed.push(row);
  }
  return checks;
}

/** How many unrelated rows must fail. A short cause hides the combinations that a cover must show. */
function witnessesFor(cause: Int32Array, { sizes, strength }: IntegerModel): number {
  const others = sizes.filter((size, axis) => size > 1 && cause[axis] === OPEN);
  if (axesOf(cause).length >= Math.max(strength, 2) || others.length === 0) return 0;
  const missesOne = others.reduce((sum, size) => sum + 1 - 1 / size, 0) / others.length;
  // Multiplied out, since engines differ in the last digit of a logarithm.
  const meetsAny = 1 - missesOne * missesOne * missesOne;
  let witnesses = 0;
  for (let chance = 1; chance > DOUBT; chance *= meetsAny) witnesses++;
  return witnesses;
}

/** A row that holds `cause`, and beyond it shares few values, and few triples, with the `failed` ones. */
function unlikeRow(
  { model: { sizes, idle }, solver }: Region,
  cause: Int32Array,
  failed: readonly Int32Array[],
  random: Random,
): Int32Array | undefined {
  if (!solver.allows(cause)) return undefined;
  const partial = cause.slice();
  const axes = sortedBy(range(sizes.length), () => random.float());
  const shared = failed.map(() => 0);
  // Values that were never seen go first, so that no other takes their place under the rules.
  for (const most of [0, Infinity]) {
    for (const axis of axes.filter((each) => partial[each] === OPEN)) {
      const costs = new Float64Array(sizes[axis]);
      failed.forEach((row, i) => (costs[row[axis]] += 1 + (shared[i] * (shared[i] - 1)) / 2));
      const values = range(sizes[axis]).filter((v) => v !== idle?.[axis] && costs[v] <= most);
      const cheapest = sortedBy(values, (value) => costs[value] + random.float());
      partial[axis] = cheapest.find((v) => solver.allows(withCell(partial, axis, v))) ?? OPEN;
      failed.forEach((row, i) => row[axis] === partial[axis] && shared[i]++);
    }
  }
  return solver.complete(partial, openRow(sizes.length));
}

function sortedBy(items: readonly number[], score: (item: number) => number): number[] {
  return items
    .map((item) => [item, score(item)])
    .sort((a, b) => a[1] - b[1])
    .map(([item]) => item);
}
