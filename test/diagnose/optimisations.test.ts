// Each test fails if one optimisation is removed. They count runs and calls, never time.
import { combine, diagnose, invalid } from 'data-combinator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { OPEN } from '../../src/cover';
import { confirm } from '../../src/diagnose/confirm';
import { isolate } from '../../src/diagnose/isolate';
import { minimise } from '../../src/diagnose/minimise';
import { Region } from '../../src/diagnose/region';
import { CauseSearch } from '../../src/diagnose/search';
import { SearchStopped, Trials } from '../../src/diagnose/trials';
import { Numbering } from '../../src/suites/numbering';
import { Random } from '../../src/support/random';
import { range } from '../cover/models';

afterEach(() => vi.restoreAllMocks());

const random = () => new Random('test', 0);
const rowOf = (width, valueAt) => Int32Array.from(range(width), valueAt);
const three = [0, 1, 2];
const grid = combine().sets({ a: three, b: three, c: three, d: three });

/** A region of `width` axes without rules, and the size of each batch of rows that it runs. */
function regionOf(width, size, fails, maxRuns = Infinity) {
  const batches = [];
  const trials = new Trials(async (rows) => {
    batches.push(rows.length);
    const allowed = rows.slice(0, maxRuns - trials.runs);
    return allowed.map((row) => (fails(row) ? { threw: false } : 'passed'));
  });
  const region = new Region({ sizes: Array(width).fill(size), strength: 2 }, trials);
  return { region, trials, batches };
}

describe('confirming', () => {
  const pair = rowOf(10, (axis) => (axis < 2 ? 0 : OPEN));

  test('a wrong cause costs one run', async () => {
    const { region, trials } = regionOf(10, 7, () => false);
    expect(await confirm(region, pair, random())).toBe(false);
    expect(trials.runs).toBe(1);
  });

  test('a true cause shows each other value once, in batches that double', async () => {
    const { region, batches } = regionOf(10, 7, () => true);
    expect(await confirm(region, pair, random())).toBe(true);
    // The last run repeats a failure.
    expect(batches).toEqual([1, 2, 4, 1]);
  });
});

describe('isolating', () => {
  async function probesAfter(passing) {
    const { region, trials } = regionOf(64, 2, (row) => row[63] === 1);
    await trials.run([...passing, rowOf(64, () => 1)], 'cover');
    await isolate(region, trials.failing[0], random());
    return trials.all.filter(({ kind }) => kind === 'probe').length;
  }
  const far = rowOf(64, () => 0);

  test('halves the difference with each probe', async () => {
    expect(await probesAfter([far])).toBe(6);
  });

  test('starts from the nearest passing row', async () => {
    expect(await probesAfter([far, rowOf(64, (axis) => Number(axis < 62))])).toBe(1);
  });
});

describe('minimising', () => {
  test('takes one run for each choice that is needed', async () => {
    const row = rowOf(8, () => 0);
    const { region, trials } = regionOf(8, 3, (cells) => cells.every((value) => value === 0));
    expect(await minimise(region, { cause: row, row }, random())).toEqual(row);
    expect(trials.runs).toBe(8);
  });

  test('weighs a bounded number of candidates', async () => {
    // Each passing row differs in two axes of its own, which gives 2 ** 10 hitting sets.
    const row = rowOf(20, () => 0);
    const passing = range(10).map((i) => rowOf(20, (axis) => Number(axis >> 1 === i)));
    const { region, trials } = regionOf(20, 2, () => false, passing.length);
    await trials.run(passing, 'cover');
    const weighed = vi.spyOn(region, 'passing');
    await expect(minimise(region, { cause: row, row }, random())).rejects.toThrow(SearchStopped);
    expect(weighed.mock.calls.length).toBeLessThan(100);
  });

  test('does not probe an invalid value that has been tried with the cause', async () => {
    const matrix = combine()
      .sets({ a: three, b: three, c: three })
      .set('age', [30, invalid(-1)]);
    const refused = [];
    const passes = (r) => {
      if (r.a === 1 && r.age === -1) refused.push(r);
      return r.a !== 1 || r.age !== 30;
    };
    const from = [
      { a: 1, b: 0, c: 0, age: 30 },
      { a: 1, b: 2, c: 2, age: -1 },
    ];
    const { causes } = await diagnose(matrix, passes, { from, strength: 1 });
    expect(causes.map(({ name }) => name)).toEqual(['a=1, age=30']);
    expect(refused).not.toContainEqual({ a: 1, b: 0, c: 0, age: -1 });
  });
});

describe('the search', () => {
  test('keeps one solver for a region', () => {
    const { region } = regionOf(3, 2, () => true);
    expect(region.solver).toBe(region.solver);
  });

  test('runs a row once, however often it is asked for', async () => {
    const { trials } = regionOf(3, 2, () => false);
    for (const kind of ['cover', 'check']) await trials.run([rowOf(3, () => 0)], kind);
    expect(trials.runs).toBe(1);
  });

  test('does not look for a second cover if nothing failed', async () => {
    const { region, trials } = regionOf(3, 2, () => false);
    await new CauseSearch(region.model, trials, 0).run([rowOf(3, () => 0)]);
    expect(trials.runs).toBe(1);
  });

  test('covers again only what no passing row has shown', async () => {
    const run = vi.spyOn(Trials.prototype, 'run');
    await diagnose(grid, (r) => r.a !== 1 || r.d !== 2);
    const covers = run.mock.calls.filter(([, kind]) => kind === 'cover');
    expect(covers.slice(1).flatMap(([rows]) => rows).length).toBeLessThan(5);
  });

  test('does not review a cause that shares no failing row with a new one', async () => {
    const review = vi.spyOn(CauseSearch.prototype, 'review');
    const { causes } = await diagnose(grid, (r) => r.a === 0);
    expect(causes.length).toBe(2);
    expect(review.mock.calls.flat(2)).toEqual([]);
  });

  test('explains valid rows first, and so does not retry an invalid one for ever', async () => {
    const matrix = combine().sets({ a: [0, 1], b: [0, invalid(-1)] });
    const from = [
      { a: 1, b: -1 },
      { a: 0, b: 0 },
    ];
    const { explain } = CauseSearch.prototype;
    let attempts = 0;
    vi.spyOn(CauseSearch.prototype, 'explain').mockImplementation(function (trial) {
      if (++attempts > 10) throw new Error('The search goes round in circles.');
      return explain.call(this, trial);
    });
    const { causes } = await diagnose(matrix, (r) => r.a === 0 && r.b === 0, { from });
    expect(causes.map(({ name }) => name)).toEqual(['a=1', 'b=-1 (invalid)']);
  });

  test('does not yield to the event loop while the clock stands still', async () => {
    vi.spyOn(Date, 'now').mockReturnValue(0);
    const post = vi.spyOn(MessagePort.prototype, 'postMessage');
    await diagnose(grid, () => true, { signal: new AbortController().signal });
    expect(post).not.toHaveBeenCalledWith(null);
  });
});

test('the report prints each value of an axis once, for all the rows that it names', async () => {
  const matrix = combine().set('id', range(100));
  const valueOf = vi.spyOn(Numbering.prototype, 'valueOf');
  const report = await diagnose(matrix, () => false, { maxRuns: 100 });
  expect(report.unexplained.length).toBe(100);
  expect(valueOf.mock.calls.length).toBeLessThan(100 * 10);
});
