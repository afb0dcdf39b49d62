// Work that should cost no more than other work on the same matrix. Each model runs cold.
import { combine } from 'data-combinator';
import { inProcess, printTable, timed } from './support.mjs';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const declared = (count, values) =>
  range(count).reduce((m, i) => m.set(`a${i}`, values), combine());
const names = (count) => range(count).map((i) => `a${i}`);

function excluded(seed) {
  const draw = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return range(120).reduce(
    (m) => {
      const first = draw(60);
      const second = (first + 1 + draw(59)) % 60;
      return m.exclude({ [`a${first}`]: draw(4), [`a${second}`]: draw(4) });
    },
    declared(60, range(4)),
  );
}

const models = {
  ...Object.fromEntries(
    [1, 2, 3].map((i) => [
      `60 axes of 4 values, 120 exclusions (${i})`,
      () => excluded(i * 1_000_003),
    ]),
  ),
  'At most 5 of 200 flags': () => declared(200, [0, 1]).whereSum(names(200), Number, { max: 5 }),
  'A budget over 12 axes of 10 values': () =>
    declared(12, range(10)).whereSum(names(12), Number, { max: 30 }),
};

const [name, slots] = process.argv.slice(2);
if (slots) {
  console.log(JSON.stringify({ ms: timed(() => declared(Number(slots), [1])) }));
} else if (name) {
  const matrix = models[name]();
  const times = {
    count: timed(() => matrix.bigCount()),
    sample: timed(() => matrix.sample(10).toArray()),
    cover: timed(() => matrix.cover().count()),
  };
  console.log(JSON.stringify(times));
} else {
  const times = (...args) => Object.values(inProcess('tangled.mjs', args)).map(Math.round);
  printTable(
    ['Model', 'Count, ms', 'Then sample(10), ms', 'Then cover(), ms'],
    Object.keys(models).map((each) => [each, ...times(each)]),
  );
  printTable(
    ['Slots', 'Declare, ms'],
    [10_000, 100_000].map((count) => [count, ...times('declare', count)]),
  );
}
