import { combine, invalid } from 'data-combinator';
import { expect, test } from 'vitest';
import { combinations, sizesOf } from '../cover/checker.mjs';
import { range } from '../cover/models';

const matrixOf = (model) =>
  combine().sets(Object.fromEntries(sizesOf(model).map((size, i) => [`a${i}`, range(size)])));

test('the first six rows of five axes show every value, at any seed', () => {
  const matrix = matrixOf('3 4 3 2 2');
  for (const seed of range(100)) {
    expect(matrix.coverage(matrix.cover({ seed }).take(6), { strength: 1 }).missing).toEqual([]);
  }
});

test.each([
  ['5 4^2 3^3 2^4', 2],
  ['4 3^3 2^2', 3],
  ['2^20', 2],
])('each row of %s at strength %i is the best of those left', (model, strength) => {
  const rows = matrixOf(model).cover({ strength, effort: 'fast' }).toArray();
  const shown = (some, size) => combinations(some, Object.keys(rows[0]), size).size;
  rows.forEach((_, i) => {
    const scores = rows.slice(i).map((row) => {
      const some = [...rows.slice(0, i), row];
      return 1e6 * shown(some, 1) + shown(some, strength);
    });
    expect(scores[0]).toBe(Math.max(...scores));
  });
});

test('a row with an invalid value shows none of its valid values', () => {
  const matrix = matrixOf('3^3').set('bad', [0, invalid(1), invalid(2)]);
  const first = matrix.cover().take(6);
  expect(matrix.coverage(first, { strength: 1 }).missing).toEqual([]);
});

test('the rows of include come first, in their order', () => {
  const include = [
    { a0: 2, a1: 0, a2: 0 },
    { a0: 2, a1: 0, a2: 1 },
    { a0: 2, a1: 1 },
  ];
  expect(matrixOf('3^5').cover({ include }).take(3).toArray()).toMatchObject(include);
});

test('full strength keeps the order of the matrix', () => {
  const matrix = matrixOf('3^3');
  expect(matrix.cover({ strength: 3 }).toArray()).toEqual(matrix.toArray());
});
