// No optimisation changes an answer, so each test here counts calls or steps instead. Its limit
// lies between the figure with the optimisation and the figure without it.

import { combine, invalid } from 'data-combinator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WatchedCall } from '../../src/plan/watch';
import { AnalysedIndex } from '../../src/space/count/analysed-index';
import * as annealing from '../../src/space/count/annealing';
import { ModelCounter } from '../../src/space/count/model-counter';
import { Tables } from '../../src/space/count/tables';
import { notePosition } from '../../src/space/domains/positions';
import { AllowedRow } from '../../src/space/trace/allowed-row';
import { DependentValues } from '../../src/space/trace/dependent-values';
import { Diagrams } from '../../src/space/trace/diagram';
import { Formula } from '../../src/space/trace/formula';
import { TraceRow } from '../../src/space/trace/trace-row';
import { Tracer } from '../../src/space/trace/tracer';
import { Caller } from '../../src/space/walk/caller';
import { RuleCheck } from '../../src/space/walk/rule-check';
import { Walker } from '../../src/space/walk/walker';
import { runGenerated } from '../../src/support/generated';
import { ROWS_BEFORE_CODE } from '../../src/support/threshold';
import { expectError } from '../helpers/errors';
import { grid, range } from '../helpers/matrices';
import { forceTables, useStrategy } from '../helpers/strategy';

afterEach(() => vi.restoreAllMocks());

/** How often `action` calls a method of a class. */
function callsOf(type, method, action) {
  const spy = vi.spyOn(type.prototype, method);
  action();
  const { length } = spy.mock.calls;
  spy.mockRestore();
  return length;
}

const names = (count) => range(count).map((i) => `a${i}`);
const sum = (r) => Object.values(r).reduce((a, b) => a + b, 0);

/** Each pair of axes must differ. */
const differing = (matrix, pairs) =>
  pairs.reduce((m, [a, b]) => m.where((r) => r[`a${a}`] !== r[`a${b}`]), matrix);
const chainOf = (axes) =>
  differing(
    grid(axes, 3),
    range(axes - 1).map((i) => [i, i + 1]),
  );

/** Axes of 4 values, with random exclusions of two values each, as in bench/tangled.mjs. */
function tangled(axes, rules, seed = 1_000_003) {
  const draw = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return range(rules).reduce(
    (m) => {
      const first = draw(axes);
      const second = (first + 1 + draw(axes - 1)) % axes;
      return m.exclude({ [`a${first}`]: draw(4), [`a${second}`]: draw(4) });
    },
    grid(axes, 4),
  );
}

describe('walking', () => {
  test('a rejection skips every combination that agrees on what the rule read', () => {
    const m = grid(4, 6).where((r) => r.a0 === 5);
    expect(callsOf(Walker, 'recordMove', () => m.at(0))).toBeLessThan(50);
  });

  test('a verdict is reused until an axis that the rule read moves', () => {
    const rule = vi.fn((r) => r.a0 >= 0);
    grid(4, 6).where(rule).count();
    expect(rule.mock.calls.length).toBeLessThan(12);
  });

  test('a rule that reads the last axis is seldom watched', () => {
    const m = grid(4, 6).where((r) => r.a3 > 0);
    expect(callsOf(RuleCheck, 'watch', () => m.count())).toBeLessThan(50);
  });

  test('a rule that is called often is compiled, where code may be generated', () => {
    const run = vi.fn(() => true);
    const inline = () => ({ isUnsure: 'false', result: 'true' });
    const caller = new Caller({ width: 1, run, inline });
    for (let i = 0; i < ROWS_BEFORE_CODE; i++) caller.run({ work: 0 });
    run.mockClear();
    caller.run({ work: 0 });
    expect(run).toHaveBeenCalledTimes(runGenerated('return true', []) ? 0 : 1);
  });

  test('an analysed sum rejects a prefix that is already out of bounds', () => {
    const m = grid(16, 2).whereSum(names(16), Number, { max: 1 });
    m.count();
    expect(callsOf(RuleCheck, 'run', () => [...m])).toBeLessThan(400);
  });

  test('a count makes no value that no rule can see', () => {
    const convert = vi.fn();
    grid(1, 3)
      .where((r) => r.a0 > 0)
      .sequence('s', 0, 9, convert)
      .count();
    expect(convert).not.toHaveBeenCalled();
  });

  test('a seek walks only from the nearest bookmark', () => {
    const rule = vi.fn((r) => sum(r) % 2 === 0);
    const m = grid(4, 6).where(rule);
    m.count();
    rule.mockClear();
    m.at(600);
    expect(rule.mock.calls.length).toBeLessThan(50);
  });
});

