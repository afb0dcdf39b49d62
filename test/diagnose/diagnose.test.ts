import { absent, combine, diagnose, invalid, labelled } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import {
  flagFaults,
  flagMatrix,
  forkedFlags,
  holds,
  numbers,
  plant,
  refusingFlags,
  ruledMatrix,
  spelt,
} from '../helpers/planted.mjs';

const flags = [false, true];
const three = [0, 1, 2];
const grid = combine().sets({ a: three, b: three, c: three, e: three });

const failsOn =
  (...causes) =>
  (row) =>
    !causes.some((cause) => holds(row, cause));
const choicesOf = (report) => report.causes.map(({ choices }) => choices);
const namesOf = (report) => report.causes.map(({ name }) => name);

describe('planted causes', () => {
  /** Checks all that holds in every trial, and returns the report and whether it is exact. */
  async function trial(ruled, causes, options) {
    const calls = new Map();
    const passed = [];
    const passes = failsOn(...causes);
    const report = await diagnose(
      ruled.matrix,
      (row) => {
        const key = JSON.stringify(row);
        calls.set(key, (calls.get(key) ?? 0) + 1);
        if (passes(row)) passed.push(row);
        return passes(row);
      },
      options,
    );
    for (const [key, count] of calls) {
      expect(ruled.allows(JSON.parse(key))).toBe(true);
      expect(count).toBeLessThanOrEqual(passes(JSON.parse(key)) ? 1 : 2);
    }
    expect(report).toMatchObject({ complete: true, flaky: [], unexplained: [] });
    expect(report.runs).toBe([...calls.values()].reduce((a, b) => a + b));
    const rest = choicesOf(report).reduce((all, cause) => all.exclude(cause), ruled.matrix);
    expect(rest.coverage(passed, { strength: options.strength }).missing).toEqual([]);
    return { report, isExact: String(spelt(choicesOf(report))) === String(spelt(causes)) };
  }

  test.each([
    ['three values', Array(8).fill(3), 4, false],
    ['two values', Array(10).fill(2), 2, false],
    ['mixed sizes', [2, 5, 3, 4, 2, 3, 6], 4, false],
    ['three values, sharing a choice', Array(8).fill(3), 4, true],
  ])('are found on axes of %s', async (_, sizes, rules, sharing) => {
    for (let seed = 0; seed < 6; seed++) {
      const below = numbers(seed);
      const ruled = ruledMatrix(sizes, rules, below);
      const lengths = Array.from({ length: 1 + (seed % 3) }, () => (sharing ? 2 : 1 + below(2)));
      const { isExact } = await trial(ruled, plant(ruled, lengths, below, sharing), { seed });
      expect(isExact, `seed ${seed}`).toBe(true);
    }
  });

  test('are found among 30 axes, within twice the cover and 25 runs each', async () => {
    const below = numbers(1);
    const ruled = ruledMatrix(Array(30).fill(3), 8, below);
    const { report, isExact } = await trial(ruled, plant(ruled, [1, 2, 2], below), {});
    expect(isExact).toBe(true);
    // The cover has more than 16 rows, and takes a second to make again.
    expect(report.runs).toBeLessThanOrEqual(2 * 16 + 25 * 3);
  });

  test('of three choices are found at strength 3', async () => {
    for (let seed = 0; seed < 4; seed++) {
      const below = numbers(seed);
      const ruled = ruledMatrix(Array(6).fill(3), 2, below);
      const causes = plant(ruled, [3, 3], below);
      expect((await trial(ruled, causes, { seed, strength: 3 })).isExact).toBe(true);
    }
  });

  test('of any length are found from a failing row', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const below = numbers(seed);
      const ruled = ruledMatrix(Array(8).fill(3), 2, below);
      const causes = plant(ruled, [3 + (seed % 4)], below);
      const row = ruled.matrix.where((r) => holds(r, causes[0])).at(0);
      expect((await trial(ruled, causes, { seed, from: [row] })).isExact).toBe(true);
    }
  });

  test('that are each other’s opposite are both found on two-valued axes', async () => {
    const matrix = combine().sets({ a: flags, b: flags, c: flags, d: flags, e: flags });
    const causes = [
      { a: false, b: false },
      { a: true, c: false },
      { d: true, e: true },
    ];
    for (let seed = 0; seed < 20; seed++) {
      expect(choicesOf(await diagnose(matrix, failsOn(...causes), { seed }))).toEqual(causes);
    }
  });

  test('each come with a row that holds no other, and its error', async () => {
    const { causes } = await diagnose(grid, (row) => {
      if (row.a === 1) throw new Error('first');
      if (row.b === 2 && row.c === 0) throw new Error('second');
    });
    expect(causes).toEqual([
      { choices: { a: 1 }, name: 'a=1', row: expect.anything(), error: new Error('first') },
      {
        choices: { b: 2, c: 0 },
        name: 'b=2, c=0',
        row: expect.objectContaining({ b: 2, c: 0 }),
        error: new Error('second'),
      },
    ]);
  });
});

