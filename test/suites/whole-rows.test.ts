import { absent, combine, rows } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/errors';
import { range } from '../cover/models';

const flags = [false, true];

class User {
  id = 7;
  role = 'none';
  active = false;
  #level = 0;
  get level() {
    return this.#level;
  }
  set level(value) {
    this.#level = value;
  }
  set password(value) {
    this.#level += 0 * value;
  }
  greet() {}
}

const users = combine().sets({ role: ['admin', 'guest', absent], active: flags, level: [1, 2] });

describe.each([
  ['objects', users.lambda('id', () => 1).set('role', ['admin', 'guest'])],
  ['lists', users.constant('gone', absent).asList()],
  ['instances', users.as(User)],
  ['nested instances', combine().set('on', flags).matrix('user', users.as(User))],
  [
    'merged records with a default among their values',
    combine()
      .merge([{ role: 'none', level: 1 }, { level: 2 }, { role: 'none', id: 1, level: 3 }])
      .set('active', flags)
      .set('id', [1, absent])
      .as(User),
  ],
  [
    'a nested into() that has nothing to choose',
    users
      .set('role', ['admin'])
      .matrix('tag', (m) => m.lambda('n', () => 1).into((r) => `#${r.n}`)),
  ],
])('whole rows that are %s', (_, matrix) => {
  test('can be included', () => {
    const all = matrix.toArray();
    const some = all.filter((_, i) => i % 3 !== 1).reverse();
    const found = matrix.cover({ strength: 1, include: some }).take(some.length).toArray();
    expect(found).toStrictEqual(some);
    expect(found.map((row) => (row.user ?? row).level)).toEqual(
      some.map((row) => (row.user ?? row).level),
    );
  });

  test('can be audited', () => {
    expect(matrix.coverage(matrix.cover()).missing).toEqual([]);
  });
});

describe('include', () => {
  const matrix = users.as(User);

  test('takes a copy of an instance, but no misspelt key and no strange value', () => {
    expect(matrix.cover({ include: [{ ...matrix.at(-1) }] }).at(0)).toEqual(matrix.at(-1));
    expectError(() => matrix.cover({ include: [{ rol: 'admin' }] }), 'INVALID_ARGUMENT', '"rol"');
    expectError(() => matrix.cover({ include: [{ role: 'x' }] }), 'FORBIDDEN_ROW', 'role="x"');
  });

  test('leaves open a slot that an instance cannot show', () => {
    const hidden = users.sets({ password: [1, 2], greet: [1, 2] }).as(User);
    expect(hidden.cover({ include: [hidden.at(-1)] }).at(0)).toEqual(hidden.at(-1));
  });

  test('refuses rows that never end, or that hide their slots', () => {
    expectError(
      () => matrix.cover({ include: rows([{}]).cycle() }),
      'TOO_LARGE',
      'include',
      'cycle()',
    );
    const texts = users.into((r) => `${r.level}`);
    expectError(() => texts.cover({ include: ['1'] }), 'INVALID_ARGUMENT', 'asObject()');
  });

  test('refuses a forbidden record without trying every mix of the others', () => {
    const records = (i) => [1, 2].map((n) => ({ [`a${i}`]: 0, [`b${i}`]: n }));
    const merged = range(40)
      .reduce((m, i) => m.merge(records(i)), combine())
      .merge([...records('z'), { az: 1, bz: 3 }])
      .exclude({ az: 0 });
    const row = Object.fromEntries(range(40).map((i) => [`a${i}`, 0]));
    expectError(() => merged.cover({ include: [{ ...row, az: 0 }] }), 'FORBIDDEN_ROW', 'forbid');
    expect(merged.cover({ include: [{ ...row, az: 1 }] }).at(0).bz).toBe(3);
  });
});

test('a rule may reorder the permutation that it reads', () => {
  const base = combine().permute('p', [1, 2, 3]).sets({ a: flags, b: flags });
  const careful = base.where((r) => r.a || r.p[2] === 1);
  const careless = base.where((r) => r.a || r.p.reverse()[0] === 1);
  expect(careless.coverage([])).toEqual(careful.coverage([]));
  expect(careful.coverage(careless.cover()).missing).toEqual([]);
});

test.each([
  ['a constant', { id: null }],
  ['a set', (m) => m.set('id', [null])],
  ['a nested matrix', (m) => m.matrix('id', (id) => id.set('n', [1]))],
])('a row of the matrix whose key is %s does not count for one that derives it', (_, chosen) => {
  const m = combine().oneOf((alt) => alt.lambda('id', () => 'made'), chosen);
  const covered = (some) => m.coverage(some).covered;
  expect([m, m.take(1), m.drop(1)].map(covered)).toEqual([2, 1, 1]);
});
