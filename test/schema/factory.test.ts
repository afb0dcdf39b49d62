import { absent, replace } from 'data-combinator';
import { schemaFactory } from 'data-combinator/schema';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectError } from '../helpers/errors';
import { object } from './support';

const Order = z.object({
  id: z.uuid(),
  owner: z.object({ id: z.int().positive(), email: z.email(), key: z.uuid() }),
  lines: z.array(z.object({ id: z.string(), key: z.uuid() })).min(2),
  note: z.string().optional(),
  ship: z.object({ city: z.string(), zip: z.string().length(4) }).optional(),
  pay: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('card'), saved: z.boolean() }),
    z.object({ kind: z.literal('bank'), iban: z.string() }),
  ]),
});

test('objects are valid, have the required keys, and have identifiers of their own', () => {
  const orders = schemaFactory(Order);
  const list = orders.buildList(50);
  expect(list.filter((order) => !Order.safeParse(order).success)).toEqual([]);
  expect(Object.keys(list[0])).toEqual(['id', 'owner', 'lines', 'pay']);
  const distinct = (read) => new Set(list.flatMap(read)).size;
  expect(distinct((o) => [o.id, o.owner.key, ...o.lines.map(({ key }) => key)])).toBe(200);
  expect(distinct((o) => [o.owner.id, o.owner.email, ...o.lines.map(({ id }) => id)])).toBe(200);
  orders.reset();
  expect(orders.build()).toEqual(list[0]);
});

test.each([
  [z.int().min(1).max(3), 3],
  [z.string().regex(/^cus_[a-z]{6}$/), 20],
  [z.literal('one'), 1],
  [z.bigint(), 20],
  [z.int().refine((n) => n % 2 === 1), 20],
  [z.int().refine((n) => n !== 13), 20],
  [z.string().max(1), 20],
])('an id differs as far as it has room: %#', (id, count) => {
  const list = schemaFactory(z.object({ id }))
    .buildList(20)
    .map((row) => id.parse(row.id));
  expect(new Set(list).size).toBe(count);
});

test('an override of an optional object or of a tag gets the other required keys', () => {
  const { ship, pay } = schemaFactory(Order).build({
    ship: { city: 'Oslo' },
    pay: { kind: 'bank' },
  });
  expect([ship, pay]).toEqual([
    { city: 'Oslo', zip: 'zipx' },
    { kind: 'bank', iban: 'iban' },
  ]);
});

test('an override of a tag gets a key that holds the union itself', () => {
  const Term = z.discriminatedUnion('op', [
    z.object({ op: z.literal('true') }),
    z.object({
      op: z.literal('not'),
      get term() {
        return Term;
      },
    }),
  ]);
  expect(schemaFactory(Term).build({ op: 'not' })).toEqual({ op: 'not', term: { op: 'true' } });
});

describe('an override of an object that has a key without values', () => {
  const account = z.object({ iban: z.string().refine((s) => s === 'NO93'), key: z.uuid() });
  const Payee = z.object({
    account: account.optional(),
    via: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('post') }),
      z.object({ kind: z.literal('hook'), token: z.custom((v) => v === 77), n: z.int() }),
    ]),
  });
  const payees = schemaFactory(Payee);

  test('gets its other keys, with identifiers of their own', () => {
    const list = payees.buildList(3, {
      account: { iban: 'NO93' },
      via: { kind: 'hook', token: 77 },
    });
    expect(new Set(list.map((each) => Payee.parse(each).account.key)).size).toBe(3);
  });

  test('has to give that key, in any trait', () => {
    expectError(() => payees.build({ account: {} }), 'UNSUPPORTED_SCHEMA', '"account.iban"');
    const hooks = payees.with(() => ({ via: { kind: 'hook' } }));
    expectError(hooks.build, 'UNSUPPORTED_SCHEMA', '"via.token"', 'override');
    expect(hooks.with(() => ({ via: { token: 77 } })).build()).toEqual({
      via: { kind: 'hook', token: 77, n: 1 },
    });
  });

  test('may also remove it, or be whole', () => {
    expect(Object.keys(payees.build({ account: { iban: absent } }).account)).toEqual(['key']);
    expect(payees.build({ account: replace({}) }).account).toEqual({});
    const either = z.object({ x: z.union([z.custom((v) => v?.own), account]).optional() });
    expect(schemaFactory(either).build({ x: { own: true } })).toEqual({ x: { own: true } });
  });
});