describe('faults that leave few rows to pass', () => {
  const planted = (sizes, rules, lengths) => (below) => {
    const ruled = ruledMatrix(sizes, rules, below);
    return { matrix: ruled.matrix, causes: plant(ruled, lengths, below) };
  };

  test.each([
    ['among 12 flags', (below) => ({ matrix: flagMatrix(12), causes: flagFaults(12, 6, below) })],
    ['under rules', planted(Array(10).fill(2), 2, Array(5).fill(1))],
    ['on three values', planted(Array(6).fill(3), 0, Array(7).fill(1))],
    ['in one alternative', (below) => forkedFlags(6, below)],
    ['while invalid rows pass', (below) => refusingFlags(6, below)],
  ])('are found %s', async (_, trialOf) => {
    for (let seed = 0; seed < 5; seed++) {
      const { matrix, causes, refuses } = trialOf(numbers(seed));
      const passes = (row) => refuses?.(row) || failsOn(...causes)(row);
      const report = await diagnose(matrix, passes, { seed });
      expect(spelt(choicesOf(report)), `seed ${seed}`).toEqual(spelt(causes));
      expect(report.complete).toBe(true);
    }
  });

  const wide = flagMatrix(13)
    .exclude({ s0: 0, s1: 0 })
    .set('last', (r) => (r.s0 ? ['b', 'a'] : ['a', 'b']));

  test.each([0, -1])('are found if only row %i passes', async (index) => {
    const only = wide.at(index);
    const report = await diagnose(wide, (row) => holds(row, only));
    expect(report.complete).toBe(true);
    expect(wide.where(failsOn(...choicesOf(report))).toArray()).toEqual([only]);
  });

  test('are found if only the opposite of a failing row passes', async () => {
    const matrix = flagMatrix(16);
    const from = [matrix.at(12345)];
    const causes = Object.entries(from[0]).map(([key, value]) => ({ [key]: value }));
    expect(choicesOf(await diagnose(matrix, failsOn(...causes), { from }))).toEqual(causes);
  });

  test('are not taken for the choice that they share, if its first row passes', async () => {
    const causes = [1, 2, 3, 4, 5, 6, 7].map((i) => ({ s0: 1, [`s${i}`]: 1 }));
    expect(choicesOf(await diagnose(flagMatrix(12), failsOn(...causes)))).toEqual(causes);
  });

  test('nor if there are many other causes', async () => {
    const sharing = [1, 2, 3, 4].map((i) => ({ s0: 1, [`s${i}`]: i % 2 }));
    const causes = [...sharing, { s6: 0, s7: 0 }, { s8: 1, s9: 0 }, { s10: 1, s11: 1 }];
    for (let seed = 0; seed < 16; seed++) {
      const report = await diagnose(flagMatrix(12), failsOn(...causes), { seed });
      expect(spelt(choicesOf(report)), `seed ${seed}`).toEqual(spelt(causes));
    }
  });
});

