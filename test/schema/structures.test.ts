import { absent, combine } from 'data-combinator';
import { fromSchema } from 'data-combinator/schema';
import { describe, expect, test } from 'vitest';
import { namesOf, object, rowsOf } from './support';

const flag = { type: 'boolean' };
const one = { const: 1 };
const letters = { enum: ['a', 'b', 'c'] };
const keysOf = (rows) => [...new Set(rows.map((row) => Object.keys(row).join('')))].sort();

describe('arrays', () => {
  test.each([
    [{ items: letters }, [['a'], [], ['b'], ['c']]],
    [
      { items: flag, minItems: 2, maxItems: 3 },
      [
        [true, false],
        [true, false, true],
        [false, true],
      ],
    ],
    [
      { items: letters, uniqueItems: true, minItems: 2, maxItems: 9 },
      [
        ['a', 'b'],
        ['a', 'b', 'c'],
        ['b', 'a'],
        ['c', 'a'],
      ],
    ],
    [{ prefixItems: [one, flag], items: false, minItems: 1 }, [[1, true], [1], [1, false]]],
    [{ prefixItems: [one], items: flag, minItems: 1 }, [[1], [1, true], [1, false]]],
    [{ items: false }, [[]]],
    [{ items: letters, contains: { const: 'b' } }, [['b'], ['a', 'b'], ['c', 'b']]],
    [{ allOf: [{ prefixItems: [one] }], unevaluatedItems: false }, [[1], []]],
  ])('%j', (schema, values) => {
    expect(rowsOf({ type: 'array', ...schema })).toEqual(values);
  });

  test('a tuple of draft 7', () => {
    const schema = { type: 'array', items: [one, flag], additionalItems: false, minItems: 2 };
    expect(rowsOf(schema, { draft: '07' })).toEqual([
      [1, true],
      [1, false],
    ]);
  });

  test('each value of each key of an item is in some array', () => {
    const items = object({ size: letters, gift: flag }, ['size']);
    const found = rowsOf({ type: 'array', items }).flat();
    expect(new Set(found.map(({ size }) => size))).toEqual(new Set(['a', 'b', 'c']));
    expect(new Set(found.map(({ gift }) => gift))).toEqual(new Set([true, false, undefined]));
  });

  test.each([
    [{ type: 'string', maxLength: 2 }],
    [{ type: 'integer', minimum: 0 }],
    [{ type: 'number', minimum: 0, maximum: 1 }],
    [{ type: 'string', pattern: '^[A-Z]{3}$' }],
    [object({ a: letters, n: { type: 'integer' } })],
    [{ type: 'array', items: { type: 'integer' } }],
  ])('unique items of %j fill the longest array', (items) => {
    const rows = rowsOf({ type: 'array', items, uniqueItems: true, maxItems: 300 });
    expect(Math.max(...rows.map((row) => row.length))).toBe(300);
  });
});

