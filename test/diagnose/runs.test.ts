import { absent, combine, diagnose, invalid, labelled } from 'data-combinator';
import { describe, expect, test, vi } from 'vitest';
import { flagMatrix, holds, numbers } from '../helpers/planted.mjs';

const three = [0, 1, 2];
// Four axes of three values are covered without a search, which keeps the loops below quick.
const grid = combine().sets({ a: three, b: three, c: three, e: three });
const passes = (row) => !(row.a === 1 && row.c === 2) && row.e !== 0;
const planted = ['e=0', 'a=1, c=2'];
const namesOf = (report) => report.causes.map(({ name }) => name);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('a suite that passes', () => {
  const counted = grid
    .set('age', [1, invalid(-1)])
    .lambda('context', (_, ctx) => [ctx.index, ctx.uniqueId, ctx.random(), ctx.invalid]);
  const dependent = combine()
    .set('a', [1, 2])
    .set('b', (r) => (r.a === 1 ? ['x', 'y'] : ['y', 'x', absent]));

  test.each([
    [counted, undefined],
    [counted, { strength: 3, seed: 'other' }],
    [dependent, undefined],
    [combine().oneOf({ k: 1 }, dependent), { strength: 3 }],
    [combine(), undefined],
    [grid.set('none', []), undefined],
    [grid.where(() => false), undefined],
  ])('runs exactly its cover: %#', async (matrix, options) => {
    const seen = [];
    const report = await diagnose(matrix, (row) => void seen.push(row), options);
    expect(seen).toStrictEqual(matrix.cover(options).toArray());
    const runs = seen.length;
    expect(report).toEqual({ causes: [], runs, flaky: [], complete: true, unexplained: [] });
  });

  test.each([undefined, null, 0, '', true])('may return %j', async (result) => {
    expect((await diagnose(grid, async () => result)).causes).toEqual([]);
  });
});

describe('a test that always fails', () => {
  test('gives one cause with no choices, after each row of a small matrix', async () => {
    const report = await diagnose(grid, async () => false);
    expect(report.causes).toMatchObject([{ name: '(no choices)', row: grid.cover().at(0) }]);
    expect(report.causes[0].choices).toEqual({});
    expect(report.complete).toBe(true);
    expect(report.runs).toBe(grid.count() + 1);
    expect(String(report)).toContain('Cause 1: Every row fails, whatever its choices');
  });

  test('gives up after 300 rows, and says so', async () => {
    const report = await diagnose(flagMatrix(12), () => false);
    expect(report).toMatchObject({ runs: 301, complete: true });
    expect(report.causes.map(({ choices }) => choices)).toEqual([{}]);
    expect(String(report)).toContain('Cause 1: 300 rows tried, and none passed. Others may pass.');
  });

  test('keeps its cause if maxRuns ends the search for a passing row', async () => {
    const report = await diagnose(flagMatrix(12), () => false, { maxRuns: 50, concurrency: 8 });
    expect(report).toMatchObject({ runs: 50, complete: false, unexplained: [] });
    expect(report.causes.map(({ choices }) => choices)).toEqual([{}]);
    expect(String(report)).toContain('Cause 1: 49 rows tried');
  });

  test('claims nothing about invalid rows that it has not run', async () => {
    const forms = grid.set('age', [1, invalid(0)]);
    expect(String(await diagnose(forms, () => false))).toContain('Every valid row fails');
    const wide = flagMatrix(12).sets({ x: [1, 2, invalid(0)] });
    expect(String(await diagnose(wide, ({ x }) => x === 0))).toContain('300 valid rows tried');
  });

  test('in several alternatives shares the 300 rows among them', async () => {
    const kinds = [0, 1, 2, 3].map((kind) => flagMatrix(9, `k${kind}`).constant('kind', kind));
    const failed = new Set();
    const test = (row) => row.kind === 0 || !failed.add(JSON.stringify(row));
    const report = await diagnose(combine().oneOf(...kinds), test);
    expect(namesOf(report)).toEqual(['kind=1', 'kind=2', 'kind=3']);
    // Each has its first and last rows tried as well.
    expect(failed.size).toBe(300 + 3 * 2);
  });

  test('does so on one row, and with invalid values', async () => {
    for (const matrix of [combine(), grid.set('age', [1, invalid(0)])]) {
      expect(namesOf(await diagnose(matrix, () => false))).toEqual(['(no choices)']);
    }
  });
});

