// Builds the same user with a factory and with fishery, each in a process of its own.
import assert from 'node:assert/strict';
import { combine, factory } from 'data-combinator';
import { Factory } from 'fishery';
import { inProcess, median, printTable, verdict } from './support.mjs';

const base = combine()
  .defaults({ name: 'Ada', role: 'guest', deletedAt: null, tags: [] })
  .defaults({ address: { city: 'Oslo', zip: '0150' } })
  .lambda('id', (_, ctx) => ctx.uniqueId)
  .lambda('email', (u) => `${u.role}${u.id}@example.com`);

const matrices = {
  defaults: base,
  'nested matrix': base.matrix('address', combine().defaults({ city: 'Oslo', zip: '0150' })),
  'a rule': base.set('deletedAt', [null, 1]).where((u) => u.role !== 'admin' || !u.deletedAt),
  alternatives: combine()
    .defaults({ name: 'Ada', role: 'guest', deletedAt: null, tags: [] })
    .oneOf((m) => m.matrix('address', combine().defaults({ city: 'Oslo', zip: '0150' })), {
      address: null,
    })
    .lambda('id', (_, ctx) => ctx.uniqueId)
    .lambda('email', (u) => `${u.role}${u.id}@example.com`),
};

const userOf = (sequence, params) => ({
  name: 'Ada',
  role: 'guest',
  deletedAt: null,
  tags: [],
  address: { city: 'Oslo', zip: '0150' },
  id: sequence,
  email: `${params.role ?? 'guest'}${sequence}@example.com`,
});

const factories = {
  fishery: () => Factory.define(({ sequence, params }) => userOf(sequence, params)),
  define: () => factory.define(({ id, given }) => userOf(id, given)),
};

const cities = ['Bergen', 'Bodø', 'Molde'];
const nested = (i) => ({ role: 'admin', address: { city: cities[i % 3] } });
const calls = {
  'nested override': (users, i) => users.build(nested(i)),
  'no override': (users) => users.build(),
};

/** Microseconds of CPU time for each build, from the first on, so compiling counts. */
function measure(contender, call, count) {
  const start = process.cpuUsage();
  const users = factories[contender]?.() ?? factory(matrices[contender]);
  let last;
  for (let i = 0; i < count; i++) last = calls[call](users, i);
  const { user, system } = process.cpuUsage(start);
  return { time: (user + system) / count, last };
}

const ROUNDS = 5;
const LINES = [
  // An earlier commit, which `--against` runs this with, may have no `define`.
  ...(factory.define ? [['define', 'nested override', 300_000, 0.5]] : []),
  ['defaults', 'nested override', 300_000, 0.5],
  ['nested matrix', 'nested override', 300_000, 0.5],
  ['a rule', 'nested override', 300_000],
  ['alternatives', 'nested override', 300_000],
  ['defaults', 'no override', 300_000],
  ['defaults', 'nested override', 1000],
];

if (process.argv.length > 2) {
  const [contender, call, count] = process.argv.slice(2);
  console.log(JSON.stringify(measure(contender, call, Number(count))));
} else {
  const lines = LINES.map(([matrix, call, count, target]) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      [matrix, 'fishery'].map((each) => inProcess('factory.mjs', [each, call, String(count)])),
    );
    assert.deepEqual(rounds[0][0].last, rounds[0][1].last);
    const [ours, theirs] = [0, 1].map((i) => median(rounds.map((round) => round[i].time)));
    const ratio = ours / theirs;
    const figures = [ours, theirs, ratio].map((figure) => figure.toFixed(2));
    return [
      matrix,
      call,
      count,
      ...figures,
      target ? `≤ ${target}: ${verdict(ratio <= target)}` : '',
    ];
  });
  printTable(['Factory', 'Call', 'Builds', 'µs of CPU', 'fishery', 'Ratio', 'Target'], lines);
}
