import { absent, combine, invalid, labelled } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { combinations } from '../cover/checker.mjs';
import { expectError } from '../helpers/errors';
import { grid, range } from '../helpers/matrices';
import { useStrategy } from '../helpers/strategy';

const names = (count) => range(count).map((i) => `a${i}`);
const total = (row) => Object.values(row).reduce((a, b) => a + b, 0);
const itself = (value) => value;

describe('whereSum', () => {
  test('counts, walks and seeks at most 3 of 40 flags', () => {
    const m = grid(40, 2).whereSum(names(40), Boolean, { max: 3 });
    const all = [...m];
    expect([m.count(), all.length, Math.max(...all.map(total))]).toEqual([10701, 10701, 3]);
    expect(m.at(7000)).toEqual(all[7000]);
  });

  test('counts at most 5 of 200', () => {
    const m = grid(200, 2).whereSum(names(200), itself, { max: 5 });
    const choose = (k) => range(k).reduce((n, i) => (n * (200 - i)) / (i + 1), 1);
    expect(m.count()).toBe(total(range(6).map(choose)));
    expect(m.sample(5).every((row) => total(row) <= 5)).toBe(true);
  });

  test('covers a budget, with every pair that fits it', () => {
    const rows = grid(12, 10)
      .whereSum(names(12), itself, { min: 12, max: 15 })
      .cover({ effort: 'fast' })
      .toArray();
    expect(rows.filter((row) => total(row) < 12 || total(row) > 15)).toEqual([]);
    // Of the 100 pairs of two axes, six add up to more than 15.
    expect(combinations(rows, names(12), 2).size).toBe(66 * 94);
  });

  test('reaches into nested matrices, and weighs neither a missing key nor a dropped value', () => {
    const m = grid(20, 4)
      .matrix('cart', combine().set('item', [null, absent, { price: 2 }, { price: 9 }]))
      .where((r) => r.cart.item !== null)
      .whereSum(['cart.item'], (item) => item.price, { max: 5 });
    expect(m.bigCount()).toBe(2n * 4n ** 20n);
  });

  test('refuses too many partial sums', () => {
    const wide = grid(30, 10).whereSum(names(30), (v, name) => v * (7919 + name.slice(1) ** 4), {
      max: 2e7,
    });
    expectError(() => wide.count(), 'RULE_TOO_WIDE', 'partial sums', 'coarser');
  });

  test.each([
    [['a0', itself, { max: 1 }], 'array'],
    [[['a0', 'a0'], itself, { max: 1 }], 'once'],
    [[['nope'], itself, { max: 1 }], '"a0", "a1"'],
    [[['a0'], 1, { max: 1 }], 'function'],
    [[['a0'], itself, {}], 'min, max or both'],
    [[['a0'], itself, { max: 1.5 }], 'whole number'],
    [[['a0'], itself, { min: 2, max: 1 }], 'above'],
  ])('whereSum(...%j) is refused at the call', (args, words) => {
    expectError(() => grid(2, 2).whereSum(...args), 'INVALID_ARGUMENT', 'whereSum', words);
  });

  test('refuses a weight that is not whole', () => {
    const m = grid(2, 2).whereSum(['a1'], (v) => v / 2, { max: 1 });
    expectError(() => m.count(), 'CALLBACK_FAILED', '"a1"', '0.5');
  });
});

describe('invalid', () => {
  test('20 axes have an exact count, and a short cover whose valid rows hold every valid pair', () => {
    const m = names(20).reduce((each, name) => each.set(name, [1, 2, 3, invalid(0)]), combine());
    expect(m.bigCount()).toBe(3n ** 20n + 20n * 3n ** 19n);
    const rows = m.cover().toArray();
    const badIn = (row) => Object.values(row).filter((value) => value === 0).length;
    expect(rows.length).toBeLessThanOrEqual(80);
    expect(Math.max(...rows.map(badIn))).toBe(1);
    expect(
      combinations(
        rows.filter((row) => !badIn(row)),
        names(20),
        2,
      ).size,
    ).toBe(190 * 9);
    expect(combinations(rows, names(20), 2).size).toBe(190 * 15);
  });

  test('is counted rightly where the counter ran before a dependent axis was known', () => {
    useStrategy({ walkedUpTo: 0n, mendingSteps: 0 });
    const bad = (m, name) => m.set(name, [invalid(0)]);
    const m = bad(combine(), 'a')
      .oneOf(
        (inner) => bad(inner, 'b').where(() => true),
        {},
        (inner) => bad(inner, 'c'),
      )
      .set('d', () => [1, 2]);
    expect(m.count()).toBe(2);
  });

  test('is named, and told to lambdas by its path', () => {
    const m = combine()
      .matrix('user', combine().set('name', labelled({ plain: 'a', empty: invalid('') })))
      .set('age', () => [invalid(-1), 1])
      .lambda('bad', (_, ctx) => ctx.invalid);
    expect([...m.cases()].map(([name, row]) => [name, row.bad])).toEqual([
      ['user.name=plain, age=-1 (invalid)', 'age'],
      ['user.name=plain, age=1', undefined],
      ['user.name=empty (invalid), age=1', 'user.name'],
    ]);
  });

  test.each([
    (m, bad) => m.constant('a', bad),
    (m, bad) => m.defaults({ a: bad }),
    (m, bad) => m.merge([{ a: bad }]),
    (m, bad) => m.oneOf({ a: bad }),
    (m, bad) => m.once('a', () => bad),
    (m, bad) => m.permute('a', [bad]),
    (m, bad) => m.sequence('a', 0, 1, () => bad),
    (m, bad) => m.set('a', [bad].values()),
  ])('never reaches a row with its mark on (%#)', (declare) => {
    expectError(() => [...declare(combine(), invalid(1))], 'INVALID_ARGUMENT', 'invalid()');
  });
});