describe('choosing a method', () => {
  test.each([
    ['a count of a small model', () => chainOf(5).count()],
    ['a seek near the start', () => chainOf(20).at(20)],
    ['a count up to a small limit', () => chainOf(20).take(50).count()],
  ])('%s needs no analysis', (_, read) => {
    expect(callsOf(Tracer, 'trace', read)).toBe(0);
  });

  test('a short jump is walked', () => {
    const read = () => [...chainOf(20).pick([1000, 1010, 1020])];
    expect(callsOf(AnalysedIndex, 'locate', read)).toBe(1);
  });

  test('an easy count plans no tables', () => {
    expect(callsOf(ModelCounter, 'tablesFor', () => chainOf(10).count())).toBe(0);
  });
});

describe('tracing', () => {
  test('a hopeless trace is given up long before its budget is spent', () => {
    useStrategy({ alwaysWalked: 0 });
    const m = grid(20, 4).where((r) => sum(r) % 2 === 0);
    expect(
      callsOf(Tracer, 'callOnce', () => expectError(() => m.count(), 'RULE_TOO_WIDE')),
    ).toBeLessThan(40000);
  });

  test('the list of a dependent axis is learnt once for each combination that it reads', () => {
    const m = grid(8, 2)
      .set('d', (r) => [r.a0, 9])
      .where((r) => sum(r) > 2);
    useStrategy({ tracingSteps: 0 });
    expect(
      callsOf(DependentValues, 'learn', () => m.cover({ effort: 'fast' }).count()),
    ).toBeLessThan(10);
  });

  test('a row is mended without the counter', () => {
    expect(callsOf(Formula, 'solve', () => chainOf(30).count())).toBe(0);
  });

  test('mending prefers a value that breaks no other rule', () => {
    expect(callsOf(AllowedRow, 'search', () => chainOf(60).bigCount())).toBeLessThan(1000);
  });

  test('only the last limit on invalid values is left to count', () => {
    const m = names(12).reduce(
      (each, name) => each.set(name, [1, 2, invalid(0)]).where(() => true),
      combine(),
    );
    const split = vi.spyOn(ModelCounter.prototype, 'split');
    m.count();
    expect(split.mock.calls[0][0].filter(({ axis }) => axis >= 0)).toHaveLength(1);
  });

  test('a sum has no node for a total that is already decided', () => {
    const m = grid(40, 2).whereSum(names(40), Number, { max: 2 });
    expect(callsOf(Diagrams, 'node', () => m.count())).toBeLessThan(250);
  });

  test('equal diagrams are one object', () => {
    useStrategy({ walkedUpTo: 0n });
    const m = grid(8, 2).where((r) => sum(r) % 2 === 0);
    expect(callsOf(ModelCounter, 'branches', () => m.count())).toBeLessThan(30);
  });

  test('a diagram is split on an axis only once', () => {
    useStrategy({ walkedUpTo: 0n });
    const m = grid(10, 2).where((r) => names(10).reduceRight((n, name) => n + r[name], 0) % 2);
    m.count();
    expect(callsOf(Diagrams, 'cofactorsOf', () => m.at(300))).toBeLessThan(400);
  });
});

