import { badArgument, checkFunction, checkOptions } from '../values/checks';
import { callbackFailed, CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD, MAX_SAFE } from '../support/limits';
import { failedAt, rowCallback, type RowPosition } from './callbacks';
import { collect, countOf, each } from './collect';
import { toBig, toBound } from './integers';
import { mapSource } from './map-source';
import { sliceSource } from './slice';
import type { Source } from './source';
import { iterate } from './iterables';

export function forEach<T>(source: Source<T>, visit: (row: T, index: number) => void): void {
  checkFunction('forEach', 'the callback', visit);
  each(undefined, source, visit);
}

export function toArray<T>(source: Source<T>, options?: { limit?: number | undefined }): T[] {
  checkOptions('toArray', options, ['limit']);
  const limit = options?.limit === undefined ? MAX_HELD : options.limit;
  return collect('toArray', source, Number(toBound('toArray', 'limit', limit, 0) ?? MAX_SAFE));
}

export function at<T>(source: Source<T>, index: unknown): T | undefined {
  const position = toBig('at', 'index', index);
  // A stream's size is unknown, so keep its last rows. Too few means the index is out of range.
  if (position < 0n && !source.seekable) {
    const tail = collect('at', sliceSource('at', source, position));
    return tail.length < -position ? undefined : tail[0];
  }
  const start = position < 0n ? countOf('at', source) + position : position;
  if (start < 0n) return undefined;
  const [row] = iterate(sliceSource('at', source, start));
  return row;
}

export function count(source: Source<unknown>): number {
  const size = countOf('count', source);
  if (size <= MAX_SAFE) return Number(size);
  throw new CombinatorError(
    'TOO_LARGE',
    `count: there are ${formatCount(size)} rows, more than a number holds exactly. Use bigCount().`,
  );
}

export function joinAsText(source: Source<unknown>, separator: unknown = ','): string {
  if (typeof separator !== 'string')
    throw badArgument('join', 'separator must be a string', separator);
  const textOf = (row: unknown, position: RowPosition): string => {
    try {
      return String(row ?? '');
    } catch (error) {
      throw callbackFailed('join: toString', `at row ${position}`, error);
    }
  };
  const texts = collect('join', mapSource(source, textOf));
  try {
    return texts.join(separator);
  } catch {
    throw new CombinatorError('TOO_LARGE', 'join: the text is too long for a string.');
  }
}

/** The first row for which the predicate's answer is `wanted`. */
export function search<T>(
  method: string,
  source: Source<T>,
  predicate: (row: T, index: number) => unknown,
  wanted: boolean,
): { row: T } | undefined {
  const test = rowCallback(method, predicate);
  let index = 0;
  for (const row of iterate(source)) if (Boolean(test(row, index++)) === wanted) return { row };
  return undefined;
}

/** `initial` is a list, since an `undefined` that was passed is a value. */
export function reduce<T, U>(
  source: Source<T>,
  fn: (result: U, row: T, index: number) => U,
  initial: readonly U[],
): U {
  checkFunction('reduce', 'the callback', fn);
  let hasResult = initial.length > 0;
  let result = initial[0];
  each('reduce', source, (row, index) => {
    try {
      result = hasResult ? fn(result, row, index) : (row as unknown as U);
    } catch (error) {
      throw failedAt('reduce', index, error);
    }
    hasResult = true;
  });
  if (hasResult) return result;
  throw new CombinatorError(
    'NO_ROWS',
    'reduce: there are no rows to start from. Pass an initial value: reduce(fn, initial).',
  );
}
