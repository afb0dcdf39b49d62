// General helpers. type-fest also has IsUnion, AnyKey (KeysOfUnion) and RequiredKeys
// (RequiredKeysOf), but each would add 4 to 7% to what a model of 40 fields costs the compiler.

import type { Primitive, Simplify, UnionToIntersection } from 'type-fest';

export type { Primitive };

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- no other type says this
export type NoKeys = {};

export type Callable = (...args: never) => unknown;

export type ResultOrSelf<V> = V extends (...args: never) => infer Result ? Result : V;

export type Dict = Record<string, unknown>;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Whether the key type `K` stands for endlessly many names, as `string` and `id${number}` do. */
export type IsWide<K> = K extends string
  ? NoKeys extends Record<`${K}.`, 0>
    ? true
    : false
  : false;

/** Whether `K` is a single literal string. */
export type IsOneName<K, All = K> = K extends string
  ? [All] extends [K]
    ? NoKeys extends Record<K, 0>
      ? false
      : true
    : false
  : false;

/** `{ value: V }`, but not until `Wait` is known. That delays a test of `V` until the call. */
export type LateBox<V, Wait> = Wait extends unknown ? { value: V } : never;

/** Whether `T` still depends on a type parameter of the user's, once `Wait` is known. */
export type IsGeneric<T, Wait> =
  LateBox<[T] extends [unknown] ? { known: true } : unknown, Wait> extends {
    value: { known: infer Known } | NoKeys | null | undefined;
  }
    ? unknown extends Known
      ? true
      : false
    : false;

/** The keys that any member of a union has. */
export type AnyKey<T> = T extends unknown ? keyof T : never;

/** One object in place of an intersection, as a hover should show it. */
export type Flat<T> = Simplify<T>;

/** `T`, or `Otherwise` if `T` is `never`. */
export type Or<T, Otherwise> = [T] extends [never] ? Otherwise : T;

/** The keys that `T` must have. */
export type RequiredKeys<T> = keyof { [K in keyof T as NoKeys extends Pick<T, K> ? never : K]: 0 };

export type Intersect<U> = UnionToIntersection<U>;

export type Concat<A, B> = B extends []
  ? A
  : A extends unknown[]
    ? B extends unknown[]
      ? [...A, ...B]
      : never
    : never;

/** `T[K]`, where the compiler cannot know that `T` has it. */
export type Get<T, K> = T[K & keyof T];

/** Like `Omit`, but built from new properties, so that the compiler keeps no link to `T`. */
export type OmitKeys<T, Keys> = T extends unknown
  ? keyof T & Keys extends never
    ? T
    : NoKeys & Intersect<EachProp<T, Exclude<keyof T, Keys>>>
  : never;

type EachProp<T, K> = K extends keyof T ? Prop<K, T[K]> : never;

/** `Prop<'a', 1>` is `{ a: 1 }`. */
export type Prop<K, V> = [V] extends [unknown] ? { [P in K & string]: V } : never;