describe('choices that the rules tie', () => {
  const setups = grid
    .set('os', ['linux', 'mac', 'win'])
    .set('browser', ['chrome', 'firefox', 'safari'])
    .where((r) => r.browser !== 'safari' || r.os === 'mac');

  test('are named beside the cause', async () => {
    const report = await diagnose(setups, failsOn({ os: 'mac', browser: 'safari' }));
    expect(report.causes).toMatchObject([{ choices: { browser: 'safari' }, tied: { os: 'mac' } }]);
    expect(String(report)).toContain('The rules tie this to os=mac');
  });

  test('are told apart where other rows can', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const from = [{ browser: 'safari', a: 1, b: 1 }];
      const report = await diagnose(setups, failsOn({ os: 'mac', a: 1, b: 1 }), { seed, from });
      expect(choicesOf(report)).toEqual([{ os: 'mac', a: 1, b: 1 }]);
      expect(report.causes[0]).not.toHaveProperty('tied');
    }
  });

  test('in both directions give one cause', async () => {
    const twins = grid.where((r) => r.a === r.b && r.b === r.c);
    const [cause, ...others] = (await diagnose(twins, failsOn({ b: 1, e: 2 }))).causes;
    expect(others).toEqual([]);
    expect(Object.keys(cause.choices)).toHaveLength(2);
    expect({ ...cause.choices, ...cause.tied }).toEqual({ a: 1, b: 1, c: 1, e: 2 });
  });

  test('leave out what every row has', async () => {
    const fixed = grid.set('only', [1]).where((r) => r.e === 0);
    expect((await diagnose(fixed, failsOn({ a: 1 }))).causes[0]).not.toHaveProperty('tied');
  });

  test('include the choice that a dependent axis follows', async () => {
    const cities = { fr: ['Paris', 'Lyon'], no: ['Oslo', 'Bergen'] };
    const places = grid.set('country', ['fr', 'no']).set('city', (r) => cities[r.country]);
    const report = await diagnose(places, failsOn({ city: 'Bergen', a: 0 }, { country: 'fr' }));
    expect(report.causes).toMatchObject([
      { name: 'country=fr' },
      { name: 'a=0, city=Bergen', tied: { country: 'no' } },
    ]);
  });
});

