import { badArgument } from '../values/checks';
import { deepClone } from '../values/clone';
import { CombinatorError } from '../support/errors';
import { rowCallback, type RowPosition, type RowFn } from './callbacks';
import { convertRows } from './feeds';
import { mapSource } from './map-source';
import type { Feed } from './source';

export function map<T, U>(feed: Feed<T>, fn: (row: T, index: number) => U): Feed<U> {
  return mapFeed(feed, rowCallback('map', fn));
}

export function clone<T>(feed: Feed<T>): Feed<T> {
  return { ...mapFeed(feed, deepClone), columns: feed.columns };
}

export function enumerate<T>(feed: Feed<T>): Feed<[number, T]> {
  return mapFeed(feed, (row, index) => {
    if (index <= Number.MAX_SAFE_INTEGER) return [Number(index), row];
    throw new CombinatorError(
      'TOO_LARGE',
      `enumerate: the index ${index} is beyond 2^53, where a number is not exact. Select the rows first, and enumerate them then.`,
    );
  });
}

/** Maps `[key, value]` entries. */
export function mapEntries<U>(
  method: string,
  feed: Feed<unknown>,
  fn: (key: unknown, value: unknown) => U,
): Feed<U> {
  return mapFeed(feed, (row, position) => {
    checkEntry(method, row, position);
    return fn(row[0], row[1]);
  });
}

function checkEntry(method: string, row: unknown, position: RowPosition): asserts row is unknown[] {
  if (Array.isArray(row) && row.length === 2) return;
  const advice = 'Entries come from a Map, Object.entries(), enumerate() or zip().';
  throw badArgument(method, `row ${position} must be a [key, value] entry`, row, advice);
}

function mapFeed<T, U>(feed: Feed<T>, fn: RowFn<T, U>): Feed<U> {
  return convertRows<T, U>(feed, (source, onElements) => mapSource(source, onElements(fn)));
}
