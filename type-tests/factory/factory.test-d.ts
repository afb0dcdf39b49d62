import {
  absent,
  combine,
  factory,
  type Factory,
  type Matrix,
  type Overrides,
} from 'data-combinator';
import { expectAssignable, expectError, expectType } from 'tsd';
import { Point, type User } from '../matrix/support';

const draft = combine.of<User>().defaults({ role: 'guest', address: { city: 'Oslo' } });
const matrix = draft.transient('posts', [0]).lambda('name', (r) => r.role);
const users = factory(matrix);

expectType<User>(users.build());
expectType<User[]>(users.buildList(2, { role: 'admin' }));
expectType<User[]>(users.buildList(2, (index) => ({ role: 'admin', posts: index })));
expectType<User>(users.with({ role: 'admin' }).with({ posts: 3 }).build({ name: 'Bo' }));
expectType<void>(users.reset());
expectAssignable<Factory<User>>(users);
expectError(factory(draft));
expectError(factory(matrix.cover()));

// Overrides are a deep partial.
declare const partial: Partial<User>;
declare const deep: Overrides<User>;
users.with(partial).build(deep);
users.build({
  address: { zip: 1 },
  tags: ['a'],
  deletedAt: new Date(),
  greet: (name) => name.trim(),
});
users.build({ email: absent, address: { zip: absent }, tags: undefined });
expectError(users.build({ nmae: 'Bo' }));
expectError(users.build({ role: 'root' }));
expectError(users.build({ posts: 'many' }));
expectError(users.build({ name: absent }));
expectError(users.build({ address: { town: 'Oslo' } }));
expectError(users.with({ address: { city: 1 } }));
expectError(users.buildList(2, () => ({ role: 'root' })));

// Arrays, dates and instances replace, so they are given whole.
const wholes = factory(
  combine().defaults({ list: [{ a: 1, b: 2 }], at: new Date(), point: new Point() }),
);
wholes.build({ list: [], at: new Date(), point: new Point() });
expectError(wholes.build({ list: [{ a: 1 }] }));
expectError(wholes.build({ at: {} }));
expectError(wholes.build({ point: { x: 1 } }));

// A type that holds itself
interface Tree {
  value: number;
  left?: Tree;
}
factory(combine.of<Tree>().defaults({ value: 1, left: { value: 1 } })).build({
  left: { left: { value: 2 } },
});

// create
const stored = factory(matrix, { create: async (user) => ({ ...user, id: user.name.length }) });
expectType<number>((await stored.with({ posts: 1 }).create({ role: 'admin' })).id);
expectType<Promise<string[]>>(factory(matrix, { create: (user) => user.name }).createList(2));
expectError(factory(matrix, { create: (user: Point) => user }));

// With no declared type, a slot takes the values of its own type.
const plain = factory(combine().defaults({ name: 'Ada' }).set('role', ['admin', 'guest']));
expectType<{ name: string; role: 'admin' | 'guest' }>(plain.build({ name: 'Bo', role: 'guest' }));
expectError(plain.build({ role: 'root' }));

// A matrix of which only the row is known
declare const known: Matrix<User>;
expectType<User>(factory(known.where((r) => r.name)).build({ role: 'admin' }));
expectError(factory(known).build({ role: 'root' }));
export const first = <Row>(m: Matrix<Row>): Row => factory(m).build();

// Overrides name the slots, whatever the shape, in nested matrices too.
const days = combine().defaults({ day: 1 });
const dates = days.into((r) => new Date(2024, 0, r.day));
expectType<Date>(factory(dates).build({ day: 2 }));
expectType<[number]>(factory(days.asList()).build({ day: 2 }));
expectType<Point>(factory(combine().set('x', [1]).as(Point)).build({ x: 5 }));
expectError(factory(dates).build({ getTime: () => 1 }));
const nested = factory(combine().matrix('at', dates).matrix('owner', matrix));
nested.build({ at: { day: 2 }, owner: { role: 'admin', posts: 2, address: { zip: 1 } } });
nested.build({ at: new Date() });
expectError(nested.build({ at: { day: 'a' } }));
expectError(nested.build({ owner: { posts: 'many' } }));

// Alternatives
const payments = factory(
  combine().oneOf({ kind: 'cash' }, (m) =>
    m.constant('kind', 'card').set('brand', ['visa', 'amex']),
  ),
);
expectType<{ kind: 'cash' } | { kind: 'card'; brand: 'visa' | 'amex' }>(
  payments.build({ brand: 'amex' }),
);
expectError(payments.build({ kind: 'cash', brand: 'amex' }));

type Event = { type: 'move'; data: { x: number } } | { type: 'say'; data: { text: string } };
const events = factory(
  combine
    .of<Event>()
    .oneOf((m) => m.constant('type', 'move').matrix('data', (d) => d.set('x', [1])), {
      type: 'say',
      data: { text: 'a' },
    }),
);
expectType<Event>(events.build({ data: { x: 2 } }));
expectError(events.build({ type: 'say', data: { x: 2 } }));

// The type arguments may be written out.
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the state has no public name
expectType<User>(factory<User, any>(matrix).build());

// A helper may be generic in the matrix.
const ofAny = <M extends Matrix<User>>(each: M) => factory(each).build();
expectType<User>(ofAny(matrix));
expectError(factory({}));
