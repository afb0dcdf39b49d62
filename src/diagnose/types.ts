/**
 * The options of `diagnose`.
 *
 * @example
 * await diagnose(setups, boots, { from: [{ os: 'win', node: 20 }], concurrency: 4 });
 */
export interface DiagnoseOptions<Partial = never> {
  /** Of the cover: every cause of up to this many choices is met. The default is 2. */
  readonly strength?: number | undefined;
  /** Picks another cover, and other rows after it. The default is the same in every process. */
  readonly seed?: number | string | undefined;
  /** Whole or partial rows to try first, such as one that is known to fail. */
  readonly from?: Iterable<Partial> | undefined;
  /** How many calls of the test may be under way at once. The default is 1. */
  readonly concurrency?: number | undefined;
  /**
   * The most calls of the test, in all. The default is 1,000 beyond `from` and the first cover, and
   * up to 1,000 more to look for passing rows.
   */
  readonly maxRuns?: number | undefined;
  /** An `AbortSignal`. Once it aborts no run starts, and the report has what is known so far. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown } | undefined;
  /** Called, and awaited, after each run. */
  readonly onProgress?: ((progress: DiagnoseProgress) => unknown) | undefined;
}

/**
 * What `onProgress` is told.
 *
 * @example
 * await diagnose(setups, boots, { onProgress: ({ runs, causes }) => console.log(runs, causes) });
 */
export interface DiagnoseProgress {
  /** How many calls of the test have ended. */
  readonly runs: number;
  /** How many of those failed. */
  readonly failures: number;
  /** How many causes are known. It falls when one turns out to be part of another. */
  readonly causes: number;
}

/**
 * A row that failed.
 *
 * @example
 * for (const { name, error } of report.unexplained) console.log(name, error);
 */
export interface Failure<Row = unknown> {
  /** The choices, written as in the name of a case. */
  name: string;
  /** The row that failed, as it was before the test ran. */
  row: Row;
  /** What the test threw or rejected with. It is `undefined` if the test returned `false`. */
  error: unknown;
}

/**
 * The fewest choices that make a row fail, with one row that shows it.
 *
 * @example
 * const [{ choices, name }] = report.causes; // { os: 'win', cache: 'disk' }, 'os=win, cache=disk'
 */
export interface Cause<Row = unknown, Choices = unknown> extends Failure<Row> {
  /** A partial row. It is empty if no row was found to pass. */
  choices: Choices;
  /** Choices that the rules put in every row with `choices`, so that no run can clear them. */
  tied?: Choices;
}

/**
 * What `diagnose` found.
 *
 * @example
 * assert(report.complete && report.causes.length === 0, String(report));
 */
export interface Diagnosis<Row = unknown, Choices = unknown> {
  /** Those of fewer choices come first. */
  causes: Cause<Row, Choices>[];
  /** How many times the test was called. */
  runs: number;
  /** The rows that failed and then passed. They give no cause. */
  flaky: Row[];
  /** False if `maxRuns` or `signal` ended the search. */
  complete: boolean;
  /** The failures that hold none of the causes. A complete report has none. */
  unexplained: Failure<Row>[];
  /** A short text for people: each cause, one row that shows it, and its error. */
  toString(): string;
}
