import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Tables } from '../../src/space/count/tables';
import { subsets } from '../cover/checker.mjs';
import { chainsUpTo, deepChainsUpTo, Money } from '../helpers/chains';
import { combinationsOf, matrixOf, named, rowsOf, textOf } from '../helpers/model';
import { forceTables, useStrategy } from '../helpers/strategy';

const analysing = { strictUpTo: 0n, walkedUpTo: 0n };
const strategies = {
  'as shipped': {},
  'traced rules': analysing,
  'traced rules, with rows from the counter': { ...analysing, mendingSteps: 0 },
  'traced rules that see very many slots': { ...analysing, maxGetters: 0 },
  'rules too wide to trace': { ...analysing, tracingSteps: 0 },
  'traced rules, by sweeps': { ...analysing, minSweptCombinations: 0, minSweptValues: 0 },
  'walks that reuse every list': { strictUpTo: 0n, minListUses: 1 },
};

afterEach(() => vi.restoreAllMocks());

const RUNS = Number(process.env.RUNS ?? 1);
vi.setConfig({ testTimeout: 120_000 * RUNS });
const check = (seed, numRuns, most, assertion) =>
  fc.assert(
    fc.property(
      fc
        .oneof({ weight: 3, arbitrary: chainsUpTo(most) }, deepChainsUpTo(most))
        .map((chain) => named(chain)),
      assertion,
    ),
    { seed, numRuns: numRuns * RUNS },
  );

const callbacksOf = (chain) =>
  chain.flatMap((c) => (c.style ? c : callbacksOf(c.calls ?? c.options?.flat() ?? [])));

const namesIn = (chain) =>
  chain.flatMap((c) => [c.name, `${c.name}b`, ...namesIn(c.calls ?? c.options?.flat() ?? [])]);

