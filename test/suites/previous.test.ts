import { absent, combine, factory, invalid, rows as toRows } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { sizesOf } from '../cover/checker.mjs';
import { dice, range } from '../cover/models';
import { choicesOf, coverFaults, lostRows, matrixOfModel, modelMaker } from '../helpers/edits';
import { expectError } from '../helpers/errors';

const RUNS = Number(process.env.RUNS ?? 1);

const setups = combine().sets({
  os: ['linux', 'mac', 'win'],
  node: [18, 20, 22, 24],
  db: ['pg', 'my', 'lite'],
  cache: [true, false],
  arch: ['x', 'a'],
});
const previous = setups.cover().toArray();
const differences = (a, b) => Object.keys(a).filter((key) => a[key] !== b[key]).length;

test('over random models and edits, the cover is complete and keeps what is still allowed', () => {
  for (const seed of range(80 * RUNS)) {
    const random = dice(seed);
    const maker = modelMaker(random);
    const options = { strength: random.one([1, 2, 2, 2, 3, 6]), effort: 'fast' };
    let model = maker.model();
    let rows = matrixOfModel(model).cover(options);
    for (const step of range(3)) {
      const place = `seed ${seed}, edit ${step}`;
      const earlier = choicesOf(rows);
      const again = matrixOfModel(model).cover({ ...options, seed: 1, previous: rows });
      expect(choicesOf(again), place).toEqual(earlier);
      model = maker.edited(model);
      rows = matrixOfModel(model).cover({ ...options, previous: rows });
      expect(coverFaults(model, choicesOf(rows), options.strength), place).toEqual([]);
      expect(lostRows(model, earlier, choicesOf(rows)), place).toEqual([]);
    }
  }
});

describe('after one edit', () => {
  test('a new value adds rows at the end', () => {
    const rows = setups.set('os', ['bsd', 'linux', 'mac', 'win']).cover({ previous }).toArray();
    expect(rows.slice(0, 12)).toEqual(previous);
    expect(rows.slice(12).map(({ os }) => os)).toEqual(['bsd', 'bsd', 'bsd', 'bsd']);
  });

  test('a new axis is filled in, and so is a new oneOf', () => {
    for (const wider of [setups.set('tls', [1, 2]), setups.oneOf({ tls: 1 }, { tls: 2, v: 3 })]) {
      const rows = wider.cover({ previous }).toArray();
      expect(rows).toMatchObject(previous);
      expect(wider.coverage(rows).missing).toEqual([]);
    }
  });

  test('a row with a value that is gone changes in that value alone', () => {
    const rows = setups.set('cache', [true, 'disk']).cover({ previous }).toArray();
    const cacheFor = (row) => row.cache || expect.toBeOneOf([true, 'disk']);
    expect(rows).toEqual(previous.map((row) => ({ ...row, cache: cacheFor(row) })));
  });

  test('a row that a new rule forbids changes in one value, and keeps its place', () => {
    const { os, node } = previous[3];
    const rows = setups.exclude({ os, node }).cover({ previous }).toArray();
    const changes = previous.map((row, i) => differences(row, rows[i]));
    expect(changes).toEqual(range(12).map((i) => Number(i === 3)));
  });

  test('a broken row that is not needed is dropped', () => {
    const flags = combine().sets({ a: [0, 1], b: [0, 1], c: [0, 1] });
    const needed = flags.cover().toArray();
    expect(flags.cover({ previous: [{ a: 7, b: 0, c: 0 }, ...needed] }).toArray()).toEqual(needed);
  });

  test('without its largest axis, a cover is as short as a fresh one', () => {
    const small = combine().sets({ a: range(3), b: range(3), c: range(3), d: range(3) });
    const long = small.set('big', range(12)).cover();
    expect([long.count(), small.cover({ previous: long }).count()]).toEqual([36, 9]);
  });

  test('a row in an alternative that has lost a slot keeps its other values', () => {
    const card = (m) => m.constant('kind', 'card').sets({ x: [1, 2], y: [1, 2] });
    const bank = (m) => m.constant('kind', 'bank').set('z', [1, 2]);
    const before = combine()
      .oneOf((m) => card(m).constant('z', 0), bank)
      .cover()
      .toArray();
    const after = combine().oneOf(card, bank).cover({ previous: before }).toArray();
    expect(before).toMatchObject(after);
  });
});

