// Each test counts the steps that a cache or a fast path in src/engine saves.

import { combine } from 'data-combinator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ALL_MOVED, ChangedFields } from '../../src/engine/changed-fields';
import { distinguishingConstants } from '../../src/engine/choices';
import { RowContext } from '../../src/engine/context';
import { MatrixCursor } from '../../src/engine/cursor';
import { generatePass } from '../../src/engine/generate';
import { Program } from '../../src/engine/program';
import { recordMaker } from '../../src/engine/records';
import { RowCache } from '../../src/engine/row-cache';
import { RowCode } from '../../src/engine/row-code';
import { Run } from '../../src/engine/run';
import { viewMaker } from '../../src/engine/views';
import { compile } from '../../src/plan/compile';
import { draftOf } from '../../src/plan/draft';
import { lambdaScope } from '../../src/plan/scope';
import { ListDial } from '../../src/space/domains/list';
import { Odometer } from '../../src/space/odometer';
import { RuledChooser } from '../../src/space/ruled-chooser';
import { RuledSpace } from '../../src/space/ruled-space';
import { spaceOf } from '../../src/space/space';
import { ROWS_BEFORE_CODE } from '../../src/support/threshold';
import { grid, range } from '../helpers/matrices';

const isForbidden = process.execArgv.includes('--disallow-code-generation-from-strings');

afterEach(() => vi.restoreAllMocks());

const planOf = (matrix) => compile(draftOf(matrix).layout());

function callsOf(object, method, action) {
  const spy = vi.spyOn(object, method);
  action();
  const count = spy.mock.calls.length;
  spy.mockRestore();
  return count;
}

/** The indexes that `action` reads from a frame. */
function frameReads(length, action) {
  const reads = [];
  action(new Proxy(range(length), { get: (frame, key) => (reads.push(key), frame[key]) }));
  return reads;
}

describe('the interpreter', () => {
  test('reads only the dials that have moved', () => {
    expect(callsOf(ListDial.prototype, 'read', () => [...grid(3, 10)])).toBe(10 + 100 + 1000);
  });

  test('stores only the values that have changed', () => {
    const make = recordMaker(planOf(grid(3, 2).constant('c', 1)).fields);
    make(range(4), ALL_MOVED);
    expect(frameReads(4, (frame) => make(frame, 2))).toEqual(['2']);
  });

  test('keeps the lists of changed fields, up to a limit', () => {
    const changed = new ChangedFields(planOf(grid(100, 2)).fields);
    const isKept = range(100).map((i) => changed.after(99 - i) === changed.after(99 - i));
    expect([isKept[0], isKept[99]]).toEqual([true, false]);
  });

  test("works out nothing in a lambda's context before it is read", () => {
    const base = vi.fn(() => 0n);
    const origin = Object.defineProperty({ ids: { last: 0 } }, 'base', { get: base });
    const context = new RowContext(origin, 3, planOf(grid(1, 2)).fields[0], undefined);
    expect(base).not.toHaveBeenCalled();
    expect(context.index).toBe(3);
  });

  test('looks for the fields of a class on its first instance only', () => {
    class Row {
      a0 = 0;
    }
    const looks = (size) =>
      callsOf(Object, 'getOwnPropertyDescriptors', () => [...grid(1, size).as(Row)]);
    expect(looks(20)).toBe(looks(1));
  });

  test('copies no slots for a lambda, where there are thousands of lambdas', () => {
    const lambdas = (count) => range(count).reduce((m, i) => m.lambda(`s${i}`, () => i), combine());
    const [few, many] = [100, 2100].map((count) => new Program(planOf(lambdas(count))));
    expect([few.hasLazyViews, many.hasLazyViews]).toEqual([false, true]);
    const viewOf = viewMaker(lambdaScope(many.plan.fields[2000]), true);
    expect(frameReads(2100, (frame) => viewOf(frame).s7)).toEqual(['7']);
  });
});

describe('a cached matrix', () => {
  const cached = (inner, fn) => combine().matrix('n', inner.lambda('l', fn), { cache: true });
  const index = (_, ctx) => ctx.index;

  test('finds the position of a row only if a lambda asks, and once', () => {
    const searches = (fn) =>
      callsOf(RowCache.prototype, 'positionOf', () => [...cached(grid(1, 3), fn)]);
    expect([searches(() => 1), searches((_, ctx) => ctx.index + ctx.seed)]).toEqual([0, 3]);
  });

  test('with no rules, finds it with no search', () => {
    expect(callsOf(Odometer.prototype, 'seek', () => [...cached(grid(2, 3), index)])).toBe(1);
  });

  test('with rules, finds it by halving, in a space that it keeps', () => {
    const inner = grid(3, 10).where(() => true);
    const m = cached(inner, index);
    const open = vi.spyOn(RuledSpace.prototype, 'open');
    expect(callsOf(RuledChooser.prototype, 'seek', () => m.at(999))).toBeLessThan(25);
    m.at(998);
    expect(new Set(open.mock.contexts).size).toBe(2);
  });
});

