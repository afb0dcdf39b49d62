// How `savedCover` and `writeReport`, which are in another entry, step into `cover` and `coverage`.
// They work on value numbers, and the main entry carries nothing of their files.

import type { audit, Effort, PreviousRow } from '../cover';
import type { Field, Plan } from '../plan/plan';
import type { Guard } from '../space/model';
import type { Interpretation } from './interpret';
import type { NumberedMatrix } from './numbered-matrix';

export { OPEN, openRow } from '../cover/cells';
export type { Field, Guard, Interpretation, NumberedMatrix, Plan, PreviousRow };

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

/** The key of a `CoverageReader` among the options of `coverage`. */
export const READER: unique symbol = Symbol.for('data-combinator.reader');

/** Audits the rows in place of `coverage`. It is not called if an axis is empty. */
export type CoverageReader = (
  plan: Plan,
  numbered: NumberedMatrix,
  waysByRow: Iterable<Interpretation[]>,
  auditRows: typeof audit,
) => void;
