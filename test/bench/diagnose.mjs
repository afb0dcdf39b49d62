// How often diagnose() reports exactly the planted causes, and in how many runs. Each trial has a
// seeded matrix, rules and causes of its own. Arguments: the trials for each line (100, or 200 for
// many faults), and a word that picks lines. Most of the time goes into the first covers.
import { diagnose } from 'data-combinator';
import {
  forkedFlags,
  holds,
  numbers,
  plant,
  refusingFlags,
  ruledMatrix,
  spelt,
} from '../helpers/planted.mjs';
import { printTable } from './support.mjs';

const [asked, only = ''] = process.argv.slice(2);
const even = (axes, size) => () => Array(axes).fill(size);
const mixed = (below) => Array.from({ length: 12 }, () => 2 + below(5));
const upToThree = (below) => Array.from({ length: 1 + below(3) }, () => 1 + below(2));
const times = (count, length) => () => Array(count).fill(length);

/** Makes a trial: a matrix under seeded rules, and causes of these lengths. */
const ruled = (sizesOf, rules, lengthsOf, sharing) => (below) => {
  const model = ruledMatrix(sizesOf(below), rules, below);
  const lengths = lengthsOf(below);
  const causes = plant(model, lengths, below, sharing);
  return { matrix: model.matrix, causes, strength: Math.max(2, ...lengths) };
};

const fewFaults = [
  ['3^30, 8 rules', '1 to 3, of 1 or 2 choices', ruled(even(30, 3), 8, upToThree)],
  ['3^10, 4 rules', '1 to 3, of 1 or 2 choices', ruled(even(10, 3), 4, upToThree)],
  ['2^12, 2 rules', '1 to 3, of 1 or 2 choices', ruled(even(12, 2), 2, upToThree)],
  ['12 axes of 2 to 6, 6 rules', '1 to 3, of 1 or 2 choices', ruled(mixed, 6, upToThree)],
  ['12 axes of 2 to 6, 6 rules', '6 pairs', ruled(mixed, 6, times(6, 2))],
  ['3^10, 4 rules', '3 pairs that share a choice', ruled(even(10, 3), 4, times(3, 2), 'sharing')],
  ['3^10, 4 rules', '2 triples, at strength 3', ruled(even(10, 3), 4, times(2, 3))],
];
const manyFaults = [
  ['2^12', '4 single choices', ruled(even(12, 2), 0, times(4, 1))],
  ['2^12', '5 single choices', ruled(even(12, 2), 0, times(5, 1))],
  ['2^12', '6 single choices', ruled(even(12, 2), 0, times(6, 1))],
  ['2^20', '6 single choices', ruled(even(20, 2), 0, times(6, 1))],
  ['2^30', '6 single choices', ruled(even(30, 2), 0, times(6, 1))],
  ['2^12, 2 rules', '6 single choices', ruled(even(12, 2), 2, times(6, 1))],
  ['3^10', '8 single choices', ruled(even(10, 3), 0, times(8, 1))],
  ['2^3, oneOf 2^8 or 2^4', '6 single choices, in the 2^8', (below) => forkedFlags(6, below)],
  ['2^12, 2 axes with an invalid value', '6 single choices', (below) => refusingFlags(6, below)],
  ['2^12', '4 single choices and 2 pairs', ruled(even(12, 2), 0, () => [1, 1, 1, 1, 2, 2])],
  ['3^10', '12 pairs', ruled(even(10, 3), 0, times(12, 2))],
  ['2^12', '8 pairs', ruled(even(12, 2), 0, times(8, 2))],
  ['2^12', '5 pairs that share a choice', ruled(even(12, 2), 0, times(5, 2), 'sharing')],
];

const table = [];
for (const line of [...fewFaults, ...manyFaults]) {
  const [model, planted, trialOf] = line;
  if (!`${model} ${planted}`.includes(only)) continue;
  const trials = asked || (manyFaults.includes(line) ? 200 : 100);
  const sum = { exact: 0, cover: 0, runs: 0, causes: 0 };
  for (let seed = 0; seed < trials; seed++) {
    const { matrix, causes, strength, refuses } = trialOf(numbers(seed));
    let calls = 0;
    const test = (row) => ++calls && (refuses?.(row) || !causes.some((cause) => holds(row, cause)));
    const report = await diagnose(matrix, test, {
      seed,
      strength,
      // So the whole cover has started when the first run ends, and need not be made again.
      concurrency: Infinity,
      onProgress: ({ runs }) => runs === 1 && (sum.cover += calls),
    });
    const found = spelt(report.causes.map(({ choices }) => choices));
    sum.exact += report.complete && String(found) === String(spelt(causes));
    sum.runs += report.runs;
    sum.causes += causes.length;
  }
  const means = [sum.causes, sum.cover, sum.runs].map((total) => (total / trials).toFixed(1));
  table.push([model, planted, `${sum.exact} of ${trials}`, ...means]);
}
printTable(['Matrix', 'Planted', 'Exact', 'Causes', 'Cover', 'Runs'], table);
