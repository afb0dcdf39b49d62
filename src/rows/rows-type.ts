import type { RowReaders } from './readers-type';

export interface RandomOptions {
  /** A whole number or a string. The default is fixed, so that every process gets the same rows. */
  seed?: number | string | undefined;
}

/** How a row is matched with a row of another source. */
export type MatchOptions<T, U> =
  | {
      /** Rows match if their keys are equal in structure. */
      key: (row: T | U) => unknown;
      equals?: undefined;
    }
  | {
      /** Asked for every pair of rows, so its cost is the product of the sizes. */
      equals: (row: T, other: U) => boolean;
      key?: undefined;
    };

type SortKey = number | bigint | string | boolean | Date | null | undefined | readonly SortKey[];
export type KeyValuePair = readonly [key: unknown, value: unknown];

/**
 * A lazy, immutable sequence that can be iterated again. Every matrix is one, and `rows()` makes
 * one of any iterable.
 *
 * @example
 * for (const row of rows([3, 1, 2]).sort().take(2)) console.log(row); // 1, 2
 */
export interface Rows<out T> extends RowReaders<T> {
  /**
   * The rows from `start` up to but without `end`. Negative positions count from the end.
   * @example rows([1, 2, 3, 4]).slice(1, -1); // 2, 3
   */
  slice(start?: number | bigint, end?: number | bigint): Rows<T>;

  /**
   * The first `count` rows.
   * @example rows([1, 2, 3]).take(2); // 1, 2
   */
  take(count: number | bigint): Rows<T>;

  /**
   * All but the first `count` rows.
   * @example rows([1, 2, 3]).drop(2); // 3
   */
  drop(count: number | bigint): Rows<T>;

  /**
   * The first row, and every `size`th after it.
   * @example rows([1, 2, 3, 4, 5]).step(2); // 1, 3, 5
   */
  step(size: number | bigint): Rows<T>;

  /**
   * The rows at these positions, in the order given. A position past the end gives no row.
   * @example rows(['a', 'b', 'c']).pick([2, 0]); // 'c', 'a'
   */
  pick(indexes: Iterable<number | bigint>): Rows<T>;

  /**
   * The rows before the first that fails a type guard.
   * @example lines.takeWhile((line): line is string => line !== null);
   */
  takeWhile<S extends T>(predicate: (row: T, index: number) => row is S): Rows<S>;
  /**
   * The rows before the first that `predicate` rejects.
   * @example rows([1, 2, 3, 1]).takeWhile((n) => n < 3); // 1, 2
   */
  takeWhile(predicate: (row: T, index: number) => unknown): Rows<T>;

  /**
   * The rows from the first that `predicate` rejects.
   * @example rows([1, 2, 3, 1]).dropWhile((n) => n < 3); // 3, 1
   */
  dropWhile(predicate: (row: T, index: number) => unknown): Rows<T>;

  /**
   * The rows that pass a type guard, with the narrower type.
   * @example rows([1, 'a']).filter((x): x is string => typeof x === 'string'); // 'a'
   */
  filter<S extends T>(predicate: (row: T, index: number) => row is S): Rows<S>;
  /**
   * The rows that `predicate` accepts. Unlike a matrix's `where`, it builds every row to ask.
   * @example rows([1, 2, 3]).filter((n) => n !== 2); // 1, 3
   */
  filter(predicate: (row: T, index: number) => unknown): Rows<T>;

  /**
   * Part `index` (from 1) of `count` contiguous parts, whose sizes differ by at most one.
   * @example rows([1, 2, 3, 4, 5]).shard(2, 2); // 4, 5
   */
  shard(index: number | bigint, count: number | bigint): Rows<T>;

  /**
   * The rows in a random order that the seed fixes.
   * @example matrix.shuffle({ seed: 42 }).take(100);
   */
  shuffle(options?: RandomOptions): Rows<T>;

  /**
   * `count` rows from distinct random positions, in source order; all rows if there are fewer.
   * @example matrix.sample(5, { seed: 42 });
   */
  sample(count: number | bigint, options?: RandomOptions): Rows<T>;

  /**
   * What `fn` gives for each row. It runs only for the rows that are read.
   * @example rows([1, 2]).map((n) => n * 10); // 10, 20
   */
  map<U>(fn: (row: T, index: number) => U): Rows<U>;

  /**
   * The rows of the iterable that `fn` gives for each row. A string is refused.
   * @example rows([1, 2]).flatMap((n) => [n, -n]); // 1, -1, 2, -2
   */
  flatMap<U>(fn: (row: T, index: number) => Iterable<U> & object): Rows<U>;