describe('flaky rows', () => {
  test('one failure gives no cause', async () => {
    let calls = 0;
    const report = await diagnose(grid, () => ++calls !== 3);
    const cover = grid.cover().toArray();
    expect(report).toMatchObject({ causes: [], flaky: [cover[2]], runs: cover.length + 1 });
  });

  test('nor does a first failure of every row', async () => {
    const seen = new Set();
    const report = await diagnose(grid, (row) => seen.size === seen.add(JSON.stringify(row)).size);
    expect(report).toMatchObject({ causes: [], flaky: grid.cover().toArray(), complete: true });
  });

  test('a chance failure at any run leaves the true causes', async () => {
    const { runs } = await diagnose(grid, passes);
    for (let bad = 1; bad <= runs; bad++) {
      let calls = 0;
      const report = await diagnose(grid, (row) => ++calls !== bad && passes(row));
      expect(namesOf(report)).toEqual(planted);
      expect(report.flaky.every(passes)).toBe(true);
    }
  });

  test('a row that fails twice by chance is not taken for a long cause', async () => {
    const wide = grid.sets({ d: three, f: three, g: three, h: three, i: three });
    const unlucky = wide.cover().at(0);
    let failures = 0;
    const report = await diagnose(wide, (row) => !holds(row, unlucky) || ++failures > 2);
    expect(report).toMatchObject({ causes: [], flaky: [unlucky] });
  });
});

describe('a test that fails by chance', () => {
  const byChance = (seed, percent) => {
    const below = numbers(seed);
    return () => below(100) >= percent;
  };

  test.each([30, 50])('in %i runs of 100 gives no cause', async (percent) => {
    for (let seed = 0; seed < 10; seed++) {
      const report = await diagnose(grid, byChance(seed, percent));
      expect(report, `seed ${seed}`).toMatchObject({ causes: [], complete: true });
    }
  });

  test('still gives its true causes, and no others', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const isLucky = byChance(seed, 20);
      expect(namesOf(await diagnose(grid, (row) => passes(row) && isLucky()))).toEqual(planted);
    }
  });

  test('loses a cause that was found before it proved flaky', async () => {
    const failuresLeft = [2, 1, 0];
    const report = await diagnose(combine().set('n', three), ({ n }) => failuresLeft[n]-- <= 0);
    expect(report).toMatchObject({ causes: [], flaky: [{ n: 0 }, { n: 1 }], complete: true });
  });
});

