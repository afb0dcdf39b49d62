import { Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope, type } from 'arktype';
import { invalid } from 'data-combinator';
import { fromSchema, violations } from 'data-combinator/schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { expectError } from '../helpers/errors';
import { expectAgreement, expectRefusal, namesOf, rowsOnEveryPath } from './support';

const since = new Date('2030-01-01');
const UUID = '^[0-9a-f]{8}-([0-9a-f]{4}-){3}[0-9a-f]{12}$';

const zodTree = z.object({
  get kids() {
    return z.array(zodTree);
  },
});
const valibotTree = v.object({ kids: v.array(v.lazy(() => valibotTree)) });

/** One user, written in each library. */
const users = {
  zod: z.object({
    id: z.uuid(),
    email: z.email(),
    code: z.string().regex(/^[A-Z]{2}\d{2,4}$/),
    role: z.enum(['admin', 'guest']).default('guest'),
    age: z.int().min(18).max(120).optional(),
    nick: z.string().nullable(),
    joined: z.date().min(since),
    credit: z.bigint(),
    pay: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), saved: z.boolean() }),
      z.object({ kind: z.literal('cash') }),
    ]),
    tree: zodTree,
  }),
  arktype: type({
    id: 'string.uuid',
    email: 'string.email',
    code: /^[A-Z]{2}\d{2,4}$/,
    role: "'admin' | 'guest' = 'guest'",
    'age?': '18 <= number.integer <= 120',
    nick: 'string | null',
    joined: type.Date.atOrAfter(since),
    credit: 'bigint',
    pay: type({ kind: "'card'", saved: 'boolean' }).or({ kind: "'cash'" }),
    tree: scope({ tree: { kids: 'tree[]' } }).export().tree,
  }),
  valibot: toStandardJsonSchema(
    v.object({
      id: v.pipe(v.string(), v.uuid()),
      email: v.pipe(v.string(), v.trim(), v.email()),
      code: v.pipe(v.string(), v.regex(/^[A-Z]{2}\d{2,4}$/)),
      role: v.optional(v.picklist(['admin', 'guest']), 'guest'),
      age: v.exactOptional(v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(120))),
      nick: v.nullable(v.string()),
      joined: v.pipe(v.date(), v.minValue(since)),
      credit: v.bigint(),
      pay: v.variant('kind', [
        v.object({ kind: v.literal('card'), saved: v.boolean() }),
        v.object({ kind: v.literal('cash') }),
      ]),
      tree: valibotTree,
    }),
  ),
  typebox: Type.Object({
    id: Type.String({ pattern: UUID }),
    email: Type.RegExp(/^[a-z]+@[a-z]+\.test$/i),
    code: Type.String({ pattern: '^[A-Z]{2}\\d{2,4}$' }),
    role: Type.Optional(
      Type.Union([Type.Literal('admin'), Type.Literal('guest')], { default: 'guest' }),
    ),
    age: Type.Optional(Type.Integer({ minimum: 18, maximum: 120 })),
    nick: Type.Union([Type.String(), Type.Null()]),
    joined: Type.Date({ minimumTimestamp: since.getTime() }),
    credit: Type.BigInt(),
    pay: Type.Union([
      Type.Object({ kind: Type.Literal('card'), saved: Type.Boolean() }),
      Type.Object({ kind: Type.Literal('cash') }),
    ]),
    tree: Type.Recursive((tree) => Type.Object({ kids: Type.Array(tree) })),
  }),
};

function acceptsWith(schema) {
  const standard = schema['~standard'];
  return (value) =>
    standard ? !standard.validate(structuredClone(value)).issues : Value.Check(schema, value);
}

/** Asserts that the library accepts the rows and rejects the violations. */
function judged(schema) {
  const accepts = acceptsWith(schema);
  const rows = rowsOnEveryPath(fromSchema(schema));
  expectAgreement(accepts, rows, violations(schema));
  return rows;
}

describe.each(Object.entries(users))('%s', (_, User) => {
  test('gives each choice and boundary', () => {
    const rows = judged(User);
    const valuesOf = (read) => new Set(rows.map(read));
    expect(rows[0].role).toBe('guest');
    expect(valuesOf((row) => row.role)).toEqual(new Set(['guest', 'admin', undefined]));
    expect(valuesOf((row) => row.age)).toEqual(new Set([69, 18, 120, undefined]));
    expect(valuesOf((row) => row.nick)).toEqual(new Set(['nick', '', null]));
    expect(valuesOf((row) => row.credit)).toEqual(new Set([1n, 0n]));
    expect(valuesOf((row) => row.pay.saved)).toEqual(new Set([true, false, undefined]));
    expect(valuesOf((row) => row.joined.getTime())).toContain(since.getTime());
    expect(rows[0].tree.kids[0].kids[0].kids).toBeInstanceOf(Array);
  });

  test('gives the violations', () => {
    const names = [
      'id: required',
      'code: pattern',
      'age: maximum',
      'joined: minimum',
      'credit: type',
    ];
    expect(namesOf(violations(User))).toEqual(
      expect.arrayContaining([...names, 'pay.saved: type']),
    );
  });

  test('is narrowed by where', () => {
    const cover = fromSchema(User)
      .where((r) => r.pay.kind === 'cash' && r.joined > since)
      .cover()
      .toArray();
    expect(new Set(cover.map((row) => `${row.pay.kind} ${row.joined > since}`))).toEqual(
      new Set(['cash true']),
    );
  });
});

