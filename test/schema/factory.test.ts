import { schemaFactory } from 'data-combinator/schema';
import { expect, test } from 'vitest';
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