describe('what a test does', () => {
  test('to a row that holds a closure does not reach the report', async () => {
    const matrix = grid.copy('cart', []).lambda('id', () => () => 1);
    const ids = [];
    const { causes } = await diagnose(matrix, (row) => {
      const verdict = row.a !== 1;
      ids.push(row.id);
      row.cart.push('book');
      Object.assign(row, { a: 9, id: null, extra: true });
      return verdict;
    });
    expect(Object.keys(causes[0].row)).toEqual(['a', 'b', 'c', 'e', 'cart', 'id']);
    expect(causes[0].row).toMatchObject({ a: 1, cart: [] });
    expect(ids).toContain(causes[0].row.id);
  });

  test('to its row reaches neither the search nor the report', async () => {
    const matrix = grid.copy('cart', { items: [] }).lambda('id', (_, ctx) => ctx.uniqueId);
    const report = await diagnose(matrix, (row) => {
      const verdict = passes(row) && row.cart.items.push('book') === 1;
      for (const key of Object.keys(row)) delete row[key];
      return verdict;
    });
    expect(report).toEqual(await diagnose(matrix, passes));
    expect(namesOf(report)).toEqual(planted);
  });

  test('the report has the very row that failed, if a lambda never repeats itself', async () => {
    let clock = 0;
    const matrix = grid.lambda('time', () => clock++);
    const report = await diagnose(matrix, (row) => passes(row) || Promise.reject(row));
    expect(report.causes.map(({ row, error }) => row === error)).toEqual([true, true]);
  });

  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  test.each(
    [
      [undefined, 'The test threw undefined.'],
      [null, 'The test threw null.'],
      [false, 'The test threw false.'],
      ['passed', 'The test threw "passed".'],
      [Object.create(null), 'The test threw'],
      [new RangeError(), '  RangeError'],
      [revoked.proxy, 'The test threw'],
    ].map(([thrown, text]) => ({ thrown: () => thrown, text })),
  )('it may throw anything: $text', async ({ thrown, text }) => {
    const { signal } = new AbortController();
    const report = await diagnose(grid, (row) => row.a !== 1 || Promise.reject(thrown()), {
      signal,
    });
    expect(namesOf(report)).toEqual(['a=1']);
    expect(report.causes[0].error === thrown()).toBe(true);
    expect(String(report)).toContain(text);
  });
});

test('concurrency changes only how many runs are under way', async () => {
  const expected = await diagnose(grid, passes);
  for (const concurrency of [1, 3, Infinity]) {
    const below = numbers(7);
    let running = 0;
    let most = 0;
    const slowly = async (row) => {
      most = Math.max(most, ++running);
      for (let ticks = below(30); ticks >= 0; ticks--) await null;
      running--;
      return passes(row);
    };
    const report = await diagnose(grid, slowly, { concurrency });
    expect([report, String(report)]).toEqual([expected, String(expected)]);
    expect(most).toBe(Math.min(concurrency, grid.cover().count()));
  }
});

describe('limits', () => {
  function expectNothingLost(report, seen) {
    expect(report.runs).toBe(seen.length);
    expect(planted).toEqual(expect.arrayContaining(namesOf(report)));
    const isExplained = (row) => report.causes.some(({ choices }) => holds(row, choices));
    const left = seen
      .filter((row) => !passes(row) && !isExplained(row))
      .map((r) => JSON.stringify(r));
    expect(report.unexplained.map(({ row }) => JSON.stringify(row))).toEqual([...new Set(left)]);
  }

  test('maxRuns and signal end the search at any run', async () => {
    const { runs } = await diagnose(grid, passes);
    for (let maxRuns = 0; maxRuns <= runs; maxRuns++) {
      const seen = [];
      const options = { maxRuns, concurrency: 4 };
      const report = await diagnose(grid, (row) => (seen.push(row), passes(row)), options);
      expect(report).toMatchObject({ runs: maxRuns, complete: maxRuns === runs });
      expectNothingLost(report, seen);

      const controller = new AbortController();
      const onProgress = (progress) => progress.runs >= maxRuns && controller.abort();
      onProgress({ runs: 0 });
      expect(await diagnose(grid, passes, { signal: controller.signal, onProgress })).toEqual(
        report,
      );
    }
  });

  test('by default a search ends 1,000 runs after the first cover', async () => {
    const wide = combine().sequence('n', 0, 1100);
    const seen = new Set();
    const isSeen = ({ n }) => seen.size === seen.add(n).size;
    expect(await diagnose(wide, isSeen)).toMatchObject({ complete: false, runs: 1100 + 1000 });
  });

  test('the search for passing rows does not use up those 1,000 runs', async () => {
    const matrix = flagMatrix(6).sequence('n', 0, 100);
    const report = await diagnose(matrix, ({ n }) => n >= 54, { strength: 1 });
    expect(report.complete).toBe(true);
    expect(report.runs).toBeGreaterThan(100 + 1000);
  });

  test('runs under way are awaited, and one that gives up for the signal is no failure', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    let started = 0;
    let ended = 0;
    const test = async () => {
      if (++started === 3) controller.abort();
      await sleep(1);
      ended++;
      signal.throwIfAborted();
    };
    const report = await diagnose(grid, test, { signal, concurrency: 3 });
    expect(report).toMatchObject({ runs: 3, complete: false, unexplained: [] });
    expect(ended).toBe(3);
  });

  test('nor is one that wraps the signal’s reason', async () => {
    const controller = new AbortController();
    const test = () => {
      controller.abort('enough');
      throw new Error('no reply', { cause: 'enough' });
    };
    const report = await diagnose(grid, test, { signal: controller.signal });
    expect(String(report)).toBe(
      'No failure in 1 run.\nThe search was stopped early by the signal.',
    );
  });

  test('a failure that cannot be read is kept after the signal too', async () => {
    const controller = new AbortController();
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const test = () => (controller.abort(), Promise.reject(proxy));
    const report = await diagnose(grid, test, { signal: controller.signal });
    expect(report.unexplained.length).toBe(1);
  });

  test('a timer’s signal is heard between synchronous tests', async () => {
    const signal = AbortSignal.timeout(1);
    const busy = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    expect((await diagnose(grid, busy, { signal })).complete).toBe(false);
  });

  test('fake timers do not hold it up', async () => {
    vi.useFakeTimers();
    try {
      const test = (row) => (vi.advanceTimersByTime(1000), passes(row));
      const report = await diagnose(grid, test, { signal: new AbortController().signal });
      expect(namesOf(report)).toEqual(planted);
    } finally {
      vi.useRealTimers();
    }
  });
});