describe('objects', () => {
  const address = object({ city: { enum: ['Oslo', 'Lima'] } });
  const user = object({ admin: flag, address: { anyOf: [{ type: 'null' }, address] } }, ['admin']);

  test('the first row is plain, and an optional object is also null and absent', () => {
    expect(rowsOf(user).slice(0, 4)).toStrictEqual([
      { admin: true, address: { city: 'Oslo' } },
      { admin: true, address: { city: 'Lima' } },
      { admin: true, address: null },
      { admin: true },
    ]);
  });

  test('keys are slots', () => {
    const users = fromSchema(user);
    expect(users.where((r) => r.address?.city === 'Lima').count()).toBe(2);
    expect(users.exclude({ address: { city: 'Lima' } }).count()).toBe(6);
    expect(users.exclude({ address: absent }).count()).toBe(6);
    expect(users.coverage(users.cover()).missing).toEqual([]);
    expect(namesOf(users).slice(1, 4)).toEqual([
      'admin=true, address.city=Lima',
      'admin=true, address=null',
      'admin=true, address=absent',
    ]);
    expect(combine().matrix('user', users).count()).toBe(8);
  });

  test('a wide one is counted and covered without listing its rows', () => {
    const wide = fromSchema(
      object(Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`k${i}`, flag])), []),
    );
    expect(wide.bigCount()).toBe(3n ** 60n);
    expect(wide.cover({ strength: 1 }).count()).toBe(3);
  });

  test('no row shares an array or an object with another, or within itself', () => {
    const list = {
      type: 'array',
      items: object({ tags: { type: 'array', items: one } }),
      minItems: 2,
    };
    const matrix = fromSchema(
      object({ list, inner: object({ fixed: { const: [1] }, empty: { type: 'object' } }), flag }),
    );
    const before = JSON.stringify(matrix.toArray());
    for (const row of [...matrix, ...matrix.cover(), matrix.at(0)]) {
      expect(row.list[0]).not.toBe(row.list[1]);
      row.list[0].tags.push(2);
      row.inner.fixed.pop();
      row.inner.empty.key = 1;
    }
    expect(JSON.stringify(matrix.toArray())).toBe(before);
  });

  test('awkward keys stay ordinary keys', () => {
    const schema = JSON.parse(
      '{"type":"object","required":["__proto__","a.b","","constructor"],"properties":' +
        '{"__proto__":{"const":[1]},"a.b":{"const":2},"":{"const":3},"constructor":{"const":4}}}',
    );
    expect(JSON.stringify(fromSchema(schema).toArray())).toBe(
      '[{"__proto__":[1],"a.b":2,"":3,"constructor":4}]',
    );
  });

  test('a key that no value fits is left out', () => {
    const never = { type: 'integer', minimum: 2, maximum: 1 };
    expect(rowsOf(object({ a: one, b: false, c: never }, ['a']))).toEqual([{ a: 1 }]);
  });

  test('a record has no key, each value, and the most keys', () => {
    expect(rowsOf({ type: 'object', additionalProperties: flag, maxProperties: 3 })).toEqual([
      { key: true },
      { key: false },
      {},
      { key: true, key2: true, key3: true },
    ]);
  });

  test('the keys of a record fit its patterns and names', () => {
    const patterns = {
      patternProperties: { '^x-': one, '^\\d$': flag },
      additionalProperties: false,
    };
    expect(Object.keys(rowsOf({ type: 'object', ...patterns })[0])).toEqual([
      expect.stringMatching(/^\d$/),
      expect.stringMatching(/^x-/),
    ]);
    const names = { propertyNames: { enum: ['a', 'b'] }, additionalProperties: one };
    expect(keysOf(rowsOf({ type: 'object', ...names }))).toEqual(['', 'a', 'ab', 'b']);
  });

  test.each([
    [{ minProperties: 1 }, ['a', 'ab', 'abc', 'ac', 'b', 'bc', 'c']],
    [{ minProperties: 2 }, ['ab', 'abc', 'ac', 'bc']],
    [{ maxProperties: 1 }, ['', 'a', 'b', 'c']],
    [{ minProperties: 4 }, ['abckey']],
    [{ dependentRequired: { a: ['b'] } }, ['', 'ab', 'abc', 'b', 'bc', 'c']],
    [{ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, ['a', 'ab', 'abc', 'ac', 'b', 'bc']],
    [{ oneOf: [{ required: ['a'] }, { required: ['b'] }] }, ['a', 'ac', 'b', 'bc']],
    [{ not: { required: ['a', 'b'] } }, ['', 'a', 'ac', 'b', 'bc', 'c']],
    [{ not: { const: { a: 1 } }, required: ['a'] }, ['ab', 'abc', 'ac']],
  ])('%j allows exactly the keys %j, once each', (more, keys) => {
    const rows = rowsOf(object({ a: one, b: one, c: one }, [], more));
    expect(keysOf(rows)).toEqual(keys);
    expect(rows).toHaveLength(keys.length);
  });
});