describe('zod', () => {
  test.each(
    Object.entries({
      ...Object.fromEntries(
        `url httpUrl hostname emoji base64 base64url hex jwt nanoid cuid cuid2 ulid ksuid xid guid uuidv4
        uuidv7 ipv4 ipv6 cidrv4 cidrv6 mac e164 int int32 uint32 float32 float64 int64 uint64 json
        any undefined null`
          .split(/\s+/)
          .map((name) => [name, z[name]()]),
      ),
      ...Object.fromEntries(
        ['date', 'time', 'datetime', 'duration'].map((n) => [`iso ${n}`, z.iso[n]()]),
      ),
      affixes: z.string().startsWith('a.').endsWith('$').includes('mid').max(20),
      'longest email': z.email().max(254),
      template: z.templateLiteral([z.int(), z.enum(['px', 'em'])]),
      cents: z.number().min(0.01).max(99.99).multipleOf(0.01),
      'bounded bigint': z
        .bigint()
        .gt(10n ** 30n)
        .multipleOf(7n),
      literals: z.literal([1n, 'a', undefined]),
      tuple: z.tuple([z.date(), z.int().optional()]),
      record: z.record(z.uuid(), z.date()),
      'partial record': z.partialRecord(z.enum(['a', 'b']), z.boolean()),
      intersection: z.object({ a: z.int() }).and(z.object({ b: z.string() })),
      catchall: z.object({ a: z.int() }).catchall(z.boolean()),
      transform: z.string().transform((text) => text.length),
      coerced: z.object({ n: z.coerce.number(), c: z.string().catch('') }),
      xor: z.xor([z.object({ a: z.int() }), z.object({ b: z.int() })]),
    }),
  )('%s', (_, schema) => {
    expect(judged(schema)).not.toEqual([]);
  });

  test('a Date is new in each row', () => {
    const dates = fromSchema(z.object({ at: z.date() }));
    dates.at(0).at.setTime(0);
    expect(dates.at(0).at.getFullYear()).toBe(2024);
  });

  test('a type with no values asks for them', () => {
    const schema = z.object({ tags: z.symbol() });
    expectRefusal(schema, '"tags"', '"symbol"', 'values');
    const tags = Symbol('a');
    expect(fromSchema(schema, { values: { tags: [tags] } }).toArray()).toEqual([{ tags }]);
  });
});

const piped = (...actions) => toStandardJsonSchema(v.pipe(v.string(), ...actions));

test.each([
  ['Valibot, with two affixes', piped(v.startsWith('a.'), v.endsWith('(b)'))],
  ['Valibot, with two patterns', piped(v.regex(/a/), v.regex(/B/i))],
  ['Valibot, with a short time', piped(v.isoDateTime())],
  ['Valibot, with an address', piped(v.ip())],
  ['ArkType, with a flag', type(/^A$/i)],
  ['ArkType, with two patterns', type(/^a/).and(/b$/)],
])('what the converter leaves out is kept: %s', (_, schema) => {
  expect(judged(schema)).not.toEqual([]);
});

describe('refinements', () => {
  const Range = z.object({
    span: z.object({
      size: z
        .int()
        .min(0)
        .max(9)
        .refine((n) => n % 2 === 1, 'Not odd'),
    }),
  });

  function expectRejected(action, ...words) {
    let error;
    try {
      action();
    } catch (thrown) {
      error = thrown;
    }
    expect(error.code).toBe('UNSUPPORTED_SCHEMA');
    for (const word of words) expect(error.message).toContain(word);
  }

  test('a row that one rejects is an error, however it is read', () => {
    const ranges = fromSchema(Range, { values: { 'span.size': [1, 0, 9] } });
    const reads = [
      () => [...ranges],
      () => ranges.at(1),
      () => [...ranges.sample(3)],
      () => [...ranges.cover().cases()],
    ];
    for (const read of reads)
      expectRejected(read, '0 at "span.size"', 'Not odd', 'values', 'where');
    expectRejected(() => [...fromSchema(type('number').narrow(() => false))], 'the root');
  });

  test('values and where get round it', () => {
    const sizes = (matrix) => matrix.toArray().map((row) => row.span.size);
    expect(sizes(fromSchema(Range, { values: { 'span.size': [3, 5] } }))).toEqual([3, 5]);
    expect(sizes(fromSchema(Range).where((r) => r.span.size !== 0))).toEqual([1, 9]);
  });

  test('a value that is set on purpose against the schema gets through', () => {
    const ages = fromSchema(z.object({ age: z.int().min(0) })).set('age', [1, invalid(-1)]);
    expect(ages.toArray()).toEqual([{ age: 1 }, { age: -1 }]);
  });

  test('an async one is refused', () => {
    const Async = z
      .string()
      .min(1)
      .refine(async () => true);
    expectRejected(() => fromSchema(Async).at(0), 'async refinement');
    expectError(() => violations(Async), 'UNSUPPORTED_SCHEMA', 'async refinement');
  });
});