  /**
   * Each row as an `[index, row]` entry.
   * @example rows(['a', 'b']).enumerate(); // [0, 'a'], [1, 'b']
   */
  enumerate(): Rows<[index: number, row: T]>;

  /**
   * Arrays of `size` rows. The last may be shorter.
   * @example rows([1, 2, 3]).chunk(2); // [1, 2], [3]
   */
  chunk(size: number | bigint): Rows<T[]>;

  /**
   * A deep copy of each row, which keeps prototypes, cycles, Map, Set, Date and typed arrays.
   * @example for (const user of rows(users).clone()) user.roles.pop(); // users stays as it is
   */
  clone(): Rows<T>;

  /**
   * Keeps each row once it is read, so that every pass gets the same objects.
   * @example const lines = rows(readLines()).cache(); // can be read many times
   */
  cache(): Rows<T>;

  /**
   * The rows in stable order. Without `compare`, numbers sort as numbers.
   * @example rows([10, 9, 1]).sort(); // 1, 9, 10
   */
  sort(compare?: (a: T, b: T) => number): Rows<T>;

  /**
   * The rows in stable order of a key. An array of keys sorts by each in turn.
   * @example users.sortBy((user) => [user.team, user.age], 'desc');
   */
  sortBy(key: (row: T) => SortKey, direction?: 'asc' | 'desc'): Rows<T>;

  /**
   * The rows, `count` times over.
   * @example rows([1, 2]).repeat(2); // 1, 2, 1, 2
   */
  repeat(count: number | bigint): Rows<T>;
  /**
   * The rows, `count` times over, each through `fn`. The first lap is 0.
   * @example rows([1, 2]).repeat(2, (n, lap) => n + 10 * lap); // 1, 2, 11, 12
   */
  repeat<U>(count: number | bigint, fn: (row: T, lap: number) => U): Rows<U>;

  /**
   * The rows, over and over without end.
   * @example rows([1, 2]).cycle().take(3); // 1, 2, 1
   */
  cycle(): Rows<T>;
  /**
   * The rows without end, each through `fn`. The first lap is 0.
   * @example rows(['a']).cycle((name, lap) => name + lap); // 'a0', 'a1', 'a2', ...
   */
  cycle<U>(fn: (row: T, lap: number) => U): Rows<U>;

  /**
   * The key of each `[key, value]` entry.
   * @example rows(new Map([['a', 1]])).keys(); // 'a'
   */
  keys<E extends KeyValuePair>(this: Iterable<E>): Rows<E[0]>;

  /**
   * The value of each `[key, value]` entry.
   * @example rows(new Map([['a', 1]])).values(); // 1
   */
  values<E extends KeyValuePair>(this: Iterable<E>): Rows<E[1]>;

  /**
   * Each `[key, value]` entry as `[value, key]`.
   * @example rows(new Map([['a', 1]])).flip(); // [1, 'a']
   */
  flip<E extends KeyValuePair>(this: Iterable<E>): Rows<E extends unknown ? [E[1], E[0]] : never>;

  /**
   * The first of each group of rows that are equal in structure, or whose keys are.
   * @example rows([{ a: 1 }, { a: 1 }, { a: 2 }]).unique(); // { a: 1 }, { a: 2 }
   */
  unique(key?: (row: T) => unknown): Rows<T>;

  /**
   * The first of each run of adjacent rows that are equal in structure, or whose keys are.
   * @example rows([1, 1, 2, 1]).dedupe(); // 1, 2, 1
   */
  dedupe(key?: (row: T) => unknown): Rows<T>;

  /**
   * The rows that none of the others has, compared by structure.
   * @example rows([1, 2, 3]).difference([2], [3]); // 1
   */
  difference(...others: Iterable<unknown>[]): Rows<T>;
  /**
   * The same, comparing by a `key` or by `equals`.
   * @example users.difference(admins, { key: (user) => user.id });
   */
  difference<U = T>(...args: [...others: Iterable<U>[], options: MatchOptions<T, U>]): Rows<T>;

  /**
   * The rows that all of the others have, compared by structure.
   * @example rows([1, 2, 3]).intersection([2, 3], [3]); // 3
   */
  intersection(...others: Iterable<unknown>[]): Rows<T>;
  /**
   * The same, comparing by a `key` or by `equals`.
   * @example users.intersection(admins, { key: (user) => user.id });
   */
  intersection<U = T>(...args: [...others: Iterable<U>[], options: MatchOptions<T, U>]): Rows<T>;
}
