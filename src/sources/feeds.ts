// Applies an operation to both sources of a feed: the bare rows, and the rows with their choices.
// An "element" is an item of either, so that each operation is written once.

import type { RowFn } from './callbacks';
import { mapSource } from './map-source';
import type { Chosen, Feed, Source } from './source';

/** An operation on elements of any kind, which finds the row in each through `rowOf`. */
export type SelectOperation<T> = <E>(source: Source<E>, rowOf: (element: E) => T) => Source<E>;

/** An operation that replaces rows. `convert` turns its function of rows into one of elements. */
export type ConvertOperation<T, U> = <E, F>(
  source: Source<E>,
  convert: (fn: RowFn<T, U>) => RowFn<E, F>,
) => Source<F>;

export const itself = <T>(value: T): T => value;
export const rowIn = <T>(chosen: Chosen<T>): T => chosen.row;

/** Selects or reorders rows, which keep their choices and their columns. */
export function selectRows<T>(feed: Feed<T>, operation: SelectOperation<T>): Feed<T> {
  const { chosen, columns } = feed;
  return {
    source: operation(feed.source, itself),
    chosen: chosen && (() => operation(chosen(), rowIn)),
    columns,
  };
}

/** Replaces each row by another, which keeps the choices. */
export function convertRows<T, U>(feed: Feed<T>, operation: ConvertOperation<T, U>): Feed<U> {
  const { chosen } = feed;
  const keepChoices =
    (fn: RowFn<T, U>): RowFn<Chosen<T>, Chosen<U>> =>
    ({ row, choices }, position) => ({ row: fn(row, position), choices });
  return {
    source: operation<T, U>(feed.source, itself),
    chosen: chosen && (() => operation(chosen(), keepChoices)),
  };
}

/** Marks the empty choices of a row that is from no matrix, in every copy of the package. */
const PLAIN = Symbol.for('data-combinator.plain');
const NO_MATRIX = /* @__PURE__ */ Object.assign([], { [PLAIN]: true });

/** Whether a row was mixed in among those of a matrix, and so is named by its value. */
export function isPlainRow({ choices }: Chosen<unknown>): boolean {
  return PLAIN in choices;
}

/** Mixes the rows of several feeds, which keep their choices. Columns are kept if all have them. */
export function mix<T>(
  feeds: readonly Feed<T>[],
  operation: <E>(sources: Source<E>[], rowOf: (element: E) => T) => Source<E>,
): Feed<T> {
  const chosenOf = ({ source, chosen }: Feed<T>): Source<Chosen<T>> =>
    chosen?.() ?? mapSource(source, (row) => ({ row, choices: NO_MATRIX }));
  return {
    source: operation(
      feeds.map((feed) => feed.source),
      itself,
    ),
    chosen: feeds.some((feed) => feed.chosen)
      ? () => operation(feeds.map(chosenOf), rowIn)
      : undefined,
    columns() {
      const lists = feeds.map((feed) => feed.columns?.());
      const areKnown = lists.length > 0 && !lists.includes(undefined);
      return areKnown ? [...new Set(lists.flat() as string[])] : undefined;
    },
  };
}
