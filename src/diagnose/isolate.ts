// Grows a cause one choice at a time. It bisects between a failing and a passing row that both hold
// the choices so far, until they differ in one choice, which joins the cause. Invariant: one end
// has failed and the other has passed. A second fault met on the way can only add a needless
// choice, which `minimise` removes. Look up: delta debugging's isolation; FIC with binary search.

import { openRow } from '../cover/cells';
import type { Random } from '../support/random';
import { confirm } from './confirm';
import { assignedAxes, differingAxes, minBy, restrictTo, withCell } from './partial-rows';
import { invalidAxis, type Region } from './region';
import type { Trial } from './trials';

/**
 * A longer cause that only one row shows may be a chance failure, so that row runs again for each
 * further choice. Lowering this drops flaky rows sooner, and repeats more true failures.
 */
const SUSPECT_CAUSE_LENGTH = 6;

/** Choices that are enough for a failure, and a failing row that holds them. */
export interface Finding {
  readonly cause: Int32Array;
  readonly row: Int32Array;
}

/**
 * Finds a new cause: that of `failing`, or another that it meets on the way. Returns `undefined` if
 * the row proves flaky, or if it has an invalid value and a valid row turns out to fail too.
 */
export async function isolate(
  region: Region,
  failing: Trial,
  random: Random,
): Promise<Finding | undefined> {
  const { model, trials } = region;
  const cause = openRow(model.sizes.length);
  const invalid = invalidAxis(model, failing.cells);
  if (!(await trials.keepsFailing(failing))) return undefined;

  while (!(await confirm(region, cause, random))) {
    const isSuspect =
      assignedAxes(cause).length > SUSPECT_CAUSE_LENGTH && region.failing(cause).length === 1;
    if (isSuspect && !(await trials.keepsFailing(failing, failing.runs + 1))) return undefined;
    const distance = ({ cells }: Trial): number => differingAxes(cells, failing.cells).length;
    const [bad, good] = await bisect(region, failing, minBy(region.passing(cause), distance)!);
    if (!(await trials.keepsFailing(bad))) {
      if (await trials.keepsFailing(failing)) continue;
      return undefined;
    }
    if (invalidAxis(model, bad.cells) !== invalid) return undefined;
    failing = bad;
    // Several axes differ if the rules move them together. Those of an unselected alternative (idle
    // axes) are left out, since the choice of alternative implies them.
    for (const axis of differingAxes(bad.cells, good.cells)) {
      if (bad.cells[axis] !== model.idle?.[axis]) cause[axis] = bad.cells[axis];
    }
  }
  return { cause, row: failing.cells };
}

/** Moves a failing and a passing row towards each other until no allowed row lies between them. */
async function bisect(region: Region, bad: Trial, good: Trial): Promise<[Trial, Trial]> {
  for (let row; (row = between(region, bad.cells, good.cells));) {
    await region.trials.run([row], 'probe');
    const trial = region.trials.of(row)!;
    if (trial.hasPassed) good = trial;
    else bad = trial;
  }
  return [bad, good];
}

/** A row strictly between `a` and `b`, with all that they share: halfway, if the rules allow. */
function between({ solver }: Region, a: Int32Array, b: Int32Array): Int32Array | undefined {
  const axes = differingAxes(a, b);
  if (axes.length < 2) return undefined;
  const agreeing = assignedAxes(a).filter((axis) => a[axis] === b[axis]);
  const shared = restrictTo(a, agreeing);
  const halfway = b.slice();
  for (const axis of axes.slice(0, axes.length >> 1)) halfway[axis] = a[axis];
  for (const preferred of [halfway, b]) {
    for (const pinned of axes) {
      const row = solver.complete(withCell(shared, pinned, a[pinned]), preferred);
      if (row && axes.some((axis) => row[axis] === b[axis])) return row;
    }
  }
  return undefined;
}
