import { absent, combine, diagnose, factory, invalid, labelled, replace } from 'data-combinator';
import { describe, expect, test, vi } from 'vitest';
import { expectError } from '../helpers/errors';

const user = { role: 'guest', nick: 'a', tags: ['new'], at: { city: 'Oslo', country: 'NO' } };
const namesOf = (rows) => [...rows.cases()].map(([name]) => name);

const kinds = Object.entries({
  define: () =>
    factory.define(({ id, given }) => ({ ...structuredClone(user), id, posts: given.count }), {
      transient: { count: 0 },
    }),
  'a matrix': () =>
    factory(
      combine()
        .defaults(user)
        .transient('count', [0])
        .lambda('id', (_, ctx) => ctx.uniqueId)
        .lambda('posts', (r) => r.count),
    ),
});

describe.each(kinds)('vary on a factory of %s', (_, usersOf) => {
  const variations = { role: ['admin', 'guest'], at: { country: ['NO', 'JP'] }, count: [1, 2] };

  test('has an axis for each list, and each row is one build', () => {
    const { build } = usersOf();
    const expected = [];
    for (const role of variations.role)
      for (const country of variations.at.country)
        for (const count of variations.count)
          expected.push(build({ role, at: { country }, count }));
    const matrix = usersOf().vary(variations);
    expect(matrix.toArray()).toStrictEqual(expected);
    expect(namesOf(matrix)[1]).toBe('role=admin, at.country=NO, count=2');
  });

  test('takes lists of arrays and of objects, absent, labelled, invalid and replace', () => {
    const matrix = usersOf().vary({
      tags: [[], ['a']],
      nick: [absent, invalid('')],
      at: labelled({ part: { city: 'Bergen' }, whole: replace({ city: 'Kyoto' }) }),
    });
    const rows = matrix.toArray();
    expect(rows[0]).toMatchObject({ tags: [], at: { city: 'Bergen', country: 'NO' } });
    expect('nick' in rows[0]).toBe(false);
    expect([rows[7].tags, rows[7].nick, rows[7].at]).toEqual([['a'], '', { city: 'Kyoto' }]);
    expect(namesOf(matrix)[7]).toBe('tags=["a"], nick="" (invalid), at=whole');
    expect(
      usersOf()
        .vary({ at: { city: [absent] } })
        .at(0).at,
    ).toStrictEqual({ country: 'NO' });
  });

  test('names and rules see a replaced value as the value', () => {
    const values = [{ a: 1 }, new Date(0), new Map([[1, 2]]), [1]];
    const matrix = usersOf().vary({ at: values.map(replace) });
    expect(namesOf(matrix)).toEqual(namesOf(combine().set('at', values)));
    expect(matrix.exclude({ at: new Date(0) }).count()).toBe(3);
  });

  test('rules see only the varied keys, and counting builds nothing', () => {
    const users = usersOf();
    const rule = vi.fn((r) => r.role !== 'admin' || r.at.country === 'NO');
    const matrix = users.vary(variations).where(rule);
    expect([matrix.count(), matrix.cover().count() > 0]).toEqual([6, true]);
    expect(Object.keys(rule.mock.calls[0][0])).toEqual(['role', 'at', 'count']);
    expect(users.build().id).toBe(1);
  });

  test('a slot that is added later is an override too, unless it is transient', () => {
    const rows = usersOf()
      .vary({ role: ['admin'] })
      .transient('size', [2])
      .transient('count', [5])
      .set('nick', [absent])
      .lambda('tags', (r) => Array(r.size).fill(r.role))
      .oneOf({ at: { city: 'Bergen' } }, { id: 0 })
      .toArray();
    const common = { role: 'admin', tags: ['admin', 'admin'], posts: 5 };
    expect(rows).toStrictEqual([
      { ...common, at: { city: 'Bergen', country: 'NO' }, id: 1 },
      { ...common, at: user.at, id: 0 },
    ]);
  });

  test('traits apply, and the varied keys win', () => {
    const admins = usersOf()
      .with({ role: 'admin', nick: 'x' })
      .with((u) => ({ tags: [u.nick] }));
    expect(admins.vary({ nick: ['b'] }).at(0)).toMatchObject({ role: 'admin', tags: ['b'] });
  });

  test('coverage and include take its own rows, and whole objects from elsewhere', () => {
    const users = usersOf();
    const matrix = users.vary({ ...variations, at: [{ city: 'Bergen' }, {}], nick: ['a', absent] });
    expect(matrix.coverage(matrix.cover()).missing).toEqual([]);
    expect(matrix.coverage(matrix.cover().toArray()).missing).toEqual([]);

    const byHand = users.build({ role: 'admin', at: { city: 'Bergen' }, nick: absent });
    expect(matrix.coverage([byHand], { strength: 1 }).missing).toEqual([
      { role: 'guest' },
      { at: {} },
      { count: 1 },
      { count: 2 },
      { nick: 'a' },
    ]);
    expect(namesOf(matrix.cover({ include: [byHand] }))[0]).toMatch(/^role=admin, at=.*Bergen/);
    const nested = users.vary(variations);
    expect(nested.cover({ include: [{ at: { country: 'JP' } }] }).at(0).at.country).toBe('JP');
  });

  test('diagnose tests whole objects, and blames the varied keys', async () => {
    const fails = (u) => u.at.city === 'Oslo' && u.at.country === 'JP' && u.posts === 2;
    const { causes } = await diagnose(usersOf().vary(variations), (u) => !fails(u));
    expect(causes.map(({ choices }) => choices)).toEqual([{ at: { country: 'JP' }, count: 2 }]);
  });

  test('it nests, in a matrix and in another vary, and a factory can be made of it', () => {
    const nicks = usersOf().vary({ nick: [absent] });
    expect(combine().matrix('u', nicks).at(0).u).toMatchObject({ role: 'guest' });
    const teams = factory.define(() => ({ boss: user }));
    expect('nick' in teams.vary({}).matrix('boss', nicks).at(0).boss).toBe(false);
    expect(factory(nicks).build({ at: { city: 'B' } }).at).toEqual({ city: 'B', country: 'NO' });
  });

  test.each([
    [{ role: 'admin' }, '"role" must be a list'],
    [{ at: { city: undefined } }, '"at.city" must be a list'],
    [{ role: () => ['a'] }, '"role" must be a list'],
    [{ at: new Date() }, '"at" must be a list'],
    [{ at: replace({ city: ['a'] }) }, '"at" must be a list'],
    [[{ role: 'a' }], 'an object of lists'],
    [undefined, 'an object of lists'],
  ])('refuses %o', (given, words) => {
    expectError(() => usersOf().vary(given), 'INVALID_ARGUMENT', 'vary', words);
  });
});