test('onProgress hears of every run', async () => {
  const heard = [];
  let failures = 0;
  const test = (row) => passes(row) || !++failures;
  const { runs } = await diagnose(grid, test, { onProgress: (progress) => heard.push(progress) });
  expect(heard.map((progress) => progress.runs - 1)).toEqual([...Array(runs).keys()]);
  expect(heard.at(-1)).toEqual({ runs, failures, causes: 2 });
});

describe('errors that are not the test’s', () => {
  const cause = new Error('boom');
  const fail = () => {
    throw cause;
  };
  const cover = grid.cover().count();

  test.each([
    ['lambda("x")', grid.lambda('x', (r) => r.b === 2 && fail()), {}],
    ['lambda("late")', grid.lambda('late', (_, ctx) => ctx.index === cover + 2 && fail()), {}],
    ['into()', grid.into(fail), {}],
    ['where', grid.where((r) => r.b !== 2 || fail()), {}],
    ['"x"', grid.set('x', (r) => (r.b === 2 ? fail() : [1])), {}],
    ['onProgress', grid, { onProgress: fail }],
    ['onProgress', grid, { onProgress: async ({ runs }) => runs > cover && fail() }],
  ])('%s is thrown, once no run is under way', async (what, matrix, options) => {
    let running = 0;
    const test = async (row) => {
      running++;
      await sleep(row.a);
      running--;
      return passes(row);
    };
    await expect(diagnose(matrix, test, { ...options, concurrency: 3 })).rejects.toMatchObject({
      code: 'CALLBACK_FAILED',
      message: expect.stringContaining(what),
      cause,
    });
    expect(running).toBe(0);
  });

  test.each([
    ['must be a matrix', grid.cover(), passes],
    ['must be a matrix', null, passes],
    ['test must be a function', grid, undefined],
    ['the options are', grid, passes, { effort: 'fast' }],
    ['strength', grid, passes, { strength: 0 }],
    ['seed', grid, passes, { seed: 1.5 }],
    ['concurrency', grid, passes, { concurrency: 0 }],
    ['maxRuns', grid, passes, { maxRuns: -1 }],
    ['signal', grid, passes, { signal: new AbortController() }],
    ['onProgress', grid, passes, { onProgress: 1 }],
    ['from must be an array', grid, passes, { from: { a: 1 } }],
    ['must name a slot', grid, passes, { from: [{ z: 1 }] }],
  ])('a bad argument: %s', async (words, ...args) => {
    await expect(diagnose(...args)).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining(words),
    });
  });
});

