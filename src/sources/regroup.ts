import { badArgument, isIterable } from '../values/checks';
import { rowCallback } from './callbacks';
import { derive } from './derive';
import { divideUp, toBig } from './integers';
import { END, Reader, type End } from './reader';
import { checkHeld } from './size';
import type { Feed, Pass } from './source';
import { passOf } from './iterables';
import { Stepper } from './stepper';

export function flatMap<T, U>(
  { source }: Feed<T>,
  fn: (row: T, index: number) => Iterable<U>,
): Feed<U> {
  const expand = rowCallback('flatMap', fn);
  const open = (): Stepper<U> => {
    const reader = new Reader(source);
    const inner = { pass: undefined as Pass<U> | undefined, close: () => inner.pass?.return?.() };
    return new Stepper([inner, reader], () => {
      for (;;) {
        const result = inner.pass?.next();
        if (result && !result.done) return result.value;
        const row = reader.read();
        if (row === END) return END;
        inner.pass = passOf(checkRows(expand(row, reader.last), reader)[Symbol.iterator]());
      }
    });
  };
  return { source: derive([source], { open }) };
}

/** A string is refused, since splitting it into characters is nearly always a mistake. */
function checkRows<U>(rows: Iterable<U>, reader: Reader<unknown>): Iterable<U> {
  if (typeof rows !== 'string' && isIterable(rows)) return rows;
  const expectation = `the callback must return an iterable of rows at row ${reader.last}`;
  throw badArgument('flatMap', expectation, rows, 'Wrap a single value in an array.');
}

export function chunk<T>({ source }: Feed<T>, size: unknown): Feed<T[]> {
  const width = toBig('chunk', 'the size', size, 1);
  const length = Number(width);
  const open = (): Stepper<T[]> => {
    const reader = new Reader(source);
    const readChunk = (): T[] | End => {
      const rows: T[] = [];
      while (rows.length < length) {
        const row = reader.read();
        if (row === END) break;
        checkHeld('chunk', rows.push(row));
      }
      return rows.length > 0 ? rows : END;
    };
    return new Stepper([reader], readChunk, (position) => reader.seek(position * width));
  };
  return {
    source: derive([source], {
      open,
      size: (measure, cap) => divideUp(measure(source, cap && cap * width), width),
      seeks: true,
    }),
  };
}
