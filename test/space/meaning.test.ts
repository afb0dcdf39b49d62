import { inspect, isDeepStrictEqual } from 'node:util';
import { absent, combine } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { Money } from '../helpers/chains';
import { expectError } from '../helpers/errors';
import { grid, range } from '../helpers/matrices';
import { useStrategy } from '../helpers/strategy';

// Each case stands once alone, where it is walked, and once after axes that make that impossible.
describe.each([0, 30, 300])('after %i other axes', (others) => {
  const base = grid(others, 2);
  const times = (count) => BigInt(count) * 2n ** BigInt(others);

  test('objects made by sequence keep their identity', () => {
    const m = base
      .sequence('team', 0, 2, () => ({ members: [{}, {}, {}] }))
      .set('lead', (r) => r.team.members)
      .set('deputy', (r) => r.team.members)
      .where((r) => r.lead !== r.deputy);
    expect(m.bigCount()).toBe(times(12));
  });

  test('so do the choices of a nested matrix, and a permutation', () => {
    const user = combine().set('role', ['admin', 'guest']);
    const both = (r) => [r.host, r.guest];
    const m = base.matrix('host', user).matrix('guest', user).set('from', both).set('to', both);
    expect(m.where((r) => r.from !== r.to && r.from.role === 'admin').bigCount()).toBe(times(4));
    expect(structuredClone(m.at(-1).to)).toEqual({ role: 'guest' });
    const orders = base.permute('p', [1, 2]).set('q', (r) => [r.p, [...r.p]]);
    const same = orders.where((r) => r.p === r.q).lambda('same', (r) => r.p === r.q);
    expect([same.bigCount(), same.at(-1).same]).toEqual([times(2), true]);
  });

  test('a value may keep the argument, and be read later', () => {
    const m = base
      .set('x', [1, 2, 3])
      .set('get', (r) => [() => r.x])
      .where((r) => r.get() > 1);
    expect(m.bigCount()).toBe(times(2));
  });

  test('a loop never runs on a value that its guard has dropped', () => {
    const steps = [];
    const m = base
      .set('step', [0, 2, 5])
      .where((r) => r.step > 0)
      .set('x', (r) => (steps.push(r.step), range(Math.min(10 / r.step, 99))));
    expect([m.bigCount(), Math.min(...steps)]).toEqual([times(7), 2]);
  });

  test('a rule can test for a key, and memoise', () => {
    const known = new Map();
    const rule = (r) => known.get(r) ?? known.set(r, 'x' in r || r.y > 1).get(r);
    expect(
      base
        .sets({ x: [absent, undefined], y: [1, 2] })
        .where(rule)
        .bigCount(),
    ).toBe(times(3));
  });

  test('a rule can clone and print a nested matrix, also inside try', () => {
    const m = base.matrix('n', combine().sets({ x: [1, 2, absent], y: [1, 2] }));
    const cloning = (r) => {
      try {
        return r.n.y === 1 && structuredClone(r.n).x === 2;
      } catch {
        return true;
      }
    };
    expect(m.where(cloning).bigCount()).toBe(times(1));
    expect(m.where((r) => inspect(r.n) === '{ x: 2, y: 1 }').bigCount()).toBe(times(1));
  });

  test('a rule can fill in a default, and delete a key', () => {
    const m = base.sets({ x: [1, absent], y: [1, 2] });
    expect(m.where((r) => (r.x ??= 2) > 1 && delete r.y && !('y' in r)).bigCount()).toBe(times(2));
  });

  test("an alternative's derived slot is an error to read, where that alternative is chosen", () => {
    const m = base.oneOf({ tag: 1, k: 2 }, (inner) =>
      inner.constant('tag', 2).lambda('k', () => 1),
    );
    expectError(() => m.where((r) => r.k !== 1).bigCount(), 'CALLBACK_FAILED', 'derived slot "k"');
    expect(m.where((r) => r.tag === 2 || r.k === 2).bigCount()).toBe(times(2));
    expectError(() => m.exclude({ k: 1 }), 'INVALID_ARGUMENT', 'not a choice');
    expectError(() => m.whereSum(['k'], Number, { max: 1 }), 'INVALID_ARGUMENT', 'not a choice');
  });

  test('a rule that reads a derived slot is an error, not a rule that drops every row', () => {
    const m = base.lambda('id', () => 1).where((r) => r.id > 0);
    for (const read of [() => m.at(0), () => m.bigCount()]) {
      expectError(read, 'CALLBACK_FAILED', 'cannot read the derived slot "id"');
    }
  });

  test.each([
    ['in a nested matrix', (r) => r.n.id],
    ['after freezing its argument', (r) => Object.freeze(r).id],
    ['on one row in many', (r) => r.x < 4999 || r.id],
  ])('so is one that reads it %s', (_, rule) => {
    const m = base
      .matrix('n', (n) => n.lambda('id', () => 1))
      .sequence('x', 0, 5000)
      .lambda('id', () => 1)
      .where(rule);
    expectError(() => m.take(5000).forEach(() => {}), 'CALLBACK_FAILED', 'derived slot');
  });

  test.each([
    ['in', (r, key) => key in r],
    ['Object.hasOwn', Object.hasOwn],
    ['getOwnPropertyNames', (r, key) => Object.getOwnPropertyNames(r).includes(key)],
    ['getOwnPropertyDescriptor', Object.getOwnPropertyDescriptor],
  ])('%s finds no derived slot', (_, has) => {
    const derived = (m) =>
      m
        .set('x', [1, 2])
        .lambda('l', () => absent)
        .copy('c', 1)
        .alias('a', 'x');
    const hasAny = (r) => ['l', 'c', 'a'].some((key) => has(r, key));
    const m = derived(base.matrix('n', derived))
      .where((r) => !hasAny(r) && !hasAny(r.n))
      .set('found', (r) => [hasAny(r)]);
    expect([m.bigCount(), m.at(0).found, m.at(-1).found]).toEqual([times(4), false, false]);
  });

  test('a library may read a key such as length or toJSON, whatever the lambdas are called', () => {
    const m = ['length', 'toJSON', 'constructor'].reduce(
      (all, name) => all.lambda(name, () => 1),
      base.set('x', [1, 2]),
    );
    const isPlain = (r) => r.length === undefined && !r.toJSON && r.constructor === Object;
    expect(m.where((r) => isPlain(r) && r.x === 1).bigCount()).toBe(times(1));
  });

  test('the argument is a plain object after a derived slot too', () => {
    const isPlain = (r) => isDeepStrictEqual(r, { x: 1 }) && structuredClone(r).x === 1;
    const m = base.matrix('n', (n) => n.set('x', [1, 2]).lambda('id', () => 1));
    expect(
      m
        .where((r) => isPlain({ ...r.n }) && Object.getPrototypeOf(r) === Object.prototype)
        .bigCount(),
    ).toBe(times(1));
  });

  test('a dependent axis of objects may read a matrix two deep, and then another slot', () => {
    const m = base
      .set('size', [1, 2])
      .matrix('a', (a) => a.set('x', [1, 2]).matrix('b', (b) => b.set('y', [1, 2])))
      .set('z', (r) => (r.a.b.y === 1 && r.size === 2 ? [{ n: 0 }] : [{ n: 1 }, { n: 2 }]));
    expect(m.sequence('pad', 0, 10_000).bigCount()).toBe(times(140_000));
    if (others < 100) expect(m.coverage(m.cover({ effort: 'fast' })).missing).toEqual([]);
  });
});