describe('alternatives', () => {
  const forked = (options) => grid(1, 5, options).oneOf({ k: 1 }, { k: 2 }).set('b', range(10));

  test('each variant is compiled once', () => {
    const program = new Program(planOf(forked()));
    expect(program.variant(() => 0)).toBe(program.variant(() => 0));
  });

  test('the variant is looked up only when a fork may have moved', () => {
    expect(callsOf(Program.prototype, 'variant', () => [...forked()])).toBe(10);
  });

  test('a pass keeps one builder for each variant', () => {
    const after = vi.spyOn(ChangedFields.prototype, 'after');
    forked().toArray();
    // A builder has one for its frame and one for its record.
    expect(new Set(after.mock.contexts).size).toBe(2 * 2);
  });

  test('the constants that tell them apart are found once', () => {
    const plan = planOf(forked());
    expect(distinguishingConstants(plan)).toBe(distinguishingConstants(plan));
  });
});

describe.skipIf(isForbidden)('generated code', () => {
  /** After one long pass, a matrix runs its generated code from the second row of each pass. */
  const warmed = (matrix) => (matrix.forEach(() => {}), matrix);
  const interpreted = (action) => callsOf(MatrixCursor.prototype, 'interpret', action);

  test('takes over a long pass, and the next pass from its second row', () => {
    const m = grid(4, 10);
    expect(interpreted(() => [...m])).toBe(ROWS_BEFORE_CODE);
    expect(interpreted(() => [...m])).toBe(1);
  });

  test('takes over the rows of each variant', () => {
    const m = combine().oneOf(grid(4, 10), { k: 1 });
    const steps = callsOf(ChangedFields.prototype, 'after', () => [...m]);
    expect(steps).toBe(2 * (ROWS_BEFORE_CODE + 1));
  });

  test('is written once for a matrix', () => {
    const plan = planOf(grid(2, 2));
    const run = new Run(new Program(plan), spaceOf(plan.model));
    expect(run.code()).toBe(run.code());
  });

  test('is not written where it would be too long to optimise', () => {
    const isWritten = (m) => generatePass(new Program(planOf(m)), 'odometer') !== undefined;
    expect([250, 251].map((n) => isWritten(grid(n, 2)))).toEqual([true, false]);
    expect([64, 65].map((n) => isWritten(grid(n, 2).lambda('l', () => 1)))).toEqual([true, false]);
  });

  test('has one variable for a value that is used twice', () => {
    const plan = planOf(combine().constant('a', 7).constant('b', 7));
    expect(new RowCode(new Program(plan), String).values).toEqual([7]);
  });

  test('turns the dials itself, and reads an outer one only when it has turned', () => {
    const m = warmed(grid(4, 10));
    expect(callsOf(Odometer.prototype, 'next', () => [...m])).toBe(0);
    expect(callsOf(ListDial.prototype, 'read', () => [...m])).toBeLessThan(12_000);
  });

  test('runs forEach with no iterator, and its innermost loop with no dial', () => {
    const m = warmed(grid(4, 10));
    expect(callsOf(MatrixCursor.prototype, 'next', () => m.forEach(() => {}))).toBe(0);
    expect(callsOf(ListDial.prototype, 'next', () => m.forEach(() => {}))).toBeLessThan(2000);
  });

  test.each([
    ['a rule', grid(4, 10).where((r) => r.a3 !== r.a0)],
    ['an exclusion', grid(4, 10).exclude({ a3: 1 })],
    ['a dependent axis', grid(3, 10).set('d', (r) => range(5 + (r.a2 % 2)))],
  ])('seldom needs the walker for %s', (_, matrix) => {
    const m = warmed(matrix);
    for (const method of ['next', 'takeOver']) {
      expect(callsOf(RuledChooser.prototype, method, () => [...m])).toBeLessThan(20);
    }
  });

  test('does not test a rule again while the axes that it reads stand still', () => {
    const rule = vi.fn((r) => r.a0 > 0);
    const m = warmed(grid(4, 10).where(rule));
    rule.mockClear();
    m.forEach(() => {});
    expect(rule.mock.calls.length).toBeLessThan(100);
  });

  test('leaves a long run of rejections to the walker, which skips it', () => {
    const rule = vi.fn((r) => r.a0 === 0 && r.b >= 0);
    const m = warmed(grid(1, 10).set('b', range(5000)).where(rule));
    rule.mockClear();
    m.forEach(() => {});
    expect(rule.mock.calls.length).toBeLessThan(10_000);
  });

  test('leaves very many rules to the walker', () => {
    const excluding = (count) =>
      range(count).reduce((m, i) => m.exclude({ a0: -1 - i }), grid(4, 10));
    const [few, many] = [16, 17].map((count) => {
      const m = warmed(excluding(count));
      return callsOf(RuledChooser.prototype, 'takeOver', () => [...m]);
    });
    expect([few, many]).toEqual([1, 10]);
  });
});
