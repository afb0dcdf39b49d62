import { violations } from 'data-combinator/schema';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { expectError } from '../helpers/errors';
import { namesOf } from './support';

const valuesOf = (schema, name, options?) =>
  [...violations(schema, options).cases()]
    .filter(([each]) => each === name)
    .map(([, v]) => v.value);

const Signup = z.object({ password: z.string().min(8).max(9), again: z.string() });
const isConfirmed = ({ password, again }) => password === again;

test.each([
  Signup.refine(isConfirmed),
  Signup.refine(isConfirmed, { path: ['again'] }),
  Signup.refine(isConfirmed, { path: ['password'] }),
  z.object({ low: z.number().min(0).max(100), high: z.number() }).refine((r) => r.low < r.high),
  z.object({
    code: z
      .string()
      .min(6)
      .max(9)
      .refine((s) => s.startsWith('tk_'))
      .meta({ examples: ['tk_1234'] }),
  }),
])('the validator finds one fault in each violation: %#', (schema) => {
  const found = violations(schema).toArray();
  expect(found.filter(({ keyword }) => /^(min|max)/.test(keyword))).toHaveLength(2);
  expect(found.filter(({ value }) => schema.safeParse(value).error.issues.length !== 1)).toEqual(
    [],
  );
});

test('a wrong number of items keeps them unequal where a refinement wants that', () => {
  const schema = z
    .array(z.int())
    .min(3)
    .max(4)
    .refine((list) => new Set(list).size === list.length);
  expect(valuesOf(schema, '(root): minItems')).toEqual([[1, 2]]);
  expect(valuesOf(schema, '(root): maxItems')).toEqual([[1, 2, 3, 4, 5]]);
});

test('the rest of a violation is valid, or there is none', () => {
  const Range = z.object({ low: z.int(), high: z.int(), n: z.int().max(5) });
  const found = violations(Range.refine(({ low, high }) => low < high)).filter(
    ({ path }) => path === 'n',
  );
  expect(new Set(found.map(({ value }) => value.low < value.high))).toEqual(new Set([true]));
  expectError(() => violations(Range.refine(() => false)), 'UNSUPPORTED_SCHEMA', 'rejects');
});

test('the other keys give way to an optional object that has the constraint', () => {
  const schema = z
    .object({ card: z.object({ n: z.int().max(5) }).optional(), cash: z.boolean().optional() })
    .refine(({ card, cash }) => !(card && cash));
  const [value] = valuesOf(schema, 'card.n: maximum');
  expect(value.card).toEqual({ n: 6 });
  expect(schema.safeParse({ ...value, card: { n: 5 } }).success).toBe(true);
});

test('a wrong item is a violation where the rest is valid without it', () => {
  const schema = z
    .object({ names: z.array(z.string()), known: z.array(z.null()) })
    .refine(({ names, known }) => names.every((name) => known.includes(name)));
  expect(valuesOf(schema, 'names.0: type')).toMatchObject([{ names: [1] }]);
});

test.each([
  [
    z.set(z.string().max(4)).min(2).max(3),
    [': minItems', ': maxItems', '.0: type', '.0: maxLength'],
  ],
  [z.map(z.string(), z.boolean()).min(1), [': minItems', '.0.0: type', '.0.1: type']],
  [z.file().min(2).max(9).mime('image/png'), ['.size: minimum', '.size: maximum', '.mime: enum']],
  [z.instanceof(URL), []],
  [z.instanceof(URL).nullable(), []],
  [z.union([z.string().min(2), z.instanceof(URL)]), [': minLength']],
])('a type that JSON Schema does not have is broken too: %#', (x, names) => {
  const schema = z.object({ x });
  const found = violations(schema).filter(({ path }) => path !== '');
  expect(namesOf(found)).toEqual([': required', ': type', ...names].map((name) => `x${name}`));
  expect(found.filter(({ value }) => schema.safeParse(value).success).toArray()).toEqual([]);
});
