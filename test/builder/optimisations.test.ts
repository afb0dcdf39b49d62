// Each test counts the steps that a cache or a shortcut in src/builder saves.

import { afterEach, expect, test, vi } from 'vitest';
import { checkNestable } from '../../src/builder/nesting';
import { draftOf } from '../../src/plan/draft';
import { grid, range } from '../helpers/matrices';

afterEach(() => vi.restoreAllMocks());

test('a matrix is compiled when it is first read, and once', () => {
  const m = grid(2, 2);
  const layout = vi.spyOn(draftOf(m), 'layout');
  m.set('more', [1]);
  expect(layout).not.toHaveBeenCalled();
  expect([m.count(), [...m].length, m.toArray().length]).toEqual([4, 4, 4]);
  expect(layout).toHaveBeenCalledTimes(1);
});

test('a matrix that is nested many times over is measured once', () => {
  const leaf = grid(1, 2);
  const all = vi.spyOn(draftOf(leaf).layout().entries, 'all', 'get');
  const m = range(8).reduce((inner) => grid(0, 0).matrix('l', inner).matrix('r', inner), leaf);
  checkNestable('matrix', draftOf(m).layout());
  expect(all).toHaveBeenCalledTimes(1);
});

test('merge goes over its records once', () => {
  const keysListed = (wrap) => {
    const ownKeys = vi.fn(Reflect.ownKeys);
    grid(1, 2)
      .merge(wrap([new Proxy({ x: 1 }, { ownKeys })]))
      .toArray();
    return ownKeys.mock.calls.length;
  };
  expect([keysListed((list) => list), keysListed((list) => list.values())]).toEqual([1, 1]);
});

test('explain does not trace other rules to learn whether an exclusion matches', () => {
  const calls = (extend) => {
    const rule = vi.fn((r) => r.a0 !== r.a1);
    extend(grid(2, 5).where(rule)).explain();
    return rule.mock.calls.length;
  };
  expect(calls((m) => m.exclude({ a0: 9 }))).toBe(calls((m) => m));
});
