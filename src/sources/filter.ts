import { rowCallback, type RowFn } from './callbacks';
import { derive } from './derive';
import { selectRows } from './feeds';
import { END, Reader } from './reader';
import type { Feed, Source } from './source';
import { stoppedEarly, Stepper } from './stepper';

type Predicate<T> = (row: T, index: number) => unknown;

export function filter<T>(feed: Feed<T>, predicate: Predicate<T>): Feed<T> {
  const accepts = rowCallback('filter', predicate);
  return keep(feed, () => accepts);
}

export function dropWhile<T>(feed: Feed<T>, predicate: Predicate<T>): Feed<T> {
  const drops = rowCallback('dropWhile', predicate);
  return keep(feed, () => {
    let hasBegun = false;
    return (row, index) => (hasBegun ||= !drops(row, index));
  });
}

export function takeWhile<T>(feed: Feed<T>, predicate: Predicate<T>): Feed<T> {
  const accepts = rowCallback('takeWhile', predicate);
  return selectRows(feed, (source, rowOf) =>
    derive([source], {
      open() {
        const reader = new Reader(source);
        return new Stepper([stoppedEarly(reader)], () => {
          const element = reader.read();
          return element !== END && accepts(rowOf(element), reader.last) ? element : END;
        });
      },
      endless: false,
    }),
  );
}

/** Keeps the rows that pass a test. Each pass makes its own test, which may read `others`. */
export function keep<T>(
  feed: Feed<T>,
  createTest: () => RowFn<T, unknown>,
  others: readonly Source<unknown>[] = [],
): Feed<T> {
  return selectRows(feed, (source, rowOf) =>
    derive([source, ...others], {
      open() {
        const accepts = createTest();
        const reader = new Reader(source);
        let index = 0;
        return new Stepper([reader], () => {
          let element = reader.read();
          while (element !== END && !accepts(rowOf(element), index++)) element = reader.read();
          return element;
        });
      },
    }),
  );
}
