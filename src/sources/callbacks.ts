import { checkFunction } from '../values/checks';
import { callbackFailed } from '../support/errors';

/** A row's position: a bigint only where a number would not be exact. */
export type RowPosition = number | bigint;

/** What an operation calls for a row. */
export type RowFn<T, R> = (row: T, position: RowPosition) => R;

/** Checks a user's `(row, index)` callback, and wraps what it throws with the row's position. */
export function rowCallback<T, R>(method: string, fn: (row: T, index: number) => R): RowFn<T, R> {
  checkFunction(method, 'the callback', fn);
  return (row, position) => {
    try {
      return fn(row, Number(position));
    } catch (error) {
      throw failedAt(method, position, error);
    }
  };
}

/** The same for a callback of two other arguments. The position is only for the message. */
export function pairCallback<A, B, R>(
  method: string,
  fn: (a: A, b: B) => R,
): (a: A, b: B, position: RowPosition) => R {
  checkFunction(method, 'the callback', fn);
  return (a, b, position) => {
    try {
      return fn(a, b);
    } catch (error) {
      throw failedAt(method, position, error);
    }
  };
}

/** The same for an optional `key(row)` callback. Without one, a row is its own key. */
export function keyCallback<T>(method: string, key?: (row: T) => unknown): RowFn<T, unknown> {
  if (key === undefined) return (row) => row;
  checkFunction(method, 'key', key);
  return rowCallback(method, (row: T) => key(row));
}

export function failedAt(method: string, position: RowPosition, cause: unknown): Error {
  return callbackFailed(`The callback of ${method}`, `at row ${position}`, cause);
}
