// Each test fails if one optimisation is removed. They count calls, never time.
import { absent, combine } from 'data-combinator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { attachedFeed } from '../../src/sources/attached';
import { ValueSpace } from '../../src/space/trace/value-space';
import { Numbering } from '../../src/suites/numbering';
import { range } from '../cover/models';

afterEach(() => vi.restoreAllMocks());

describe('numbering a row', () => {
  test('reads only the values that may match it, by the rarest column', () => {
    const records = range(200).map((id) => ({ kind: 'same', id }));
    const valueOf = vi.spyOn(Numbering.prototype, 'valueOf');
    expect(combine().merge(records).coverage(records, { strength: 1 }).covered).toBe(200);
    expect(valueOf.mock.calls.length).toBeLessThan(200 * 10);
  });

  test('constructs a class once for its defaults, and not for each row', () => {
    let constructed = 0;
    class User {
      role = 'none';
      constructor() {
        constructed++;
      }
    }
    const users = combine().set('role', ['admin', absent]).as(User);
    users.cover({ include: range(50).map(() => ({ role: 'none' })) });
    expect(constructed).toBeLessThan(5);
  });

  test("asks for the rows' choices only if a slot is transient", () => {
    const matrix = combine().set('a', [1, 2]);
    const rows = matrix.cover();
    const chosen = vi.spyOn(attachedFeed(rows), 'chosen');
    expect(matrix.coverage(rows).missing).toEqual([]);
    expect(chosen).not.toHaveBeenCalled();
  });

  test('follows a bounded number of the alternatives that look the same', () => {
    const alike = (i) => (m) => m.set(`x${i}`, [0, 1]);
    const matrix = range(12).reduce((m, i) => m.oneOf(alike(i), alike(i)), combine());
    const row = matrix.at(0);
    const matches = vi.spyOn(Numbering.prototype, 'matches');
    matrix.coverage([row], { strength: 1 });
    expect(matches.mock.calls.length).toBeLessThanOrEqual(12 * 256);
  });
});

describe('cover()', () => {
  const free = combine().sets({ a: range(8), b: range(8) });
  const ruled = free.where((r) => r.a !== r.b);

  test('does not search until its rows are needed, and then locates each once to sort them', () => {
    const digitsOf = vi.spyOn(ValueSpace.prototype, 'digitsOf');
    const rows = ruled.cover();
    expect(digitsOf).not.toHaveBeenCalled();
    expect(rows.count()).toBe(56);
    expect(digitsOf).toHaveBeenCalledTimes(56);
  });

  test('does not sort all the rows of a matrix without rules, which come in order', () => {
    const digitsOf = vi.spyOn(ValueSpace.prototype, 'digitsOf');
    expect(free.cover().count()).toBe(64);
    expect(digitsOf).not.toHaveBeenCalled();
  });
});
