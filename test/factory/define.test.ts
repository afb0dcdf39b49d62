import { absent, combine, factory, invalid, replace } from 'data-combinator';
import { Factory as Fishery } from 'fishery';
import { describe, expect, test, vi } from 'vitest';
import { expectError } from '../helpers/errors';

const usersOf = (options?) =>
  factory.define(
    ({ id, given }) => ({
      id,
      role: 'guest',
      email: `${given.role ?? 'guest'}${id}@example.com`,
      tags: ['new'],
      address: { city: 'Oslo', zip: '0150' },
    }),
    options,
  );

describe('building', () => {
  test('the function runs once for each object, and the overrides merge into its result', () => {
    const users = usersOf();
    expect(users.build().email).toBe('guest1@example.com');
    expect(users.build({ role: 'admin', tags: [], address: { city: 'Bergen' } })).toStrictEqual({
      id: 2,
      role: 'admin',
      email: 'admin2@example.com',
      tags: [],
      address: { city: 'Bergen', zip: '0150' },
    });
    expect(users.buildList(2, (i) => ({ role: `r${i}` })).map((u) => u.email)).toEqual([
      'r03@example.com',
      'r14@example.com',
    ]);
  });

  test('absent removes a key, undefined and null are values, and a new key is added', () => {
    const user = usersOf().build({
      tags: absent,
      role: undefined,
      address: { zip: absent },
      n: null,
    });
    expect(user).toStrictEqual({
      id: 1,
      role: undefined,
      email: 'guest1@example.com',
      address: { city: 'Oslo' },
      n: null,
    });
  });

  test('given has the traits and the overrides, with no markers', () => {
    const make = vi.fn(() => ({}));
    const whole = { a: 1 };
    factory
      .define(make)
      .with({ role: 'admin', address: { city: 'Oslo', zip: '1' } })
      .build({ role: absent, address: { zip: absent }, deep: [{ whole: replace(whole) }] });
    const [{ given }] = make.mock.lastCall;
    expect(given).toStrictEqual({ address: { city: 'Oslo' }, deep: [{ whole }] });
    expect(given.deep[0].whole).toBe(whole);
  });

  test('a function that changes given harms neither the overrides nor a trait', () => {
    const lists = factory
      .define(({ given }) => {
        given.tags.push('x');
        delete given.n;
        return {};
      })
      .with({ tags: ['a'], n: 1 });
    expect(lists.buildList(2)).toEqual(Array(2).fill({ tags: ['a'], n: 1 }));
  });

  test('a helper and a fishery factory are wrapped in one line', () => {
    const makeUser = (overrides) => ({ name: 'Ada', ...overrides, slug: overrides.name ?? 'ada' });
    const old = Fishery.define(({ params }) => ({ name: 'Ada', slug: params.name, at: { x: 1 } }));
    expect(factory.define(({ given }) => makeUser(given)).build({ name: 'bo' }).slug).toBe('bo');
    expect(
      factory.define(({ given }) => old.build(given)).build({ name: 'bo', at: { y: 2 } }),
    ).toEqual({ name: 'bo', slug: 'bo', at: { x: 1, y: 2 } });
  });

  test('a definition may call its own factory, and its id stays one number', () => {
    const trees = factory.define(
      ({ id, given }) => ({
        children: trees.buildList(given.depth > 0 ? 2 : 0, { depth: given.depth - 1 }),
        id,
      }),
      { transient: { depth: 1 } },
    );
    const leaf = (id) => ({ children: [], id });
    expect(trees.build()).toStrictEqual({ children: [leaf(2), leaf(3)], id: 1 });
  });

  test('create stores each object', async () => {
    const users = usersOf({ create: async (user) => `saved ${user.id} ${user.role}` });
    expect(await users.createList(2, { role: 'a' })).toEqual(['saved 1 a', 'saved 2 a']);
  });

  test('a symbol is a key too, in overrides and in traits', () => {
    const [a, b] = [Symbol(), Symbol()];
    const things = factory.define(() => ({ [a]: 1, [b]: { n: 1 } }));
    expect(things.build({ [a]: 2 })[a]).toBe(2);
    const derived = things.with({ [b]: { m: 2 } }).with(() => ({ [a]: 3 }));
    expect([derived.build(), derived.build({ [a]: 4 })[a]]).toEqual([
      { [a]: 3, [b]: { n: 1, m: 2 } },
      4,
    ]);
  });

  test('__proto__ is an ordinary key', () => {
    const user = usersOf().build(
      JSON.parse('{"__proto__":{"x":1},"address":{"__proto__":{"y":1}}}'),
    );
    expect([user.x, user.address.y, Object.hasOwn(user, '__proto__')]).toEqual([
      undefined,
      undefined,
      true,
    ]);
  });
});

