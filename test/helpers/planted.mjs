// Seeded matrices with planted causes, for the tests and the benchmark of diagnose().
import { combine, invalid } from 'data-combinator';

/** Whole numbers below a bound, from a seed. */
export function numbers(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * bound);
  };
}

export const holds = (row, choices) =>
  Object.entries(choices).every(([key, value]) => row[key] === value);

/** `count` choices on distinct slots, added to those of `start`. */
function someChoices(sizes, count, below, start = {}) {
  const choices = { ...start };
  while (Object.keys(choices).length < count) {
    const axis = below(sizes.length);
    choices[`s${axis}`] ??= below(sizes[axis]);
  }
  return choices;
}

/** Slots `s0`, `s1`... of these sizes, under `count` rules of four kinds in turn. */
export function ruledMatrix(sizes, count, below) {
  const rules = Array.from({ length: count }, (_, i) => {
    const choices = someChoices(sizes, i % 4 === 3 ? 3 : 2, below);
    const [[a, x], [b, y]] = Object.entries(choices);
    if (i % 4 === 1) return (r) => r[a] !== x || r[b] === y;
    if (i % 4 === 2) return (r) => r[a] !== r[b];
    return (r) => !holds(r, choices);
  });
  const slots = sizes.map((size, axis) => [`s${axis}`, [...Array(size).keys()]]);
  const free = combine().sets(Object.fromEntries(slots));
  const matrix = rules.reduce((all, rule) => all.where(rule), free);
  if (matrix.bigCount() === 0n) return ruledMatrix(sizes, count, below);
  return { matrix, sizes, allows: (row) => rules.every((rule) => rule(row)) };
}

/** Whether an allowed row holds `choices` and none of `others`. */
function hasRow({ matrix, sizes, allows }, choices, others) {
  // A few guesses mostly find one, far sooner than a count.
  const below = numbers(0);
  for (let guess = 0; guess < 100; guess++) {
    const row = Object.fromEntries(sizes.map((size, axis) => [`s${axis}`, below(size)]));
    Object.assign(row, choices);
    if (allows(row) && !others.some((other) => holds(row, other))) return true;
  }
  const rest = others.reduce((all, other) => all.where((r) => !holds(r, other)), matrix);
  return rest.where((r) => holds(r, choices)).bigCount() > 0n;
}

/**
 * Causes of these lengths, as the truth that a report must match: each has rows of its own, and
 * needs all of its choices. With `sharing`, they have their first choice in common.
 */
export function plant(ruled, lengths, below, sharing = false) {
  const { sizes } = ruled;
  for (let attempt = 0; attempt < 1000; attempt++) {
    const shared = someChoices(sizes, sharing ? 1 : 0, below);
    const causes = lengths.map((length) => someChoices(sizes, length, below, shared));
    const isMinimal = (cause) =>
      hasRow(ruled, cause, causes.toSpliced(causes.indexOf(cause), 1)) &&
      Object.keys(cause).every((key) => {
        const shorter = Object.entries(cause).filter(([other]) => other !== key);
        return hasRow(ruled, Object.fromEntries(shorter), causes);
      });
    if (causes.every(isMinimal)) return causes;
  }
  throw new Error('The rules leave no room for such causes.');
}

/** Two-valued slots `s0`, `s1`..., or with another prefix. */
export const flagMatrix = (count, prefix = 's') =>
  combine().sets(Object.fromEntries([...Array(count).keys()].map((i) => [prefix + i, [0, 1]])));

/** Causes of one choice each, on distinct flags among the first `width`. */
export const flagFaults = (width, count, below) =>
  Object.entries(someChoices(Array(width).fill(2), count, below)).map(([key, value]) => ({
    [key]: value,
  }));

/** Faults that all lie in one alternative, so that most of its rows fail. */
export function forkedFlags(count, below) {
  const alternatives = [
    flagMatrix(8).constant('kind', 'a'),
    flagMatrix(4, 't').constant('kind', 'b'),
  ];
  const causes = flagFaults(8, count, below).map((cause) => ({ ...cause, kind: 'a' }));
  return { matrix: flagMatrix(3, 'u').oneOf(...alternatives), causes };
}

/** Faults that a row with an invalid value never meets, so that only such rows pass easily. */
export function refusingFlags(count, below) {
  const matrix = flagMatrix(12).sets({ x: [1, 2, invalid(0)], y: [1, 2, invalid(0)] });
  return { matrix, causes: flagFaults(12, count, below), refuses: ({ x, y }) => x * y === 0 };
}

/** Choices as sorted text, to compare in any order. */
export const spelt = (list) =>
  list.map((choices) => Object.entries(choices).sort().join(' ')).sort();
