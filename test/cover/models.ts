import fc from 'fast-check';
import { constraintsOf } from '../../src/cover/constraints';
import { ACCEPT, REJECT } from '../../src/space/trace/diagram';
import { everyRow } from './checker.mjs';

export const range = (length) => Array.from({ length }, (_, i) => i);

export const problem = (sizes, more = {}) => ({
  sizes,
  strength: 2,
  groups: [],
  include: [],
  seed: 0,
  effort: 'default',
  ...more,
});

/** The diagram of a rule `{ axes, test(row) }`, asking for the axes in that order. */
function diagramOf(sizes, { axes, test }, row = sizes.map(() => 0), depth = 0) {
  if (depth === axes.length) return test(row) ? ACCEPT : REJECT;
  const axis = axes[depth];
  const starts = range(sizes[axis]);
  const children = starts.map((v) =>
    diagramOf(sizes, { axes, test }, row.with(axis, v), depth + 1),
  );
  return { axis, starts, children, axes: axes.slice(depth) };
}

export const constraintsFrom = (sizes, diagrams) =>
  constraintsOf({
    rules: () => diagrams,
    domains: sizes.map((size) => ({ size: () => BigInt(size) })),
  });

export const constrained = (sizes, rules) =>
  constraintsFrom(
    sizes,
    rules.map((rule) => diagramOf(sizes, rule)),
  );

/** The layered diagram of `min <= sum of weigh(value, axis) <= max`, for weights of 0 or more. */
export function sumDiagram(sizes, weigh, min, max) {
  const known = new Map();
  const node = (axis, sum) => {
    if (sum > max) return REJECT;
    if (axis === sizes.length) return sum < min ? REJECT : ACCEPT;
    const key = `${axis} ${sum}`;
    if (!known.has(key)) {
      const starts = range(sizes[axis]);
      const children = starts.map((value) => node(axis + 1, sum + weigh(value, axis)));
      known.set(key, { axis, starts, children, axes: range(sizes.length).slice(axis) });
    }
    return known.get(key);
  };
  return node(0, 0);
}

/** The constraints of some rules, and the rows that they allow by brute force. */
export function bruteForce(sizes, rules) {
  const allowed = everyRow(sizes.map(range)).filter((row) => rules.every(({ test }) => test(row)));
  return { allowed, constraints: constrained(sizes, rules) };
}

/** The rule that `axis` has its last value exactly when `selector` does not have `value`. */
export const inAlternative = (sizes, axis, selector, value) => ({
  axes: [selector, axis],
  test: (row) => (row[selector] === value) === row[axis] < sizes[axis] - 1,
});

/** Helpers that draw from a seeded stream. */
export function dice(seed) {
  const stream = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 500 });
  let drawn = 0;
  const below = (bound) => stream[drawn++ % stream.length] % bound;
  const some = (items, count) => {
    const left = [...items];
    return range(Math.min(count, left.length)).map(() => left.splice(below(left.length), 1)[0]);
  };
  return { below, some, one: (items) => items[below(items.length)] };
}

/** Small axes under a few rules, each of which forbids some combinations of one to four axes. */
export function randomModel({ below, some }) {
  const sizes = range(below(8)).map(() => 1 + below(4));
  const rules = range(sizes.length && below(5)).map(() => {
    const axes = some(sizes.keys(), 1 + below(4));
    const all = everyRow(axes.map((axis) => range(sizes[axis])));
    const banned = new Set(some(all, 1 + below(1 + (all.length >> 1))).map(String));
    return { axes, test: (row) => !banned.has(String(axes.map((axis) => row[axis]))) };
  });
  return { sizes, rules, ...bruteForce(sizes, rules) };
}

/** A random model in which some axes lie in alternatives, nested ones too, and some values are invalid. */
export function markedModel({ below, some }) {
  const plain = randomModel({ below, some });
  const sizes = [...plain.sizes];
  const rules = plain.rules.slice(below(3));
  const [nests, marks] = [below(3), below(3)];
  const idle = plain.sizes.map((size, axis) => {
    if (!nests || axis === 0 || size === 1 || below(4) === 0) return undefined;
    const selector = below(2) ? 0 : below(axis);
    rules.push(inAlternative(sizes, axis, selector, below(Math.max(1, sizes[selector] - 1))));
    return size - 1;
  });
  const invalid = sizes.map((size, axis) =>
    marks && below(2) ? some(range(idle[axis] ?? size), 1 + (below(4) >> 1)) : undefined,
  );
  const count = (row) => row.filter((value, axis) => invalid[axis]?.includes(value)).length;
  rules.push({ axes: range(sizes.length), test: (row) => count(row) < 2 });
  return { sizes, idle, invalid, ...bruteForce(sizes, rules) };
}
