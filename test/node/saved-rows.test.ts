// How a saved cover finds its rows again. The file itself is tested in saved-file.test.ts.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { absent, combine, invalid, labelled } from 'data-combinator';
import { savedCover } from 'data-combinator/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dice, range } from '../cover/models';
import { choicesOf, coverFaults, lostRows, matrixOfModel, modelMaker } from '../helpers/edits';
import { chains, matrixOf, named, textOf } from '../helpers/model';
import { scratch } from './support';

const RUNS = Number(process.env.RUNS ?? 1);
const newPath = () => join(scratch(), 'suite.json');
const update = (path, matrix, options) => savedCover(path, matrix, { frozen: false, ...options });
const open = (path, matrix, options) => savedCover(path, matrix, { frozen: true, ...options });
const namesOf = (rows) => [...rows.cases()].map(([name]) => name);

test('over random models and edits, the cover is complete and keeps what is still allowed', () => {
  const folder = scratch();
  for (const seed of range(60 * RUNS)) {
    const random = dice(seed);
    const maker = modelMaker(random);
    const path = join(folder, `${seed}.json`);
    const options = { strength: random.one([1, 2, 2, 2, 3, 6]), effort: 'fast' };
    let model = maker.model();
    let earlier = [];
    for (const step of range(4)) {
      const place = `seed ${seed}, edit ${step}`;
      const rows = choicesOf(update(path, matrixOfModel(model), options));
      expect(coverFaults(model, rows, options.strength), place).toEqual([]);
      expect(lostRows(model, earlier, rows), place).toEqual([]);
      expect(choicesOf(open(path, matrixOfModel(model), options)), place).toEqual(rows);
      [model, earlier] = [maker.edited(model), rows];
    }
  }
});

test('a matrix of any slots opens as it was saved', () => {
  const folder = scratch();
  fc.sample(chains, { seed: 23, numRuns: 200 * RUNS }).forEach((each, i) => {
    const [path, chain] = [join(folder, `${i}.json`), named(each)];
    const rows = matrixOf(chain).cover({ effort: 'fast' }).toArray().map(textOf);
    expect(update(path, matrixOf(chain), { effort: 'fast' }).toArray().map(textOf)).toEqual(rows);
    expect(open(path, matrixOf(chain), { seed: 1 }).toArray().map(textOf), `${i}`).toEqual(rows);
  });
});

