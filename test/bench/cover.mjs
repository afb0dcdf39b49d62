// Rows and time of cover() at each effort, beside covertable. Each run is a cold process of its own,
// and each cover is checked. `--max` adds that effort, which takes some minutes.
import covertable from 'covertable';
import { combine } from 'data-combinator';
import { gaps, sizesOf } from '../cover/checker.mjs';
import { inProcess, median, printTable } from './support.mjs';

const models = [
  ['3^4', 2],
  ['3^13', 2],
  ['4^15 3^17 2^29', 2],
  ['4^1 3^39 2^35', 2],
  ['2^100', 2],
  ['10^20', 2],
  ['5^1 4^2 3^3 2^4', 2],
  ['6^10', 2],
  ['4^6', 3],
  ['3^6', 3],
  ['5^10', 3],
  ['3^8', 4],
];

function measure(model, strength, contender) {
  const sizes = sizesOf(model);
  const axes = sizes.map((size) => [...Array(size).keys()]);
  const started = performance.now();
  const rows =
    contender === 'covertable'
      ? covertable.make(axes, { length: strength })
      : axes
          .reduce((matrix, values) => matrix.set(null, values), combine())
          .cover({ strength, effort: contender })
          .toArray();
  const ms = performance.now() - started;
  if (gaps(rows, sizes, strength) !== 0) throw new Error(`${contender} does not cover ${model}.`);
  return { rows: rows.length, ms };
}

const args = process.argv.slice(2);
if (args.length === 3) {
  console.log(JSON.stringify(measure(args[0], Number(args[1]), args[2])));
} else {
  const contenders = ['fast', 'default', ...(args.includes('--max') ? ['max'] : []), 'covertable'];
  printTable(
    ['Model', 'Strength', ...contenders.flatMap((name) => [`${name}, rows`, 'ms'])],
    models.map(([model, strength]) => [
      model,
      strength,
      ...contenders.flatMap((contender) => {
        const runs = Array.from({ length: ['fast', 'default'].includes(contender) ? 5 : 1 }, () =>
          inProcess('cover.mjs', [model, `${strength}`, contender]),
        );
        return [runs[0].rows, Math.round(median(runs.map(({ ms }) => ms)))];
      }),
    ]),
  );
}
