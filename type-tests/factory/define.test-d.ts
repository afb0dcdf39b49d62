import {
  absent,
  combine,
  diagnose,
  factory,
  type Factory,
  invalid,
  labelled,
  type Matrix,
  type Overrides,
  replace,
  type RowOf,
} from 'data-combinator';
import { Factory as Fishery } from 'fishery';
import { expectAssignable, expectError, expectType } from 'tsd';

declare class Money {
  amount: number;
  add(other: Money): Money;
}
interface Address {
  city: string;
  country: 'NO' | 'JP';
}
interface User {
  id: number;
  role: 'admin' | 'guest';
  nick?: string;
  tags: string[];
  address: Address;
  headers: Record<string, string>;
  options: { size?: { x: 1; y: 2 } };
  money: Money;
  boss: User | null;
  onSave?: (id: number) => void;
}
declare const user: User;

const users = factory.define<User>(({ id, given }) => {
  expectType<number>(id);
  expectType<'admin' | 'guest' | undefined>(given.role);
  expectType<string | undefined>(given.nick);
  expectType<string | undefined>(given.address?.city);
  expectType<string[] | undefined>(given.tags);
  return { ...user, id };
});
expectType<User>(users.build({ nick: absent, address: { city: 'a' }, money: { amount: 1 } }));
expectAssignable<Factory<User>>(users);
expectError(users.build({ id: absent }));
expectError(factory.define<User>(({ id }) => ({ id })));
expectError(factory.define<User>(async () => user));
expectType<{ id: number }>(factory.define(() => ({ id: 1 })).build());

// Helpers, other libraries' factories and generic code.
declare const old: Fishery<User>;
factory.define<User>(({ given }) => old.build(given));
factory.define<{ by: User }>(({ given }) => ({ by: users.build(given.by) }));
const always = <T extends object>(row: T): Factory<T> => factory.define<T>(() => row);
const twice = <T>(each: Factory<T>, part: Partial<T>) => each.with(() => part).buildList(2, part);
expectType<User[]>(twice(users, {}));
expectType<User>(always(user).build());

// Options.
const authors = factory.define<User, { posts: number; admin?: boolean }, string>(
  ({ given }) => {
    expectType<number>(given.posts);
    return user;
  },
  { transient: { posts: 0, admin: undefined }, create: async (row) => row.role, firstId: 5 },
);
expectType<Promise<string>>(authors.create({ posts: 2, role: 'admin' }));
expectError(factory.define<User, { posts: number }>(() => user));
expectError(factory.define<User, { admin?: boolean }>(() => user, { transient: {} }));
expectError(factory.define<User>(() => user, { create: () => 'key' }));
factory(combine(), { firstId: 5 });
expectType<void>(factory.resetAll());

// `replace` takes a whole value of its place, wherever overrides are written.
users.build({ headers: replace({}), options: replace({}), tags: replace([]), boss: replace(null) });
users.build({ options: { size: replace({ x: 1, y: 2 }) }, onSave: replace((id) => id.toFixed()) });
const whole: Overrides<User> = { address: replace({ city: 'a', country: 'JP' }) };
expectType<string | undefined>(whole.address?.city);
expectError(users.build({ address: replace({ city: 'a' }) }));
expectError(users.build({ headers: replace({ a: 1 }) }));
expectError(users.build({ options: replace({ size: { x: 1 } }) }));
expectError(users.buildList(2, () => ({ address: replace({ city: 'a' }) })));
expectError(users.with(() => ({ address: replace({ city: 'a' }) })));
expectError(users.vary({ address: [replace({ city: 'a' })] }));
expectError(factory(combine.of<User>().defaults(user)).build({ address: replace({ city: 'a' }) }));

// A trait that derives.
expectType<User>(users.with((row) => ({ nick: row.role, role: 'admin' })).build());
expectError(users.with(() => ({ id: 1, nikc: 'a' })));
expectError(authors.with(() => ({ id: 1, posts: 1 })));

// `vary`.
const varied = users.vary({
  role: ['admin'],
  id: [1, invalid(-1)],
  nick: ['a', absent],
  tags: [[], ['a']],
  headers: [replace({})],
  address: { country: labelled({ north: 'NO', east: 'JP' }) },
});
expectAssignable<Matrix<User>>(varied);
expectType<User>({} as RowOf<typeof varied>);
varied.where((r) => {
  expectType<'admin'>(r.role);
  expectType<number>(r.id);
  expectType<string | undefined>(r.nick);
  expectType<'NO' | 'JP'>(r.address.country);
  expectError(r.money);
  expectError(r.address.city);
});
const extended = varied.exclude({ address: { country: 'JP' } }).lambda('boss', () => null);
expectType<User[]>(extended.cover({ include: [user, { role: 'admin' }] }).toArray());
expectType<'NO' | 'JP' | undefined>(varied.coverage([user]).missing[0].address?.country);
expectType<'admin' | undefined>((await diagnose(varied, (u) => u.money)).causes[0].choices.role);
expectType<User[]>(authors.vary({ posts: [0, 1] }).toArray());
expectError(varied.exclude({ boss: null }));
expectError(varied.set('other', [1]));
expectError(varied.set('role', ['root']));
expectError(varied.asObject().toArray());
expectError(users.vary({ nick: 'abc' }));
expectError(users.vary({ tags: ['a'] }));
expectError(users.vary({ id: [absent] }));

// The tag of a union can be varied, at any depth, and so can a key of one member.
type Load = { state: 'busy'; percent?: number } | { state: 'idle' };
const loads = factory.define<{ load: Load }>(() => ({ load: { state: 'idle' } }));
loads.vary({ load: { state: ['busy', 'idle'], percent: [1] } });
factory.define<Load>(() => ({ state: 'idle' })).vary({ state: ['busy', 'idle'] });
expectError(loads.vary({ load: { state: ['done'] } }));

// The row leaves a transient value out, so it cannot have that key.
expectError(factory.define<User, { id: number }>(() => user, { transient: { id: 1 } }));
