// type-fest also has IsUnion, AnyKey (KeysOfUnion) and Mandatory (RequiredKeysOf). In place of ours,
// each adds 4 to 7% to what a model of 40 fields costs the compiler.

import type { Primitive, Simplify, UnionMember, UnionToIntersection } from 'type-fest';
import type { LiteralKey } from './slot-values';

export type { Primitive, UnionMember };

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- no other type says this
export type NoKeys = {};

export type Callable = (...args: never) => unknown;

export type ResultOrSelf<V> = V extends (...args: never) => infer Result ? Result : V;

export type UnknownRecord = Record<string, unknown>;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Whether `K` stands for endless names, as `string` and `flag${number}` do. */
export type IsWideKey<K> = K extends string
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

export type DeferredBox<V, K> = K extends unknown ? { value: V } : never;

/** Whether `T` still waits for a type parameter, once `Wait` is known. */
export type IsGeneric<T, Wait> =
  DeferredBox<[T] extends [unknown] ? { known: true } : unknown, Wait> extends {
    value: { known: infer LiteralKey } | NoKeys | null | undefined;
  }
    ? unknown extends LiteralKey
      ? true
      : false
    : false;

/** The keys that any member of a union has. */
export type AnyKey<T> = T extends unknown ? keyof T : never;

/** One object in place of an intersection, as a hover should show it. */
export type Flat<T> = Simplify<T>;

export type OrElse<T, Otherwise> = [T] extends [never] ? Otherwise : T;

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

/** `Omit`, made of plain cells so that it keeps no link to `T`. */
export type OmitKeys<T, Keys> = T extends unknown
  ? keyof T & Keys extends never
    ? T
    : NoKeys & Intersect<EachProp<T, Exclude<keyof T, Keys>>>
  : never;

type EachProp<T, K> = K extends keyof T ? Prop<K, T[K]> : never;

export type Prop<K, V> = [V] extends [unknown] ? { [P in K & string]: V } : never;
