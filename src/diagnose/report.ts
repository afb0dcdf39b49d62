import { OPEN } from '../cover';
import { holds, openRow } from '../cover/cells';
import type { Analysed } from '../suites/request';
import type { Finding } from './isolate';
import { Naming } from './naming';
import { axesOf, differences, only } from './partials';
import { invalidAxis, Region } from './region';
import type { RowMaker } from './row-maker';
import type { Search } from './search';
import { type Account, type Shown, textOf } from './text';
import type { Trial } from './trials';
import type { Diagnosis, Failure } from './types';

/** A probe passes about as often as it fails. Fewer would suspect more tests that are sound. */
const SUSPECT_PROBES = 20;

type Facts = Omit<Diagnosis, 'toString'>;

/** For a matrix that has no rows. */
export function emptyReport(): Diagnosis {
  const facts = { causes: [], runs: 0, flaky: [], complete: true, unexplained: [] };
  return withText(facts, facts);
}

export function reportOf(
  search: Search,
  stoppedBy: Account['stoppedBy'],
  rows: RowMaker,
  analysed: Analysed,
): Diagnosis {
  const { trials, unexplained } = search;
  const { runs, flaky, lastPass, failedProbes } = trials;
  const { numbering } = analysed;
  const naming = new Naming(rows, analysed);
  const failureOf = ({ cells, failure }: Trial): Failure => ({
    name: naming.rowName(cells),
    row: rows.untouched(cells, failure!),
    error: failure!.error,
  });
  const shownOf = ({ cells, failure }: Trial): Shown => ({
    choices: naming.choicesOf(cells),
    failure: failure!,
  });

  const causes = [...search.findings].sort(byChoices).map((finding) => {
    const example = exampleOf(finding, search);
    const cause = naming.spelt(finding.cause);
    const tied = tiedTo({ cause, row: finding.row }, search, naming);
    const name = naming.name(cause, finding.row);
    const tiedName = tied && naming.name(tied, finding.row);
    const sparesInvalid = trials.passing.some(({ cells }) => holds(cells, cause));
    const isEmpty = axesOf(cause).length === 0;
    return {
      told: { ...shownOf(example), name, tiedName, sparesInvalid, isEmpty },
      found: {
        choices: numbering.partialRow(cause),
        ...failureOf(example),
        name,
        ...(tied && { tied: numbering.partialRow(tied) }),
      },
    };
  });
  return withText(
    {
      causes: causes.map(({ found }) => found),
      runs,
      flaky: flaky.map((trial) => failureOf(trial).row),
      complete: !stoppedBy,
      unexplained: unexplained.map(failureOf),
    },
    {
      causes: causes.map(({ told }) => told),
      runs,
      flaky: flaky.map(shownOf),
      stoppedBy,
      brokeAfter: failedProbes >= SUSPECT_PROBES ? lastPass : undefined,
      unexplained: unexplained.map(shownOf),
    },
  );
}

/** The method is not enumerable, so that reports compare and print as plain data. */
function withText(facts: Facts, account: Account): Diagnosis {
  const text = textOf(account);
  return Object.defineProperty(facts, 'toString', { value: () => text });
}

/** The fewest choices first, and then in the order of the matrix. */
function byChoices({ cause: a }: Finding, { cause: b }: Finding): number {
  const [axis] = differences(a, b);
  const isInBoth = a[axis] !== OPEN && b[axis] !== OPEN;
  return axesOf(a).length - axesOf(b).length || (a[axis] - b[axis]) * (isInBoth ? 1 : -1);
}

/** The first row that holds no other cause, so that its error is this one's. One that failed twice is best. */
function exampleOf(finding: Finding, search: Search): Trial {
  const witnesses = search.regionOf(finding).witnesses(finding.cause);
  return witnesses.find(({ runs }) => runs > 1) ?? witnesses[0] ?? search.trials.of(finding.row)!;
}

/** The choices that the rules add to a cause, if there are any. */
function tiedTo({ cause, row }: Finding, search: Search, naming: Naming): Int32Array | undefined {
  const { model, trials } = search;
  const open = openRow(row.length);
  // Beside an invalid value all others are valid, which is no news.
  const like = invalidAxis(model, cause) === OPEN ? undefined : row;
  const allowed = new Region(model, trials, [], like);
  const everywhere = allowed.closure(open, row);
  const closed = allowed.closure(cause, row);
  const axes = differences(closed, cause).filter((axis) => everywhere[axis] === OPEN);
  return axes.length > 0 ? naming.spelt(only(row, axes)) : undefined;
}
