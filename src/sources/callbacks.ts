import { checkFunction } from '../values/checks';
import { callbackFailed } from '../support/errors';

/** A row's position: a bigint only where a number would not be exact. */
export type Position = number | bigint;

/** What an operation calls for a row. */
export type RowFn<T, R> = (row: T, position: Position) => R;

/** A user's `(row, index)` callback: checked now, and its errors wrapped with the row's position. */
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
): (a: A, b: B, position: Position) => R {
  checkFunction(method, 'the callback', fn);
  return (a, b, position) => {
    try {
      return fn(a, b);
    } catch (error) {
      throw failedAt(method, position, error);
    }
  };
}

/** The same for a callback that takes the row alone, or for none, which stands for the row itself. */
export function keyCallback<T>(method: string, key?: (row: T) => unknown): RowFn<T, unknown> {
  if (key === undefined) return (row) => row;
  checkFunction(method, 'key', key);
  return rowCallback(method, (row: T) => key(row));
}

export function failedAt(method: string, position: Position, cause: unknown): Error {
  return callbackFailed(`The callback of ${method}`, `at row ${position}`, cause);
}