describe('the counter', () => {
  function branchings(matrix) {
    vi.spyOn(ModelCounter.prototype, 'tablesFor').mockReturnValue(undefined);
    return callsOf(ModelCounter, 'branches', () => matrix.bigCount());
  }

  test('counts independent rules apart, in a good order, and each group only once', () => {
    expect(branchings(tangled(24, 40))).toBeLessThan(700);
  });

  test('cuts a chain in the middle, to keep its recursion shallow', () => {
    const count = vi.spyOn(ModelCounter.prototype, 'count');
    chainOf(64).bigCount();
    expect(Math.max(...count.mock.calls.map(([, depth = 0]) => depth))).toBeLessThan(9);
  });

  test('takes a forced value before it branches', () => {
    const m = range(24).reduce(
      (each, i) => (i % 2 ? each : each.where((r) => r[`a${i}`] === 1)),
      tangled(24, 60),
    );
    expect(branchings(m)).toBeLessThan(70);
  });

  test('remembers the branches of a seek', () => {
    const m = chainOf(10);
    m.at(500);
    m.at(900);
    expect(callsOf(ModelCounter, 'branches', () => m.at(500))).toBe(0);
  });
});

describe('tables', () => {
  /** The tables that counted a matrix. */
  function tablesOf(matrix) {
    const reset = vi.spyOn(Tables.prototype, 'reset');
    matrix.bigCount();
    return reset.mock.contexts;
  }

  test('take over from the counter, in an order that annealing has improved', () => {
    const tablesFor = vi.spyOn(ModelCounter.prototype, 'tablesFor');
    const [tables] = tablesOf(tangled(50, 100));
    expect(tables.cost / tablesFor.mock.results[0].value.cost).toBeLessThan(0.8);
  });

  test('have one cell for the values that the rules treat alike', () => {
    forceTables();
    const [tables] = tablesOf(grid(3, 50).exclude({ a0: 1, a1: 1 }).exclude({ a1: 2, a2: 2 }));
    expect(tables.cost).toBeLessThan(100);
  });

  test('are refilled for a seek only where a pin changes them', () => {
    forceTables();
    const m = chainOf(32);
    m.bigCount();
    expect(callsOf(Tables, 'fill', () => m.at(5000))).toBeLessThan(400);
  });

  test('keep their whole sums between seeks', () => {
    forceTables();
    const [tables] = tablesOf(chainOf(20));
    expect(callsOf(Tables, 'fill', () => tables.reset())).toBe(0);
  });
});

test('the position of flat data is not recorded', () => {
  const positions = new WeakMap();
  const values = [{ a: 1 }, { a: {} }];
  values.forEach((value, i) => notePosition(positions, value, i));
  expect(values.map((value) => positions.get(value))).toEqual([undefined, 1]);
});

describe("a dependent axis's list", () => {
  const callsAndRows = (list, matrix = grid(5, 6)) => {
    const counted = vi.fn(list);
    const rows = matrix.set('x', counted).toArray();
    return [counted.mock.calls.length, rows];
  };

  test('is reused while the axes that it reads stand still', () => {
    const list = (r) => [0, 1, 2].filter((x) => x !== r.a1);
    const [calls, rows] = callsAndRows(list);
    expect(calls).toBeLessThan(200);
    expect(rows).toEqual([...grid(5, 6)].flatMap((r) => list(r).map((x) => ({ ...r, x }))));
  });

  test('is reused in a later pass too, which starts on generated code', () => {
    const list = vi.fn((r) => [r.a1]);
    const matrix = grid(5, 6).set('x', list);
    const first = matrix.toArray();
    list.mockClear();
    expect(matrix.toArray()).toEqual(first);
    expect(list.mock.calls.length).toBeLessThan(200);
  });

  test('is made anew where it reads an inner axis, with few watched calls', () => {
    const list = (r) => (r.a0 < 3 ? [r.a0] : [r.a4]);
    const [calls, rows] = callsAndRows(list);
    expect(calls).toBeLessThan(6 ** 5 / 2 + 100);
    expect(rows.map(({ x }) => x)).toEqual([...grid(5, 6)].flatMap(list));
  });

  test('is made anew if it holds objects, or differs from call to call', () => {
    let last = 0;
    for (const list of [() => [{}], () => [() => 0], () => [Symbol()], () => [++last]]) {
      expect(new Set(callsAndRows(list)[1].map(({ x }) => x)).size).toBe(6 ** 5);
    }
  });

  test('depends on what a generator reads', () => {
    const [, rows] = callsAndRows(function* (r) {
      yield r.a4;
    });
    expect(rows.filter((r) => r.x !== r.a4)).toEqual([]);
  });

  test('is made for every combination of a small matrix', () => {
    expect(callsAndRows(() => [1], grid(4, 4))[0]).toBe(4 ** 4);
  });
});