describe("a trait's function", () => {
  const orders = schemaFactory(Order);

  test('gets the required keys of a new object or alternative, and loses those of the old', () => {
    const trait = orders.with(({ id }) => ({ ship: { city: id }, pay: { kind: 'bank' } }));
    const { id, ship, pay } = trait.build();
    expect(ship).toEqual({ city: id, zip: 'zipx' });
    expect(pay).toEqual({ kind: 'bank', iban: 'iban' });
    expect(trait.build({ pay: { kind: 'card' } }).pay).toEqual({ kind: 'card', saved: true });
  });

  test('switches a union that has no tag', () => {
    const schema = z.union([z.object({ a: z.int() }), z.object({ b: z.int(), c: z.int() })]);
    const trait = schemaFactory(schema).with(({ a }) => ({ b: a + 1 }));
    expect(trait.build()).toEqual({ b: 2, c: 1 });
  });

  test('gets uuids that the object does not have yet', () => {
    const inner = z.object({ key: z.uuid() });
    const schema = z.object({ first: inner.optional(), last: z.object({ inner }) });
    const { first, last } = schemaFactory(schema)
      .with(() => ({ first: {} }))
      .build();
    expect(inner.parse(first).key).not.toBe(last.inner.key);
  });

  test('is not completed where it removes or replaces', () => {
    const build = (overrides) => orders.with(() => overrides).build();
    expect(build({ ship: { zip: absent } }).ship).toEqual({ city: 'city' });
    expect(build({ ship: replace({}) }).ship).toEqual({});
    expect(build({ id: absent })).not.toHaveProperty('id');
  });

  test('may link a child to its parent, as may an override', () => {
    const Tree = z.object({
      get parent() {
        return Tree.optional();
      },
      get kids() {
        return z.array(Tree);
      },
    });
    const trees = schemaFactory(Tree);
    const tree = trees.with((row) => ({ kids: [{ kids: [], parent: replace(row) }] })).build();
    expect(tree.kids[0].parent).toBe(tree);
    expect(trees.build({ parent: replace(tree) }).parent).toBe(tree);
  });
});

test('a key that has to be below another is near it, and not at its bound', () => {
  const Range = z.object({ low: z.int(), high: z.int() }).refine(({ low, high }) => low < high);
  expect(schemaFactory(Range).build()).toEqual({ low: 0, high: 1 });
});

test('refinements across keys are met, around the overrides, which may be invalid', () => {
  const Stay = z
    .object({ from: z.iso.date(), to: z.iso.date(), code: z.string(), again: z.string() })
    .refine(({ from, to }) => from < to)
    .refine(({ code, again }) => code === again, { path: ['again'] });
  const stays = schemaFactory(Stay);
  for (const given of [{}, { code: 'x', from: '2030-01-01' }])
    expect(Stay.parse(stays.build(given))).toMatchObject(given);
  expect(stays.build({ code: 'x', again: 'y', to: 5 })).toMatchObject({ again: 'y', to: 5 });
  expectError(() => schemaFactory(Stay.refine(() => false)), 'UNSUPPORTED_SCHEMA', 'schemaFactory');
});

test('it takes the options of fromSchema and of factory', async () => {
  const schema = z.object({ id: z.int(), mail: z.email() });
  const options = { firstId: 7, values: { mail: ['a@b.no'] }, create: (row) => [row] };
  expect(await schemaFactory(schema, options).create()).toEqual([{ id: 7, mail: 'a@b.no' }]);
  expectError(() => schemaFactory(schema, { values: { male: ['a'] } }), 'INVALID_ARGUMENT', 'male');
  expect(new Set(schemaFactory(z.uuid()).buildList(3)).size).toBe(3);
});

test('a long chain of references is not too large', () => {
  const link = (i) => object({ next: { $ref: `#/$defs/${(i + 1) % 2000}` } }, []);
  const $defs = { ...Array.from({ length: 2000 }, (_, i) => link(i)) };
  expect(schemaFactory({ $ref: '#/$defs/0', $defs }).build()).toEqual({});
});

test.each([
  ['a Set', z.set(z.uuid()).min(2), (set) => [...set]],
  ['a Map', z.map(z.uuid(), z.object({ by: z.email() })).min(1), (map) => [...map.keys()]],
  ['a Set of objects', z.set(z.object({ by: z.email() })).min(1), ([{ by }]) => [by]],
  ['a longer text', z.templateLiteral([z.uuid(), ':', z.uuid()]), (text) => text.split(':')],
  ['a list of such', z.array(z.templateLiteral(['u_', z.uuid()])).min(3), (texts) => texts],
  ['a link', z.templateLiteral(['mailto:', z.email()]), (text) => [text]],
  ['a pipe', z.unknown().pipe(z.object({ key: z.uuid(), by: z.email() })), Object.values],
])('the identifiers in %s differ within an object and between builds', (_, part, idsIn) => {
  const schema = z.object({ a: part, b: part });
  const built = schemaFactory(schema).buildList(3);
  expect(built.filter((each) => !schema.safeParse(each).success)).toEqual([]);
  const ids = built.flatMap(({ a, b }) => [...idsIn(a), ...idsIn(b)]);
  expect(ids).toEqual([...new Set(ids)]);
});

test('the uuids in a Set from the values option stay as they are', () => {
  const ids = new Set(['123e4567-e89b-42d3-a456-426614174000']);
  const things = schemaFactory(z.object({ ids: z.set(z.uuid()) }), { values: { ids: [ids] } });
  expect(things.buildList(2)).toEqual([{ ids }, { ids }]);
});
