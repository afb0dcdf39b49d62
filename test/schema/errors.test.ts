import { absent, invalid, labelled } from 'data-combinator';
import { fromSchema, violations } from 'data-combinator/schema';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/errors';
import { expectRefusal, expectStrictRefusal, namesOf, object, rowsOf } from './support';

const inside = (schema) => object({ user: object({ tags: schema }) });
const text = { type: 'string' };

test.each([
  [{ type: 'integer', minimum: 5, maximum: 4 }, 'minimum'],
  [{ type: 'integer', exclusiveMinimum: 4, exclusiveMaximum: 5 }, 'exclusiveMinimum'],
  [{ type: 'integer', minimum: 1, maximum: 4, multipleOf: 5 }, 'multipleOf'],
  [{ ...text, minLength: 5, maxLength: 4 }, 'minLength'],
  [{ ...text, pattern: '^a{9}$', maxLength: 4 }, 'pattern'],
  [{ ...text, pattern: '^(?=a)b' }, 'pattern'],
  [{ ...text, pattern: '(' }, 'pattern'],
  [{ ...text, format: 'uuid', maxLength: 4 }, 'format'],
  [{ ...text, enum: [1] }, 'type'],
  [{ enum: [] }, 'enum'],
  [{ allOf: [text, { type: 'null' }] }, 'type'],
  [{ not: {} }, 'not'],
  [{ oneOf: [text, { ...text }] }, 'oneOf'],
  [{ anyOf: [] }, 'anyOf'],
  [{ type: 'array', items: { type: 'boolean' }, uniqueItems: true, minItems: 3 }, 'minItems'],
  [{ type: 'array', items: text, contains: { type: 'null' } }, 'contains'],
  [{ type: 'object', additionalProperties: false, minProperties: 1 }, 'minProperties'],
  [{ type: 'object', required: ['a', 'b'], maxProperties: 1 }, 'maxProperties'],
  [{ type: 'object', required: ['a'], additionalProperties: false }, 'required'],
  [{ type: 'array', minItems: 1e9 }, 'minItems'],
  [{ ...text, minLength: 1e9 }, 'minLength'],
  [{ ...text, pattern: '^(a{1000}){1000000}$' }, 'pattern'],
  [{ type: 'object', minProperties: 1e9 }, 'minProperties'],
  [{ type: 'array', contains: text, minContains: 1e9 }, 'minContains'],
  [{ type: 'array', minItems: 5000, items: { type: 'array', minItems: 5000 } }, 'minItems'],
  [{ $ref: '#/$defs/missing' }, 'leads nowhere'],
  [{ $ref: 'https://example.com/user.json' }, 'nothing is fetched'],
  [{ $ref: '#/properties/user/properties/tags' }, 'defined by itself'],
  [{ $dynamicRef: '#node' }, '$dynamicRef'],
  [{ type: 'text' }, 'type'],
  [{ minLength: '3' }, 'minLength'],
  [{ multipleOf: 0 }, 'multipleOf'],
  [{ properties: [] }, 'properties'],
  ['string', 'not a schema'],
])('%j is refused with its path', (schema, words) => {
  expectRefusal(inside(schema), 'at "user.tags"', words, '{ values: { "user.tags": [...] } }');
});

test('so is the schema false', () => {
  expectRefusal(false, 'the root', 'allows no value');
  expectRefusal(inside(false), 'required at "user"', '"tags"');
});

test('an optional key is refused for a wrong $ref, and under strict where values may exist', () => {
  for (const [schema, expectRefused] of [
    [{ $ref: '#/nowhere' }, expectRefusal],
    [{ type: 'array', minItems: 1e9 }, expectStrictRefusal],
    [{ ...text, pattern: '^(?=a)b' }, expectStrictRefusal],
  ]) {
    expectRefused(object({ tags: schema }, []), 'at "tags"');
    expectRefused({ type: 'array', items: schema }, 'at "*"');
    expectRefused({ anyOf: [{ type: 'null' }, schema] }, 'at the root');
    expectRefused(
      { oneOf: [{ type: schema.type, maxItems: 1, maxLength: 0 }, schema] },
      'at the root',
    );
  }
});