describe('transient values', () => {
  const transient = { count: 1, plan: { tier: 'free', seats: 1 } };

  test('given holds them, merged with their overrides, and the object leaves them out', () => {
    const teams = factory.define(({ given }) => ({ text: JSON.stringify(given) }), { transient });
    expect(teams.with({ count: 2 }).build({ plan: { seats: 5 } })).toStrictEqual({
      text: '{"count":2,"plan":{"tier":"free","seats":5}}',
    });
  });

  test.each([undefined, absent])('the default stands in for a missing one: %s', (count) => {
    const teams = factory.define(({ given }) => ({ size: given.count }), { transient });
    expect(teams.with({ count: 2 }).build({ count })).toStrictEqual({ size: 1 });
  });

  test('whatever the function puts under that key', () => {
    expect(factory.define(() => ({ count: 7 }), { transient }).build()).toStrictEqual({});
  });

  test('also when the function spreads given', () => {
    const teams = factory.define(({ given }) => ({ name: 'a', ...given }), { transient });
    expect([teams.build(), teams.build({ count: 3 })]).toStrictEqual(Array(2).fill({ name: 'a' }));
  });
});

describe('what is copied', () => {
  test('only the objects on the way to an override, and a shared object is never changed', () => {
    const shared = Object.freeze({ a: Object.freeze({ b: Object.freeze({}), n: 1 }), list: [] });
    const things = factory.define(() => shared);
    expect(things.build()).toBe(shared);
    const thing = things.build({ a: { n: 2 } });
    expect(thing).toEqual({ a: { b: {}, n: 2 }, list: [] });
    expect([thing.a.b === shared.a.b, thing.list === shared.list]).toEqual([true, true]);
  });

  test('each object has its own copy of the overrides', () => {
    const tags = ['a'];
    const [first, second] = usersOf().buildList(2, { tags });
    expect(new Set([tags, first.tags, second.tags]).size).toBe(3);
  });

  test('a getter stays one, and a hidden field stays hidden', () => {
    const make = () =>
      Object.defineProperty(
        {
          n: 1,
          get twice() {
            return this.n * 2;
          },
        },
        'hidden',
        { value: 5 },
      );
    const built = factory.define(make).build({ n: 4 });
    expect([built.twice, built.hidden, Object.keys(built)]).toEqual([8, 5, ['n', 'twice']]);
    expect(factory.define(make).build({ twice: 0 }).twice).toBe(0);
  });
});

