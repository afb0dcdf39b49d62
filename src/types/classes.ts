// Tells a class from an interface, which assignability cannot. Two candidates for one `infer` form
// a union, from which the compiler drops subtypes. It drops an interface in favour of the empty
// class `Unrelated`, but never a class that does not extend it.

import type { AnyKey, Callable } from './utilities';

declare class Unrelated {}

/** Whether `T`, which is no union, was declared with `class`. */
export type IsClass<T> = [T, Unrelated] extends [infer Both, infer Both]
  ? [keyof T] extends [AnyKey<Both>]
    ? true
    : false
  : false;

/**
 * The keys of a class that are methods, and not fields that hold functions. A method is never
 * `readonly`, and only a method accepts a function with narrower parameters. One that needs no
 * argument may pass that test as a field too. `CountAmbiguous` says whether it counts as a method.
 */
export type MethodKey<Class, CountAmbiguous = true, K = keyof Class> = K extends keyof Class
  ? Class[K] extends Callable
    ? ((...args: never) => never) extends Class[K]
      ? IsReadonly<Class, K> extends true
        ? never
        : [Class[K], CountAmbiguous] extends [() => unknown, false]
          ? never
          : K
      : never
    : never
  : never;

type IsReadonly<T, K extends keyof T> =
  (<U>() => U extends Pick<T, K> ? 1 : 0) extends <U>() => U extends Readonly<Pick<T, K>> ? 1 : 0
    ? true
    : false;
