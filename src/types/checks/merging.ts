// The parameter types of `merge` and `oneOf`, which bring in the slots of matrices and records.

import type { Expected, Marked, NameProblem, SlotProblem, TargetKey } from './checks';
import type { Next } from '../methods/matrix';
import type { Unless, UnlessListed } from './parameters';
import type { CheckedRecord, Offered, Records } from './records';
import type { Renumbered } from '../state/renumber';
import type { Names, Slots, Start, State, Typed } from '../state/state';
import type {
  AnyKey,
  Callable,
  Cells,
  Literal,
  Literals,
  NoKeys,
  Primitive,
  Returned,
} from '../values';
import type { ScopeOf } from '../state/views';

export type AnyMerged = Literals | Typed<unknown, unknown>;

/** What the argument `V` of `merge` must fit. */
export type CheckedMerge<
  S extends State,
  V,
  Problem = MergeProblem<S, V>,
> = unknown extends S['target']
  ? UnlessListed<Problem, V>
  : [Problem] extends [never]
    ? V | readonly Offered<S, never>[]
    : UnlessListed<Problem, V> & Suggesting<S, V>;

// Every list fits this. It lets an editor go on completing a record that is half written.
type Suggesting<S extends State, V> = [V] extends [readonly unknown[]]
  ? readonly ({ [K in TargetKey<S>]?: Expected<S, K> | Anything } | Anything)[]
  : unknown;

type Anything = NoKeys | null | undefined;

type AlternativeStart<S extends State> = Next<Start<S['mode'], S['target'], ScopeOf<S, Names<S>>>>;

export type AnyAlternative<S extends State> =
  ((m: AlternativeStart<S>) => unknown) | { [key: string]: Literal } | object | Primitive;

/** What the arguments `A` of `oneOf` must fit. */
export type Alternatives<S extends State, A> = A extends []
  ? [alternative: AnyAlternative<S>]
  : { [I in keyof A]: NoInfer<Alternative<S, A[I]>> };

type Alternative<S extends State, V> = unknown extends V
  ? V
  : V extends Callable
    ? (m: AlternativeStart<S>) => Result<S, Returned<V>>
    : V extends Typed<unknown, unknown>
      ? Unless<MergeProblem<S, V>, V>
      : V extends Primitive
        ? 'an alternative is a matrix, a function that returns one, or a record: for plain values, use set()'
        : V extends Iterable<unknown>
          ? {
              error: 'each alternative is an argument of its own: spread the list, as in oneOf(...list)';
            }
          : CheckedRecord<S, V>;

// As the name of a missing property, the sentence stands before the long type of the matrix.
type Result<S extends State, V> = unknown extends V
  ? Typed<unknown, unknown>
  : [V] extends [Typed<unknown, unknown>]
    ? MergeProblem<S, V> extends never
      ? Typed<unknown, unknown>
      : { [Text in MergeProblem<S, V> & string]: never }
    : { 'an alternative that is a function must return a matrix': never };

type MergeProblem<S extends State, V> = [unknown] extends [V]
  ? never
  : V extends Typed<unknown, infer Other extends State>
    ? Other extends unknown
      ? MatrixProblem<S, Renumbered<S, Other>>
      : never
    : RecordsProblem<S, Records<V>>;

type MatrixProblem<S extends State, A extends Slots> =
  | SlotProblem<S, A['values'], Exclude<A['choices'], A['transient']>, 'choice'>
  | NameProblem<S, A['transient'], 'transient'>
  | SlotProblem<S, A['values'], A['derived'], 'lambda'>
  | SlotProblem<S, A['values'], Exclude<keyof A['aliases'], A['pending']>, 'alias'>
  | NameProblem<S, A['pending'], 'pending'>;

type RecordsProblem<S extends State, R> = [R] extends [object]
  ? SlotProblem<S, Cells<R>, AnyKey<Cells<R>>, 'choice'> | MarkedIn<R>
  : 'merge takes a matrix, or an iterable of objects';

type MarkedIn<R> = R extends unknown ? Marked<R[keyof R], keyof R> : never;
