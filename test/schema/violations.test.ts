import { violations } from 'data-combinator/schema';
import { expect, test } from 'vitest';
import { compiler } from './judge.mjs';
import { judged, namesOf, object } from './support';

const text = { type: 'string' };
const whole = { type: 'integer' };
const compile = compiler({ allErrors: true });

const signup = object(
  {
    name: { ...text, minLength: 2, maxLength: 4, pattern: '^[a-z]+$' },
    age: { ...whole, minimum: 18, maximum: 120 },
    email: { ...text, format: 'email' },
    role: { enum: ['admin', 'guest'] },
    tags: { type: 'array', items: text, minItems: 1, maxItems: 2, uniqueItems: true },
    address: object({ zip: { const: 1 } }, ['zip'], { additionalProperties: false }),
  },
  ['name'],
);

test('each constraint is broken, and nothing else with it', () => {
  expect(namesOf(violations(signup))).toEqual([
    '(root): type',
    'name: required',
    'name: type',
    'name: minLength',
    'name: maxLength',
    'name: pattern',
    'age: type',
    'age: type #2',
    'age: minimum',
    'age: maximum',
    'email: type',
    'email: format',
    'role: enum',
    'tags: type',
    'tags: minItems',
    'tags: maxItems',
    'tags: uniqueItems',
    'tags.0: type',
    'address: type',
    'address.zip: required',
    'address: additionalProperties',
    'address.zip: const',
  ]);
  const accepts = compile(signup);
  for (const { value, path, keyword } of violations(signup)) {
    accepts(value);
    const errors = accepts.errors.map(({ instancePath, params, keyword }) => ({
      path: [...instancePath.split('/').slice(1), ...[params.missingProperty ?? []].flat()].join(
        '.',
      ),
      keyword,
    }));
    expect(errors).toEqual([{ path, keyword }]);
  }
});

test.each([
  [{ ...whole, minimum: 1 }, 'minimum', 0],
  [{ ...whole, maximum: 120 }, 'maximum', 121],
  [{ ...whole, exclusiveMaximum: 5 }, 'exclusiveMaximum', 5],
  [{ ...whole, maximum: 10, multipleOf: 5 }, 'maximum', 15],
  [{ ...whole, minimum: 10, multipleOf: 5 }, 'multipleOf', 11],
  [{ ...whole, format: 'int32' }, 'format', 2 ** 31],
  [{ type: 'number', maximum: 1 }, 'maximum', 1 + 2 ** -52],
  [{ type: 'number', exclusiveMinimum: 0 }, 'exclusiveMinimum', 0],
  [{ ...text, minLength: 3 }, 'minLength', 'te'],
  [{ ...text, maxLength: 100_000 }, 'maxLength', 'text'.padEnd(100_001, 'x')],
  [{ ...text, format: 'uuid', maxLength: 36 }, 'maxLength', 'text'.padEnd(37, 'x')],
  [{ ...text, format: 'uri', pattern: '^ftp:' }, 'pattern', 'https://example.com/path'],
  [{ ...text, format: 'regex' }, 'format', 'not valid ('],
  [{ const: true }, 'const', false],
  [{ enum: [1, 2] }, 'enum', 3],
  [{ enum: [true, false] }, 'enum', 'text'],
  [{ ...text, not: { const: 'root' } }, 'not', 'root'],
  [
    {
      oneOf: [
        { ...whole, maximum: 5 },
        { ...whole, minimum: 5 },
      ],
    },
    'oneOf',
    5,
  ],
  [{ type: 'array', prefixItems: [{ const: 1 }], items: false }, 'items', [1, 'extra']],
  [
    { type: 'array', items: { enum: [1, 2] }, contains: { const: 1 }, minItems: 1 },
    'contains',
    [2],
  ],
  [{ type: 'array', contains: { const: 1 }, maxContains: 2 }, 'maxContains', [1, 1, 1]],
  [{ type: 'object', minProperties: 1 }, 'minProperties', {}],
  [
    { type: 'object', maxProperties: 0, additionalProperties: { const: 1 } },
    'maxProperties',
    { key: 1 },
  ],
  [
    { type: 'object', additionalProperties: { const: 1 }, propertyNames: { maxLength: 3 } },
    'propertyNames',
    { key: 1, extra: 1 },
  ],
  [
    object({ a: { const: 1 }, b: { const: 2 } }, [], { dependentRequired: { a: ['b'] } }),
    'dependentRequired',
    { a: 1 },
  ],
  [
    object({}, [], { additionalProperties: false, propertyNames: { enum: ['x_a'] } }),
    'additionalProperties',
    { x_a: 'text' },
  ],
  [
    object({ a: { const: 1 } }, [], { additionalProperties: false, maxProperties: 1 }),
    'additionalProperties',
    { extra: 'text' },
  ],
  [object({ a: false }, []), 'properties', { a: 'text' }],
  [
    { allOf: [object({ a: { const: 1 } })], unevaluatedProperties: false },
    'unevaluatedProperties',
    { a: 1, extra: 'text' },
  ],
])('%j breaks %s', (schema, keyword, value) => {
  const found = judged(schema).wrong.filter((each) => each.keyword === keyword);
  expect(found.map((each) => each.value)).toEqual([value]);
});

test('a value that another alternative accepts is no violation', () => {
  const anyOf = [{ ...whole, maximum: 5 }, { type: 'number', minimum: 5 }, text];
  expect(judged({ anyOf }).wrong.map(({ value }) => value)).toEqual([true, 1.5, 5 - 2 ** -50]);
  expect(violations(true).toArray()).toEqual([]);
});

test('each alternative and each side of a condition is broken in its own rows', () => {
  const schema = object({ kind: { enum: ['a', 'b'] }, n: whole }, ['kind', 'n'], {
    if: { properties: { kind: { const: 'a' } } },
    then: { properties: { n: { maximum: 5 } } },
    else: { properties: { n: { maximum: 9 } } },
  });
  const found = judged(schema).wrong.filter(({ keyword }) => keyword === 'maximum');
  expect(found.map(({ value }) => value)).toEqual([
    { kind: 'a', n: 6 },
    { kind: 'b', n: 10 },
  ]);
});

test('given values fill the rest, and their own constraints are still broken', () => {
  const { wrong } = judged(signup, { values: { name: ['ada'] } });
  expect(wrong.find(({ path }) => path === 'age').value.name).toBe('ada');
  expect(wrong.filter(({ path }) => path === 'name')).toHaveLength(5);
});

test('the names survive selecting, and give way to a function', () => {
  const bounds = violations(signup)
    .filter(({ path }) => path === 'age')
    .drop(2);
  expect(namesOf(bounds)).toEqual(['age: minimum', 'age: maximum']);
  expect([...bounds.cases(({ value }) => `aged ${value.age}`)][0][0]).toBe('aged 17');
});

test('each read gives values of its own', () => {
  const all = violations(signup);
  const before = JSON.stringify(all.toArray());
  for (const { value } of all) value.tags?.push?.('changed');
  expect(JSON.stringify(all.toArray())).toBe(before);
});