describe('the text', () => {
  const pair = combine().set('os', ['linux', 'win']).set('cache', ['none', 'disk']);
  const text = async (...args) => String(await diagnose(...args)).split('\n');

  test('has each cause, a row and its error', async () => {
    const error = new TypeError('\u001b[31mlocked\u001b[39m\n\n\tby another');
    const test = (row) => row.os === 'linux' || row.cache === 'none' || Promise.reject(error);
    expect(await text(pair, test)).toEqual([
      '1 cause of failure in 5 runs.',
      '',
      'Cause 1: os=win, cache=disk',
      '  Row: os=win, cache=disk',
      '  TypeError: locked',
      '      by another',
    ]);
  });

  test('says that all passed, that all failed, or that there is nothing', async () => {
    expect(await text(pair, () => true)).toEqual(['No failure in 4 runs.']);
    expect(await text(pair, () => false)).toContain(
      'Cause 1: Every row fails, whatever its choices',
    );
    expect(await text(pair.set('x', []), () => true)).toEqual(['The matrix has no rows to run.']);
  });

  test('lists flaky and unexplained rows', async () => {
    const one = combine().set('x', [1, 2]);
    let calls = 0;
    expect(await text(one, () => ++calls > 2, { maxRuns: 3 })).toEqual([
      '1 failing row in 3 runs.',
      'The search was stopped early: raise maxRuns to go on.',
      '',
      '1 row failed, with no cause found yet:',
      '  Row: x=2',
      '  The test returned false.',
      '',
      '1 row failed and then passed:',
      '  Row: x=1',
      '  The test returned false.',
    ]);
  });

  test('has what an error wraps', async () => {
    const cause = new AggregateError([new Error('refused\nat length'), 404]);
    const error = new TypeError('fetch failed', { cause });
    cause.cause = error;
    expect((await text(pair, () => Promise.reject(error))).slice(4)).toEqual([
      '  TypeError: fetch failed',
      '    Caused by: AggregateError',
      '    Caused by: Error: refused',
      '    Caused by: 404',
    ]);
  });

  test('says when only the valid rows all fail', async () => {
    const forms = pair.sets({ x: [1, 2, invalid(0)], y: [1, 2, invalid(0)] });
    expect(await text(forms, ({ x, y }) => x * y === 0)).toContain(
      'Cause 1: Every valid row fails, whatever its choices',
    );
  });

  test('warns if the test broke for good along the way', async () => {
    let calls = 0;
    const wide = grid.sets({ f: three, g: three });
    expect((await text(wide, () => ++calls <= 7))[1]).toMatch(/^Nothing passed after run 7\./);
    const sized = pair.sequence('size', 0, 30);
    expect((await text(sized, ({ size }) => size < 3))[1]).toBe('');
  });

  test('stays short', async () => {
    const many = combine().set('n', [...Array(40).keys()]);
    const error = new Error(`${'x'.repeat(5000)}\n`.repeat(100));
    const lines = await text(many, ({ n }) => n === 0 || Promise.reject(error));
    expect(lines[2]).toMatch(/^Cause 1: n=1 or 2 or .* or 20 or … 19 more$/);
    expect(lines).toContain('    and 94 more lines');
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(210);

    const distinct = await text(many, ({ n }) => n === 0 || Promise.reject(new Error(`no ${n}`)));
    expect(distinct.slice(-2)).toEqual(['  Error: no 21', '  and 18 more errors']);
    const twelve = [...Array(12).keys()];
    const square = combine().sets({ x: twelve, y: twelve });
    expect(await text(square, ({ x, y }) => x !== y)).toContain('and 2 more causes');
  });

  describe('joins causes that differ in one slot', () => {
    const headings = async (...args) =>
      (await text(...args)).flatMap((line) => /^Cause \d+: (.*)/.exec(line)?.[1] ?? []);
    const setups = combine().sets({ os: ['linux', 'win', 'mac'], cache: ['none', 'disk', 'ram'] });

    test('in the text alone', async () => {
      const report = await diagnose(setups, (r) => r.os === 'linux' || r.cache !== 'disk');
      expect(namesOf(report)).toEqual(['os=win, cache=disk', 'os=mac, cache=disk']);
      expect(String(report).split('\n').slice(2)).toEqual([
        'Cause 1: os=win or mac, cache=disk',
        '  Row: os=win, cache=disk',
        '  The test returned false.',
      ]);
    });

    test('into lines that stand for the causes and no others', async () => {
      const cube = combine().sets({ a: three, b: three, c: three });
      for (let seed = 0; seed < 20; seed++) {
        const below = numbers(seed);
        const failing = cube.toArray().filter(() => below(3) === 0);
        const args = [cube, (row) => !failing.some((each) => holds(row, each)), { strength: 3 }];
        const expanded = (await headings(...args)).flatMap((line) =>
          line
            .split(', ')
            .map((term) =>
              term
                .slice(2)
                .split(' or ')
                .map((value) => term.slice(0, 2) + value),
            )
            .reduce((names, terms) => names.flatMap((name) => terms.map((t) => `${name}, ${t}`))),
        );
        expect(expanded.sort()).toEqual(namesOf(await diagnose(...args)).sort());
      }
      expect(await headings(setups, (r) => r.os === 'linux' || r.cache === 'none')).toEqual([
        'os=win or mac, cache=disk or ram',
      ]);
    });

    test.each([
      [[0, 'a or b'], 'x="a or b"'],
      [[0, 'a', 'b', 'a or b', 'or', 'order'], 'x=a or b or "a or b" or "or" or order'],
      [labelled({ fine: 0, 'this or that': 1, other: 2 }), 'x="this or that" or other'],
      [[0, 5, invalid(-1), invalid(-2)], 'x=-1 (invalid) or -2 (invalid) or 5'],
      [[0, '5 (invalid)', invalid(5)], 'x=5 (invalid) or "5 (invalid)"'],
      [[0, 1, '1', absent], 'x=1 or "1" or absent'],
    ])('with values that read one way: %#', async (values, line) => {
      expect(await headings(combine().set('x', values), ({ x }) => x === 0)).toEqual([line]);
    });

    test('with whole records and alternatives', async () => {
      const records = [{ w: 0, h: 0 }, { w: 1, h: 1 }, { w: 1 }];
      const passes = (r) => r.os !== 'win' || r.w === 0;
      expect(await headings(setups.merge(records), passes)).toEqual([
        'os=win, (w=1, h=1) or (w=1, h=absent)',
      ]);
      expect(await headings(setups.merge(labelled({ ...records })), passes)).toEqual([
        'os=win, w+h=1 or 2',
      ]);
      expect(await headings(setups.oneOf({ w: 0 }, { w: 1 }, { w: 2 }), passes)).toEqual([
        'os=win, w=1 or 2',
      ]);
    });

    test('only if the rules tie them to the same choices', async () => {
      const cities = { fr: ['Paris', 'Lyon', 'Nice'], no: ['Oslo', 'Bergen'] };
      const places = combine()
        .set('country', ['fr', 'no'])
        .set('city', (r) => cities[r.country]);
      const lines = await text(places, ({ city }) => city === 'Paris' || city === 'Oslo');
      expect(lines.filter((line) => /Cause|tie/.test(line))).toEqual([
        'Cause 1: city=Lyon or Nice',
        expect.stringContaining('country=fr'),
        'Cause 2: city=Bergen',
        expect.stringContaining('country=no'),
      ]);
    });

    test('with a row for each different error', async () => {
      const test = ({ n }) => n === 0 || Promise.reject(new Error(n < 3 ? 'small' : 'large'));
      expect((await text(combine().sequence('n', 0, 5), test)).slice(2)).toEqual([
        'Cause 1: n=1 or 2 or 3 or 4',
        '  Row: n=1',
        '  Error: small',
        '  Row: n=3',
        '  Error: large',
      ]);
    });
  });
});
