// A k-way merge. A queue holds the next row of each input, in the order in which they are due. An
// input is read again only when the row after its last one is asked for.

import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { derive } from './derive';
import { mix } from './feeds';
import { totalSize } from './join';
import { END, Reader } from './reader';
import { orderBy } from './sort';
import type { Feed } from './source';
import { stepperOf } from './stepper';

type RowComparator<E> = (a: E, b: E, position: number) => number;

export function mergeSortedFeeds<T>(feeds: Feed<T>[], compare?: (a: T, b: T) => number): Feed<T> {
  const order = orderBy('mergeSorted', compare);
  return mix(feeds, (sources, rowOf) =>
    derive(sources, {
      open() {
        const readers = sources.map((source) => new Reader(source));
        return stepperOf(readers, merge(readers, rowOf, order));
      },
      size: totalSize(sources),
    }),
  );
}

function* merge<E, T>(
  readers: Reader<E>[],
  rowOf: (element: E) => T,
  order: RowComparator<T>,
): Generator<E> {
  /** Sorted with the next row to yield last. Of equal rows, the earlier input's goes first. */
  const queue: { input: number; element: E; row: T }[] = [];
  let position = 0;

  function pull(input: number, before?: { row: T }): void {
    const element = readers[input].read();
    if (element === END) return;
    const row = rowOf(element);
    if (before && order(before.row, row, position) > 0) {
      throw new CombinatorError(
        'INVALID_ARGUMENT',
        `mergeSorted: input ${input} is not sorted: ${show(row)} follows ${show(before.row)}. Call sort() on it, or pass the comparison that it is sorted by.`,
      );
    }
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = (low + high) >> 1;
      const other = queue[middle];
      if ((order(row, other.row, position) || input - other.input) < 0) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, { input, element, row });
  }

  readers.forEach((_, input) => pull(input));
  for (let due; (due = queue.pop()); position++) {
    yield due.element;
    pull(due.input, due);
  }
}
