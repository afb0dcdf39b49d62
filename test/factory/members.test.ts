// What every factory has, whether it comes from a function or from a matrix.
import { absent, combine, factory, replace } from 'data-combinator';
import { createElement, createRef } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { expectError } from '../helpers/errors';

const defaults = () => ({ name: 'Ada', posts: [], at: { city: 'Oslo', tags: { a: 1 } } });
const withId = (matrix) => matrix.lambda('id', (_, ctx) => ctx.uniqueId);
const withAt = (add) => (options?) => factory(withId(add(combine().defaults(defaults()))), options);

const kinds = Object.entries({
  define: (options?) => factory.define(({ id }) => ({ ...defaults(), id }), options),
  defaults: withAt((m) => m),
  'a set': withAt((m) => m.set('at', [defaults().at, defaults().at])),
  'merged records': withAt((m) => m.merge([{ at: defaults().at }])),
  'a nested matrix': withAt((m) => m.matrix('at', combine().defaults(defaults().at))),
  alternatives: withAt((m) => m.oneOf({ at: defaults().at }, { at: null })),
});

describe.each(kinds)('a factory of %s', (_, usersOf) => {
  test('replace gives the whole value, neither merged nor copied, at any depth', () => {
    const [at, tags, posts, date] = [{ city: 'Bergen' }, {}, [{}], new Date()];
    const users = usersOf();
    expect(users.build({ at: replace(at) }).at).toBe(at);
    expect(users.with({ posts: replace(posts) }).build().posts).toBe(posts);
    expect(users.build({ extra: [replace(date)] }).extra[0]).toBe(date);
    for (const user of users.buildList(2, { at: { tags: replace(tags) } })) {
      expect([user.at.city, user.at.tags === tags]).toEqual(['Oslo', true]);
    }
    expect(users.build({ at: {} }).at).toEqual(defaults().at);
  });

  test('a later patch merges into what a trait has replaced, and a later replace wins', () => {
    const at = { city: 'Bergen' };
    const users = usersOf();
    expect(users.with({ at: replace(at) }).build({ at: { zip: 1 } }).at).toEqual({ ...at, zip: 1 });
    expect(users.with({ at: { zip: 1 } }).build({ at: replace(at) }).at).toBe(at);
    expect(at).toEqual({ city: 'Bergen' });
  });

  test('a trait that derives gets the built object, and its result is merged in', () => {
    const users = usersOf().with((u) => ({ at: { zip: `${u.name}${u.id}` }, posts: absent }));
    expect(users.build({ name: 'Bo' })).toEqual({
      name: 'Bo',
      at: { ...defaults().at, zip: 'Bo1' },
      id: 1,
    });
  });

  test('it wins over earlier traits, and loses to later ones and to the caller', () => {
    const users = usersOf()
      .with({ name: 'early' })
      .with((u) => ({ name: `${u.name}!`, at: { city: 'derived', zip: 1 } }))
      .with((u) => ({ name: `${u.name}?` }));
    expect(users.build().name).toBe('early!?');
    expect(users.with({ name: 'late' }).build().name).toBe('late');
    expect(users.build({ name: 'mine', at: { city: 'mine' } })).toMatchObject({
      name: 'mine',
      at: { city: 'mine', zip: 1 },
    });
    expect(users.build({ at: null }).at).toBeNull();
    const emptied = usersOf().with(() => ({ at: replace({ zip: 1 }) }));
    expect(emptied.build({ at: { city: 'mine' } }).at).toEqual({ zip: 1, city: 'mine' });
  });

  test('a child that it makes can refer to the very object that is returned', () => {
    const posts = factory.define(() => ({ author: null }));
    const users = usersOf().with((u) => ({ posts: posts.buildList(1, { author: replace(u) }) }));
    const user = users.with(() => ({ later: 1 })).build({ name: 'Bo' });
    expect(user.posts[0].author).toBe(user);
  });

  test('its mistakes are named', () => {
    const cause = new Error('no');
    const throws = usersOf().with(() => {
      throw cause;
    });
    expect(expectError(throws.build, 'CALLBACK_FAILED', 'with()').cause).toBe(cause);
    expectError(usersOf().with(() => {}).build, 'INVALID_ARGUMENT', 'parentheses');
    expectError(usersOf().with(async () => ({})).build, 'INVALID_ARGUMENT', 'Await');
  });

  test('firstId is where ids start, and where reset and resetAll return to', () => {
    const [users, others] = [usersOf({ firstId: 1000 }), usersOf({ firstId: 0 })];
    const ids = () => [users, users.with({}), others].map((each) => each.build().id);
    expect(ids()).toEqual([1000, 1001, 0]);
    users.reset({ some: 'context' });
    expect(ids()).toEqual([1000, 1001, 1]);
    factory.resetAll();
    expect([ids(), ids()]).toEqual([
      [1000, 1001, 0],
      [1002, 1003, 1],
    ]);
  });

  test('a React ref among the overrides arrives as it is, and data with that key merges', () => {
    const ref = createRef();
    const user = usersOf().build({ ref, at: Object.freeze({ current: 1 }) });
    expect([user.ref === ref, user.at.city]).toEqual([true, 'Oslo']);
  });

  test('a React element or a mock among the overrides arrives as it is', () => {
    const [bold, italic] = ['b', 'i'].map((tag) => createElement(tag, { id: tag }));
    const mock = new Proxy({}, { get: () => vi.fn() });
    const user = usersOf()
      .with({ icon: italic })
      .build({ icon: bold, at: mock, posts: [italic] });
    expect([user.icon === bold, user.at === mock, user.posts[0] === italic]).not.toContain(false);
  });
});