/** A copy of a value, made by asking for each of `names`, since an object may only inherit them. */
function readByName(value, names) {
  if (typeof value !== 'object' || value === null || value instanceof Money) return value;
  if (Array.isArray(value)) return value.map((item) => readByName(item, names));
  const entries = [...names, ...Object.keys(value)].map((name) => {
    try {
      return [name, readByName(value[name], names)];
    } catch (error) {
      if (!error.message.includes('derived slot')) throw error;
      return [name, undefined];
    }
  });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** Whether different choices give rows that differ in nothing but lambdas, and so earn the same credit. */
function hasLookalikes(chain) {
  const bare = (calls) =>
    calls
      .filter(({ kind }) => kind !== 'lambda')
      .map((c) => ({ ...c, calls: c.calls && bare(c.calls), options: c.options?.map(bare) }));
  const all = combinationsOf(bare(chain));
  const distinct = (text) => new Set(all.map(text)).size;
  return distinct(({ row }) => textOf(row)) < distinct(({ cells }) => cells.join());
}

/** The combinations of at most `strength` choices that some rows show. One with an invalid value shows only those that hold it. */
function shownBy(combinations, strength) {
  const shown = new Set();
  for (const { cells } of combinations) {
    const bad = cells.filter((cell) => cell.endsWith('!'));
    const valid = cells.filter((cell) => !cell.endsWith('!'));
    for (let size = 0; size <= strength - bad.length; size++) {
      for (const some of subsets(valid, size)) shown.add([...bad, ...some].join(' & '));
    }
  }
  return shown;
}

function expectRowsOfNestedLoops(chain) {
  const expected = rowsOf(chain).map(textOf);
  expect([...matrixOf(chain)].map(textOf)).toEqual(expected);
  // The padding puts every position beyond the reach of a short walk.
  const padded = matrixOf(chain).sequence('pad', 0, 50);
  const text = ({ pad: _pad, ...row }) => textOf(row);
  expect(padded.count()).toBe(50 * expected.length);
  const step = Math.ceil(expected.length / 25);
  for (let i = expected.length - 1; i >= 0; i -= step) {
    expect(text(padded.at(50 * i + 40))).toBe(expected[i]);
  }
  const matrix = matrixOf(chain);
  expect([1, 2, 3].flatMap((i) => [...matrix.shard(i, 3)].map(textOf))).toEqual(expected);
  const sampled = matrix.enumerate().sample(4).toArray();
  expect(sampled.map(([, row]) => textOf(row))).toEqual(sampled.map(([i]) => expected[i]));
  expect(sampled.length).toBe(Math.min(4, expected.length));
}

describe.each(Object.entries(strategies).map((entry, i) => [...entry, i]))(
  '%s',
  (_, settings, seed) => {
    test('iteration, count, at, shard and sample agree with nested loops', () => {
      useStrategy(settings);
      check(seed, 200, 600, expectRowsOfNestedLoops);
    });

    test('cover and coverage agree with nested loops', () => {
      useStrategy(settings);
      check(10 + seed, 110, 300, (start) => {
        // A last lambda shows in the row what its keys do not: transient slots, and what is invalid.
        const chain = [...start, { kind: 'lambda', name: 'all', targets: [] }];
        const all = combinationsOf(chain);
        const strength = 1 + (all.length % 3);
        const wanted = [...shownBy(all, strength)];
        const missingFrom = (rows) => {
          const texts = new Set([...rows].map(textOf));
          const found = all.filter(({ row }) => texts.has(textOf(row)));
          expect(new Set(found.map(({ row }) => textOf(row)))).toEqual(texts);
          const shown = shownBy(found, strength);
          return wanted.filter((combination) => !shown.has(combination));
        };
        const matrix = matrixOf(chain);
        const cover = matrix.cover({ strength, effort: 'fast' });
        expect(missingFrom(cover)).toEqual([]);
        for (const rows of [matrix, cover]) {
          expect(matrix.coverage(rows, { strength }).missing).toEqual([]);
        }
        if (!hasLookalikes(start) && !JSON.stringify(start).includes('transient')) {
          const include = matrix.sample(2).toArray();
          expect(missingFrom(matrix.cover({ strength, include, effort: 'fast' }))).toEqual([]);
        }
        const some = cover.drop(1);
        const { missing } = matrix.coverage(some, { strength });
        if (missing.length === 0 && !hasLookalikes(start)) expect(missingFrom(some)).toEqual([]);
      });
    });

    test('a callback gets only what nested loops give it, and may keep that', () => {
      useStrategy(settings);
      check(20 + seed, 130, 300, (chain) => {
        const callbacks = callbacksOf(chain);
        const names = namesIn(chain);
        const argumentsIn = (action) => {
          for (const c of callbacks) c.log = [];
          action();
          return callbacks.map((c) => c.log);
        };
        const reachable = argumentsIn(() => rowsOf(chain));
        const matrix = matrixOf(chain);
        const given = argumentsIn(() => [
          matrix.count(),
          [...matrix],
          [...matrix.cover({ effort: 'fast' })],
        ]);
        callbacks.forEach(({ choices }, i) => {
          // A wide or swept argument and its nested matrices may have values but no own keys.
          const text = (r) =>
            settings.maxGetters === 0 || settings.minSweptValues === 0
              ? textOf(choices.map((name) => readByName(r[name], names)))
              : textOf(choices.map((name) => name in r && [r[name]]));
          const allowed = new Set(reachable[i].map(text));
          expect(given[i].map(text).filter((each) => !allowed.has(each))).toEqual([]);
          expect(new Set(given[i]).size).toBe(given[i].length);
        });
      });
    });
  },
);

// Only counts and seeks use tables, and only for rules that share an axis, which few models have.
test('counts and seeks by tables agree with nested loops', () => {
  useStrategy(analysing);
  forceTables();
  const countWith = vi.spyOn(Tables.prototype, 'countWith');
  let modelsWithTables = 0;
  check(30, 530, 600, (chain) => {
    countWith.mockClear();
    expectRowsOfNestedLoops(chain);
    if (countWith.mock.calls.length > 0) modelsWithTables++;
  });
  expect(modelsWithTables).toBeGreaterThan(20);
});