describe('kinds of slots', () => {
  test('nested matrices, absent, labels and lambdas', async () => {
    const none = [];
    const matrix = grid
      .set('locale', ['en', absent])
      .matrix('user', (m) =>
        m.set('role', ['admin', 'guest']).set('tags', labelled({ none, some: ['x'] })),
      )
      .lambda('count', (r) => r.user.tags.length);
    const report = await diagnose(matrix, (row) => 'locale' in row || row.count > 0);
    expect(choicesOf(report)).toEqual([{ locale: absent, user: { tags: none } }]);
    expect(namesOf(report)).toEqual(['locale=absent, user.tags=none']);
    expect(report.causes[0].row.count).toBe(0);
  });

  test('shapes change the row, and not the choices', async () => {
    class Point {
      x = 0;
      y = 0;
      z = 0;
    }
    const points = combine().sets({ x: three, y: three, z: three });
    const reports = [
      await diagnose(points.as(Point), (p) => p instanceof Point && (p.x !== 1 || p.z !== 2)),
      await diagnose(points.asList(), ([x, , z]) => x !== 1 || z !== 2),
      await diagnose(
        points.into((r) => `${r.x}${r.y}${r.z}`),
        (text) => !/1.2/.test(text),
      ),
    ];
    for (const report of reports) expect(choicesOf(report)).toEqual([{ x: 1, z: 2 }]);
    expect(reports[0].causes[0].row).toBeInstanceOf(Point);
    expect(reports[2].causes[0].row).toMatch(/^1.2$/);
  });

  test('a merged record is one choice, and a transient slot is one too', async () => {
    const matrix = grid
      .merge([
        { db: 'pg', port: 1 },
        { db: 'my', port: 2 },
      ])
      .transient('big', flags)
      .lambda('size', (r) => (r.big ? 100 : 1));
    const report = await diagnose(matrix, failsOn({ db: 'my', size: 100 }));
    expect(choicesOf(report)).toEqual([{ db: 'my', port: 2, big: true }]);
  });

  test('a record is named with the gaps that set it apart', async () => {
    const records = [{ w: 1, h: 1 }, { w: 1 }, { w: 2 }, {}];
    const names = async (all, passes) => namesOf(await diagnose(grid.merge(all), passes));
    expect(await names(records, (r) => r.a !== 1 || 'h' in r)).toEqual([
      'a=1, w=1, h=absent',
      'a=1, w=2',
      'a=1, w=absent, h=absent',
    ]);
    const sizes = labelled({ full: records[0], flat: records[1] });
    expect(await names(sizes, (r) => 'h' in r)).toEqual(['w+h=flat']);
  });

  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const moneys = () => three.map((cents) => new Money(cents));

  test.each([
    ['a set', grid.set('m', moneys()), 'm=Money {} (value 2)'],
    ['a sequence', grid.sequence('m', 0, 3, (n) => new Money(n)), 'm=Money {} (value 2)'],
    ['a dependent axis', grid.set('m', moneys), 'm=Money {} (value 2)'],
    ['records', grid.merge(moneys().map((m) => ({ m, n: 0 }))), 'm=Money {}, n=0 (value 2)'],
    ['labels', grid.set('m', labelled({ ...moneys() })), 'm=1'],
    ['no lookalike', grid.set('m', [{}, new Money(1)]), 'm=Money {}'],
  ])('values that print alike are told apart: %s', async (_, matrix, name) => {
    const report = await diagnose(matrix, (row) => row.m.cents !== 1);
    expect(namesOf(report)).toEqual([name]);
    expect(String(report)).toContain(`, ${name}\n`);
  });

  const card = combine()
    .constant('kind', 'card')
    .set('brand', ['visa', 'amex'])
    .set('saved', flags);
  const payments = grid.oneOf(card, (m) => m.constant('kind', 'sepa').set('instant', flags), {
    kind: 'cash',
  });

  test.each([
    [[{ kind: 'card' }], ['kind=card']],
    [[{ a: 1, kind: 'cash' }], ['a=1, kind=cash']],
    [[{ b: 2, kind: 'card', brand: 'amex' }], ['b=2, kind=card, brand=amex']],
    [[{ kind: 'card', brand: 'visa', saved: true }], ['kind=card, brand=visa, saved=true']],
    [[{ a: 0, b: 0 }], ['a=0, b=0']],
    [
      [{ c: 1 }, { kind: 'sepa', instant: false }],
      ['c=1', 'kind=sepa, instant=false'],
    ],
  ])('alternatives: %j', async (causes, names) => {
    for (let seed = 0; seed < 8; seed++) {
      const report = await diagnose(payments, failsOn(...causes), { seed });
      expect(choicesOf(report)).toEqual(causes);
      expect(namesOf(report)).toEqual(names);
      expect(report.causes.filter((cause) => 'tied' in cause)).toEqual([]);
    }
  });

  test('an alternative that has no constant is named by its place', async () => {
    const matrix = grid.oneOf(
      (m) => m.set('size', [1, 2]).set('x', flags),
      (m) => m.set('size', [2, 3]).set('y', flags),
      (m) => m.set('mode', ['z']).set('z', flags),
    );
    const names = async (passes) => namesOf(await diagnose(matrix, passes));
    expect(await names((r) => !('y' in r))).toEqual(['alternative 2 of 3 {size, y}']);
    expect(await names((r) => !('y' in r && r.size === 2))).toEqual([
      'alternative 2 of 3 {size, y}, size=2',
    ]);
    expect(await names((r) => r.size !== 3)).toEqual(['size=3']);
    expect(await names((r) => !('z' in r))).toEqual(['mode=z']);
  });

  const forms = grid
    .set('age', [20, 30, invalid(-1)])
    .set('name', ['Ada', invalid('')])
    .lambda('refused', (_, ctx) => ctx.invalid !== undefined);

  test.each([
    [{ age: -1 }, 'age=-1 (invalid)'],
    [{ a: 2, name: '' }, 'a=2, name="" (invalid)'],
    [{ a: 2, name: 'Ada' }, 'a=2, name=Ada'],
    [{ a: 2, age: 30 }, 'a=2, age=30'],
    [{ a: 2, b: 1 }, 'a=2, b=1'],
  ])('invalid values: %j', async (cause, name) => {
    for (let seed = 0; seed < 8; seed++) {
      const report = await diagnose(forms, failsOn(cause), { seed });
      expect(report.causes).toEqual([{ choices: cause, name, row: expect.anything() }]);
    }
  });

  test('a slot that has only invalid values', async () => {
    const report = await diagnose(grid.set('x', [invalid(1), invalid(2)]), failsOn({ x: 1 }));
    expect(namesOf(report)).toEqual(['x=1 (invalid)']);
  });

  test('a row that is refused before it meets the fault does not clear the cause', async () => {
    const passes = failsOn({ a: 1, b: 2, refused: false }, { c: 0, age: -1 });
    const report = await diagnose(forms, passes);
    expect(namesOf(report)).toEqual(['a=1, b=2', 'c=0, age=-1 (invalid)']);
    expect(String(report)).toContain('A row with an invalid value may still pass.');
  });
});

