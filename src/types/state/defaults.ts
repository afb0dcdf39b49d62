import type { Candidates, MembersWith } from './members';
import type { Names, State } from './state';
import type {
  Absent,
  IsGeneric,
  IsUnion,
  NoKeys,
  Or,
  Read,
  Untyped,
  WidenPrimitive,
} from '../values';

/** The record that `defaults` adds: each value has the type of all that may replace it. */
export type Defaults<S extends State, D, Declared = DeclaredFor<S, D>> =
  IsWhole<D, Declared, S['transient']> extends true
    ? Pick<Declared, keyof D & keyof Declared>
    : { [K in keyof D]-?: Default<S, Declared, K, D[K]> | Kept<S, D, K> };

// The usual case, which costs less: one declared type has all the keys, and the record lacks none.
type IsWhole<D, Declared, Transient> = keyof D extends keyof Declared
  ? keyof D & Transient extends never
    ? true extends IsUnion<Declared>
      ? false
      : D extends Required<D>
        ? true
        : false
    : false
  : false;

// Of a union, the members that the record could be. If there are none, reading the rows says so.
type DeclaredFor<S extends State, D> =
  true extends IsUnion<S['target']>
    ? Or<Candidates<MembersWith<S, Exclude<keyof D, S['transient']>>, D>, D>
    : S['target'];

type Default<S extends State, Declared, K, V> = K extends S['transient']
  ? Loosened<V, K>
  : unknown extends Declared
    ? 'assumed' extends keyof S
      ? [K, V] extends [Names<S>, Read<S['values'], K>]
        ? Read<S['values'], K>
        : Loosened<V, K>
      : Loosened<V, K>
    : Read<Declared, K>;

/** What stays of the slot `K` when the record `R` turns out to lack that key. */
export type Kept<S extends State, R, K extends keyof R> =
  NoKeys extends Pick<R, K> ? (K extends Names<S> ? Read<S['values'], K> : Absent) : never;

/** `string` for `'guest'`. A union, a brand or a string enum was written on purpose, and stays. */
export type Loosened<V, Wait> =
  IsGeneric<V, Wait> extends true
    ? V
    : true extends IsUnion<V>
      ? V
      : V extends object
        ? V
        : V extends string
          ? `${V}` extends V
            ? string
            : V
          : WidenPrimitive<V>;

/** The same inside the objects and arrays that are written out. A type with no literal stays. */
export type DeeplyLoosened<V, Wait, Depth extends unknown[] = []> =
  IsGeneric<V, Wait> extends true
    ? V
    : true extends IsUnion<V>
      ? V
      : Depth['length'] extends 5
        ? V
        : V extends Untyped | readonly unknown[]
          ? Widest<V, { [K in keyof V]: DeeplyLoosened<V[K], Wait, [...Depth, 0]> }>
          : Loosened<V, Wait>;

type Widest<V, Loose> = Loose extends V
  ? V
  : Loose extends readonly (infer Item)[]
    ? Item[]
    : Loose;
