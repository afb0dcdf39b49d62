// Speed against hand-written loops and peers. Names given as arguments are timed alone.
import { cpus } from 'node:os';
import { contenders } from './contenders.mjs';
import { inProcess, median, printTable, verdict } from './support.mjs';

const ROUNDS = 5;
const chosen = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(contenders);
const results = new Map(names.map((name) => [name, []]));

// In turn, so that a slow minute on the machine falls on all of them.
for (let round = 0; round < ROUNDS; round++) {
  for (const name of names) {
    const flags = name.includes('forbidden') ? ['--disallow-code-generation-from-strings'] : [];
    results.get(name).push(inProcess('measure.mjs', [name], { flags }));
  }
}
const ms = (name) => median(results.get(name).map((result) => result.ms));

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
printTable(
  ['Contender', 'Rows', 'Median, ms'],
  names.map((name) => [name, results.get(name)[0].rows, ms(name).toFixed(1)]),
);

function ratio(ours, others, target) {
  const fastest = others.reduce((a, b) => (ms(b) < ms(a) ? b : a));
  const value = ms(ours) / ms(fastest);
  return [ours, fastest, `${value.toFixed(2)}x`, `${target}x`, verdict(value <= target)];
}

if (chosen.length === 0) {
  const peersFor = (what) => [`${what}, combinatorial-generators`, `${what}, js-combinatorics`];
  const microseconds = ms('10,000 small matrices') / 10;
  printTable(
    ['Work', 'Against', 'Ratio', 'Target', ''],
    [
      ratio('for…of', ['hand-written loops'], 1.75),
      ratio('for…of', ['combinatorial-generators', 'big-cartesian', 'js-combinatorics'], 0.7),
      ratio('forEach', ['hand-written loops'], 1.2),
      ratio('toArray', ['fast-cartesian', 'combinate'], 0.7),
      ratio('where', ['loops with an if'], 3),
      ratio('exclude', ['loops that skip one pair'], 3),
      ratio('a dependent last axis', ['loops over a computed list'], 3),
      ratio('a last axis that filters a list', ['loops that skip equal values'], 2.5),
      ratio('lambdas, nesting and as', ['instances by hand'], 2.5),
      ratio('permute', peersFor('permutations'), 1),
      ratio('combine', peersFor('subsets'), 1),
      ratio('for…of after 50 others', ['for…of'], 1.5),
      ratio('for…of, generation forbidden', ['big-cartesian'], 1),
      ['a 12-row matrix', '', `${microseconds.toFixed(1)} µs`, '20 µs', verdict(microseconds < 20)],
    ],
  );
}
