import type { Dict, IsGeneric, IsUnion, Primitive } from './utilities';

/** `string` for `'Alice'`, and so on through arrays and plain objects. */
export type Widen<V, Depth extends unknown[] = []> = V extends Primitive
  ? WidenPrimitive<V>
  : Depth['length'] extends 5
    ? V
    : V extends readonly (infer E)[]
      ? readonly ([E] extends [never] ? unknown : Widen<E, [...Depth, 0]>)[]
      : V extends Record<string, unknown>
        ? { [K in keyof V]: Widen<V[K], [...Depth, 0]> }
        : V extends (...args: infer Args) => infer Result
          ? (...args: Args) => Widen<Result, [...Depth, 0]>
          : V;

type WidenPrimitive<V> = V extends string
  ? string
  : V extends number
    ? number
    : V extends bigint
      ? bigint
      : V extends boolean
        ? boolean
        : V;

/** `string` for `'guest'`. A union, a brand or a string enum was written on purpose, and stays. */
export type WidenDefault<V, Wait> =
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

/** `WidenDefault` inside plain objects and arrays too. A type that holds no literal stays as is. */
export type WidenDeep<V, Wait, Depth extends unknown[] = []> =
  IsGeneric<V, Wait> extends true
    ? V
    : true extends IsUnion<V>
      ? V
      : Depth['length'] extends 5
        ? V
        : V extends Dict | readonly unknown[]
          ? WidenedOrSame<V, { [K in keyof V]: WidenDeep<V[K], Wait, [...Depth, 0]> }>
          : WidenDefault<V, Wait>;

type WidenedOrSame<V, Loose> = Loose extends V
  ? V
  : Loose extends readonly (infer Item)[]
    ? Item[]
    : Loose;
