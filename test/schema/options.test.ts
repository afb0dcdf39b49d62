import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/errors';
import { expectRefusal, namesOf, object, rowsOf } from './support';

const one = { const: 1 };

test('direction leaves out keys, also where another part requires them', () => {
  const base = { required: ['id', 'secret'] };
  const keys = object({ id: { $ref: '#/$defs/id' }, secret: { ...one, writeOnly: true } }, []);
  const schema = { allOf: [base, keys], $defs: { id: { ...one, readOnly: true } } };
  expect(fromSchema(schema).toArray()).toEqual([{ id: 1, secret: 1 }]);
  expect(fromSchema(schema, { direction: 'request' }).toArray()).toEqual([{ secret: 1 }]);
  expect(schemaFactory(schema, { direction: 'response' }).build()).toEqual({ id: 1 });
  expect(namesOf(violations(schema, { direction: 'request' })).join()).not.toContain('id');
});

test('documents are found by key and by $id, and keep their own references', () => {
  const documents = {
    'a.json': { $ref: '#/$defs/x', $defs: { x: one } },
    other: { $id: 'https://example.com/b.json', const: 2 },
  };
  const schema = object({ a: { $ref: 'a.json' }, b: { $ref: 'b.json' } }, undefined, {
    $id: 'https://example.com/main.json',
    $defs: { x: false },
  });
  expect(fromSchema(schema, { documents }).toArray()).toEqual([{ a: 1, b: 2 }]);
  expectRefusal(schema, 'documents');
});

test('values reach a key at any depth, unless its path has its own', () => {
  const inner = object({ n: { type: 'integer' } });
  const schema = object({ ...inner.properties, a: inner, b: inner });
  expect(rowsOf(schema, { values: { '**.n': [7], 'b.n': [8] } })).toEqual([
    { n: 7, a: { n: 7 }, b: { n: 8 } },
  ]);
  expectError(() => fromSchema(schema, { values: { '**.m': [7] } }), 'INVALID_ARGUMENT', '**.m');
});

test.each([
  { $ref: '#/$defs/a' },
  { allOf: [{ $ref: '#/$defs/a' }] },
  { anyOf: [object({ x: one })] },
])('nullable beside %j gives null', (part) => {
  const schema = { ...part, nullable: true, $defs: { a: object({ x: one }) } };
  expect(fromSchema(schema).toArray()).toEqual([{ x: 1 }, null]);
  expect(
    violations(schema)
      .map(({ value }) => value)
      .toArray(),
  ).not.toContain(null);
});

test.each([
  [{ $dynamicAnchor: 'node' }, { $dynamicRef: '#node' }],
  [{ $recursiveAnchor: true }, { $recursiveRef: '#' }],
])('a reference to %j is followed if it has one target', (anchor, next) => {
  const list = object({ next }, [], anchor);
  expect(fromSchema(list).at(0)).toEqual({ next: { next: {} } });
  const twice = { ...list, $defs: { other: { $id: 'other', ...anchor } } };
  expect(fromSchema(twice).explain()).toContain('2 targets');
});

test('every valid example is a value', () => {
  expect(rowsOf({ type: 'string', examples: ['NOK', 1, 'SEK'] })).toEqual(['NOK', 'SEK', '']);
  const schema = object({ n: { type: 'integer' } }, ['n'], { examples: [{ n: 5 }, {}] });
  expect(rowsOf(schema)).toEqual([{ n: 1 }, { n: 0 }, { n: 5 }]);
});

test('a recursion without a type ends in null', () => {
  expect(rowsOf({ properties: { next: { $ref: '#' } } }, { depth: 0 })).toEqual([
    { next: null },
    {},
  ]);
});

test('a value of the option may refer to itself', () => {
  class Node {
    self = this;
  }
  const node = new Node();
  const schema = {
    type: 'object',
    properties: { node: {}, n: { type: 'integer' } },
    required: ['node'],
  };
  const options = { values: { node: [node] } };
  expect(fromSchema(schema, options).at(0).node).toBe(node);
  const wrong = violations(schema, options).toArray();
  expect(wrong.find(({ path }) => path === 'n').value.node).toBe(node);

  const plain = { left: {}, right: {} };
  plain.left = plain.right = plain;
  const bare = { type: 'object', properties: { node: {} }, required: ['node'] };
  const copy = fromSchema(bare, { values: { node: [plain] } }).at(0).node;
  expect([copy === plain, copy.left === copy]).toEqual([false, true]);
  expect(violations(bare, { values: { node: [plain] } }).count()).toBe(2);
});
