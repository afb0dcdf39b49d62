import type { Seed } from '../support/random';
import type { Constraints } from './constraints';

export type Effort = 'fast' | 'default' | 'max';

/** Which combinations must be covered, with the values of each axis numbered from 0. */
export interface IntegerModel {
  /** The number of values of each axis, 1 or more. There may be no axes: that is one empty row. */
  readonly sizes: readonly number[];
  /** From 1 to 6. Above the number of axes, it means all of them. */
  readonly strength: number;
  /** Left out where there are no rules. The rules may allow nothing. */
  readonly constraints?: Constraints;
  /**
   * For an axis inside an alternative, its last value, which means "not in this alternative" and
   * is in no combination. The rules force it exactly when another alternative is selected. A
   * combination of fewer than `strength` values counts too, if no allowed row adds a value to it.
   */
  readonly idle?: readonly (number | undefined)[];
  /**
   * The invalid values of each axis. The rules allow at most one in a row. Combinations of valid
   * values count only in fully valid rows. Each invalid value must appear with every combination of
   * `strength - 1` valid values.
   */
  readonly invalid?: readonly (readonly number[] | undefined)[];
}

/**
 * The axes that `strength` applies to. An axis of one valid value is left out, also where it can be
 * idle: the choice of alternative then decides it, and stands for it in every combination.
 */
export function combinedAxes({ sizes, idle, invalid }: IntegerModel): number[] {
  return [...sizes.keys()].filter(
    (axis) => (idle?.[axis] ?? sizes[axis]) > 1 || invalid?.[axis]?.length,
  );
}

/** Asks for all combinations of values of every `strength` of these distinct axes. */
export interface Demand {
  readonly axes: readonly number[];
  readonly strength: number;
}

export interface Problem extends IntegerModel {
  /** Further strengths among some axes. */
  readonly groups: readonly Demand[];
  /** Partial rows that must appear. The caller has checked that each is allowed. */
  readonly include: readonly Int32Array[];
  readonly seed: Seed;
  readonly effort: Effort;
  /** Partial rows that no row may hold, beyond the rules. */
  readonly forbidden?: readonly Int32Array[];
  /** Complete rows whose combinations need not be shown again. The cover has only further rows. */
  readonly shown?: readonly Int32Array[];
  /** Allowed partial rows of an earlier cover. Unlike those of `include`, each keeps a row. */
  readonly unfinished?: readonly Int32Array[];
  /** More such rows, which are dropped where the cover does not need them. */
  readonly mended?: readonly Int32Array[];
}
