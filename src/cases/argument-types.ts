export type Tuple = readonly unknown[];

/**
 * Any value at all. As the bound of a `const` type parameter it keeps literals without making
 * arrays `readonly`, so that an argument can go to a function that takes `number[]`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Argument = {} | null | undefined | Argument[] | { [key: string]: Argument };

export type ArgumentList = Argument[] | Tuple;

/**
 * A union of tuples as one tuple of unions: `['a', 1] | ['b', 2]` gives `['a' | 'b', 1 | 2]`.
 * Left as a union, it would multiply in `cross`, and refuse a callback that omits a parameter.
 */
export type Columns<Rows, Done extends unknown[] = []> = [Rows] extends [never]
  ? never[]
  : [Rows] extends [readonly []]
    ? Done
    : [Rows] extends [readonly [unknown, ...unknown[]]]
      ? Columns<Tail<Rows>, [...Done, Rows[0]]>
      : [...Done, ...Cell<Rows>[]];

export type Cell<Row> = Row extends Tuple ? Row[number] : never;

type Tail<Row> = Row extends readonly [unknown, ...infer Rest] ? Rest : never;

/** `Args` without the given positions. Unless those are literals, an array of any of `Args`. */
export type Dropped<Args extends unknown[], Indexes extends readonly number[]> =
  IsExact<Indexes> extends true ? Without<Args, Indexes[number]> : Args[number][];

type IsExact<Indexes> = Indexes extends readonly []
  ? true
  : Indexes extends readonly [infer Index, ...infer Rest]
    ? IsOneNumber<Index> extends true
      ? IsExact<Rest>
      : false
    : false;

type IsOneNumber<N, All = N> = number extends N
  ? false
  : N extends unknown
    ? [All] extends [N]
      ? true
      : false
    : never;

type Without<
  Args extends unknown[],
  Index,
  Seen extends unknown[] = [],
  Kept extends unknown[] = [],
> = Args extends [infer Head, ...infer Rest]
  ? Without<Rest, Index, [...Seen, 0], Seen['length'] extends Index ? Kept : [...Kept, Head]>
  : Args extends []
    ? Kept
    : [...Kept, ...Args[number][]];