describe('from', () => {
  const firstRow = async (matrix, row) => {
    const seen = [];
    await diagnose(matrix, (each) => seen.push(each), { from: [row], maxRuns: 1 });
    return seen[0];
  };

  test('runs each whole row as it is, missing keys too', async () => {
    const matrix = combine()
      .set('locale', ['en', absent])
      .merge([{ x: 1, y: 2 }, { x: 1 }])
      .oneOf((m) => m.set('p', [1, absent]).set('q', [invalid(0), 1]), {})
      .matrix('user', (m) => m.set('mail', ['a', absent]))
      .lambda('keys', (r) => Object.keys(r).length);
    for (const row of matrix) expect(await firstRow(matrix, row)).toStrictEqual(row);
  });

  test('fills a partial row with valid values that the rules allow', async () => {
    const matrix = combine()
      .sets({ a: three, b: three })
      .set('age', [invalid(-1), 20])
      .where((r) => r.a === r.b);
    expect(await firstRow(matrix, { b: 2 })).toEqual({ a: 2, b: 2, age: 20 });
  });

  test('does not run a row twice', async () => {
    const cover = grid.cover().toArray();
    const report = await diagnose(grid, () => true, { from: [cover[3], cover[3]] });
    expect(report.runs).toBe(cover.length);
  });

  test('refuses a row that the matrix does not have', async () => {
    await expect(firstRow(grid.exclude({ a: 1, b: 1 }), { a: 1, b: 1 })).rejects.toMatchObject({
      code: 'FORBIDDEN_ROW',
      message: expect.stringContaining('diagnose: from'),
    });
  });
});

test('whatever fails in a small matrix, each cause has a failing row and no passing one', async () => {
  const matrix = combine()
    .sets({ a: flags, b: three })
    .oneOf((m) => m.constant('k', 1).sets({ c: flags, d: flags }), { k: 2 })
    .set('e', (r) => (r.a ? [0, 1] : [1, 2]))
    .exclude({ a: true, b: 2 });
  for (let seed = 0; seed < 16; seed++) {
    const below = numbers(seed);
    const verdicts = new Map(matrix.map((row) => [JSON.stringify(row), below(8) > seed % 8]));
    const passes = (row) => verdicts.get(JSON.stringify(row));
    // At full strength every row is run, so the causes must be exact.
    const causes = choicesOf(await diagnose(matrix, passes, { seed, strength: 6 }));
    for (const row of matrix) expect(failsOn(...causes)(row)).toBe(passes(row));

    const seen = [];
    const report = await diagnose(matrix, (row) => (seen.push(row), passes(row)), { seed });
    expect(report.complete).toBe(true);
    for (const row of seen) expect(failsOn(...choicesOf(report))(row)).toBe(passes(row));
    for (const { choices, row } of report.causes) expect(holds(row, choices)).toBe(true);
  }
});
