import type { TestInput } from './row-maker';

/**
 * If a row fails n times and then passes, every failure must repeat n times this many more times to
 * be believed. Raising it lets fewer chance failures become causes, and costs more runs.
 */
const RUNS_PER_CHANCE_FAILURE = 4;
const MAX_RUNS_OF_A_ROW = 20;

export interface TestFailure extends TestInput {
  /** False if the test returned `false`. */
  readonly threw: boolean;
  readonly error: unknown;
}

export type TestOutcome = 'passed' | 'aborted' | TestFailure;

/** Runs the rows, or only the first few if a limit is reached. */
export type Runner = (rows: readonly Int32Array[]) => Promise<TestOutcome[]>;

/**
 * Why a row was run: as part of a cover, as a check of a suspected cause, as a sample in search of
 * a passing row, or as a probe. A probe differs little from a row that has run, so its failure is
 * not independent evidence.
 */
export type TrialKind = 'cover' | 'probe' | 'check' | 'sample';

/** A row that has been run. */
export interface Trial {
  readonly cells: Int32Array;
  readonly kind: TrialKind;
  /** How its first run failed. A row that has both this and `hasPassed` is flaky. */
  readonly failure: TestFailure | undefined;
  hasPassed: boolean;
  runs: number;
}

/** Thrown to end the search from any depth, when `maxRuns` is reached or the signal aborts. */
export class SearchStopped {}

/** Every row that has run and its result, in an order that does not depend on timing. */
export class Trials {
  readonly all: Trial[] = [];
  runs = 0;
  /** How many rows have been asked for as samples. */
  samples = 0;
  /** The number of the last run that passed, or 0. */
  lastPass = 0;
  /** How many probes have failed since `lastPass`. */
  failedProbeStreak = 0;
  /** How often a row must fail to be believed. It grows as the test proves flaky. */
  private requiredFailures = 2;
  private readonly byCells = new Map<string, Trial>();

  constructor(private readonly runner: Runner) {}

  get passing(): Trial[] {
    return this.all.filter((trial) => trial.hasPassed);
  }

  get failing(): Trial[] {
    return this.all.filter((trial) => !trial.hasPassed);
  }

  get flaky(): Trial[] {
    return this.passing.filter((trial) => trial.failure);
  }

  of(cells: Int32Array): Trial | undefined {
    return this.byCells.get(String(cells));
  }

  /** Runs those of the rows that have not been run. */
  async run(rows: readonly Int32Array[], kind: TrialKind): Promise<void> {
    const distinct = new Map(rows.map((cells) => [String(cells), cells]));
    const fresh = [...distinct.values()].filter((cells) => !this.of(cells));
    if (kind === 'sample') this.samples += fresh.length;
    await this.#runAndRecord(fresh, (cells, failure) => {
      const trial = { cells, kind, failure, hasPassed: !failure, runs: 1 };
      if (failure && kind === 'probe') this.failedProbeStreak++;
      this.all.push(trial);
      this.byCells.set(String(cells), trial);
    });
  }

  /** Runs a failing row again until it has failed `times` times in all. False if it passes. */
  async keepsFailing(trial: Trial, times = this.requiredFailures): Promise<boolean> {
    while (!trial.hasPassed && trial.runs < times) {
      await this.#runAndRecord([trial.cells], (_, failure) => {
        const needed = Math.min(2 + RUNS_PER_CHANCE_FAILURE * trial.runs, MAX_RUNS_OF_A_ROW);
        if (!failure) this.requiredFailures = Math.max(this.requiredFailures, needed);
        trial.runs++;
        trial.hasPassed = !failure;
      });
    }
    return !trial.hasPassed;
  }

  async #runAndRecord(
    rows: readonly Int32Array[],
    record: (cells: Int32Array, failure: TestFailure | undefined) => void,
  ): Promise<void> {
    const outcomes = await this.runner(rows);
    outcomes.forEach((outcome, i) => {
      this.runs++;
      if (outcome === 'passed') [this.lastPass, this.failedProbeStreak] = [this.runs, 0];
      if (outcome !== 'aborted') record(rows[i], outcome === 'passed' ? undefined : outcome);
    });
    if (outcomes.length < rows.length || outcomes.includes('aborted')) throw new SearchStopped();
  }
}
