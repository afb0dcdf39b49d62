import { badArgument } from '../values/checks';
import { rowCallback } from './callbacks';
import { each } from './collect';
import type { Source } from './source';

export type Selector<T> = (row: T, index: number) => number;

const add = (a: number, b: number): number => a + b;

export function sum<T>(source: Source<T>, selector?: Selector<T>): number {
  return fold('sum', source, selector, add).result ?? 0;
}

export function multiply<T>(source: Source<T>, selector?: Selector<T>): number {
  return fold('product', source, selector, (a, b) => a * b).result ?? 1;
}

export function average<T>(source: Source<T>, selector?: Selector<T>): number | undefined {
  const { result, count } = fold('average', source, selector, add);
  return result === undefined ? undefined : result / count;
}

export function min<T>(source: Source<T>, selector?: Selector<T>): number | undefined {
  return fold('min', source, selector, Math.min).result;
}

export function max<T>(source: Source<T>, selector?: Selector<T>): number | undefined {
  return fold('max', source, selector, Math.max).result;
}

function fold<T>(
  method: string,
  source: Source<T>,
  selector: Selector<T> | undefined,
  merge: (a: number, b: number) => number,
): { result: number | undefined; count: number } {
  const numberOf = selector === undefined ? undefined : rowCallback(method, selector);
  let result: number | undefined;
  let count = 0;
  each(method, source, (row) => {
    const value = numberOf ? numberOf(row, count) : row;
    if (typeof value !== 'number') {
      const advice = `Select one, as in ${method}(row => Number(row.price)), or use reduce().`;
      throw badArgument(method, `expected a number at row ${count}`, value, advice);
    }
    result = result === undefined ? value : merge(result, value);
    count++;
  });
  return { result, count };
}