test('moving values, axes and alternatives leaves the file up to date', () => {
  const path = newPath();
  const build = (order) =>
    order([
      (m) => m.set('value', order([undefined, 'undefined', 1, '1', 1n, -0, 0, absent, 'absent'])),
      (m) => m.set('bad', order([1, invalid(1), invalid('1'), '2 (invalid)', invalid(2)])),
      (m) =>
        m.set(
          'round',
          labelled(
            Object.fromEntries(
              order([
                ['up', () => 1],
                ['down', () => 0],
              ]),
            ),
          ),
        ),
      (m) => m.merge(order([{ a: 1, b: 1 }, { a: 1 }, { b: 2 }])),
      // Only a rule tells these two apart.
      (m) =>
        m.oneOf(...order([1, 2].map((n) => (alt) => alt.set('x', [1, 2]).where((r) => r.x === n)))),
    ]).reduce((m, add) => add(m), combine());
  const terms = (rows) =>
    namesOf(rows).map((name) =>
      name
        .replace(/ #\d+$/, '')
        .split(', ')
        .sort(),
    );
  const rows = update(
    path,
    build((list) => list),
  );
  expect(
    terms(
      open(
        path,
        build((list) => list.toReversed()),
      ),
    ),
  ).toEqual(terms(rows));
});

test('a label is found again when its value changes, also in a dependent list', () => {
  const path = newPath();
  const build = (sizes, step) =>
    combine()
      .set('n', sizes)
      .set('limit', (r) => labelled({ at: r.n, over: r.n + 1 }))
      .merge(labelled({ small: { w: step, h: 1 }, large: { w: 9, h: 9 } }));
  const names = namesOf(update(path, build([1, 2, 3], 1)));
  expect(namesOf(open(path, build([3, 2, 1], 5)))).toEqual(names);
});

test('records keep their rows when they gain a key', () => {
  const path = newPath();
  const build = (records) =>
    combine()
      .merge(records)
      .sets({ a: [1, 2], b: [1, 2], c: [1, 2] });
  const rows = update(path, build([{ id: 1 }, { id: 2 }, { id: 3 }])).toArray();
  const wider = build([3, 2, 1].map((id) => ({ id, name: `n${id}` })));
  expect(update(path, wider).toArray()).toMatchObject(rows);
});

test('a new axis or oneOf is filled in', () => {
  const base = combine().sets({ a: range(4), b: range(4), c: range(4) });
  for (const wider of [base.set('d', [absent, 1]), base.oneOf({ d: 1 }, { d: 2, e: 3 })]) {
    const path = newPath();
    const rows = update(path, base).toArray();
    expect(update(path, wider).toArray()).toMatchObject(rows);
  }
});

test('names that could be confused are kept apart', () => {
  const names = ['a.b', '#', '##1', 'x+y', '"', '__proto__', '', '10', 'line\nbreak\u2028'];
  const records = [
    { p: 1, q: 1, r: 1 },
    { p: 1, q: 2, r: 1 },
  ];
  const matrix = names
    .reduce((m, name) => m.set(name, [name, 'other']), combine())
    .matrix('a', (m) => m.set('b', [1, 2]))
    // The first alternative hides the key in which the records differ.
    .merge(records)
    .oneOf((m) => m.set('q', [1, 2]), {});
  const path = newPath();
  const rows = update(path, matrix).toArray();
  expect(open(path, matrix).toArray()).toEqual(rows);
});

test('no row is built, so a shape that hides its slots does no harm', () => {
  let built = 0;
  const matrix = combine({ seed: 3 })
    .sets({ a: [1, 2], b: [1, 2], c: [1, 2] })
    .lambda('n', (_, ctx) => (built++, ctx.seed))
    .into(({ a, b, c, n }) => `${a}${b}${c} ${n}`);
  const path = newPath();
  update(path, matrix);
  const rows = open(path, matrix);
  expect(built).toBe(0);
  expect(rows.toArray()).toEqual(matrix.cover().toArray());
});

test('it takes a matrix of another copy of the package', () => {
  const other = createRequire(import.meta.url)('../../dist/index.cjs');
  const matrix = other
    .combine()
    .sets({ a: [1, 2], b: [1, 2], c: [1, 2] })
    .exclude({ a: 1, b: 1 });
  expect(update(newPath(), matrix).toArray()).toEqual(matrix.cover().toArray());
});

// Users have committed files like this one. Never change it, or what it opens as.
test('a file of version 1 opens', () => {
  const fixture = 'test/node/fixtures/cover-version-1.json';
  const long = (end) => ({ text: 'x'.repeat(120) + end });
  const matrix = combine()
    .set('plain', ['linux', '3.10', 3.1, true, 'true', null, '', 'é, "q"', '[a]'])
    .set('odd', [undefined, 'undefined', absent, -0, NaN, 2n, /a/g, new Date(0), Math.abs])
    .set('object', [{ a: [1, 'b'] }, new Map([[1, 2]]), long(1), long(2), 'y'.repeat(101)])
    .set(
      'unnamed',
      [0, 1].map((n) => () => n),
    )
    .transient('round', labelled({ up: Math.ceil, down: Math.floor }))
    .matrix('user', (m) => m.set('age', [18, invalid(-1)]).set('a.b', (r) => [r.age]))
    .merge(labelled({ small: { w: 1, h: 1 }, large: { w: 9, h: 9 } }))
    .merge([{ db: 'pg', port: 1 }, { db: 'lite' }])
    .oneOf(
      { kind: 'cash' },
      ...[0, 1].map((n) => (m) => m.constant('kind', 'card').lambda('n', () => n)),
    );
  const rows = open(fixture, matrix, { strength: 1 });
  expect(matrix.coverage(rows, { strength: 1 }).missing).toEqual([]);
  expect(rows.map((r) => [r.plain, r.odd, r.unnamed(), r.n, r.w, r.user.age]).toArray()).toEqual([
    ['linux', -0, 1, 1, 1, 18],
    ['3.10', NaN, 0, undefined, 9, 18],
    [3.1, 2n, 0, 0, 1, 18],
    [true, /a/g, 1, 0, 1, 18],
    ['true', new Date(0), 1, 0, 1, 18],
    [null, Math.abs, 1, 0, 1, 18],
    ['', undefined, 0, undefined, 9, 18],
    ['é, "q"', 'undefined', 1, 1, 9, 18],
    ['[a]', undefined, 0, 1, 9, 18],
    ['true', /a/g, 1, 1, 1, -1],
  ]);
});

const base = combine().sets({ x: [1, 2, 3], y: ['p', 'q', 'r'] });
const card = (m) => m.constant('kind', 'card').set('brand', ['visa', 'amex']);
const sepa = (m) => m.constant('kind', 'sepa').set('instant', [true, false]);
const [u, v] = [{ a: 1 }, { b: 2 }];

test.each([
  [
    'a labelled record with a new key',
    (m) => m.merge(labelled({ u, v })),
    (m) => m.merge(labelled({ w: { c: 3 }, u, v })),
  ],
  [
    'a labelled record with a second key',
    (m) => m.merge(labelled({ u, t: { a: 2 } })),
    (m) => m.merge(labelled({ v, u, t: { a: 2 } })),
  ],
  [
    'a second alternative',
    (m) => m.oneOf({ kind: 'cash' }),
    (m) => m.oneOf(card, { kind: 'cash' }),
  ],
  ['one alternative left', (m) => m.oneOf(card, sepa), (m) => m.oneOf(card)],
  ['an axis that becomes a constant', (m) => m.set('z', [1, 2, 3]), (m) => m.constant('z', 2)],
])('the allowed rows stay, in their order, after %s', (_, first, second) => {
  const path = newPath();
  const allowed = update(path, first(base)).intersection(second(base)).toArray();
  expect(allowed.length).toBeGreaterThan(2);
  expect(update(path, second(base)).intersection(allowed).toArray()).toEqual(allowed);
});

test('labelled records in another order leave the file up to date', () => {
  const path = newPath();
  const rows = update(path, base.merge(labelled({ u, v }))).toArray();
  expect(open(path, base.merge(labelled({ v, u }))).toArray()).toEqual(rows);
});
