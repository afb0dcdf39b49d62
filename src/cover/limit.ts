import { CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD } from '../support/limits';
import type { Problem } from './problem';

/** The most cells, rows times axes, that a cover or a list of missing combinations may hold. */
export const MAX_CELLS = 100_000_000;

/** The most combinations to track. Each takes ten bytes, and twice that at times. */
const MAX_TUPLES = 25_000_000;

/** Throws if `count` is over `limit`. `what` has a `#` where the count goes. */
export function checkLimit(
  method: string,
  what: string,
  count: number | bigint,
  limit: number,
): void {
  if (count <= limit) return;
  throw new CombinatorError(
    'TOO_LARGE',
    `${method}: ${what.replace('#', formatCount(count))}, and the limit is ${formatCount(limit)}. ` +
      'Lower the strength, or use fewer slots or fewer values.',
  );
}

/** Refuses a request that is too large, from the sizes of its axes alone. */
export function checkTrackable(
  method: string,
  sizes: readonly bigint[],
  strength: number,
  groups: Problem['groups'],
): void {
  if (sizes.includes(0n)) return;
  const varying = sizes.filter((size) => size > 1n);
  let combinations = 0n;
  let rows = 1n;
  const addDemand = (among: bigint[], wanted: number): void => {
    const order = Math.min(wanted, among.length);
    // sums[n] is the number of combinations of n values, over all choices of n axes.
    const sums = [1n, ...Array<bigint>(order).fill(0n)];
    for (const size of among) for (let n = order; n > 0; n--) sums[n] += sums[n - 1] * size;
    combinations += sums[order];
    const largest = among.sort((a, b) => Number(b - a)).slice(0, order);
    const product = largest.reduce((all, size) => all * size, 1n);
    if (product > rows) rows = product;
  };
  addDemand(varying, strength);
  for (const group of groups) {
    const among = group.axes.map((axis) => sizes[axis]).filter((size) => size > 1n);
    if (Math.min(group.strength, among.length) > strength) addDemand(among, group.strength);
  }
  checkLimit(method, 'there are # combinations of values to track', combinations, MAX_TUPLES);
  checkLimit(method, 'there are # combinations of the largest slots alone', rows, MAX_HELD);
  checkLimit(method, 'the rows need # cells or more', rows * BigInt(sizes.length), MAX_CELLS);
}