test('no stale row throws', () => {
  const nested = setups.matrix('user', (m) => m.set('role', ['admin', 'guest']));
  const stale = [
    {},
    { gone: 1 },
    { os: {} },
    { user: 'ada' },
    { user: null },
    { user: { x: 1 } },
    [1],
  ];
  expect(nested.coverage(nested.cover({ previous: stale })).missing).toEqual([]);
  expect(setups.set('os', []).cover({ previous }).toArray()).toEqual([]);
  expect(
    setups
      .where(() => false)
      .cover({ previous })
      .toArray(),
  ).toEqual([]);
});

test('a repeated row is kept once', () => {
  expect(setups.cover({ previous: [...previous, ...previous] }).toArray()).toEqual(previous);
  const rows = setups.cover({ previous: [...previous, { os: 'mac' }], strength: 5 });
  expect(rows.unique().count()).toBe(rows.count());
});

test('include, groups and a higher strength add to the previous rows', () => {
  const lacking = setups.difference(previous).at(0);
  const include = [previous[5], lacking];
  expect(setups.cover({ previous, include }).toArray()).toEqual([...previous, lacking]);
  const groups = [{ slots: ['os', 'node', 'db'], strength: 3 }];
  for (const [options, count] of [
    [{ groups }, 36],
    [{ strength: 5 }, 144],
  ]) {
    const rows = setups.cover({ previous, ...options }).toArray();
    expect(rows.slice(0, 12)).toEqual(previous);
    expect(rows).toHaveLength(count);
  }
});

test('lists, instances, records and dependent axes come back as they were', () => {
  class Setup {
    a = 0;
    b = 0;
    c = 0;
    d = 0;
  }
  const matrix = combine()
    .merge([{ a: 1, b: 1 }, { a: 1, b: 2 }, { a: 2 }])
    .set('c', (r) => [{ made: r.a }, absent])
    .set('d', [1, 2, invalid(3)]);
  for (const shaped of [matrix, matrix.asList(), matrix.as(Setup)]) {
    const rows = shaped.cover().toArray().reverse();
    expect(shaped.cover({ previous: rows }).toArray()).toEqual(rows);
  }
});

test("the objects of a factory's variations stay", () => {
  const users = factory.define(({ id }) => ({
    id,
    role: 'x',
    plan: 'x',
    home: { city: 'x', zip: 1 },
  }));
  const lists = {
    role: ['admin', 'guest'],
    plan: ['free', 'paid'],
    home: { city: ['Oslo', 'Rome'] },
  };
  const before = users.vary(lists).cover().toArray();
  users.reset();
  const wider = users.vary({ ...lists, role: ['owner', 'admin', 'guest'] });
  expect(wider.cover({ previous: before }).take(4).toArray()).toEqual(before);
});

test('previous must be a list of rows that ends', () => {
  expectError(() => setups.cover({ previous: 'rows' }), 'INVALID_ARGUMENT', 'previous must be');
  expectError(() => setups.cover({ previous: [1] }), 'INVALID_ARGUMENT', 'must show its slots');
  const endless = toRows(previous).cycle();
  expectError(() => setups.cover({ previous: endless }), 'INVALID_ARGUMENT', 'previous must end');
  expect(setups.cover({ previous: [] }).toArray()).toEqual(previous);
});

test('one edit of 4^15 3^17 2^29 adds few rows', () => {
  const axes = Object.fromEntries(sizesOf('4^15 3^17 2^29').map((n, i) => [`a${i}`, range(n)]));
  const wide = combine().sets(axes);
  const rows = wide.cover().toArray();
  const added = (matrix) => matrix.cover({ previous: rows }).count() - rows.length;
  for (const [name, other] of [
    ['a0', 'a1'],
    ['a50', 'a20'],
  ]) {
    expect(added(wide.set(name, [...axes[name], 9]))).toBeLessThanOrEqual(5);
    expect(added(wide.set(name, axes[name].slice(1)))).toBeLessThanOrEqual(1);
    expect(added(wide.exclude({ [name]: 0, [other]: 1 }))).toBeLessThanOrEqual(3);
  }
});
