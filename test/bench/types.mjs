// What chains cost the compiler, in type instantiations, against the built declarations.
import { factory } from 'data-combinator';
import ts from 'typescript';
import {
  alternativesModule,
  chainCost,
  chains,
  fixtureModule,
  mistakes,
} from '../types/support/chains.mjs';
import { stripeModules } from '../types/support/stripe.mjs';
import { costOf } from '../types/support/project.mjs';
import { inProcess, printTable } from './support.mjs';

const lengths = [10, 50, 100, 200];

const modules = {
  '40 defaults, no override': () => fixtureModule(0),
  '40 defaults, 100 overrides': () => fixtureModule(100),
  '35 defaults, 5 lambdas, 100 overrides': () => fixtureModule(100, 5),
  '10 alternatives of 10 slots': () => alternativesModule(1, 10, 10),
  '4 oneOf of 3 alternatives': () => alternativesModule(4, 3, 2),
  '6 oneOf of 3 alternatives': () => alternativesModule(6, 3, 2),
  // An earlier commit, which `--against` runs this with, may have no `define`.
  ...(factory.define && stripeModules),
};

function compiled({ instantiations, errors }) {
  if (errors > 0) throw new Error('It does not compile.');
  return instantiations;
}

const bySlots = (counts, cost) => Object.fromEntries(counts.map((n) => [`${n} slots`, cost(n)]));
const mixed = 'a quarter lambdas';
const measures = {
  chain: (name) => bySlots(lengths, (slots) => compiled(chainCost(chains[name], slots))),
  mistake: (name) =>
    bySlots([10, 200], (slots) => chainCost(chains[mixed], slots, mistakes[name]).instantiations),
  module: (name) => ({ instantiations: compiled(costOf(modules[name]())) }),
};

const [kind, name] = process.argv.slice(2);
if (kind) {
  console.log(JSON.stringify(measures[kind](name)));
} else {
  console.log(`Type instantiations under TypeScript ${ts.version}\n`);
  const costsOf = (each, names) =>
    new Map(Object.keys(names).map((key) => [key, inProcess('types.mjs', [each, key])]));
  const correct = costsOf('chain', chains);
  printTable(
    ['Chain', ...lengths.map((n) => `${n} slots`), 'A slot, 10 to 50', 'A slot, 100 to 200'],
    [...correct].map(([chain, costs]) => {
      const totals = Object.values(costs);
      const growth = [(totals[1] - totals[0]) / 40, (totals[3] - totals[2]) / 100];
      return [chain, ...totals, ...growth.map(Math.round)];
    }),
  );
  printTable(
    [`One mistake among ${mixed}, against none`, '10 slots', '200 slots'],
    [...costsOf('mistake', mistakes)].map(([mistake, costs]) => [
      mistake,
      ...Object.keys(costs).map((slots) => (costs[slots] / correct.get(mixed)[slots]).toFixed(2)),
    ]),
  );
  printTable(
    ['Module', 'Instantiations'],
    [...costsOf('module', modules)].map(([module, cost]) => [module, cost.instantiations]),
  );
}
