// An exact count, one seek and a sample of 5, on 40 axes of 4 values under 30 random rules.
// Each model runs cold, in a process of its own.
import { combine } from 'data-combinator';
import { inProcess, median, printTable, verdict } from './support.mjs';

const forbidOne = (names, draw) => {
  const values = names.map(() => draw(4));
  return (r) => !names.every((name, i) => r[name] === values[i]);
};
const relate = ([a, b, c]) => (c ? (r) => (r[a] + r[b] + r[c]) % 4 !== 0 : (r) => r[a] !== r[b]);
const twoOrThree = (i) => 2 + (i % 2);
const families = {
  'forbid one combination of 2 or 3 slots': [twoOrThree, forbidOne],
  'forbid one combination of 3 slots': [() => 3, forbidOne],
  'relate all values of 2 or 3 slots': [twoOrThree, relate],
  'relate all values of 3 slots': [() => 3, relate],
};

function time(family, seed) {
  const draw = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const [width, rule] = families[family];
  const started = performance.now();
  let matrix = combine();
  for (let i = 0; i < 40; i++) matrix = matrix.set(`a${i}`, [0, 1, 2, 3]);
  for (let i = 0; i < 30; i++) {
    const names = new Set();
    while (names.size < width(i)) names.add(`a${draw(40)}`);
    matrix = matrix.where(rule([...names], draw));
  }
  const found = [matrix.at(matrix.bigCount() / 3n), ...matrix.sample(5)];
  if (found.filter(Boolean).length !== 6) throw new Error('A row is missing.');
  return performance.now() - started;
}

const [family, seed] = process.argv.slice(2);
if (family) {
  console.log(JSON.stringify({ ms: time(family, Number(seed)) }));
} else {
  printTable(
    ['Rules, 9 models each', 'Median, ms', 'Slowest, ms', 'Within a second'],
    Object.keys(families).map((name) => {
      const times = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(
        (i) => inProcess('rules.mjs', [name, i * 1_000_003], { line: name }).ms,
      );
      const slowest = Math.max(...times);
      return [name, median(times).toFixed(0), slowest.toFixed(0), verdict(slowest < 1000)];
    }),
  );
}
