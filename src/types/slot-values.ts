import type { Invalid } from '../values/invalid';
import type { Literal } from '../values/literal';
import type { Absent, AbsentSymbol } from '../values/markers';
import type {
  DeferredBox,
  Flat,
  IsUnion,
  IsWideKey,
  NoKeys,
  Primitive,
  ResultOrSelf,
} from './utilities';

export type { Absent, Invalid, Literal };

/** Any iterable, with its literals kept. */
export type Literals = readonly [] | readonly Literal[] | Iterable<Literal>;

/** The type of the values in an iterable. */
export type ElementOf<Values> = Values extends readonly unknown[]
  ? number extends Values['length']
    ? Values[number]
    : UnifyArrays<Values[number]>
  : Values extends Iterable<infer V>
    ? V
    : unknown;

// Arrays of different lengths are lists, not tuples: `['a'] | []` would refuse `includes('a')`.
type UnifyArrays<V> = [V] extends [Primitive] ? V : UnifyLengths<V, Extract<V, unknown[]>>;

type UnifyLengths<V, Arrays extends unknown[]> =
  true extends IsUnion<Arrays['length']> ? Exclude<V, unknown[]> | Arrays[number][] : V;

/** The type of the values that rows get from an axis: a list, or a function that returns one. */
export type AxisValue<Axis, K> = WithoutInvalid<ElementOf<ResultOrSelf<Axis>>, K>;

/** `V` without the marks of `invalid`. */
export type WithoutInvalid<V, K> =
  HasInvalid<V, K> extends false ? V : UnifyArrays<UnwrapInvalid<V>>;

type UnwrapInvalid<V> = V extends Invalid<infer Value> ? Value : V;

// Found by inference, as `absent` is, so that a type parameter is not left undecided.
export type HasInvalid<V, Wait> =
  DeferredBox<V, Wait> extends {
    value: { '~marked': infer Brand } | NoKeys | null | undefined | void;
  }
    ? unknown extends Brand
      ? false
      : true
    : false;

/** As an expected type, the brand of `absent` would offer its members inside an object literal. */
export type UnbrandAbsent<E> = E extends Absent ? AbsentSymbol : E;

/** The part of a row that one slot makes. */
export type SlotProp<K, V> =
  IsPresent<V, K> extends true
    ? { [P in K & string]: V }
    : { [P in K & string]?: Exclude<V, Absent> };

// Asking whether `V` holds `absent` would leave a type parameter undecided, whereas inference finds
// the brand where it is written, and nothing in a type parameter. `K` makes that wait for the call.
type IsPresent<V, K> =
  DeferredBox<V, K> extends { value: { '~absent': infer Brand } | NoKeys | null | undefined | void }
    ? unknown extends Brand
      ? true
      : false
    : true;

/** The part of a row that each of some records makes. The first object only fixes the keys' order. */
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

// An `as` clause is paid for again at every later call, so it is used only where it changes a key.
type NeedsRemap<K> = [K] extends [LiteralKey<K>] ? false : true;

export type LiteralKey<K> = K extends string | number
  ? IsWideKey<`${K}`> extends true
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

/**
 * Adds an index signature for the slots whose names are not known. It stands apart from known slots
 * of other types, which one object type could not hold.
 */
export type WithRest<Values, Rest> = [Rest] extends [never]
  ? Values
  : Values extends unknown
    ? [Values[keyof Values]] extends [Rest]
      ? Flat<Values & { [name: string]: Rest }>
      : Values & { [name: string]: Rest }
    : never;
