// The parameter types of `merge` and `oneOf`, which bring in the slots of matrices and records.

import type { NextMatrix } from '../methods/matrix';
import type {
  Absent,
  Literal,
  Literals,
  RecordProps,
  UnbrandAbsent,
  ValueAt,
} from '../slot-values';
import type { Renumber } from '../state/renumber';
import type { Names, SlotSet, Start, State, MatrixLike } from '../state/state';
import type { PossibleMembers } from '../state/union-members';
import type { ScopeOf } from '../state/views';
import type {
  AnyKey,
  Callable,
  IsUnion,
  IsWide,
  NoKeys,
  Or,
  Primitive,
  ResultOrSelf,
} from '../utilities';
import type { Expected, TargetField, TargetKey } from './expected';
import type { CheckedArg, ErrorObjectOr, ProblemOr } from './parameters';
import type { InvalidProblem, NameProblem, NarrowProblem, NoKeyProblem } from './problems';
import type { OtherTargetKeys, RecordArg, RecordType } from './records';

export type MergeInput = Literals | MatrixLike<unknown, unknown>;

/** What the argument `V` of `merge` must fit. */
export type MergeArg<S extends State, V, Problem = MergeProblem<S, V>> = unknown extends S['target']
  ? ErrorObjectOr<Problem, V>
  : [Problem] extends [never]
    ? CheckedArg<V, RecordsArg<S, V>>
    : ErrorObjectOr<Problem, V> & CompletionHints<S, V>;

// The values are known to fit. Written-out records are checked again, for keys that are too many.
// That is not done under an index signature, which no value of an interface would fit.
type RecordsArg<S extends State, V> = [V, IsWide<TargetKey<S>>] extends [readonly unknown[], false]
  ? true extends IsUnion<S['target']>
    ? { readonly [I in keyof V]: OtherTargetKeys<S, ForeignKeys<S, V[I]>> }
    : readonly OtherTargetKeys<S, never>[]
  : V;

/** The keys of the record `R` that only members which it cannot be have. */
type ForeignKeys<
  S extends State,
  R,
  K = string extends keyof R ? never : Exclude<keyof R & AnyKey<S['target']>, keyof S['target']>,
> = [K] extends [never]
  ? never
  : KeysWithValues<R, Exclude<K, AnyKey<Or<PossibleMembers<S['target'], R>, S['target']>>>>;

type KeysWithValues<R, K> = K extends keyof R
  ? [R[K]] extends [Absent | undefined]
    ? never
    : K
  : never;

// Leaving a key out of the parameter has the compiler refuse it, but only in a written-out record.
type AlternativeRecordArg<S extends State, R, Foreign = ForeignKeys<S, R>> = [Foreign] extends [
  never,
]
  ? RecordArg<S, R>
  : OtherTargetKeys<S, Foreign>;

// Every list fits this. It is there so that an editor can complete a half-written record.
type CompletionHints<S extends State, V> = [V] extends [readonly unknown[]]
  ? readonly (AnyRecordOf<S['target'], S['transient']> | Anything)[]
  : unknown;

type AnyRecordOf<Target, Transient> = {
  [K in `${(AnyKey<Target> | Transient) & (string | number)}`]?:
    UnbrandAbsent<TargetField<Target, K>> | Anything;
};

type Anything = NoKeys | null | undefined;

type AlternativeStart<S extends State> = NextMatrix<
  Start<S['mode'], S['target'], ScopeOf<S, Names<S>>>
>;

export type AnyAlternative<S extends State> =
  ((m: AlternativeStart<S>) => unknown) | { [key: string]: Literal } | object | Primitive;

/** What the arguments `A` of `oneOf` must fit. */
export type AlternativeArgs<S extends State, A> = A extends []
  ? [alternative: AnyAlternative<S>]
  : { [I in keyof A]: NoInfer<AlternativeArg<S, A[I]>> };

type AlternativeArg<S extends State, V> = unknown extends V
  ? V
  : V extends Callable
    ? (m: AlternativeStart<S>) => AlternativeResult<S, ResultOrSelf<V>>
    : V extends MatrixLike<unknown, unknown>
      ? ProblemOr<MergeProblem<S, V>, V>
      : V extends Primitive
        ? 'an alternative is a matrix, a function that returns one, or a record: for plain values, use set()'
        : V extends Iterable<unknown>
          ? {
              error: 'each alternative is an argument of its own: spread the list, as in oneOf(...list)';
            }
          : AlternativeRecordArg<S, V>;

// The sentence is a missing property's name, so the error shows it before the matrix's long type.
type AlternativeResult<S extends State, V> = unknown extends V
  ? MatrixLike<unknown, unknown>
  : [V] extends [MatrixLike<unknown, unknown>]
    ? MergeProblem<S, V> extends never
      ? MatrixLike<unknown, unknown>
      : { [Text in MergeProblem<S, V> & string]: never }
    : { 'an alternative that is a function must return a matrix': never };

type MergeProblem<S extends State, V> = [unknown] extends [V]
  ? never
  : V extends MatrixLike<unknown, infer Other extends State>
    ? Other extends unknown
      ? MatrixProblem<S, Renumber<S, Other>>
      : never
    : RecordsProblem<S, RecordType<V>>;

type MatrixProblem<S extends State, A extends SlotSet> =
  | SlotProblem<S, A['values'], Exclude<A['choices'], A['transient']>, 'choice'>
  | NameProblem<S, A['transient'], 'transient'>
  | SlotProblem<S, A['values'], A['derived'], 'lambda'>
  | SlotProblem<S, A['values'], Exclude<keyof A['aliases'], A['pending']>, 'alias'>
  | NameProblem<S, A['pending'], 'pending'>;

type RecordsProblem<S extends State, R> = [R] extends [object]
  ? SlotProblem<S, RecordProps<R>, AnyKey<RecordProps<R>>, 'choice'> | InvalidInRecords<R>
  : 'merge takes a matrix, or an iterable of objects';

type InvalidInRecords<R> = R extends unknown ? InvalidProblem<R[keyof R], keyof R> : never;

/** The problems of adding the slots `K` of `Values`. */
type SlotProblem<S extends State, Values, K, Kind> = K extends unknown
  ? | (unknown extends S['target'] ? never : NoKeyProblem<S, K>)
    | NameProblem<S, K, Kind>
    | ValuesProblem<S, K, ValueAt<Values, K>, Expected<S, K>>
  : never;

type ValuesProblem<S extends State, K, V, E> = unknown extends E
  ? never
  : [V] extends [E]
    ? never
    : [V] extends [E | Absent]
      ? `some records leave out '${K & string}', so their rows would lack it: give it in each, or use oneOf()`
      : Or<NarrowProblem<S, K, V>, `the values do not fit the type of '${K & string}'`>;