describe('large rules', () => {
  test('a jump does not watch the rules', () => {
    const m = grid(20, 5).where((r) => r.a0 < r.a19);
    m.count();
    expect(callsOf(Caller, 'watch', () => m.at(10 ** 9))).toBe(0);
  });

  test('a walker makes no list for the positions that have no rule', () => {
    const moveTo = vi.spyOn(Walker.prototype, 'moveTo');
    grid(20, 5)
      .where((r) => r.a0 < r.a19)
      .at(10 ** 9);
    expect(new Set(moveTo.mock.contexts[0].checks).size).toBe(2);
  });

  test('a traced call loads only the axes that have changed', () => {
    expect(callsOf(TraceRow, 'valueOf', () => chainOf(100).bigCount())).toBeLessThan(3000);
  });

  test('a traced call does not copy the values of all the axes', () => {
    const snapshots = callsOf(TraceRow, 'snapshot', () => chainOf(100).bigCount());
    expect(snapshots).toBeGreaterThanOrEqual(99 * 9);
  });

  const wide = grid(30, 2).sequence('x', 0, 200).sequence('y', 0, 200);
  const countAndWatches = (matrix) => {
    let count;
    const watches = callsOf(WatchedCall, 'end', () => (count = matrix.bigCount() >> 29n));
    return [Number(count), watches];
  };

  test('the last axis that a rule reads is swept, with few full calls', () => {
    const [count, watches] = countAndWatches(wide.where((r) => r.x < r.y));
    expect(count).toBe(200 * 199);
    expect(watches).toBeLessThan(500);
  });

  test.each([
    ['reads it', (r) => r.a0],
    ['lists the keys', (r) => Object.keys(r).length === 32 && r.a0],
    [
      'clones inside try',
      (r) => {
        try {
          return structuredClone(r.n).z;
        } catch {
          return false;
        }
      },
    ],
  ])('a sweep notices another axis where a rare branch %s', (name, rare) => {
    const base = name.includes('clones')
      ? grid(29, 2).matrix('n', (n) => n.set('z', [0, 1]))
      : grid(30, 2);
    const m = base.sequence('x', 0, 200).sequence('y', 0, 200);
    expect(countAndWatches(m.where((r) => r.x + r.y === 397 && rare(r)))[0]).toBe(2);
  });

  test('a sweep notices that the whole argument is cloned', () => {
    const clones = (r) => {
      try {
        return r.x + r.y === 397 && structuredClone(r).z;
      } catch {
        return false;
      }
    };
    const m = combine().set('z', [0, 1]).sequence('x', 0, 200).sequence('y', 0, 200);
    expect(m.where(clones).sequence('pad', 0, 1e6).count()).toBe(2e6);
  });

  test('sweeps are given up for a rule that always asks about keys', () => {
    const rule = vi.fn((r) => 'x' in r && r.x < r.y);
    const m = combine().sequence('x', 0, 150).sequence('y', 0, 150).where(rule);
    expect(m.sequence('pad', 0, 1e6).count()).toBe(75 * 149 * 1e6);
    expect(rule.mock.calls.length).toBeLessThan(150 * 150 + 10);
  });

  test('many rules on the same axes are checked as one', () => {
    const m = range(100).reduce(
      (all, i) => all.where((r) => 12 * r.a0 + r.a1 !== i),
      grid(2, 12).sequence('pad', 0, 1e9),
    );
    const spent = vi.spyOn(Formula.prototype, 'spendMending');
    expect(m.count()).toBe(44e9);
    expect(spent.mock.calls.reduce((total, [steps]) => total + steps, 0)).toBeLessThan(200_000);
  });

  test('a long chain is not annealed', () => {
    forceTables();
    const anneal = vi.spyOn(annealing, 'annealOrder');
    expect(chainOf(1000).bigCount()).toBe(3n * 2n ** 999n);
    expect(anneal).not.toHaveBeenCalled();
  });
});
