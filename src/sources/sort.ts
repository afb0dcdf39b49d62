import { checkFunction, checkOneOf, badArgument } from '../values/checks';
import { keyCallback, pairCallback, type RowFn } from './callbacks';
import { collect } from './collect';
import { derive, sameSize } from './derive';
import { itself, selectRows } from './feeds';
import { naturalOrder } from './order';
import { checkFinite } from './size';
import type { Feed } from './source';
import { arraySource } from './iterables';

export function sort<T>(feed: Feed<T>, compare?: (a: T, b: T) => number): Feed<T> {
  return sorted<T, T>('sort', feed, itself, orderBy('sort', compare));
}

/** A user's comparison, checked, or with none the natural order. */
export function orderBy<T>(
  method: string,
  compare?: (a: T, b: T) => number,
): (a: T, b: T, position: number) => number {
  if (compare === undefined) return naturalOrder(method, 1);
  const guarded = pairCallback(method, compare);
  return (a, b, position) => {
    // As on arrays, `undefined` goes last and never reaches the callback.
    if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
    const order = guarded(a, b, position);
    if (typeof order === 'number' || typeof order === 'bigint') return Number(order);
    const advice = method === 'sort' ? 'Return a - b, or use sortBy(row => key).' : 'Return a - b.';
    throw badArgument(method, 'the callback must return a number', order, advice);
  };
}

export function sortBy<T>(feed: Feed<T>, key: (row: T) => unknown, order = 'asc'): Feed<T> {
  checkFunction('sortBy', 'key', key);
  checkOneOf('sortBy', 'the direction', order, ['asc', 'desc']);
  const compare = naturalOrder('sortBy', order === 'asc' ? 1 : -1);
  return sorted('sortBy', feed, keyCallback('sortBy', key), compare);
}

function sorted<T, K>(
  method: string,
  feed: Feed<T>,
  keyOf: RowFn<T, K>,
  compare: (a: K, b: K, position: number) => number,
): Feed<T> {
  checkFinite(method, feed.source);
  return selectRows(feed, (source, rowOf) =>
    derive([source], {
      open() {
        const elements = collect(method, source);
        const keys = elements.map((element, index) => keyOf(rowOf(element), index));
        const order = keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b], a));
        return arraySource(order.map((index) => elements[index])).open();
      },
      size: sameSize(source),
    }),
  );
}