test('endless required recursion is refused', () => {
  expectRefusal(object({ next: { $ref: '#' } }), '"next.next.next"', '$ref', 'recursion');
  expectRefusal({ type: 'array', items: { $ref: '#' }, minItems: 1 }, '"*.*.*"', 'recursion');
});

test('a schema that multiplies at each level is refused', () => {
  let schema = text;
  for (let i = 0; i < 10; i++)
    schema = object(Object.fromEntries([...'abcdefgh'].map((key) => [key, schema])));
  expectError(() => fromSchema(schema), 'UNSUPPORTED_SCHEMA', 'too many parts');
});

test('bad arguments', () => {
  for (const schema of [undefined, null, 'a.json', [], new Map(), () => {}]) {
    expectError(() => fromSchema(schema), 'INVALID_ARGUMENT', 'schema must be');
  }
  for (const options of [
    null,
    { depht: 1 },
    { depth: -1 },
    { root: 'a.json' },
    { values: [] },
    { strict: 1 },
    { direction: 'in' },
    { validator: {} },
    { documents: { 'a.json': 'text' } },
  ]) {
    expectError(() => fromSchema(text, options), 'INVALID_ARGUMENT', 'fromSchema');
  }
});

describe('values', () => {
  const address = object({ city: { ...text, maxLength: 5 } }, []);
  const user = object({ address, tags: { type: 'array', items: text } }, ['address']);

  test('replace those at a path', () => {
    const values = { 'address.city': ['Oslo', absent], tags: [['a']] };
    expect(rowsOf(user, { values })).toStrictEqual([
      { address: { city: 'Oslo' }, tags: ['a'] },
      { address: {}, tags: ['a'] },
    ]);
    expect(rowsOf(user, { values: { address: [{ city: 'Lima' }], tags: [absent] } })).toStrictEqual(
      [{ address: { city: 'Lima' } }],
    );
    expect(rowsOf(user.properties.tags, { values: { '*': new Set(['a', 'b']) } })).toEqual([
      ['a'],
      [],
      ['b'],
    ]);
    expect(rowsOf(address, { values: { '': [{ city: 'Lima' }, {}] } })).toEqual([
      { city: 'Lima' },
      {},
    ]);
  });

  test('keep their labels', () => {
    const values = { city: labelled({ north: 'Oslo', south: 'Lima' }) };
    expect(namesOf(fromSchema(address, { values }))).toEqual(['city=north', 'city=south']);
  });

  test('stand in for what is unsupported', () => {
    const schema = inside({ $ref: 'https://example.com/tags.json' });
    const options = { values: { 'user.tags': [7] } };
    expect(fromSchema(schema, options).toArray()).toEqual([{ user: { tags: 7 } }]);
    expect(namesOf(violations(schema, options))).toContain('user.tags: required');
  });

  test('go to the alternatives that they fit', () => {
    const anyOf = [
      object({ kind: { const: 'a' }, id: text }),
      object({ kind: { const: 'b' }, id: { type: 'integer' } }),
    ];
    expect(rowsOf({ anyOf }, { values: { id: [7, 'x'] } })).toEqual([
      { kind: 'a', id: 'x' },
      { kind: 'b', id: 7 },
    ]);
  });

  test.each([
    [{ 'address.city': ['Oslo', 'Bergen'] }, 'maxLength', '"Bergen"'],
    [{ 'address.town': ['Oslo'] }, '"address.town"', '"address.city"'],
    [{ address: [{}, absent] }, 'no valid row has absent', '"address"'],
    [{ address: [absent] }, 'no valid row has absent', '"address"'],
    [{ 'address.city': 'Oslo' }, 'must be an array', '"Oslo"'],
    [{ 'address.city': [] }, 'needs a value', '"address.city"'],
    [{ 'address.city': [invalid('Bergen')] }, 'only valid values', 'violations'],
  ])('%j is an error', (values, ...words) => {
    expectError(() => fromSchema(user, { values }), 'INVALID_ARGUMENT', ...words);
  });
});
