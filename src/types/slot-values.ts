// The types of slots' values, and what the markers `absent` and `invalid` do to them.
// Where a slot's name `K` is passed only to be handed on, it is the `Wait` of `LateBox`.

import type { Invalid } from '../values/invalid';
import type { Literal } from '../values/literal';
import type { Absent, AbsentSymbol } from '../values/markers';
import type { Flat, IsUnion, IsWide, LateBox, NoKeys, Primitive, ResultOrSelf } from './utilities';

export type { Absent, Invalid, Literal };

/** Any iterable, with its literals kept. */
export type Literals = readonly [] | readonly Literal[] | Iterable<Literal>;

/** The type of the values in an iterable. */
export type ItemOf<Values> = Values extends readonly unknown[]
  ? number extends Values['length']
    ? Values[number]
    : UnifyArrays<Values[number]>
  : Values extends Iterable<infer V>
    ? V
    : unknown;

// Turns `['a'] | []` into `'a'[]`. As a union of tuples it would refuse `includes('a')`.
type UnifyArrays<V> = [V] extends [Primitive] ? V : UnifyLengths<V, Extract<V, unknown[]>>;

type UnifyLengths<V, Arrays extends unknown[]> =
  true extends IsUnion<Arrays['length']> ? Exclude<V, unknown[]> | Arrays[number][] : V;

/** The type of the values that rows get from an axis: a list, or a function that returns one. */
export type AxisValue<Axis, K> = WithoutInvalid<ItemOf<ResultOrSelf<Axis>>, K>;

/** `V` with each `Invalid<X>` replaced by `X`. */
export type WithoutInvalid<V, K> =
  HasInvalid<V, K> extends false ? V : UnifyArrays<UnwrapInvalid<V>>;

type UnwrapInvalid<V> = V extends Invalid<infer Value> ? Value : V;

// This infers the brand, for the reason given at `IsPresent`.
export type HasInvalid<V, Wait> =
  LateBox<V, Wait> extends { value: { '~marked': infer Brand } | NoKeys | null | undefined | void }
    ? unknown extends Brand
      ? false
      : true
    : false;

/** Drops the brand of `absent`, whose members an editor would offer inside an object literal. */
export type UnbrandAbsent<E> = E extends Absent ? AbsentSymbol : E;

/** The property that one slot gives a row: `SlotProp<'a', 1 | Absent>` is `{ a?: 1 }`. */
export type SlotProp<K, V> =
  IsPresent<V, K> extends true
    ? { [P in K & string]: V }
    : { [P in K & string]?: Exclude<V, Absent> };

// Whether `V` excludes `absent`. `Absent extends V` would stay unresolved where `V` is a type
// parameter, whereas `infer` finds the brand where it is written and nothing in a type parameter.
type IsPresent<V, K> =
  LateBox<V, K> extends { value: { '~absent': infer Brand } | NoKeys | null | undefined | void }
    ? unknown extends Brand
      ? true
      : false
    : true;

/** `SlotProp` for each key of a record. The object of `unknown`s only fixes the keys' order. */
export type RecordProps<R> = R extends unknown
  ? [AbsentKeys<R>] extends [never]
    ? NeedsRemap<keyof R> extends false
      ? { -readonly [K in keyof R]: R[K] }
      : { -readonly [K in keyof R as LiteralKey<K>]: R[K] }
    : { -readonly [K in keyof R as LiteralKey<K>]?: unknown } & {
        -readonly [K in keyof R as LiteralKey<Exclude<K, AbsentKeys<R>>>]: R[K];
      } & { [K in AbsentKeys<R> as LiteralKey<K>]?: Exclude<R[K], Absent> }
  : never;

type AbsentKeys<R> = keyof {
  [K in keyof R as IsPresent<R[K], K> extends true ? never : K]: 0;
} &
  keyof R;

// An `as` clause costs the compiler again at each later call, so it is used only if a key changes.
type NeedsRemap<K> = [K] extends [LiteralKey<K>] ? false : true;

type LiteralKey<K> = K extends string | number
  ? IsWide<`${K}`> extends true
    ? never
    : `${K}`
  : never;

/** The value under `K`, with `absent` where the key may be missing. */
export type ValueAt<Values, K> = Values extends unknown
  ? K extends keyof Values
    ? [undefined] extends [Values[K]]
      ? NoKeys extends Pick<Values, K>
        ? Required<Values>[K] | Absent
        : Values[K]
      : Values[K]
    : Absent
  : never;

/** `ValueAt` for a user's type. If every member of a union requires `K`, it visits none of them. */
export type DeclaredAt<Target, K> = [K] extends [keyof Target]
  ? undefined extends Target[K]
    ? ValueAt<Target, K>
    : Target[K]
  : ValueAt<Target, K>;

/**
 * Adds an index signature of `Rest`, for the slots whose names are not known. It stays an
 * intersection if a known slot has another type, which a single object type could not express.
 */
export type WithRest<Values, Rest> = [Rest] extends [never]
  ? Values
  : Values extends unknown
    ? [Values[keyof Values]] extends [Rest]
      ? Flat<Values & { [name: string]: Rest }>
      : Values & { [name: string]: Rest }
    : never;

/** Lets `E` be marked `invalid`, but only if `V` uses that, so that other errors name plain `E`. */
export type OrInvalid<E, V, K> =
  HasInvalid<ItemOf<ResultOrSelf<V>>, K> extends true ? E | Invalid<E> : E;
