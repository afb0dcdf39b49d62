// The parameter types of the calls that take records, whose keys become slots.

import type {
  Expected,
  Marked,
  NameProblem,
  SeenNarrower,
  TargetField,
  TargetKey,
  UnknownKey,
} from './checks';
import type { IsClass, MethodKey } from '../classes';
import type { UnlessListed } from './parameters';
import type { State, Typed } from '../state/state';
import type {
  Absent,
  AnyKey,
  Callable,
  Element,
  Flat,
  IsGeneric,
  Unbranded,
  Untyped,
} from '../values';

/** Why the key `K` of a record cannot name a choice with the values `V`. */
export type KeyProblem<S extends State, K, V> = string extends K
  ? never
  : | NameProblem<S, K, 'choice'>
    | (unknown extends S['target'] ? never : UnknownKey<S, K> | SeenNarrower<S, K, V>);

/** What the record `R` must fit. Each error stands on its key, and the other keys are offered. */
export type CheckedRecord<
  S extends State,
  R,
  Given = string extends keyof R ? never : keyof R,
> = (IsPlain<S, keyof R> extends true
  ? { [K in keyof R]: Unbranded<TargetField<S['target'], K>> }
  : { [K in keyof R]: Checked<S, `${K & (string | number)}`, R[K]> }) &
  Offered<S, Given>;

// Whether only `combine.of` limits the keys `K`. That is usual, and costs a third as much to check.
type IsPlain<S extends State, K> =
  (K & S['read']) | Exclude<K, AnyKey<S['target']> & string> | S['transient'] extends never
  ? unknown extends S['fields']
    ? S['mode'] extends 'overwrite'
      ? true
      : false
    : false
  : false;

type Checked<S extends State, K, V> = UnlessListed<
  KeyProblem<S, K, V> | Marked<V, K>,
  Expected<S, K>
>;

/** The keys of `combine.of` that a record may have besides those `Given`, for an editor to complete. */
export type Offered<S extends State, Given> = unknown extends S['target']
  ? unknown
  : { [K in Exclude<TargetKey<S>, Given>]?: Expected<S, K> };

export type CheckedDefaults<S extends State, D> = [D] extends [
  Iterable<unknown> | Callable | Typed<unknown, unknown>,
]
  ? unknown extends D
    ? D
    : { error: 'defaults takes one object of names and values' }
  : CheckedRecord<S, D>;

/** The type of the records that `merge` is given. */
export type Records<V> = [unknown] extends [Element<V>] ? Untyped : Element<V>;

/**
 * The same, as the rows get them: without the methods of a class. What could also be a field is
 * doubted only in a list that is written out, and in a class with a private member.
 */
export type OwnRecords<V, R = Records<V>> = R extends Untyped
  ? R
  : IsClass<R> extends true
    ? MaybeWithout<R, MethodKey<R, IsDoubted<V, R>>>
    : R;

type IsDoubted<V, Class> = V extends readonly [unknown, ...unknown[]]
  ? true
  : Flat<Class> extends Class
    ? false
    : true;

type MaybeWithout<R, Keys> =
  IsGeneric<Keys, R> extends true
    ? R
    : [Keys] extends [never]
      ? R
      : { [K in keyof R]: K extends Keys ? R[K] | Absent : R[K] };
