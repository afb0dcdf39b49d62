import type { Given } from './row-maker';

/**
 * Once a row has failed n times and then passed, a failure is believed after n times this many more
 * runs. More lets fewer chance failures become causes, and repeats true ones more often.
 */
const RUNS_PER_CHANCE_FAILURE = 4;
const MAX_RUNS_OF_A_ROW = 20;

export interface Failed extends Given {
  /** False if the test returned `false`. */
  readonly threw: boolean;
  readonly error: unknown;
}

export type Outcome = 'passed' | 'aborted' | Failed;

/** Runs the rows, or only the first few if a limit is reached. */
export type Runner = (rows: readonly Int32Array[]) => Promise<Outcome[]>;

/** Why a row was run. A probe lies close to another row, so its failure tells little that is new. */
export type Purpose = 'cover' | 'probe' | 'check';

/** A row that has been run. */
export interface Trial {
  readonly cells: Int32Array;
  readonly purpose: Purpose;
  /** Its first failure. A row that has passed and has one is flaky. */
  readonly failure: Failed | undefined;
  hasPassed: boolean;
  runs: number;
}

/** Ends the search from any depth, when a limit is reached. */
export class Stopped {}

/** All that the test has answered, in an order that does not depend on timing. */
export class Trials {
  readonly all: Trial[] = [];
  runs = 0;
  /** The number of the last run that passed, or 0. */
  lastPass = 0;
  /** How many probes have failed since. */
  failedProbes = 0;
  /** How often a row must fail to be believed. It grows as the test proves flaky. */
  private proof = 2;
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
  async run(rows: readonly Int32Array[], purpose: Purpose): Promise<void> {
    const distinct = new Map(rows.map((cells) => [String(cells), cells]));
    const fresh = [...distinct.values()].filter((cells) => !this.of(cells));
    await this.ask(fresh, (cells, failure) => {
      const trial = { cells, purpose, failure, hasPassed: !failure, runs: 1 };
      if (failure && purpose === 'probe') this.failedProbes++;
      this.all.push(trial);
      this.byCells.set(String(cells), trial);
    });
  }

  /** Whether a row that failed does so `times` in all, and never passes. */
  async keepsFailing(trial: Trial, times = this.proof): Promise<boolean> {
    while (!trial.hasPassed && trial.runs < times) {
      await this.ask([trial.cells], (_, failure) => {
        const proof = Math.min(2 + RUNS_PER_CHANCE_FAILURE * trial.runs, MAX_RUNS_OF_A_ROW);
        if (!failure) this.proof = Math.max(this.proof, proof);
        trial.runs++;
        trial.hasPassed = !failure;
      });
    }
    return !trial.hasPassed;
  }

  private async ask(
    rows: readonly Int32Array[],
    note: (cells: Int32Array, failure: Failed | undefined) => void,
  ): Promise<void> {
    const outcomes = await this.runner(rows);
    outcomes.forEach((outcome, i) => {
      this.runs++;
      if (outcome === 'passed') [this.lastPass, this.failedProbes] = [this.runs, 0];
      if (outcome !== 'aborted') note(rows[i], outcome === 'passed' ? undefined : outcome);
    });
    if (outcomes.length < rows.length || outcomes.includes('aborted')) throw new Stopped();
  }
}
