import { holdsPartial, OPEN, openRow } from '../cover/cells';
import type { NumberedMatrix } from '../suites/numbered-matrix';
import type { Finding } from './isolate';
import { isExhausted } from './challenge';
import { ChoiceNamer, joinTerms } from './choice-namer';
import { assignedAxes, differingAxes, restrictTo } from './partial-rows';
import { invalidAxis, Region } from './region';
import type { RowMaker } from './row-maker';
import type { CauseSearch } from './search';
import {
  type FailureExtent,
  type ReportSummary,
  type FailureSummary,
  reportText,
} from './report-text';
import type { Trial } from './trials';
import type { Diagnosis, Failure } from './types';

/**
 * About half of all bisection rows pass, so after this many fail with no pass, the text warns that
 * the test itself may have broken. Lowering it gives more false warnings.
 */
const SUSPECT_PROBES = 20;

type ReportData = Omit<Diagnosis, 'toString'>;

/** For a matrix that has no rows. */
export function emptyReport(): Diagnosis {
  const data = { causes: [], runs: 0, flaky: [], complete: true, unexplained: [] };
  return withText(data, data);
}

export function reportOf(
  search: CauseSearch,
  stoppedBy: ReportSummary['stoppedBy'],
  rows: RowMaker,
  numbered: NumberedMatrix,
): Diagnosis {
  const { trials, unexplained } = search;
  const { runs, flaky, lastPass, failedProbeStreak } = trials;
  const { numbering } = numbered;
  const namer = new ChoiceNamer(rows, numbered);
  const failureOf = ({ cells, failure }: Trial): Failure => ({
    name: joinTerms(namer.rowTerms(cells)),
    row: rows.asBeforeTest(cells, failure!),
    error: failure!.error,
  });
  const summaryOf = ({ cells, failure }: Trial): FailureSummary => ({
    choices: namer.rowTerms(cells),
    failure: failure!,
  });

  const causes = [...search.findings].sort(byChoices).map((finding) => {
    const example = exampleOf(finding, search);
    const cause = namer.withImpliedChoices(finding.cause);
    const tied = tiedTo({ cause, row: finding.row }, search, namer);
    const terms = namer.terms(cause, finding.row);
    const tiedTerms = tied && namer.terms(tied, finding.row);
    const hasPassingInvalidRow = trials.passing.some(({ cells }) => holdsPartial(cells, cause));
    const extent = assignedAxes(cause).length === 0 ? extentOf(search) : undefined;
    return {
      summary: { ...summaryOf(example), terms, tiedTerms, hasPassingInvalidRow, extent },
      data: {
        choices: numbering.partialRow(cause),
        ...failureOf(example),
        name: joinTerms(terms),
        ...(tied && { tied: numbering.partialRow(tied) }),
      },
    };
  });
  return withText(
    {
      causes: causes.map(({ data }) => data),
      runs,
      flaky: flaky.map((trial) => failureOf(trial).row),
      complete: !stoppedBy,
      unexplained: unexplained.map(failureOf),
    },
    {
      causes: causes.map(({ summary }) => summary),
      runs,
      flaky: flaky.map(summaryOf),
      stoppedBy,
      brokeAfter: failedProbeStreak >= SUSPECT_PROBES ? lastPass : undefined,
      unexplained: unexplained.map(summaryOf),
    },
  );
}

/** The method is not enumerable, so that reports compare and print as plain data. */
function withText(data: ReportData, summary: ReportSummary): Diagnosis {
  const text = reportText(summary);
  return Object.defineProperty(data, 'toString', { value: () => text });
}

/** The fewest choices first, and then in the order of the matrix. */
function byChoices({ cause: a }: Finding, { cause: b }: Finding): number {
  const [axis] = differingAxes(a, b);
  const isInBoth = a[axis] !== OPEN && b[axis] !== OPEN;
  const byLength = assignedAxes(a).length - assignedAxes(b).length;
  return byLength || (a[axis] - b[axis]) * (isInBoth ? 1 : -1);
}

/** Prefers a row with no other cause, so that the error is this one's, and that failed twice. */
function exampleOf(finding: Finding, search: CauseSearch): Trial {
  const failing = search.regionOf(finding).failing(finding.cause);
  return failing.find(({ runs }) => runs > 1) ?? failing[0] ?? search.trials.of(finding.row)!;
}

/** What the runs have shown of a cause that has no choices. */
function extentOf({ model, trials }: CauseSearch): FailureExtent {
  const isValid = ({ cells }: Trial): boolean => invalidAxis(model, cells) === OPEN;
  const hasPass = trials.passing.length > 0;
  if (!hasPass && isExhausted(new Region(model, trials)))
    return { isEveryRow: true, isValidOnly: false, tried: trials.all.length };
  const valid = trials.failing.filter(isValid);
  const isEveryRow = valid.length > 0 && isExhausted(new Region(model, trials, [], valid[0].cells));
  const isValidOnly = isEveryRow || hasPass;
  return { isEveryRow, isValidOnly, tried: (isValidOnly ? valid : trials.failing).length };
}

/** The choices that the rules add to a cause, if there are any. */
function tiedTo(finding: Finding, search: CauseSearch, namer: ChoiceNamer): Int32Array | undefined {
  const { cause, row } = finding;
  const { model, trials } = search;
  const open = openRow(row.length);
  // A row has at most one invalid value, so do not report the other slots' valid values as tied.
  const reference = invalidAxis(model, cause) === OPEN ? undefined : row;
  const allowed = new Region(model, trials, [], reference);
  const everywhere = allowed.withForcedChoices(open, row);
  const forced = allowed.withForcedChoices(cause, row);
  const axes = differingAxes(forced, cause).filter((axis) => everywhere[axis] === OPEN);
  return axes.length > 0 ? namer.withImpliedChoices(restrictTo(row, axes)) : undefined;
}
