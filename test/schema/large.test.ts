import { fromSchema, violations } from 'data-combinator/schema';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { expectError } from '../helpers/errors';
import { object, rowsOf } from './support';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const keyed = (count, schema) =>
  object(Object.fromEntries(times(count, (i) => [`k${i}`, schema])), []);
const flag = { type: 'boolean' };

test.each([
  [undefined, 3],
  [10, 7],
])('with maxItems %s, 50 values of an item take %i arrays', (maxItems, count) => {
  const rows = rowsOf({ type: 'array', items: { enum: times(50, String) }, maxItems });
  expect([rows.length, new Set(rows.flat()).size]).toEqual([count, 50]);
});

test('items hold the pairs of their keys, and differ', () => {
  const digit = { enum: [1, 2, 3] };
  const items = rowsOf({ type: 'array', items: object({ a: digit, b: digit, c: digit }) }).flat();
  for (const [x, y] of ['ab', 'ac', 'bc'])
    expect(new Set(items.map((item) => `${item[x]}${item[y]}`)).size).toBe(9);
  const [list] = rowsOf({
    type: 'array',
    minItems: 4,
    items: object({ flag, id: { type: 'integer' } }),
  });
  expect(list.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
});

test('arrays stay short where a refinement needs that', () => {
  const list = z.array(z.enum(times(20, (i) => `v${i}`)));
  for (const schema of [
    z.object({ list: list.refine((items) => items.length < 3) }),
    z.object({ list }).refine((row) => row.list.length < 3),
  ])
    expect(new Set([...fromSchema(schema)].flatMap((row) => row.list)).size).toBe(20);
});

test('a recursion that would pass the limit on parts is left out', () => {
  const schema = keyed(40, { $ref: '#' });
  expect(fromSchema(schema).explain()).toMatch(/Left out:[^]*limit on parts/);
  expectError(() => fromSchema(schema, { strict: true }), 'UNSUPPORTED_SCHEMA', 'too many parts');
});

function nestedUnions(count) {
  const tagged = (make) => ({
    oneOf: ['a', 'b'].map((tag) => object({ kind: { const: tag }, ...make() }, ['kind'])),
  });
  const part = { anyOf: [{ type: 'null' }, tagged(() => keyed(4, { ...flag }).properties)] };
  const io = object({ input: keyed(count, part), output: keyed(count, part) }, []);
  return object({ job: tagged(() => ({ io: { ...io } })) }, []);
}

test('independent unions deep in a schema are covered in pairs', () => {
  const matrix = fromSchema(nestedUnions(8));
  const pairs = matrix
    .cover()
    .map(({ job }) => `${job?.io?.input?.k0?.k3} ${job?.io?.output?.k7?.k3}`);
  expect(new Set(pairs).size).toBe(9);
  expect(matrix.explain()).not.toContain('change together');
});

test('too many nested unions are covered with every value, and explain says how', () => {
  const schema = nestedUnions(16);
  const matrix = fromSchema(schema);
  const leaves = matrix.cover().map((row) => row.job?.io?.output?.k15?.k3);
  expect(new Set(leaves)).toEqual(new Set([true, false, undefined]));
  expect(matrix.explain()).toContain('change together');
  expect(fromSchema(schema, { strict: true }).explain()).not.toContain('change together');
});

test('violations of a large schema are small, and stop repeating a shared constraint', () => {
  const found = violations(keyed(60, keyed(60, flag))).toArray();
  expect(found.length).toBe(2000);
  expect(found.at(-1).value).toSatisfy((value) => Object.keys(value).length === 1);
});
