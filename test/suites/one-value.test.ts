import { combine, invalid } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { combinations } from '../cover/checker.mjs';
import { range } from '../cover/models';

/** Each gives the slot `o` the one value 'x'. */
const axes = {
  set: (m) => m.set('o', ['x']),
  repeated: (m) => m.set('o', ['x', 'x']),
  lazy: (m) => m.set('o', ['x'].values()),
  sequence: (m) => m.sequence('o', 0, 1, () => 'x'),
  dependent: (m) => m.set('o', () => ['x']),
  'dependent on an outer axis': (m) => m.set('o', (r) => (r.a === 1 ? ['x'] : ['x', 'x'])),
  merge: (m) => m.merge([{ o: 'x' }]),
  'a single alternative': (m) => m.oneOf((inner) => inner.set('o', ['x'])),
};
const constant = (m) => m.constant('o', 'x');
const other = (m) => m.set('p', [1, 2]);

const places = {
  'at the top': (m, slot) => slot(m),
  'in an alternative': (m, slot) => m.oneOf(other, slot),
  'beside an axis': (m, slot) => m.oneOf(other, (alt) => slot(alt).set('q', [1, 2, invalid(3)])),
  'two alternatives deep': (m, slot) => m.oneOf({ k: 1 }, (alt) => alt.oneOf(slot, other)),
  'in a nested matrix': (m, slot) => m.oneOf(other, (alt) => alt.matrix('n', slot)),
  'read by a rule': (m, slot) => m.oneOf(other, slot).where((r) => r.o !== 'x' || r.a === 1),
};

describe.each(Object.entries(places))('an axis of one value %s', (_, place) => {
  const matrixWith = (slot) => place(combine().set('a', [1, 2]), slot).set('b', [1, 2]);

  test.each(Object.entries(axes))('counts as a constant does: %s', (_, slot) => {
    const [matrix, expected] = [slot, constant].map(matrixWith);
    for (const strength of [1, 2, 3, 4, 6]) {
      for (const rows of [[], expected.sample(3).toArray()]) {
        expect(matrix.coverage(rows, { strength })).toEqual(expected.coverage(rows, { strength }));
      }
      expect(
        expected.coverage(matrix.cover({ strength, effort: 'fast' }), { strength }).missing,
      ).toEqual([]);
    }
  });
});

describe('in an alternative', () => {
  const matrix = combine().oneOf(other, axes.set).set('a', [1, 2]).set('b', [1, 2]);

  test('it adds no pairs', () => {
    // The alternative with p, a and b: 2 + 4 + 4. Then p with a and b: 8. Then a with b: 4.
    expect(matrix.coverage([]).total).toBe(22);
  });

  test('it adds none if it depends on an axis of that alternative', () => {
    const total = (slot) =>
      combine()
        .oneOf(other, (m) => slot(other(m)))
        .set('a', [1, 2])
        .coverage([]).total;
    expect(total((m) => m.set('o', (r) => (r.p === 1 ? ['x'] : ['x', 'x'])))).toBe(total(constant));
  });

  test('a group that names it still gets its combinations', () => {
    const groups = [{ slots: ['o', 'a', 'b'], strength: 3 }];
    const rows = [...matrix.cover({ strength: 1, groups })].filter((row) => row.o === 'x');
    expect(combinations(rows, ['a', 'b'], 2).size).toBe(4);
  });

  test('it is still combined if it is invalid', () => {
    const marked = combine()
      .set('a', [1, 2])
      .oneOf(other, (m) => m.set('o', [invalid('x')]));
    expect(
      [...marked.cover()]
        .filter((row) => row.o === 'x')
        .map((row) => row.a)
        .sort(),
    ).toEqual([1, 2]);
  });

  test('many of them are within the limits, and leave a full cover in order', () => {
    const wide = (m) => range(60).reduce((all, i) => all.set(`o${i}`, [i]), m);
    const many = combine().set('a', [1, 2]).oneOf(wide, other).set('b', [1, 2]);
    expect(many.cover({ strength: 6 }).toArray()).toEqual(many.toArray());
  });
});
