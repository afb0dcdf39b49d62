import { factory } from 'data-combinator';
import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { expectError } from '../helpers/errors';
import { expectAgreement, expectRefusal, expectStrictRefusal, namesOf, object } from './support';

const text = { type: 'string' };
const token = z.string().refine((s) => s.startsWith('tk_'));

test.each([
  z.url().startsWith('https://'),
  z.url().endsWith('.png'),
  z.email().regex(/@acme\.org$/),
  z.jwt({ alg: 'RS256' }),
  z.string().pipe(z.coerce.number().int().min(1024).max(65_535)),
  z.url({ protocol: /^postgres$/ }),
  z.url({ hostname: /^api\.acme\.io$/ }),
  z.email().endsWith('@corp.com'),
  z.stringbool({ truthy: ['ja'], falsy: ['nei'] }),
  z.set(z.uuid()).min(2),
  z.map(z.string(), z.int()).min(2),
  z.file().min(10).mime('image/png'),
  z.instanceof(URL),
  z.function(),
  z.nan(),
  z.custom((value) => typeof value === 'object'),
  z.string().refine((s) => new URL(s).host),
  z.date().refine((date) => date.getFullYear() > 2050),
  z
    .array(z.int())
    .min(3)
    .refine((list) => new Set(list).size === list.length),
  z.record(
    z.string().refine((key) => key === key.toUpperCase()),
    z.object({}),
  ),
  token.meta({ examples: ['tk_1'] }),
])('values are found for what JSON Schema does not show: %#', (x) => {
  const schema = z.object({ x });
  const accepts = (value) => schema.safeParse(value).success;
  const rows = [...fromSchema(schema, { strict: true }), schemaFactory(schema).build()];
  expectAgreement(accepts, rows, violations(schema));
});

test('an alternative beside a custom one keeps its boundaries', () => {
  const values = fromSchema(z.union([z.string(), z.instanceof(URL)])).toArray();
  expect(values).toEqual(['text', '', expect.any(URL)]);
});

test('a rejected value is dropped, also inside an alternative without a tag', () => {
  const odd = z
    .int()
    .min(0)
    .max(9)
    .refine((n) => n % 2 === 1);
  const schema = z.union([z.object({ n: odd, a: z.null() }), z.object({ b: z.null() })]);
  expect(
    fromSchema(schema)
      .map((row) => row.n)
      .toArray(),
  ).toEqual([1, 9, undefined]);
});

test.each([z, z3])('a refinement across keys is left to where, whatever its path: %#', (lib) => {
  const validator = lib
    .object({ a: lib.string(), b: lib.string() })
    .refine(({ a, b }) => a === b, { path: ['b'] });
  const matrix = fromSchema(object({ a: text, b: text }), { validator });
  expect(matrix.count()).toBe(4);
  expect(() => matrix.at(0)).toThrow('where()');
  expect(matrix.where((r) => r.a === r.b).toArray()).toEqual([{ a: '', b: '' }]);
});

test('the validator has the last word over a converted schema', () => {
  const validator = z3.object({ at: z3.date(), name: z3.string().refine(Boolean) });
  const converted = object({ at: { ...text, format: 'date-time' }, name: text }, undefined, {
    additionalProperties: false,
  });
  expect(fromSchema(converted, { validator }).toArray()).toEqual([
    { at: new Date('2024-01-15T09:30Z'), name: 'name' },
  ]);
  const at = new Date(0);
  expect(fromSchema(converted, { validator, values: { at: [at] } }).at(0).at).toEqual(at);
  expect(namesOf(violations(converted, { validator }))).not.toContain(
    '(root): additionalProperties',
  );
});

test('a Set and a Map that were converted to arrays have members, and violations', () => {
  const validator = z3.object({ s: z3.set(z3.string()).min(2), m: z3.map(z3.string(), z3.null()) });
  const entry = { type: 'array', items: [text, { type: 'null' }], minItems: 2, maxItems: 2 };
  const converted = object({
    s: { type: 'array', uniqueItems: true, items: text, minItems: 2 },
    m: { type: 'array', items: entry },
  });
  expect(fromSchema(converted, { validator }).at(0)).toEqual({
    s: new Set(['s', 's2']),
    m: new Map([['m', null]]),
  });
  expect(namesOf(violations(converted, { validator }))).toEqual(
    expect.arrayContaining(['s: type', 's: minItems', 's.0: type', 'm.0.1: type']),
  );
});

