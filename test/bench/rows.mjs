// How the set operations grow with the rows, and what other operations add to a plain loop.
import { combine, rows } from 'data-combinator';
import { inProcess, printTable } from './support.mjs';

/** The least CPU time of three runs, in milliseconds. */
function cost(action) {
  const times = [1, 2, 3].map(() => {
    const start = process.cpuUsage();
    action();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const setOperations = {
  unique: (all) => rows(all).unique(),
  difference: (all) => rows(all).difference(rows(all).step(2)),
  intersection: (all) => rows(all).intersection(rows(all).step(2)),
};

function setCost(name, length) {
  const records = Array.from({ length }, (_, id) => ({ id, tags: ['a', id % 7] }));
  return cost(() => setOperations[name](records).count());
}

const loops = {
  'a plain loop': (matrix) => [matrix],
  'its two shards': (matrix) => [matrix.shard(1, 2), matrix.shard(2, 2)],
  map: (matrix) => [matrix.map((row) => row)],
  shuffle: (matrix) => [matrix.shuffle()],
};

function loopCost(name) {
  const million = [0, 1, 2, 3, 4, 5].reduce((m, i) => m.sequence(`d${i}`, 0, 10), combine());
  const sources = loops[name](million);
  return cost(() => {
    let sum = 0;
    for (const source of sources) for (const row of source) sum += row.d5;
    return sum;
  });
}

const [name, length] = process.argv.slice(2);
if (name) {
  console.log(JSON.stringify({ ms: length ? setCost(name, Number(length)) : loopCost(name) }));
} else {
  const ms = (...args) => inProcess('rows.mjs', args).ms;
  printTable(
    ['Records', '10^5, ms', '10^6, ms', 'Ratio'],
    Object.keys(setOperations).map((each) => {
      const [few, many] = [ms(each, 1e5), ms(each, 1e6)];
      return [each, few.toFixed(0), many.toFixed(0), (many / few).toFixed(1)];
    }),
  );
  const times = Object.keys(loops).map((each) => [each, ms(each)]);
  printTable(
    ['A matrix of 10^6 rows', 'ms', 'Times the plain loop'],
    times.map(([each, time]) => [each, time.toFixed(0), (time / times[0][1]).toFixed(1)]),
  );
}
