import { type Static, Type } from '@sinclair/typebox';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import {
  absent,
  type Factory,
  factory,
  labelled,
  type Matrix,
  type RowOf,
  type Rows,
} from 'data-combinator';
import { fromSchema, schemaFactory, type Violation, violations } from 'data-combinator/schema';
import { expectError, expectType } from 'tsd';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

declare function row<M extends Iterable<unknown>>(matrix: M): RowOf<M>;

const Tree = z.object({
  name: z.string(),
  get kids() {
    return z.array(Tree);
  },
});
const Pay = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('card'), saved: z.boolean() }),
  z.object({ kind: z.literal('cash') }),
]);
const User = z.object({
  id: z.uuid(),
  role: z.enum(['admin', 'guest']).default('guest'),
  length: z.string().transform((text) => text.length),
  joined: z.date(),
  address: z.object({ city: z.string() }).nullable().optional(),
  pay: Pay,
  tree: Tree,
});

// Rows have the input type: a default makes its key optional, and a transform has not run.
const users = fromSchema(User);
expectType<Matrix<z.input<typeof User>>>(users);
expectType<'admin' | 'guest' | undefined>(row(users).role);
expectType<string>(row(users).length);
expectType<Date>(row(users.cover()).joined);
expectType<string>(row(users).tree.kids[0].kids[0].name);
expectType<z.input<typeof Pay>>(row(fromSchema(Pay)));

expectType<z.input<typeof Pay>>(row(fromSchema(z.toJSONSchema(Pay, { io: 'input' }))));

const built = factory(users).build({ role: 'admin', address: { city: 'Oslo' } });
expectType<z.input<typeof User>>(built);
expectError(factory(users).build({ role: 'owner' }));

const narrowed = users.where((r) => {
  expectType<string | undefined>(r.address?.city);
  return r.pay.kind === 'card' && r.pay.saved;
});
expectType<Date>(row(narrowed).joined);
fromSchema(Pay).where((r) => r.kind === 'cash' || r.saved);
expectError(users.where((r) => r.pay.saved));
expectError(users.exclude({ role: 'owner' }));

const Ark = type({
  id: 'string.uuid',
  'age?': 'number',
  nick: 'string | null',
  at: 'Date',
  n: 'number = 1',
});
expectType<{ id: string; nick: string | null; at: Date; age?: number; n?: number }>(
  row(fromSchema(Ark)),
);
const ArkPay = type({ kind: "'card'", saved: 'boolean' }).or({ kind: "'cash'" });
expectType<{ kind: 'card'; saved: boolean } | { kind: 'cash' }>(row(fromSchema(ArkPay)));

const Vali = v.object({
  role: v.optional(v.picklist(['admin', 'guest']), 'guest'),
  at: v.nullable(v.date()),
  pay: v.variant('kind', [
    v.object({ kind: v.literal('card') }),
    v.object({ kind: v.literal('cash') }),
  ]),
});
expectType<v.InferInput<typeof Vali>>(row(fromSchema(toStandardJsonSchema(Vali))));

const Box = Type.Recursive((self) =>
  Type.Object({ at: Type.Date(), nick: Type.Optional(Type.String()), kids: Type.Array(self) }),
);
expectType<Static<typeof Box>>(row(fromSchema(Box)));
expectType<Static<typeof Box>>(row(fromSchema<Static<typeof Box>>(Box)));

// JSON Schema is typed by a type argument.
interface Order {
  id: number;
}
interface Draft7 {
  type?: string;
}
declare const draft7: Draft7;
expectType<unknown>(row(fromSchema({ type: 'object' })));
expectType<unknown>(row(fromSchema(true)));
expectType<Order>(row(fromSchema<Order>(draft7, { root: {}, depth: 1 })));
expectError(fromSchema<Order>(User));
expectError(fromSchema('order.json'));
expectError(fromSchema(z3.string()));
expectError(fromSchema(Vali));

// Where a value need not be an object, callbacks see it as `value`.
const tags = fromSchema(z.array(z.string())).where((r) => r.value.length > 0);
expectType<string[]>(row(tags));
expectType<z.input<typeof Pay> | null>(
  row(fromSchema(Pay.nullable()).where((r) => r.kind !== 'cash' || r.$root === null)),
);

fromSchema(User, {
  values: {
    role: ['admin', absent],
    'address.city': labelled({ north: 'Oslo' }),
    'pay.saved': [true],
    'tree.kids.*.kids.*.kids.*.name': ['deep'],
  },
});
fromSchema({ type: 'object' }, { values: { 'any.path': [1] } });
expectError(fromSchema(User, { values: { role: ['owner'] } }));
expectError(fromSchema(User, { values: { id: [absent] } }));
expectError(fromSchema(User, { values: { id: 'one' } }));
expectError(fromSchema(User, { values: { 'address.town': ['Oslo'] } }));

fromSchema(User, { values: { '**.name': ['deep'] }, direction: 'request', strict: true });
expectError(fromSchema(User, { direction: 'input' }));

// A validator gives the row type of a converted schema.
const Old = z3.object({ name: z3.string() });
expectType<{ name: string }>(row(fromSchema(draft7, { validator: Old })));
expectType<Factory<{ name: string }>>(schemaFactory(draft7, { validator: Old }));
expectError(fromSchema(draft7, { validator: Old, values: { name: [1] } }));

expectType<Factory<z.input<typeof User>>>(schemaFactory(User));
schemaFactory(User, { firstId: 9 }).build({ address: {}, pay: { kind: 'card' } });
expectError(schemaFactory(User).build({ role: 'owner' }));
expectType<Promise<string>>(schemaFactory(User, { create: async ({ id }) => id }).create());

expectType<Rows<Violation>>(violations(User, { values: { role: ['admin'] } }));
for (const [name, { value, path, keyword }] of violations(Ark).cases()) {
  expectType<[string, unknown, string, string]>([name, value, path, keyword]);
}
