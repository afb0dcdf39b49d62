import { badArgument } from '../values/checks';
import { isObject, kindOf } from '../values/equality/kind';

/** Values of different types sort by their type. */
const RANKS: Partial<Record<string, number>> = {
  boolean: 0,
  number: 1,
  bigint: 1,
  string: 2,
  Date: 3,
  Array: 4,
};

/**
 * The natural order: numbers by value, strings by code unit (the same in every locale), dates by
 * time, and arrays item by item. Missing values come last in either direction.
 */
export function naturalOrder(method: string, sign: 1 | -1): (a: unknown, b: unknown) => number {
  const rankOf = (value: unknown): number => {
    const rank = RANKS[isObject(value) ? kindOf(value) : typeof value];
    if (rank !== undefined) return rank;
    const expectation = 'can order only numbers, strings, booleans, dates and arrays of them';
    const advice = method.startsWith('sort')
      ? 'Use sortBy(row => key) with such a key, or sort((a, b) => number).'
      : 'Pass a comparison, (a, b) => number.';
    throw badArgument(method, expectation, value, advice);
  };
  const compare = (a: unknown, b: unknown): number => {
    if (isMissing(a) || isMissing(b)) return Number(isMissing(a)) - Number(isMissing(b));
    if (typeof a !== typeof b || (typeof a !== 'number' && typeof a !== 'string')) {
      const byType = rankOf(a) - rankOf(b);
      if (byType !== 0) return sign * byType;
      if (Array.isArray(a)) return compareItems(a, b as unknown[]);
    }
    return (a as number) < (b as number) ? -sign : (a as number) > (b as number) ? sign : 0;
  };
  const compareItems = (a: unknown[], b: unknown[]): number => {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return sign * (a.length - b.length);
  };
  return compare;
}

function isMissing(value: unknown): boolean {
  if (!isObject(value)) return value === undefined || value === null || value !== value;
  return Number.isNaN(value.valueOf?.());
}