describe('a required key that only the validator knows', () => {
  const converted = object({ n: { const: 1 } }, ['n'], { additionalProperties: false });

  test('gets a value, or the one in values', () => {
    const validator = z3.object({ n: z3.literal(1), run: z3.function() });
    const expected = { n: 1, run: expect.any(Function) };
    expect(fromSchema(converted, { validator }).toArray()).toEqual([expected]);
    expect(schemaFactory(converted, { validator }).build()).toEqual(expected);
    expect(fromSchema(converted, { validator, values: { run: [Math.abs] } }).at(0).run).toBe(
      Math.abs,
    );
  });

  test('leaves its optional object out if it has no value', () => {
    const inner = z3.object({ n: z3.literal(1), key: z3.symbol() });
    const validator = z3.object({ inner: inner.optional() });
    const matrix = fromSchema(object({ inner: converted }, []), { validator });
    expect(matrix.toArray()).toStrictEqual([{}]);
    expect(matrix.explain()).toContain('"inner.key"');
  });

  test('is not taken from the path of a refinement across keys', () => {
    const validator = z3.object({ n: z3.literal(1) }).refine(() => false, { path: ['form'] });
    expect(() => fromSchema(converted, { validator }).at(0)).toThrow('where()');
  });
});

test('a key that direction leaves out and the validator requires is named, with the way out', () => {
  const schema = z.object({ id: z.string().meta({ readOnly: true }), n: z.int() });
  const options = { direction: 'request' };
  for (const make of [schemaFactory, violations, (...args) => fromSchema(...args).at(0)]) {
    const error = expectError(
      () => make(schema, options),
      'UNSUPPORTED_SCHEMA',
      'direction at "id"',
    );
    expect(error.message).toMatch(/optional.*omit\.$/);
  }
  expect(schemaFactory(schema.partial({ id: true }), options).build()).toEqual({ n: 1 });
});

test("yup's synchronous check is used", () => {
  const validateSync = ({ a }) => {
    if (a === '') throw { inner: [{ path: 'a', message: 'required' }] };
  };
  const validator = { validateSync, '~standard': { vendor: 'yup', validate: async () => ({}) } };
  expect(fromSchema(object({ a: text }), { validator }).toArray()).toEqual([{ a: 'a' }]);
});

describe('what has no value', () => {
  const schema = z.object({
    on: z.literal(1),
    key: token.optional(),
    or: z.union([z.null(), z.symbol()]),
  });

  test('is left out, and explain says so, also after a rule', () => {
    const matrix = fromSchema(schema).where(() => true);
    expect(matrix.toArray()).toStrictEqual([{ on: 1, or: null }]);
    expect(matrix.explain()).toMatch(/Left out:[^]*"key".*rejects/);
    expect(matrix.explain()).toMatch(/Left out:[^]*"or".*symbol/);
    expectStrictRefusal(schema, '"key"', '"or"');
  });

  test('is listed in one error where it is required', () => {
    expectRefusal(
      z.object({ a: z.symbol(), b: z.object({ c: token, d: token }) }),
      '"a"',
      '"b.c"',
      '"b.d"',
    );
  });

  test('can still be given by an override or by set', () => {
    expect(factory(fromSchema(schema)).build({ key: 'tk_1' }).key).toBe('tk_1');
    const matrix = fromSchema(z.object({ a: token, b: token }));
    expect(() => matrix.at(0)).toThrow(/"a"[^]*"b"/);
    expect(matrix.set('a', ['tk_1']).set('b', ['tk_2']).toArray()).toEqual([
      { a: 'tk_1', b: 'tk_2' },
    ]);
  });

  test('is not taken to fit, or to fail, under a negation', () => {
    const unread = { ...text, formatMinimum: 'b' };
    for (const more of [
      { not: unread },
      { anyOf: [unread] },
      { oneOf: [text, unread] },
      { if: unread, then: false },
    ])
      expectRefusal({ enum: ['a'], ...more }, 'formatMinimum');
  });
});

test('a value that only the validator could find has its violations too', () => {
  // The search for strings does not read a negative lookahead.
  const pattern = '^(?!(?!#336699$))';
  const schema = object({ colour: { ...text, pattern } });
  const validator = z.object({ colour: z.string().regex(new RegExp(pattern)) });
  expect(schemaFactory(schema, { validator }).build()).toEqual({ colour: '#336699' });
  expect(namesOf(violations(schema, { validator }))).toEqual([
    '(root): type',
    'colour: required',
    'colour: type',
    'colour: pattern',
  ]);
});

test('an email of one domain can be too long, and of another domain', () => {
  const schema = z.email().endsWith('@acme.org').max(30);
  const keywords = violations(schema).map(({ keyword }) => keyword);
  expect(keywords.toArray()).toEqual(['type', 'maxLength', 'pattern', 'pattern']);
});

test('a pipe from any value has the values of its second half', () => {
  const schema = z.object({ k: z.unknown().pipe(z.object({ on: z.boolean() })) });
  expect(fromSchema(schema).toArray()).toEqual([{ k: { on: true } }, { k: { on: false } }]);
});

test.each([
  [undefined, '09:30:00'],
  [3, '09:30:00.000'],
])("zod 3's time of precision %s has no zone", (precision, expected) => {
  const validator = z3.string().time({ precision });
  expect(schemaFactory({ ...text, format: 'time' }, { validator }).build()).toBe(expected);
});
