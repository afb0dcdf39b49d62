// cover() at the default effort under sums, chains, alternatives and invalid values. Each run is a cold
// process of its own. Names as arguments pick some of the models.
import { combine, invalid } from 'data-combinator';
import { inProcess, printTable } from './support.mjs';

const range = (length) => [...Array(length).keys()];
const names = (count, prefix = 'x') => range(count).map((i) => prefix + i);
const slots = (count, values, prefix = 'x', matrix = combine()) =>
  names(count, prefix).reduce((m, name) => m.set(name, values), matrix);

/** A schema's kind of model: a few slots, and three choices between two such models or nothing. */
const nested = (depth, prefix) => (matrix) =>
  names(depth && 3, prefix).reduce(
    (m, name) => m.oneOf(nested(depth - 1, `${name}a`), nested(depth - 1, `${name}b`), (e) => e),
    slots(7, range(3), prefix, matrix),
  );

const models = {
  'at most 5 of 200 flags': () =>
    slots(200, [false, true]).whereSum(names(200), (on) => on, { max: 5 }),
  'a budget over 10^12': () => slots(12, range(10)).whereSum(names(12), (n) => n, { max: 40 }),
  'two sums over 10^12': () =>
    slots(12, range(10))
      .whereSum(names(12), (n) => n * n, { max: 250 })
      .whereSum(names(12), (n) => n, { min: 50 }),
  'a chain of <= over 6^8': () =>
    range(7).reduce((m, i) => m.where((r) => r[`x${i}`] <= r[`x${i + 1}`]), slots(8, range(6))),
  '20 slots with an invalid value': () => slots(20, [0, 1, 2, invalid(3)]),
  'two alternatives of 3^4, times 3': () =>
    combine()
      .oneOf(
        (m) => slots(4, range(3), 'a', m),
        (m) => slots(4, range(3), 'b', m),
      )
      .set('z', range(3)),
  'nested alternatives, 322 axes': () => nested(2, 'x')(combine()),
};

const args = process.argv.slice(2);
if (args[0] === '--child') {
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  const matrix = models[args[1]]();
  const rows = matrix.cover().toArray();
  const { user, system } = process.cpuUsage(cpu);
  const [ms, cpuMs] = [performance.now() - started, (user + system) / 1000].map(Math.round);
  if (matrix.coverage(rows).missing.length > 0) throw new Error(`${args[1]} is not covered.`);
  console.log(JSON.stringify({ rows: rows.length, ms, cpuMs }));
} else {
  printTable(
    ['Model', 'Rows', 'ms', 'CPU, ms'],
    Object.keys(models)
      .filter((name) => args.length === 0 || args.some((part) => name.includes(part)))
      .map((name) => [
        name,
        ...Object.values(inProcess('cover-rules.mjs', ['--child', name], { line: name })),
      ]),
  );
}