describe('alternatives', () => {
  const payment = {
    ...object({ currency: { enum: ['EUR', 'USD'] } }),
    oneOf: [
      object({ kind: { const: 'card' }, brand: { enum: ['visa', 'amex'] } }),
      object({ kind: { const: 'cash' } }),
    ],
  };

  test('a discriminated union has the keys of one alternative', () => {
    expect(namesOf(fromSchema(payment)).slice(0, 3)).toEqual([
      'currency=EUR, kind=card, brand=visa',
      'currency=EUR, kind=card, brand=amex',
      'currency=EUR, kind=cash',
    ]);
    expect(rowsOf(payment)).toHaveLength(6);
  });

  test('a root that is not an object is a slot of its own', () => {
    const matrix = fromSchema({ anyOf: [object({ a: flag }), { type: 'null' }] });
    expect(matrix.toArray()).toEqual([{ a: true }, { a: false }, null]);
    expect(matrix.where((r) => r.a !== true).toArray()).toEqual([{ a: false }, null]);
    expect(namesOf(matrix)).toEqual(['a=true', 'a=false', '$root=null']);
    expect(
      fromSchema(letters)
        .where((r) => r.value !== 'a')
        .toArray(),
    ).toEqual(['b', 'c']);
  });

  test('allOf merges keys and bounds', () => {
    const allOf = [
      object({ n: { type: 'number', minimum: 3 } }),
      object({ n: { type: 'integer', maximum: 4 }, m: one }),
    ];
    expect(rowsOf({ allOf, unevaluatedProperties: false })).toEqual([
      { n: 4, m: 1 },
      { n: 3, m: 1 },
    ]);
  });

  test('an overlapping oneOf keeps to the values of one alternative', () => {
    const ranges = [
      { minimum: 0, maximum: 10 },
      { minimum: 5, maximum: 15 },
    ];
    expect(rowsOf({ type: 'integer', oneOf: ranges })).toEqual(
      expect.arrayContaining([0, 4, 11, 15]),
    );
    expect(rowsOf({ oneOf: [{ type: 'integer' }, { type: 'number' }] })).toEqual([1.5]);
    const pets = [object({ bark: flag }, []), object({ purr: flag }, [])];
    expect(rowsOf({ oneOf: pets }).length).toBeGreaterThan(1);
  });

  test('a condition gives rows on both of its sides', () => {
    const schema = object({ country: letters, zip: { type: 'string' } }, ['country'], {
      if: { properties: { country: { const: 'a' } } },
      then: { properties: { zip: { pattern: '^\\d{5}$' } }, required: ['zip'] },
      else: { properties: { zip: false } },
    });
    expect(rowsOf(schema)).toEqual([
      { country: 'a', zip: expect.stringMatching(/^\d{5}$/) },
      { country: 'b' },
      { country: 'c' },
    ]);
  });

  test('many conditions on one key give one alternative each', () => {
    const kinds = Array.from({ length: 16 }, (_, i) => `k${i}`);
    const allOf = kinds.map((kind) => ({
      if: object({ kind: { const: kind } }),
      then: object({ [kind]: one }),
    }));
    expect(rowsOf(object({ kind: { enum: kinds } }, ['kind'], { allOf }))).toEqual(
      kinds.map((kind) => ({ kind, [kind]: 1 })),
    );
  });

  test('of too many independent conditions, each is still met and missed', () => {
    const keys = Array.from({ length: 10 }, (_, i) => `k${i}`);
    const properties = Object.fromEntries(
      keys.flatMap((key) => [
        [key, one],
        [`${key}!`, one],
      ]),
    );
    const dependentRequired = Object.fromEntries(keys.map((key) => [key, [`${key}!`]]));
    const rows = rowsOf(object(properties, [], { dependentRequired }));
    for (const key of keys) expect(new Set(rows.map((row) => key in row)).size).toBe(2);
  });
});
