import type { Random } from '../support/random';
import type { Tuples } from './tuples';
import type { Submodel } from './submodel';

/** What the search has to cover. Axes of one value are left out, and the largest come first. */
export interface Task {
  readonly submodel: Submodel;
  /** The tuples of each demand, numbered in one sequence. The one needing most rows is first. */
  readonly demands: readonly Tuples[];
  /** 1 for a tuple that needs no row: an earlier row has it, or it was found to be forbidden. */
  readonly waived: Uint8Array;
  /** Whether the cover stands alone, rather than adding to earlier rows. */
  readonly isStandalone: boolean;
  /** Partial rows that must appear, and cannot be merged. Row `i` of a cover holds the `i`th. */
  readonly required: readonly Int32Array[];
  readonly random: Random;
}

/** Quicker than `Random.below`, with a bias that does not matter to a search. */
export function randomBelow(random: Random, bound: number): number {
  return (random.uint32() >>> 2) % bound;
}
