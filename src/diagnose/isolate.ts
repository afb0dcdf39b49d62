// Grows a cause one choice at a time. It bisects between a failing and a passing row that both hold
// the choices so far, until the two differ in one more (the isolation of delta debugging; FIC with
// binary search). Invariant: one end has failed and the other has passed. Nothing rests on which
// fault a row met, so a second one can only add a needless choice, which `widen` takes out again.

import { openRow } from '../cover/cells';
import type { Random } from '../support/random';
import { confirm } from './confirm';
import { axesOf, differences, lowest, only, withCell } from './partials';
import { invalidAxis, type Region } from './region';
import type { Trial } from './trials';

/**
 * A cause this long that only one row shows is likelier to be chance, so each further choice costs
 * one more run of that row. Lower drops flaky rows sooner, and repeats more true failures.
 */
const DOUBTFUL_LENGTH = 6;

/** Choices that are enough for a failure, and a failing row that holds them. */
export interface Finding {
  readonly cause: Int32Array;
  readonly row: Int32Array;
}

/**
 * A cause that is not yet known: that of `failing`, or one met on the way. There is none if the row
 * proves flaky, or if it has an invalid value and the search meets a failing row that has not.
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
    const isDoubtful =
      axesOf(cause).length > DOUBTFUL_LENGTH && region.witnesses(cause).length === 1;
    if (isDoubtful && !(await trials.keepsFailing(failing, failing.runs + 1))) return undefined;
    const distance = ({ cells }: Trial): number => differences(cells, failing.cells).length;
    const [bad, good] = await bisect(region, failing, lowest(region.passing(cause), distance)!);
    if (!(await trials.keepsFailing(bad))) {
      if (await trials.keepsFailing(failing)) continue;
      return undefined;
    }
    if (invalidAxis(model, bad.cells) !== invalid) return undefined;
    failing = bad;
    // More than one where the rules move them together. An idle axis follows from its fork.
    for (const axis of differences(bad.cells, good.cells)) {
      if (bad.cells[axis] !== model.idle?.[axis]) cause[axis] = bad.cells[axis];
    }
  }
  return { cause, row: failing.cells };
}

/** A failing and a passing row with none between them, which agree wherever these two do. */
async function bisect(region: Region, bad: Trial, good: Trial): Promise<[Trial, Trial]> {
  for (let row; (row = between(region, bad.cells, good.cells));) {
    await region.trials.run([row], 'probe');
    const trial = region.trials.of(row)!;
    if (trial.hasPassed) good = trial;
    else bad = trial;
  }
  return [bad, good];
}

/** A row that is nearer to each of two rows than they are to each other: halfway, if the rules agree. */
function between({ solver }: Region, a: Int32Array, b: Int32Array): Int32Array | undefined {
  const axes = differences(a, b);
  if (axes.length < 2) return undefined;
  const shared = only(
    a,
    axesOf(a).filter((axis) => a[axis] === b[axis]),
  );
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