test('instances that look alike are each covered, and known again in rows', () => {
  const m = combine()
    .sets({ a: [1, 2], b: [1, 2], c: [1, 2] })
    .set('price', (r) => [new Money(2 * r.a + r.b), new Money(0)]);
  const pairs = (rows) => new Set([...rows].map((r) => `${r.price.amount} ${r.c}`));
  expect(pairs(m.cover())).toEqual(pairs(m));
  expect(m.coverage(m.toArray()).missing).toEqual([]);
  expect(m.coverage(m.filter((r) => r.price.amount !== 3)).missing).not.toEqual([]);
});

test('orderings of instances that look alike are known again in rows', () => {
  const m = combine().permute('p', [new Money(1), new Money(2)]);
  expect([m.coverage(m).covered, m.coverage(m.take(1)).covered]).toEqual([2, 1]);
  expect(m.cover({ include: [m.at(1)] }).count()).toBe(2);
});

test('a cover of all the rows has them in order', () => {
  const m = combine()
    .set('a', [1, 2])
    .set('b', (r) => (r.a === 1 ? [7, 8] : [8, 7]));
  expect([...m.cover()]).toEqual([...m]);
});

test('a wide rule that leaves few rows is counted', () => {
  const atMostTwo = (r) => {
    let count = 0;
    for (const key in r) if ((count += r[key]) > 2) return false;
    return true;
  };
  expect(grid(40, 2).where(atMostTwo).count()).toBe(1 + 40 + 780);
});

test('an exclusion may name hundreds of slots', () => {
  const all = Object.fromEntries(range(600).map((i) => [`a${i}`, 1]));
  expect(grid(600, 2).exclude(all).bigCount()).toBe(2n ** 600n - 1n);
});

test('an error shows the choices of its row, on either path', () => {
  const m = grid(4, 10).lambda('l', (r) => r.a0 === 7 && r.a3 === 4 && r.no.such);
  for (const read of [() => [...m], () => m.forEach(() => {}), () => m.at(7004)]) {
    expectError(read, 'CALLBACK_FAILED', 'at row 7004, given a0=7, a1=0, a2=0, a3=4');
  }
  const ruled = grid(4, 10).where((r) => r.a3 !== r.a0 || r.a0 < 7 || r.no.such);
  expectError(() => [...ruled], 'CALLBACK_FAILED', 'Rule 1', 'given a0=7, a1=0, a2=0, a3=7');
});

test('explain flags an exclusion that can match nothing', () => {
  const m = combine()
    .merge([
      { os: 'mac', node: 20 },
      { os: 'win', node: 22 },
    ])
    .exclude({ os: 'mca' })
    .exclude({ os: 'mac', node: 22 })
    .exclude({ os: 'mac' });
  const flagged = m
    .explain()
    .split('\n')
    .filter((line) => line.endsWith('matches nothing'));
  expect(flagged.map((line) => line.slice(2, 4))).toEqual(['1.', '2.']);
});

test('where a cover must walk, a dependent axis sees only the chosen alternative', () => {
  useStrategy({ tracingSteps: 0 });
  const m = combine()
    .oneOf(
      (alt) => alt.oneOf((inner) => inner.set('a', [1])),
      (alt) => alt.set('b', [2]),
    )
    .set('sum', (r) => [(r.a ?? 0) + (r.b ?? 0)]);
  expect(m.cover().toArray()).toEqual(m.toArray());
  expect(m.coverage([]).missing.map(({ sum }) => sum)).toEqual([1, 2]);
});
