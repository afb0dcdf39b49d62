// Tells a class from an interface, which assignability cannot. Two candidates for one `infer` make a
// union with subtype reduction, and that never drops a class in favour of a class it does not extend.

import type { AnyKey, Callable } from './utilities';

declare class Unrelated {}

/** Whether `T`, which is no union, was declared with `class`. */
export type IsClass<T> = [T, Unrelated] extends [infer Both, infer Both]
  ? [keyof T] extends [AnyKey<Both>]
    ? true
    : false
  : false;

/**
 * The keys of a class that are methods. Only a method takes a function of narrower parameters, so
 * with no parameters it cannot be told from a field, unless that is `readonly`. `Doubtful` says
 * whether those count.
 */
export type MethodKey<Class, CountAmbiguous = true, K = keyof Class> = K extends keyof Class
  ? Class[K] extends Callable
    ? ((...args: never[]) => never) extends Class[K]
      ? Class[K] extends () => unknown
        ? [CountAmbiguous, IsReadonly<Class, K>] extends [true, false]
          ? K
          : never
        : K
      : never
    : never
  : never;

type IsReadonly<T, K extends keyof T> =
  (<U>() => U extends Pick<T, K> ? 1 : 0) extends <U>() => U extends Readonly<Pick<T, K>> ? 1 : 0
    ? true
    : false;
