// Removes needless choices from a cause. A true cause differs from every passing row in some
// choice, so the candidates are the minimal hitting sets of those differences (Berge's algorithm),
// among the cause's choices and those that they force. Invariant: `cause` is confirmed. Each step
// refutes a candidate, or moves to one that more rows hold or that needs fewer choices.

import { OPEN, openRow } from '../cover';
import type { Random } from '../support/random';
import { confirm } from './confirm';
import type { Finding } from './isolate';
import { assignedAxes, minBy, restrictTo, withCell } from './partial-rows';
import { invalidAxis, Region } from './region';

/** Hitting sets kept at a time. More may find a shorter cause among tied choices, but is slower. */
const MAX_CANDIDATES = 64;
/** The most valid values to add to a cause. Beyond it, the cause just needs a valid row. */
const MAX_VALID_CHOICES = 2;

export async function minimise(
  region: Region,
  { cause, row }: Finding,
  random: Random,
): Promise<Int32Array> {
  for (;;) {
    const forced = region.withForcedChoices(cause, row);
    // Prefer the candidate that forces the fewest choices, and then the shortest.
    const rank = (partial: Int32Array): number =>
      assignedAxes(region.withForcedChoices(partial, forced)).length * (row.length + 1) +
      assignedAxes(partial).length;
    const shorter = assignedAxes(cause).map((axis) => withCell(cause, axis, OPEN));
    const candidates = [...shorter, ...unrefutedSubsets(region, forced)].filter(
      (partial) => region.passing(partial).length === 0,
    );
    const best = minBy([cause, ...candidates], rank)!;
    if (best === cause) return cause;

    const beyond = region.without([cause]);
    // If the nearest row passes, it refutes many candidates at once.
    const nearest = beyond.solver.complete(best, row);
    if (nearest) await region.trials.run([nearest], 'probe');
    if (await confirm(beyond, best, random)) cause = best;
  }
}

/** The shortest parts of `partial` that no passing row holds. */
function unrefutedSubsets(region: Region, partial: Int32Array): Int32Array[] {
  const axes = assignedAxes(partial);
  const differences = new Map<string, number[]>();
  for (const { cells } of region.passing(openRow(partial.length))) {
    const difference = axes.filter((axis) => cells[axis] !== partial[axis]);
    differences.set(String(difference), difference);
  }
  const byLength = (a: number[], b: number[]): number => a.length - b.length;
  let sets: number[][] = [[]];
  for (const difference of [...differences.values()].sort(byLength)) {
    const hitting = sets.filter((set) => set.some((axis) => difference.includes(axis)));
    const grown = sets
      .filter((set) => !hitting.includes(set))
      .flatMap((set) => difference.map((axis) => [...set, axis]))
      .filter((set) => !hitting.some((other) => other.every((axis) => set.includes(axis))));
    sets = [...hitting, ...grown].sort(byLength).slice(0, MAX_CANDIDATES);
  }
  return sets.map((set) => restrictTo(partial, set));
}

/**
 * Given `age: [30, invalid(-1)]`, every valid row has age 30, so valid rows cannot show whether it
 * matters. This adds it to the cause if the row passes with -1. If many slots behave so, the system
 * just refuses invalid rows before it reaches the fault, and nothing is added.
 */
export async function withValidChoices(
  region: Region,
  { cause, row }: Finding,
  random: Random,
): Promise<Int32Array> {
  const { model, trials } = region;
  const { invalid } = model;
  if (!invalid) return cause;
  const own = invalidAxis(model, row);
  if (own !== OPEN) {
    // If a slot has only invalid values, the region holds just this one, so no check can name it.
    const isUnnamed = assignedAxes(cause).length === 0 && trials.passing.length > 0;
    return isUnnamed ? restrictTo(row, [own]) : cause;
  }
  const anywhere = new Region(model, trials, region.excluded);
  const forced = region.withForcedChoices(cause, row);
  // The axes whose invalid value has made a row with this cause pass.
  const passingAxes = (): number[] => [
    ...new Set(anywhere.passing(cause).map(({ cells }) => invalidAxis(model, cells))),
  ];
  const canName = (axes: number[]): boolean =>
    axes.length <= MAX_VALID_CHOICES && axes.every((axis) => forced[axis] >= 0);
  const withInvalid = (axis: number): Int32Array => withCell(cause, axis, invalid[axis]![0]);
  const axes = assignedAxes(row).filter((axis) => invalid[axis]?.length && cause[axis] === OPEN);

  for (const axis of axes.filter((each) => forced[each] !== OPEN)) {
    if (!canName(passingAxes())) return cause;
    const isTried = anywhere.failing(withInvalid(axis)).length > 0 || passingAxes().includes(axis);
    const probe = isTried ? undefined : anywhere.solver.complete(withInvalid(axis), row);
    if (probe) await trials.run([probe], 'probe');
  }
  const named = passingAxes();
  if (named.length === 0 || !canName(named)) return cause;
  for (const axis of axes.filter((each) => forced[each] === OPEN)) {
    if (!(await confirm(anywhere, withInvalid(axis), random))) return cause;
  }
  return restrictTo(row, [...assignedAxes(cause), ...named]);
}
