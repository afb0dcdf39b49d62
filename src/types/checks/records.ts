// The parameter types of the calls that take records, whose keys become slots.

import type { IsClass, MethodKey } from '../classes';
import type { Absent, ItemOf, UnbrandAbsent } from '../slot-values';
import type { State, MatrixLike } from '../state/state';
import type { AnyKey, Callable, Dict, IsGeneric } from '../utilities';
import type { Expected, TargetField, TargetKey } from './expected';
import type { ErrorObjectOr } from './parameters';
import type { InvalidProblem, NameProblem, NarrowProblem, NoKeyProblem } from './problems';

/** Why the key `K` of a record cannot name a choice with the values `V`. */
export type KeyProblem<S extends State, K, V> = string extends K
  ? never
  : | NameProblem<S, K, 'choice'>
    | (unknown extends S['target'] ? never : NoKeyProblem<S, K> | NarrowProblem<S, K, V>);

/** What the record `R` must fit. Each error stands on its key, and the other keys are offered. */
export type RecordArg<
  S extends State,
  R,
  Given = string extends keyof R ? never : keyof R,
> = (OnlyTargetLimits<S, keyof R> extends true
  ? { [K in keyof R]: UnbrandAbsent<TargetField<S['target'], K>> }
  : { [K in keyof R]: RecordValueArg<S, `${K & (string | number)}`, R[K]> }) &
  OtherTargetKeys<S, Given>;

// Whether only `combine.of` limits the keys `K`. That is usual, and costs a third as much to check.
type OnlyTargetLimits<S extends State, K> =
  (K & S['read']) | Exclude<K, AnyKey<S['target']> & string> | S['transient'] extends never
  ? unknown extends S['fields']
    ? S['mode'] extends 'overwrite'
      ? true
      : false
    : false
  : false;

type RecordValueArg<S extends State, K, V> = ErrorObjectOr<
  KeyProblem<S, K, V> | InvalidProblem<V, K>,
  Expected<S, K>
>;

/** The keys of `combine.of` besides those `Given`, all optional, for an editor to complete. */
export type OtherTargetKeys<S extends State, Given> = unknown extends S['target']
  ? unknown
  : { [K in Exclude<TargetKey<S>, Given>]?: Expected<S, K> };

export type DefaultsArg<S extends State, D> = [D] extends [
  Iterable<unknown> | Callable | MatrixLike<unknown, unknown>,
]
  ? unknown extends D
    ? D
    : { error: 'defaults takes one object of names and values' }
  : RecordArg<S, D>;

/** The type of the records that `merge` is given. */
export type RecordType<V> = [unknown] extends [ItemOf<V>] ? Dict : ItemOf<V>;

/**
 * The records `R` as the rows get them: the methods of a class are not copied, so they may be
 * absent. `CountAmbiguous` says whether that also goes for a function that may be a field.
 */
export type RecordFields<R, CountAmbiguous> = R extends Dict
  ? R
  : IsClass<R> extends true
    ? MaybeAbsent<R, MethodKey<R, CountAmbiguous>>
    : R;

type MaybeAbsent<R, Keys> =
  IsGeneric<Keys, R> extends true
    ? R
    : [Keys] extends [never]
      ? R
      : { [K in keyof R]: K extends Keys ? R[K] | Absent : R[K] };
