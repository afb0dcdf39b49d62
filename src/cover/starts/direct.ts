// Tables that are known to be the shortest, and can be written down at once: the zero-sum
// construction, and that of Katona, and of Kleitman and Spencer, for pairs of two-valued axes.

import { times } from '../cells';

export function productOf(factors: readonly number[]): number {
  return factors.reduce((all, factor) => all * factor, 1);
}

/** Used instead of `**`, which may round differently from one engine to the next. */
export function power(base: number, exponent: number): number {
  return productOf(times(exponent, () => base));
}

/**
 * Every row of all the axes but the last, which is the smallest and takes their sum. No cover of
 * one strength less than the number of axes is shorter.
 */
export function zeroSumRows(sizes: readonly number[]): Int32Array[] {
  const last = sizes.length - 1;
  return times(productOf(sizes.slice(0, last)), (rest) => {
    const row = new Int32Array(sizes.length);
    for (let axis = 0; axis < last; axis++) {
      row[axis] = rest % sizes[axis];
      row[last] = (row[last] + row[axis]) % sizes[last];
      rest = Math.floor(rest / sizes[axis]);
    }
    return row;
  });
}

/**
 * The shortest cover of the pairs of `width` axes of two values: a row of zeros, and below it a
 * different choice of just over half the rows for each axis to hold its ones.
 */
export function binaryRows(width: number): Int32Array[] {
  for (let height = 3; ; height++) {
    const columns: number[] = [];
    for (let bits = 0; bits < 1 << height && columns.length < width; bits++) {
      if (bits.toString(2).replaceAll('0', '').length === (height >> 1) + 1) columns.push(bits);
    }
    if (columns.length === width) {
      return times(height + 1, (row) => Int32Array.from(columns, (bits) => (bits >> row) & 1));
    }
  }
}
