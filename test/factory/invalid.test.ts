import { combine, factory, invalid } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/errors';

const refused = (_, ctx) => ctx.invalid;
const ages = (m) => m.set('min', [18, 21]).set('age', (r) => [r.min, invalid(r.min - 1)]);

describe('an override of a dependent axis', () => {
  const people = factory(ages(combine()).lambda('refused', refused));

  test('is marked where the list for the other choices marks it', () => {
    expect(people.buildList(2, { age: 17 })).toEqual([
      { min: 18, age: 17, refused: 'age' },
      { min: 21, age: 17, refused: undefined },
    ]);
  });

  test('is looked up anew for each value, and under the other overrides', () => {
    const given = [{ age: 17 }, { age: 18 }, { age: 17 }, { age: 17, min: 5 }, { age: 4, min: 5 }];
    const marks = given.map((overrides) => people.build(overrides).refused);
    expect(marks).toEqual(['age', undefined, 'age', undefined, 'age']);
  });

  test('keeps its mark in a trait', () => {
    const young = people.with({ age: 17 });
    expect([young.build().refused, young.build({ age: 30 }).refused]).toEqual(['age', undefined]);
  });

  test('keeps its mark in a nested matrix and in an alternative', () => {
    const nested = combine().matrix('user', ages).lambda('refused', refused);
    expect(factory(nested).build({ user: { age: 17 } })).toEqual(nested.at(1));
    const forked = combine().oneOf({ guest: true }, ages).lambda('refused', refused);
    expect(factory(forked).build({ age: 17 })).toEqual({ min: 18, age: 17, refused: 'age' });
  });

  test('keeps its mark if it is an object, of which each row gets a copy', () => {
    const made = factory(
      combine()
        .set('box', () => [{ w: 1, h: 1 }, invalid({ w: -1 }), invalid([])])
        .lambda('refused', refused),
    );
    for (const box of [{ w: -1 }, []]) {
      const rows = made.buildList(2, { box });
      expect(rows).toEqual(Array(2).fill({ box, refused: 'box' }));
      expect(new Set([box, rows[0].box, rows[1].box]).size).toBe(3);
    }
    expect(made.build({ box: { w: 2 } })).toEqual({ box: { w: 2, h: 1 }, refused: undefined });
  });

  test('leaves no row together with another invalid value', () => {
    const made = factory(ages(combine()).set('name', ['a', invalid('')]));
    expectError(() => made.build({ min: 18, age: 17, name: '' }), 'NO_ROWS');
  });

  test('needs no list: the callback may throw, or give nothing', () => {
    const cities = { NO: ['Oslo'], AQ: [] };
    for (const list of [(r) => cities[r.country], (r) => [...cities[r.country]]]) {
      const made = factory(combine().set('country', ['NO']).set('city', list));
      for (const country of ['AQ', 'SE']) {
        expect(made.build({ country, city: 'X' })).toEqual({ country, city: 'X' });
      }
    }
  });
});

test.each([[[0, invalid(-0)]], [() => [0, invalid(-0)]]])('0 is not invalid(-0): %#', (values) => {
  const matrix = combine()
    .set('z', values)
    .lambda('refused', (_, ctx) => ctx.invalid);
  const made = factory(matrix);
  expect([0, -0, 0].map((z) => made.build({ z }))).toEqual([0, 1, 0].map((i) => matrix.at(i)));
});
