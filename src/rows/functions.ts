import { isIterable } from '../values/checks';
import { collect } from '../sources/collect';
import { mix } from '../sources/feeds';
import { concatSources, interleaveSources, zipSources, zipSourcesLongest } from '../sources/join';
import { mapEntries } from '../sources/map';
import { mapSource } from '../sources/map-source';
import { mergeSortedFeeds } from '../sources/merge-sorted';
import { cartesianProduct } from '../sources/product';
import type { Feed, Source } from '../sources/source';
import { factorySource, feedOf } from '../sources/iterables';
import { toRows } from './rows';
import type { KeyValuePair, Rows } from './rows-type';

type ElementOf<I> = I extends Iterable<infer T> ? T : never;

/** Any value. Naming a pair here makes `[['a', 1]]` a list of entries, not of mixed arrays. */
type AnyRow = [unknown, unknown] | NonNullable<unknown> | null | undefined | void;

/**
 * Lazy operations over any iterable. Given a function, asks it for the rows anew on each pass.
 *
 * @example
 * rows([3, 1, 3, 2]).unique().sort().toArray(); // [1, 2, 3]
 * rows(function* () { yield 1; }).count(); // 1, on every call
 */
export function rows<T extends AnyRow>(source: Iterable<T> | (() => Iterable<T>)): Rows<T> {
  const isFactory = typeof source === 'function' && !isIterable(source);
  return toRows(isFactory ? { source: factorySource(source) } : feedOf(source as Iterable<T>));
}

/**
 * Every tuple of one value from each input, in the order of nested loops.
 *
 * @example
 * product([1, 2], ['a', 'b']); // [1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']
 */
export function product<I extends Iterable<unknown>[]>(
  ...iterables: I
): Rows<{ [K in keyof I]: ElementOf<I[K]> }> {
  return toTypedRows({ source: cartesianProduct(sourcesOf('product', iterables)) });
}

/**
 * The product of lists of `[key, value]` entries, as `[keys, values]`.
 *
 * @example
 * productEntries(new Map([['a', 1]]), ['x', 'y'].entries());
 * // [['a', 0], [1, 'x']], [['a', 1], [1, 'y']]
 */
export function productEntries<I extends Iterable<KeyValuePair>[]>(
  ...iterables: I
): Rows<
  [
    keys: { [K in keyof I]: I[K] extends Iterable<infer E extends KeyValuePair> ? E[0] : never },
    values: { [K in keyof I]: I[K] extends Iterable<infer E extends KeyValuePair> ? E[1] : never },
  ]
> {
  const inputs = feedsOf('productEntries', iterables).map(
    (feed) => mapEntries('productEntries', feed, (...entry) => entry).source,
  );
  const source = mapSource(cartesianProduct(inputs) as Source<KeyValuePair[]>, (entries) => [
    entries.map(([key]) => key),
    entries.map(([, value]) => value),
  ]);
  return toTypedRows({ source });
}

/**
 * Tuples of the first values, the second values and so on, until the shortest input ends.
 *
 * @example
 * zip(['a', 'b'], [1, 2, 3]); // ['a', 1], ['b', 2]
 */
export function zip<I extends Iterable<unknown>[]>(
  ...iterables: I
): Rows<{ [K in keyof I]: ElementOf<I[K]> }> {
  return toTypedRows({ source: zipSources(sourcesOf('zip', iterables)) });
}

/**
 * As `zip`, until the longest input ends. An input that has ended gives `undefined`.
 *
 * @example
 * zipLongest(['a'], [1, 2]); // ['a', 1], [undefined, 2]
 */
export function zipLongest<I extends Iterable<unknown>[]>(
  ...iterables: I
): Rows<{ [K in keyof I]: ElementOf<I[K]> | undefined }> {
  return toTypedRows({ source: zipSourcesLongest(sourcesOf('zipLongest', iterables)) });
}

/**
 * The inputs, one after another.
 *
 * @example
 * concat([1, 2], [3]); // 1, 2, 3
 */
export function concat<I extends Iterable<unknown>[]>(...iterables: I): Rows<ElementOf<I[number]>> {
  return toTypedRows(mix(feedsOf('concat', iterables), concatSources));
}

/**
 * One row from each input in turn, until all have ended.
 *
 * @example
 * interleave([1, 2, 3], ['a']); // 1, 'a', 2, 3
 */
export function interleave<I extends Iterable<unknown>[]>(
  ...iterables: I
): Rows<ElementOf<I[number]>> {
  return toTypedRows(mix(feedsOf('interleave', iterables), interleaveSources));
}

/**
 * Sorted inputs as one sorted stream, by `compare` or in the natural order. Equal rows come in the
 * order of their inputs.
 *
 * @example
 * mergeSorted([[1, 4], [2, 3]]); // 1, 2, 3, 4
 */
export function mergeSorted<I extends Iterable<unknown>>(
  inputs: Iterable<I>,
  compare?: (a: ElementOf<I>, b: ElementOf<I>) => number,
): Rows<ElementOf<I>> {
  const iterables = collect('mergeSorted', feedOf(inputs, 'mergeSorted').source);
  return toRows(
    mergeSortedFeeds(feedsOf('mergeSorted', iterables) as Feed<ElementOf<I>>[], compare),
  );
}

function feedsOf(method: string, iterables: readonly Iterable<unknown>[]): Feed<unknown>[] {
  return iterables.map((iterable) => feedOf(iterable, method));
}

function sourcesOf(method: string, iterables: readonly Iterable<unknown>[]): Source<unknown>[] {
  return feedsOf(method, iterables).map((feed) => feed.source);
}

function toTypedRows<T>(feed: Feed<unknown>): Rows<T> {
  return toRows(feed as Feed<T>);
}