test('a trait that derives changes no object that a definition shares, nor a frozen row', () => {
  const shared = { n: 1 };
  const frozen = combine().into(() => Object.freeze({ n: 1 }));
  for (const each of [factory.define(() => shared), factory(frozen)]) {
    expect(each.with((row) => ({ n: row.n + 1 })).build()).toEqual({ n: 2 });
  }
  expect(shared).toEqual({ n: 1 });
});

test('a trait that derives cannot set a transient value', () => {
  const defined = factory.define(() => ({}), { transient: { n: 1 } });
  for (const each of [defined, factory(combine().transient('n', [1]))]) {
    expectError(each.with(() => ({ n: 2 })).build, 'INVALID_ARGUMENT', 'transient', '"n"');
  }
});

test('code that reads overrides finds the value of a replace', () => {
  const [at, map, date] = [{ city: 'Oslo' }, new Map([[1, 2]]), new Date(5)].map(replace);
  expect([{ ...at }, map.get(1), date.getTime(), replace(null)]).toEqual([
    { city: 'Oslo' },
    2,
    5,
    null,
  ]);
});

describe('defaults shares what it cannot copy', () => {
  class Account {
    #secret = 1;
    owner = 'a';
    reveal() {
      return this.#secret;
    }
  }

  test.each([
    ['a React element', createElement('b', null, 'Go')],
    ['a mock that answers any key', new Proxy({}, { get: () => vi.fn() })],
    ['a mock that says so', { _isMockObject: true }],
    ['#private state beside a public field', new Account()],
    [
      '#private state that only a static method reads',
      new (class {
        #n = 1;
        n = 2;
        static of(each) {
          return each.#n;
        }
      })(),
    ],
    ['a subclass of a class with #private state', new (class extends Account {})()],
    ['a promise with a field', Object.assign(Promise.resolve(), { cancel() {} })],
    ['a signal with a field', Object.assign(new AbortController().signal, { name: 'a' })],
  ])('%s', (_, value) => {
    const matrix = combine().defaults({ value, within: { list: [value] } });
    for (const row of [matrix.at(0), ...factory(matrix).buildList(2, { within: { n: 1 } })]) {
      expect([row.value === value, row.within.list[0] === value]).toEqual([true, true]);
    }
  });

  test('so an element renders', () => {
    const props = factory(combine().defaults({ children: createElement('b', null, 'Go') })).build();
    expect(renderToStaticMarkup(createElement('p', props))).toBe('<p><b>Go</b></p>');
  });

  test('and still copies a URL, a Map and an instance of public fields', () => {
    const values = {
      url: new URL('file:///a'),
      map: new Map(),
      point: new (class {
        x = 1;
      })(),
    };
    const row = factory(combine().defaults(values)).build();
    expect(row).toStrictEqual(values);
    for (const key of Object.keys(values)) expect(row[key]).not.toBe(values[key]);
  });
});
