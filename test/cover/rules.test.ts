import { expect, test } from 'vitest';
import { cover } from '../../src/cover';
import { forbidding } from '../../src/cover/mender-rule';
import { faults, isPossible, verify } from './checker.mjs';
import { bruteForce, constraintsFrom, dice, problem, range, sumDiagram } from './models';

const total = (row, weigh) => row.reduce((sum, value, axis) => sum + weigh(value, axis), 0);

function excluding(sizes, forbidden) {
  const partials = forbidden.map((cells) => {
    const partial = new Int32Array(sizes.length).fill(-1);
    for (const [axis, value] of cells) partial[axis] = value;
    return partial;
  });
  return { diagrams: partials.map(forbidding) };
}

test('the checker sees a forbidden row and a missing combination', () => {
  const model = {
    sizes: [2, 2, 2],
    forbidden: [
      [
        [0, 1],
        [1, 0],
      ],
      [
        [1, 1],
        [2, 0],
      ],
    ],
  };
  const rows = [
    [0, 0, 0],
    [0, 0, 1],
    [0, 1, 1],
    [1, 1, 1],
  ];
  expect(verify(rows, model, 2)).toBe(9);
  expect(
    isPossible(model, [
      [0, 1],
      [2, 0],
    ]),
  ).toBe(false);
  expect(() => verify(rows.slice(1), model, 2)).toThrow('missing');
  expect(() => verify(rows.slice(1), model, 2, 9)).toThrow('7 of 9');
  expect(() => verify([...rows, [1, 0, 0]], model, 2)).toThrow('forbidden');
});

test('covers seeded tangles of forbidden tuples, with too many rows to list', () => {
  for (const seed of range(8)) {
    const { below, some } = dice(seed);
    const sizes = range(24).map(() => (seed % 2 ? 2 : 2 + below(3)));
    const forbidden = range(75).map(() => some(range(24), 3).map((a) => [a, below(sizes[a])]));
    const rows = cover(
      problem(sizes, { constraints: excluding(sizes, forbidden), effort: 'fast' }),
    );
    expect(verify(rows, { sizes, forbidden }, 2), `seed ${seed}`).toBeGreaterThan(0);
  }
});

test('covers seeded pairs of sums as brute force demands', () => {
  for (const seed of range(12)) {
    const { below } = dice(seed);
    const sizes = Array(6).fill(3);
    const sums = range(2).map(() => {
      const prices = sizes.map(() => range(3).map(() => below(5)));
      const min = 6 + below(6);
      return { weigh: (value, axis) => prices[axis][value], min, max: min + below(5) };
    });
    const rules = sums.map(({ weigh, min, max }) => ({
      axes: range(6),
      test: (row) => total(row, weigh) >= min && total(row, weigh) <= max,
    }));
    const diagrams = sums.map(({ weigh, min, max }) => sumDiagram(sizes, weigh, min, max));
    const constraints = constraintsFrom(sizes, diagrams);
    const rows = cover(problem(sizes, { constraints, effort: 'fast' }));
    const { allowed } = bruteForce(sizes, rules);
    expect(faults(rows, { allowed, keys: range(6), strength: 2 }), `seed ${seed}`).toEqual([]);
  }
});

test('covers at most 3 of 40 flags', () => {
  const sizes = Array(40).fill(2);
  const constraints = constraintsFrom(sizes, [sumDiagram(sizes, (on) => on, 0, 3)]);
  const rows = cover(problem(sizes, { constraints, effort: 'fast' }));
  expect(Math.max(...rows.map((row) => total(row, (on) => on)))).toBe(3);
  expect(verify(rows, { sizes, forbidden: [] }, 2)).toBe(780 * 4);
});

test('sees at once that two sums leave no room between them', () => {
  const sizes = Array(14).fill(10);
  const diagrams = [
    sumDiagram(sizes, (value) => value * value, 0, 349),
    sumDiagram(sizes, (value) => value, 70, 126),
  ];
  expect(cover(problem(sizes, { constraints: constraintsFrom(sizes, diagrams) }))).toEqual([]);
});

test('the search keeps every included row, however much a change to it would gain', () => {
  for (const seed of range(10)) {
    const { below } = dice(seed);
    const sizes = Array(9).fill(3);
    const include = range(12).map(() => Int32Array.from(sizes, (size) => below(size)));
    const rows = cover(problem(sizes, { strength: 3, include, seed, effort: 'fast' }));
    expect(rows.map(String)).toEqual(expect.arrayContaining(include.map(String)));
  }
});
