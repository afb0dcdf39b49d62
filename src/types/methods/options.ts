/**
 * The second argument of a lambda.
 *
 * @example
 * combine().lambda('id', (_, ctx) => ctx.uniqueId);
 */
export interface Context {
  /** 1 at its first read in a pass, and one more at each read after that. */
  readonly uniqueId: number;
  /** The row's position in the matrix, or in the cover. Selecting rows does not change it. */
  readonly index: number;
  /**
   * An integer fixed by the matrix's seed, the row's position and the slot.
   *
   * @example
   * matrix.lambda('name', (_, ctx) => (faker.seed(ctx.seed), faker.person.firstName()));
   */
  readonly seed: number;
  /**
   * Gives numbers in [0, 1), fixed in the same way as `seed`.
   *
   * @example
   * matrix.lambda('age', (_, { random }) => 18 + Math.floor(random() * 60));
   */
  readonly random: () => number;
  /**
   * The dotted name of the slot that holds the row's `invalid` value, if it has one.
   *
   * @example
   * matrix.lambda('status', (_, ctx) => (ctx.invalid === undefined ? 200 : 400));
   */
  readonly invalid: string | undefined;
}

/** What to do with a name that is used twice. */
export type DuplicateMode = 'overwrite' | 'skip' | 'error';

/** What `as` does with a slot for which the class has no field. */
export type ExtraMode = 'omit' | 'assign' | 'error';

/**
 * The options of `combine`.
 *
 * @example
 * combine({ seed: 7, onDuplicate: 'error' });
 */
export interface CombineOptions<Mode extends DuplicateMode = DuplicateMode> {
  /** Fixes `ctx.random()` and `ctx.seed`. The default is the same in every process. */
  readonly seed?: number | string | undefined;
  /** What to do with a name that is used twice. The default is `'overwrite'`. */
  readonly onDuplicate?: Mode | undefined;
  /** `false` never generates code, which long runs otherwise do to go faster. */
  readonly codegen?: boolean | undefined;
}

/**
 * The options of `cover`.
 *
 * @example
 * matrix.cover({
 *   include: [{ os: 'linux' }],
 *   groups: [{ slots: ['os', 'node', 'db'], strength: 3 }],
 * });
 */
export interface CoverOptions<Partial = never, Slot = never> {
  /** How many values each covered combination has. The default is 2: every pair. */
  readonly strength?: number | undefined;
  /** Picks another of the many covers. The default is the same in every process. */
  readonly seed?: number | string | undefined;
  /** How long to look for a smaller cover. It counts steps, so every machine agrees. */
  readonly effort?: 'fast' | 'default' | 'max' | undefined;
  /** Whole or partial rows that must appear. One that the rules forbid is an error. */
  readonly include?: Iterable<Partial> | undefined;
  /** Raises the strength among some choice slots, named as `'os'` or `'user.role'`. */
  readonly groups?:
    readonly { readonly slots: readonly Slot[]; readonly strength: number }[] | undefined;
  /**
   * The rows of an earlier cover, of a matrix that may have changed since. Those that it still
   * allows stay, and so keep their case names. They need not have today's type.
   *
   * @example
   * matrix.set('os', ['linux', 'mac', 'win']).cover({ previous: matrix.cover() });
   */
  readonly previous?: Iterable<object> | undefined;
}

/**
 * What `coverage` found.
 *
 * @example
 * const { covered, total, missing } = matrix.coverage(rows);
 */
export interface Coverage<Partial = Record<string, unknown>> {
  /** How many of the allowed combinations the rows hold. */
  covered: number;
  /** How many combinations the rules allow. */
  total: number;
  /** The allowed combinations that no row holds. */
  missing: Partial[];
}
