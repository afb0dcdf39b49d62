import { messageOf } from '../support/errors';
import { counted, formatCount } from '../support/limits';
import { show } from '../values/show';
import { oneLine } from '../values/show/text';
import type { NameTerm } from './choice-namer';
import { joinCauses, termsText } from './join-causes';
import { errorName, innerErrors } from './thrown';
import type { TestFailure } from './trials';

/** A row that failed, as the text needs it: the names of its choices, and how it failed. */
export interface FailureSummary {
  readonly choices: readonly NameTerm[];
  readonly failure: TestFailure;
}

/** The rows that have failed, when none could be found to pass. */
export interface FailureExtent {
  readonly tried: number;
  /** Whether no row is left to try. */
  readonly isEveryRow: boolean;
  /** Whether the other two fields leave out the rows that have an invalid value. */
  readonly isValidOnly: boolean;
}

interface CauseSummary extends FailureSummary {
  readonly terms: readonly NameTerm[];
  readonly tiedTerms: readonly NameTerm[] | undefined;
  /** Only for a cause that has no choices. */
  readonly extent: FailureExtent | undefined;
  /** Whether a row with this cause has passed, which only a row with an invalid value can. */
  readonly hasPassingInvalidRow: boolean;
}

export interface ReportSummary {
  readonly causes: readonly CauseSummary[];
  readonly flaky: readonly FailureSummary[];
  readonly unexplained: readonly FailureSummary[];
  readonly runs: number;
  readonly stoppedBy?: 'maxRuns' | 'signal' | undefined;
  /** The last run that passed, if it seems that none could pass after it. */
  readonly brokeAfter?: number | undefined;
}

// These keep the text short enough for an assertion's message. The report's fields omit nothing.
const MAX_CAUSES = 10;
const MAX_FURTHER_ERRORS = 20;
const MAX_ROWS = 3;
const MAX_CHOICES = 50;
const MAX_LINES = 6;
const MAX_WIDTH = 200;

// eslint-disable-next-line no-control-regex -- Matchers colour their messages.
const COLOUR = /\u001b\[[\d;]*m/g;

const STOP_MESSAGES = {
  maxRuns: 'The search was stopped early: raise maxRuns to go on.',
  signal: 'The search was stopped early by the signal.',
};

export function reportText(report: ReportSummary): string {
  const { causes, flaky, unexplained } = report;
  const paragraphs = [
    headLines(report),
    ...causeParagraphs(causes),
    section(unexplained, (rows) => `${rows} failed, with no cause found yet:`),
    section(flaky, (rows) => `${rows} failed and then passed:`),
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return texts.join('\n\n');
}

function headLines({
  causes,
  flaky,
  unexplained,
  runs,
  stoppedBy,
  brokeAfter,
}: ReportSummary): string[] {
  if (!stoppedBy && runs === 0) return ['The matrix has no rows to run.'];
  const found =
    causes.length > 0
      ? `${counted(causes.length, 'cause')} of failure`
      : unexplained.length > 0
        ? counted(unexplained.length, 'failing row')
        : `No ${flaky.length > 0 ? 'cause of ' : ''}failure`;
  const lines = [`${found} in ${counted(runs, 'run')}.`];
  if (stoppedBy) lines.push(STOP_MESSAGES[stoppedBy]);
  if (brokeAfter) {
    lines.push(
      `Nothing passed after run ${formatCount(brokeAfter)}. If something that the test needs broke then, the causes mean nothing.`,
    );
  }
  return lines;
}

function causeParagraphs(all: readonly CauseSummary[]): string[][] {
  const joined = joinCauses(all, ({ tiedTerms = [] }) => termsText(tiedTerms));
  let spareErrors = MAX_FURTHER_ERRORS;
  const paragraphs = joined.slice(0, MAX_CAUSES).map(({ name, causes }, i) => {
    const [{ tiedTerms, extent }] = causes;
    const tie = tiedTerms && termsText(tiedTerms);
    const mayPass = causes.some((cause) => cause.hasPassingInvalidRow);
    const examples = onePerError(causes);
    const shown = examples.slice(0, 1 + spareErrors);
    spareErrors -= shown.length - 1;
    return [
      `Cause ${i + 1}: ${extent ? extentText(extent) : name}`,
      ...indented([
        ...(tie ? [`The rules tie this to ${tie}, so the two cannot be told apart.`] : []),
        ...(mayPass ? ['A row with an invalid value may still pass.'] : []),
        ...shown.flatMap(rowLines),
        ...andMore(examples.length - shown.length, 'error'),
      ]),
    ];
  });
  const left = joined.slice(MAX_CAUSES).flatMap(({ causes }) => causes);
  return [...paragraphs, andMore(left.length, 'cause')];
}

function extentText({ tried, isEveryRow, isValidOnly }: FailureExtent): string {
  const row = isValidOnly ? 'valid row' : 'row';
  if (isEveryRow) return `Every ${row} fails, whatever its choices`;
  return `${counted(tried, row)} tried, and none passed. Others may pass.`;
}

/** The first row for each way of failing, as it prints. */
function onePerError(rows: readonly FailureSummary[]): FailureSummary[] {
  const seen = new Set<string>();
  return rows.filter(({ failure }) => seen.size < seen.add(failureLines(failure).join('\n')).size);
}

function section(rows: readonly FailureSummary[], heading: (rows: string) => string): string[] {
  if (rows.length === 0) return [];
  const lines = [
    ...rows.slice(0, MAX_ROWS).flatMap(rowLines),
    ...andMore(rows.length - MAX_ROWS, 'row'),
  ];
  return [heading(counted(rows.length, 'row')), ...indented(lines)];
}

function rowLines({ choices, failure }: FailureSummary): string[] {
  const name = termsText(choices.slice(0, MAX_CHOICES));
  const [first, ...rest] = failureLines(failure);
  const row = ['Row:', name, ...andMore(choices.length - MAX_CHOICES, 'choice')].join(' ');
  return [row, first, ...indented(rest)];
}

function failureLines({ threw, error }: TestFailure): string[] {
  if (!threw) return ['The test returned false.'];
  if (errorName(error) === undefined) return [`The test threw ${show(error)}.`];
  const lines = errorLines(error);
  const inner = innerErrors(error)
    .map((each) => (errorName(each) === undefined ? show(each) : errorLines(each)[0]))
    .map((line) => `Caused by: ${line}`);
  const kept = [
    ...lines.slice(0, MAX_LINES),
    ...andMore(lines.length - MAX_LINES, 'line'),
    ...inner,
  ];
  return kept.map((line) => {
    const cut = line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line;
    return oneLine(cut.replaceAll('\t', '  ').trimEnd());
  });
}

function errorLines(error: unknown): string[] {
  const message = messageOf(error);
  return `${errorName(error)}${message.trim() === '' ? '' : `: ${message}`}`
    .replace(COLOUR, '')
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '');
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function andMore(count: number, noun: string): string[] {
  return count > 0 ? [`and ${counted(count, `more ${noun}`)}`] : [];
}