describe('a plain object over an instance', () => {
  class Money {
    constructor(
      public amount = 1,
      public unit = { code: 'NOK', digits: 2 },
    ) {}
    toString() {
      return `${this.amount} ${this.unit.code}`;
    }
  }

  test('keeps its class and its other fields, at the top too, and changes no shared one', () => {
    const price = new Money();
    const orders = factory.define(() => ({ price }));
    const built = orders.build({ price: { unit: { code: 'JPY' } } }).price;
    expect(built).toStrictEqual(new Money(1, { code: 'JPY', digits: 2 }));
    expect(String(factory.define(() => price).build({ amount: 7 }))).toBe('7 NOK');
    expect(price).toStrictEqual(new Money());
  });

  test("merges into a trait's instance", () => {
    const orders = factory.define(() => ({ price: new Money() })).with({ price: new Money(9) });
    expect(String(orders.build({ price: { unit: { code: 'JPY' } } }).price)).toBe('9 JPY');
  });

  test('goes through a setter, without reaching the original', () => {
    class Model {
      values = { name: 'a' };
      get name() {
        return this.values.name;
      }
      set name(name) {
        this.values.name = name;
      }
    }
    const model = new Model();
    expect(factory.define(() => model).build({ name: 'b' }).values).toEqual({ name: 'b' });
    expect(model.name).toBe('a');
  });

  test.each([
    [{ a: {} }, (state) => state.a],
    [[{}], (state) => state[0]],
    [new Map([[1, {}]]), (state) => state.get(1)],
  ])("an object's own setter changes only a copy of the field it writes to: %#", (state, inner) => {
    const shared = {
      state,
      other: {},
      set name(name) {
        inner(this.state).name = name;
      },
    };
    const built = factory.define(() => shared).build({ name: 'b' });
    expect([inner(built.state), inner(state)]).toEqual([{ name: 'b' }, {}]);
    expect(built.other).toBe(shared.other);
  });

  test('a setter that throws is named, and runs once', () => {
    const cause = new Error('read only');
    const set = vi.fn(() => {
      throw cause;
    });
    const things = factory.define(() => ({ in: Object.defineProperty({}, 'a', { set }) }));
    const build = () => things.build({ in: { a: 1 } });
    expect(expectError(build, 'INVALID_ARGUMENT', '"in.a"', 'replace()').cause).toBe(cause);
    expect(set).toHaveBeenCalledOnce();
  });

  test('works on a model with no fields yet, unless a method may read hidden state', () => {
    class Meta {}
    class Handle {
      read() {}
    }
    const built = factory.define(() => new Meta()).build({ name: 'a' });
    expect(built).toStrictEqual(Object.assign(new Meta(), { name: 'a' }));
    expectError(() => factory.define(() => new Handle()).build({ a: 1 }), 'INVALID_ARGUMENT');
  });

  test('keeps the message of an error', () => {
    const { error } = factory
      .define(() => ({ error: new RangeError('far') }))
      .build({
        error: { code: 5 },
      });
    expect([error instanceof RangeError, error.message, error.code]).toEqual([true, 'far', 5]);
  });

  class Account {
    #secret = 1;
    constructor(public owner = 'a') {}
    reveal() {
      return this.#secret;
    }
  }

  test.each([
    ['#private state', new Account(), 'Account'],
    ['a Map', new Map(), 'Map'],
    ['Headers', new Headers(), 'Headers'],
    ['a mock', new Proxy({}, { get: () => () => 1 }), 'mock'],
  ])('is refused where a copy would lose state: %s', (_, value, word) => {
    const holders = factory.define(() => ({ in: { value } }));
    const build = () => holders.build({ in: { value: { owner: 'b' } } });
    expectError(build, 'INVALID_ARGUMENT', '"in.value.owner"', word, 'private state', 'replace()');
    expect(holders.build({ in: { value: replace({ owner: 'b' }) } }).in.value).toStrictEqual({
      owner: 'b',
    });
  });

  test('is not needed where the function has applied the override itself', () => {
    const accounts = factory.define(({ given }) => new Account(given.owner));
    expect(accounts.build({ owner: 'b' }).reveal()).toBe(1);
    expectError(() => accounts.build({ other: 1 }), 'INVALID_ARGUMENT', '"other"', 'given');
  });
});

describe('mistakes', () => {
  test.each([
    [() => {}, 'parentheses'],
    [() => null, 'null'],
    [() => 'text', '"text"'],
    [async () => ({}), 'promise'],
  ])('a function that gives no object: %s', (make, word) => {
    expectError(() => factory.define(make).build(), 'INVALID_ARGUMENT', 'an object', word);
  });

  test("fishery's names and build options are refused, with their counterparts", async () => {
    for (const name of ['sequence', 'params', 'transientParams', 'associations']) {
      const things = factory.define((context) => ({ a: context[name] }));
      expectError(things.build, 'CALLBACK_FAILED', name, name === 'sequence' ? 'id.' : 'given');
    }
    const users = usersOf({ create: (user) => user });
    expectError(() => users.build({}, { transient: {} }), 'INVALID_ARGUMENT', 'overrides');
    expectError(() => users.buildList(1, {}, { associations: {} }), 'INVALID_ARGUMENT', 'replace');
    await expect(users.create({}, { transient: {} })).rejects.toThrow('no options');
    await expect(users.createList(1, {}, { transient: {} })).rejects.toThrow('no options');
    expect([{ role: 'a' }].map(users.build)).toMatchObject([{ role: 'a' }]);
  });

  test('a function that throws is CALLBACK_FAILED with its cause, also inside another', () => {
    const cause = new Error('no');
    const inner = factory.define(() => {
      throw cause;
    });
    const outer = factory.define(() => ({ inner: inner.build() }));
    for (const each of [inner, outer]) {
      expect(expectError(each.build, 'CALLBACK_FAILED', 'factory.define', 'no').cause).toBe(cause);
    }
  });

  test.each([
    [() => factory.define({}), 'function'],
    [() => factory(() => ({})), 'factory.define()'],
    [() => usersOf({ transient: [] }), 'transient'],
    [() => usersOf({ firstId: 1.5 }), 'firstId'],
    [() => usersOf({ onCreate() {} }), 'onCreate'],
    [() => factory(combine(), { transient: {} }), 'transient'],
    [() => usersOf().build([]), 'overrides'],
    [() => usersOf().build({ id: invalid(1) }), 'invalid()'],
    [() => usersOf().build(replace({})), 'replace()'],
  ])('%s', (action, word) => {
    expectError(action, 'INVALID_ARGUMENT', word);
  });
});
