// How `savedCover`, which is in another entry, steps into a cover. It works on value numbers, so no
// row is built for it, and the main entry carries nothing of its file.

import type { Effort, PreviousRow } from '../cover';
import type { Field, Plan } from '../plan/plan';
import type { Guard } from '../space/model';
import type { NumberedMatrix } from './numbered-matrix';

export { OPEN, openRow } from '../cover/cells';
export type { Field, Guard, NumberedMatrix, Plan, PreviousRow };

export const COVER_OPTIONS = ['strength', 'seed', 'effort', 'include', 'groups', 'previous'];

/** The key of a `CoverStore` among the options of `cover`. */
export const STORE: unique symbol = Symbol.for('data-combinator.store');

/** Finds the rows that the options ask for, with some of those changed. */
export type CoverSearch = (changes?: {
  previous?: PreviousRow[][];
  effort?: Effort;
}) => Int32Array[];

/** Gives the cover's rows in place of the search. `numbered` is missing if an axis is empty. */
export type CoverStore = (
  plan: Plan,
  numbered: NumberedMatrix | undefined,
  search: CoverSearch,
) => Int32Array[];
