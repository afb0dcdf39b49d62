import { casesOf, type Cases } from '../cases';
import { printedAs } from '../support/protocols';
import { FEED } from '../values/markers';
import { cache } from '../sources/cache';
import { collect, countOf } from '../sources/collect';
import { dropWhile, filter, takeWhile } from '../sources/filter';
import { clone, enumerate, map, mapEntries } from '../sources/map';
import { average, max, min, multiply, sum, type Selector } from '../sources/numbers';
import { pick, step } from '../sources/pick';
import { at, count, forEach, joinAsText, reduce, search, toArray } from '../sources/read';
import { chunk, flatMap } from '../sources/regroup';
import { repeat } from '../sources/repeat';
import { dedupe, difference, intersection, unique } from '../sources/sets';
import { sample, shuffle } from '../sources/shuffle';
import { drop, shard, slice, take } from '../sources/slice';
import { sort, sortBy } from '../sources/sort';
import type { Feed } from '../sources/source';
import { iterate } from '../sources/iterables';
import type { RandomOptions, Rows } from './rows-type';
import { summaryOf } from './summary';

type IndexedCallback<T, R = unknown> = (row: T, index: number) => R;
type Integer = number | bigint;

/** The one cast that joins the class to its public type. */
export function toRows<T>(feed: Feed<T>): Rows<T> {
  return new RowsImpl(feed) as unknown as Rows<T>;
}

const PrintedAsSummary = /* @__PURE__ */ printedAs((rows: RowsImpl<unknown>): string =>
  summaryOf(rows, rows[FEED]),
);

/** What runs behind {@link Rows}, where each member is documented. */
export class RowsImpl<T> extends PrintedAsSummary {
  // Not a #private field, which a Proxy (a reactive store, a spy) could not reach.
  declare readonly [FEED]: Feed<T>;

  constructor(feed: Feed<T>) {
    super();
    this[FEED] = feed;
  }

  [Symbol.iterator](): IterableIterator<T> {
    return iterate(this[FEED].source);
  }

  generate(): IterableIterator<T> {
    return iterate(this[FEED].source);
  }

  forEach(visit: IndexedCallback<T>): void {
    forEach(this[FEED].source, visit);
  }

  toArray(options?: { limit?: number }): T[] {
    return toArray(this[FEED].source, options);
  }

  toJSON(): T[] {
    return collect('toJSON', this[FEED].source);
  }

  join(separator?: string): string {
    return joinAsText(this[FEED].source, separator);
  }

  at(index: Integer): T | undefined {
    return at(this[FEED].source, index);
  }

  count(): number {
    return count(this[FEED].source);
  }

  bigCount(): bigint {
    return countOf('bigCount', this[FEED].source);
  }

  find(predicate: IndexedCallback<T>): T | undefined {
    return search('find', this[FEED].source, predicate, true)?.row;
  }

  some(predicate: IndexedCallback<T>): boolean {
    return search('some', this[FEED].source, predicate, true) !== undefined;
  }

  every(predicate: IndexedCallback<T>): boolean {
    return search('every', this[FEED].source, predicate, false) === undefined;
  }

  reduce<U>(fn: (result: U, row: T, index: number) => U, ...initial: U[]): U {
    return reduce(this[FEED].source, fn, initial);
  }

  sum(selector?: Selector<T>): number {
    return sum(this[FEED].source, selector);
  }

  product(selector?: Selector<T>): number {
    return multiply(this[FEED].source, selector);
  }

  average(selector?: Selector<T>): number | undefined {
    return average(this[FEED].source, selector);
  }

  min(selector?: Selector<T>): number | undefined {
    return min(this[FEED].source, selector);
  }

  max(selector?: Selector<T>): number | undefined {
    return max(this[FEED].source, selector);
  }

  slice(start?: Integer, end?: Integer): Rows<T> {
    return toRows(slice(this[FEED], start, end));
  }

  take(count: Integer): Rows<T> {
    return toRows(take(this[FEED], count));
  }

  drop(count: Integer): Rows<T> {
    return toRows(drop(this[FEED], count));
  }

  step(size: Integer): Rows<T> {
    return toRows(step(this[FEED], size));
  }

  pick(indexes: Iterable<Integer>): Rows<T> {
    return toRows(pick(this[FEED], indexes));
  }

  takeWhile(predicate: IndexedCallback<T>): Rows<T> {
    return toRows(takeWhile(this[FEED], predicate));
  }

  dropWhile(predicate: IndexedCallback<T>): Rows<T> {
    return toRows(dropWhile(this[FEED], predicate));
  }

  filter(predicate: IndexedCallback<T>): Rows<T> {
    return toRows(filter(this[FEED], predicate));
  }

  shard(index: Integer, count: Integer): Rows<T> {
    return toRows(shard(this[FEED], index, count));
  }

  shuffle(options?: RandomOptions): Rows<T> {
    return toRows(shuffle(this[FEED], options));
  }

  sample(count: Integer, options?: RandomOptions): Rows<T> {
    return toRows(sample(this[FEED], count, options));
  }

  map<U>(fn: IndexedCallback<T, U>): Rows<U> {
    return toRows(map(this[FEED], fn));
  }

  flatMap<U>(fn: IndexedCallback<T, Iterable<U>>): Rows<U> {
    return toRows(flatMap(this[FEED], fn));
  }

  enumerate(): Rows<[number, T]> {
    return toRows(enumerate(this[FEED]));
  }

  chunk(size: Integer): Rows<T[]> {
    return toRows(chunk(this[FEED], size));
  }

  clone(): Rows<T> {
    return toRows(clone(this[FEED]));
  }

  cache(): Rows<T> {
    return toRows(cache(this[FEED]));
  }

  sort(compare?: (a: T, b: T) => number): Rows<T> {
    return toRows(sort(this[FEED], compare));
  }

  sortBy(key: (row: T) => unknown, direction?: 'asc' | 'desc'): Rows<T> {
    return toRows(sortBy(this[FEED], key, direction));
  }

  repeat(count: Integer, fn?: IndexedCallback<T>): Rows<unknown> {
    return toRows(repeat('repeat', this[FEED], count, fn));
  }

  cycle(fn?: IndexedCallback<T>): Rows<unknown> {
    return toRows(repeat('cycle', this[FEED], Infinity, fn));
  }

  keys(): Rows<unknown> {
    return toRows(mapEntries('keys', this[FEED], (key) => key));
  }

  values(): Rows<unknown> {
    return toRows(mapEntries('values', this[FEED], (_, value) => value));
  }

  flip(): Rows<unknown> {
    return toRows(mapEntries('flip', this[FEED], (key, value) => [value, key]));
  }

  unique(key?: (row: T) => unknown): Rows<T> {
    return toRows(unique(this[FEED], key));
  }

  dedupe(key?: (row: T) => unknown): Rows<T> {
    return toRows(dedupe(this[FEED], key));
  }

  difference(...others: unknown[]): Rows<T> {
    return toRows(difference(this[FEED], others));
  }

  intersection(...others: unknown[]): Rows<T> {
    return toRows(intersection(this[FEED], others));
  }

  cases(nameFn?: IndexedCallback<T, string>): Cases<[row: T]> {
    return casesOf(this[FEED], nameFn);
  }
}
