// The stages of a diagnosis. Until the report, a row is an array of value numbers, one per axis.
// 1. first-rows.ts lists the rows of `from` and of a cover, and search.ts runs them.
// 2. isolate.ts bisects between a failing and a passing row, to collect the choices that matter.
// 3. confirm.ts checks on dissimilar rows that those choices are enough for a failure.
// 4. minimise.ts drops the choices that prove needless.
// 5. search.ts covers again, avoiding the causes so that none hides another, and returns to 2.
// 6. challenge.ts looks for a passing row that a cause may still hide. If there is one, back to 2.
// 7. report.ts turns the causes back into the user's values.

import { Program } from '../engine/program';
import { compile } from '../plan/compile';
import { draftOf } from '../plan/draft';
import { whileDoing } from '../space/callback-failure';
import {
  badArgument,
  checkFunction,
  checkInteger,
  checkOptions,
  checkSeed,
} from '../values/checks';
import { DEFAULT_SEED } from '../support/random';
import type { CompleteMatrixArg } from '../types/checks/incomplete';
import type { State } from '../types/state/state';
import type { PartialChoices } from '../types/state/views';
import { numberMatrix } from '../suites/numbered-matrix';
import { checkStrength } from '../suites/options';
import { firstCover, startingRows } from './first-rows';
import { emptyReport, reportOf } from './report';
import { RowMaker } from './row-maker';
import { runnerOf } from './runner';
import { CauseSearch } from './search';
import { Trials } from './trials';
import type { DiagnoseOptions, Diagnosis } from './types';

/** The default runs beyond the first rows: enough for dozens of causes, yet every search ends. */
const FURTHER_RUNS = 1000;

/**
 * Runs a cover through `test`, and finds the fewest choices that cause each failure. The test fails
 * by throwing, rejecting or returning `false`. It only gets rows that the rules allow.
 *
 * @example
 * const report = await diagnose(setups, async (row) => expect(await boot(row)).toBe('ok'));
 * report.causes[0].choices; // { os: 'win', cache: 'disk' }
 */
export function diagnose<Row, S extends State, Given = never, Reader = unknown>(
  matrix: CompleteMatrixArg<Row, S, Given, Reader>,
  test: (row: NoInfer<Row>) => unknown,
  options?: DiagnoseOptions<NoInfer<Row> | PartialChoices<S>>,
): Promise<Diagnosis<Row, PartialChoices<S>>>;
export async function diagnose(
  matrix: unknown,
  test: (row: unknown) => unknown,
  options?: DiagnoseOptions<unknown>,
): Promise<Diagnosis> {
  const draft = draftOf(matrix);
  if (!draft) {
    const advice = 'Pass the matrix itself, and not its cover() or other rows.';
    throw badArgument('diagnose', 'the first argument must be a matrix', matrix, advice);
  }
  checkFunction('diagnose', 'test', test);
  checkDiagnoseOptions(options);
  const { strength = 2, seed = DEFAULT_SEED, from = [], concurrency = 1 } = options ?? {};
  const { maxRuns, signal, onProgress } = options ?? {};

  const plan = compile(draft.layout());
  const numbered = whileDoing('diagnosing', () => numberMatrix('diagnose', plan, strength, []));
  const given = whileDoing('diagnosing', () => startingRows(from, plan, numbered));
  if (!numbered) return emptyReport();
  const cover = firstCover(plan, numbered, seed);
  const rows = new RowMaker(new Program(plan), numbered.space, cover);
  // Samples have an allowance of their own, so that they do not take the runs that causes need.
  const limit = (): number =>
    maxRuns ??
    given.length + cover.length + FURTHER_RUNS + Math.min(search.trials.samples, FURTHER_RUNS);
  const runner = runnerOf(test, rows, {
    concurrency,
    maxRuns: limit,
    signal,
    onRun: (runs, failures) => onProgress?.({ runs, failures, causes: search.findings.length }),
  });
  const search: CauseSearch = new CauseSearch(
    numbered.model,
    new Trials(runner),
    seed,
    (axis, row) => numbered.space.formula.listAt(axis, row),
  );
  const complete = await search.run([...given, ...cover]);
  const stoppedBy = signal?.aborted ? 'signal' : 'maxRuns';
  return reportOf(search, complete ? undefined : stoppedBy, rows, numbered);
}

function checkDiagnoseOptions(options: DiagnoseOptions<unknown> | undefined): void {
  const known = ['strength', 'seed', 'from', 'concurrency', 'maxRuns', 'signal', 'onProgress'];
  checkOptions('diagnose', options, known);
  const { strength, seed, concurrency, maxRuns, signal, onProgress } = options ?? {};
  const checkLimit = (name: string, limit: unknown, least: number): void => {
    if (limit !== undefined && limit !== Infinity) checkInteger('diagnose', name, limit, least);
  };
  if (strength !== undefined) checkStrength('diagnose', strength);
  checkSeed('diagnose', seed);
  checkLimit('concurrency', concurrency, 1);
  checkLimit('maxRuns', maxRuns, 0);
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    throw badArgument('diagnose', 'signal must be an AbortSignal', signal);
  }
  if (onProgress !== undefined) checkFunction('diagnose', 'onProgress', onProgress);
}