test('variations that hold themselves are refused', () => {
  const loop = {};
  loop.loop = loop;
  expectError(() => factory.define(() => ({})).vary(loop), 'TOO_DEEP', 'vary');
});

test("a failure names the row's choices, and keeps its cause or its code", () => {
  const cause = new Error('no');
  const broken = factory.define(() => {
    throw cause;
  });
  const read = () => broken.vary({ n: [7] }).toArray();
  expect(expectError(read, 'CALLBACK_FAILED', 'n=7').cause).toBe(cause);
  const ruled = factory(
    combine()
      .defaults({ n: 1 })
      .where((r) => r.n < 5),
  );
  expectError(() => ruled.vary({ n: [1, 7] }).toArray(), 'NO_ROWS', 'n=7');
});

test('a rule and the row have the very object of a replace, in a list, labelled or invalid', () => {
  const [pro, free] = [{ seats: 9 }, {}];
  const teams = factory.define(() => ({ plan: { trial: true } }));
  const lists = [
    [pro, free].map(replace),
    labelled({ a: invalid(replace(pro)), b: replace(free) }),
  ];
  for (const plan of lists) {
    const matrix = teams.vary({ plan });
    expect(
      matrix
        .where((r) => r.plan === pro)
        .map((team) => team.plan === pro)
        .toArray(),
    ).toEqual([true]);
    expect(matrix.coverage([{ plan: { other: 1 } }]).covered).toBe(0);
  }
});

test('a symbol cannot name an axis', () => {
  expectError(
    () => factory.define(() => ({})).vary({ [Symbol()]: [1] }),
    'INVALID_ARGUMENT',
    'string',
  );
});
