import type { Literal } from './literal';

const INVALID = Symbol.for('data-combinator.invalid');

/** A value that the system under test should refuse. Made by {@link invalid}. */
export interface Invalid<V> {
  /** Tells the compiler a marked value from any other. */
  readonly '~marked': true;
  /** What rows and callbacks get. */
  readonly '~invalid': V;
}

/**
 * Among the values of a `set`, marks one that should be refused. A row has at most one.
 *
 * @example
 * combine().set('age', [0, 120, invalid(-1)]).cases(); // the last is named "age=-1 (invalid)"
 */
export function invalid<V extends Literal>(value: V): Invalid<V> {
  return Object.freeze({
    [INVALID]: true,
    '~marked': true,
    '~invalid': withoutInvalidMark(value) as V,
  });
}

export function isInvalid(value: unknown): value is Invalid<unknown> {
  return typeof value === 'object' && value !== null && INVALID in value;
}

/** The value without its mark, if it has one. */
export function withoutInvalidMark(value: unknown): unknown {
  return isInvalid(value) ? value['~invalid'] : value;
}