test('a schema without JSON Schema is told what to do', () => {
  expectRefusal(z3.object({}), 'zod 3', 'zod 4', 'zod-to-json-schema');
  expectRefusal(mini.string(), 'zod/mini', 'z.toJSONSchema', "unrepresentable: 'any'");
  expectRefusal(v.string(), 'toStandardJsonSchema');
  expectRefusal(
    { '~standard': { version: 1, vendor: 'acme', validate() {} } },
    'acme',
    'Convert it',
  );
  expect(fromSchema(mini.toJSONSchema(mini.boolean(), { io: 'input' })).toArray()).toEqual([
    true,
    false,
  ]);
});

describe('a default that is computed stays out of the rows', () => {
  let calls = 0;
  const next = () => `id-${++calls}`;
  const today = () => new Date().toISOString().slice(0, 10);

  test.each([
    [
      'zod',
      z.object({
        id: z.string().default(next),
        day: z.string().prefault(today),
        at: z.number().default(Date.now),
        n: z.int().default(7),
      }),
    ],
    [
      'ArkType',
      type({
        id: ['string', '=', next],
        day: ['string', '=', today],
        at: ['number', '=', Date.now],
        n: 'number = 7',
      }),
    ],
    [
      'Valibot',
      toStandardJsonSchema(
        v.object({
          id: v.optional(v.string(), next),
          day: v.nullable(v.string(), today),
          at: v.optional(v.number(), Date.now),
          n: v.optional(v.number(), 7),
        }),
      ),
    ],
  ])('%s', (_, schema) => {
    expect(fromSchema(schema).at(0)).toEqual({ id: 'id', day: 'day', at: 1.5, n: 7 });
  });

  test('nor does a Date of the clock get in', () => {
    const schema = toStandardJsonSchema(v.object({ at: v.optional(v.date(), () => new Date()) }));
    expect(fromSchema(schema).at(0).at).toEqual(new Date('2024-01-15T09:30Z'));
  });
});

describe("zod's pipe", () => {
  test.each([
    [z.string().trim().toLowerCase().pipe(z.email()), ['user@example.com']],
    [z.string().pipe(z.enum(['a', 'b'])), ['a', 'b']],
    [z.coerce.number().pipe(z.int().min(2)).pipe(z.number().max(4)), [3, 2, 4]],
    [
      z
        .string()
        .transform((text) => `${text}!!`)
        .pipe(z.string().min(2)),
      ['x', ''],
    ],
  ])('gives the values of both halves, up to a transform: %#', (x, values) => {
    const rows = judged(z.object({ x: x.optional() }));
    expect(new Set(rows.map((row) => row.x))).toEqual(new Set([...values, undefined]));
  });

  test('gives the violations of the second half', () => {
    expect(namesOf(violations(z.string().pipe(z.string().max(3))))).toContain('(root): maxLength');
  });
});

test.each([200, 254, 255])('the longest email of zod has %i characters', (max) => {
  expect(judged(z.email().max(max)).map((text) => text.length)).toContain(max);
});

test('a fractional multiple and a forbidden key have violations', () => {
  const schema = z.object({ price: z.number().min(0).multipleOf(0.01), id: z.never().optional() });
  judged(schema);
  const values = Object.fromEntries(violations(schema).cases());
  expect(values['price: multipleOf'].value).toEqual({ price: 1.505 });
  expect(values['id: properties'].value).toHaveProperty('id');
});

describe('values that JSON lacks', () => {
  const twoRows = (value) =>
    fromSchema(z.object({ x: z.custom(), on: z.boolean() }), { values: { x: [value] } })
      .toArray()
      .map((row) => row.x);

  test.each([
    new Set([[1]]),
    new Map([['a', {}]]),
    Uint8Array.of(1),
    Buffer.from('a'),
    new URL('https://example.com'),
  ])('each row has its own %o', (value) => {
    const [first, second] = twoRows(value);
    expect(first).toStrictEqual(value);
    expect(new Set([first, second, value]).size).toBe(3);
  });

  test("an instance of the user's class is kept, also inside a Set", () => {
    class Tags extends Set {}
    const tags = new Tags();
    expect(twoRows(tags)[0]).toBe(tags);
    expect(twoRows(new Set([tags]))[0].has(tags)).toBe(true);
  });
});

test('values for a path and for one inside it are an error', () => {
  const values = { a: [{ b: 1 }], 'a.b': [2] };
  const schema = z.object({ a: z.object({ b: z.int() }) });
  expectError(
    () => fromSchema(schema, { values }),
    'INVALID_ARGUMENT',
    'values["a"]',
    '"a.b"',
    'only one',
  );
});
