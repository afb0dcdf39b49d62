// Each test counts the steps that a cache or a fast path in src/plan saves.

import { combine } from 'data-combinator';
import { afterEach, expect, test, vi } from 'vitest';
import { compile } from '../../src/plan/compile';
import { Draft, draftOf } from '../../src/plan/draft';
import { entriesOf } from '../../src/plan/entries';
import { isChoice } from '../../src/plan/slots';
import { ResolvedScope } from '../../src/plan/view';
import { grid, range } from '../helpers/matrices';

afterEach(() => vi.restoreAllMocks());

const planOf = (matrix) => compile(draftOf(matrix).layout());

test('appending an entry does not go over the earlier ones', () => {
  const name = vi.fn(() => 'first');
  let entries = entriesOf([Object.defineProperty({}, 'name', { get: name })]);
  name.mockClear();
  for (const i of range(10)) entries = entries.appended({ name: `s${i}` });
  expect(name).not.toHaveBeenCalled();
  expect(entries.all).toBe(entries.all);
});

test('an edit that had to wait is made once, for all the drafts that follow it', () => {
  const edit = vi.fn((layout) => layout);
  const waiting = Draft.of(draftOf(combine()).layout()).edited(edit, false);
  for (const draft of range(3).map(() => waiting.edited((layout) => layout))) draft.layout();
  expect(edit).toHaveBeenCalledTimes(1);
});

test('a scope is resolved once for all the calls of its callback', () => {
  const { root } = planOf(grid(2, 2).matrix('n', grid(1, 2)));
  const resolved = new ResolvedScope({ block: root, limit: 3, outward: true, sees: isChoice });
  expect(resolved.fields).toBe(resolved.fields);
  expect(resolved.forbidden).toBe(resolved.forbidden);
  expect(resolved.inside(root.fields[2])).toBe(resolved.inside(root.fields[2]));
  const lookUp = vi.spyOn(root.byName, 'get');
  range(3).forEach(() => resolved.find('a0', () => 0));
  expect(lookUp).toHaveBeenCalledTimes(1);
});

test('an exclusion reads plain axes with no lookup, and stops at the first that differs', () => {
  const { model, root } = planOf(grid(3, 2).exclude({ a0: 1, a1: 1, a2: 1 }));
  const find = vi.spyOn(ResolvedScope.prototype, 'find');
  const lookUp = vi.spyOn(root.byName, 'get');
  const read = vi.fn(() => 0);
  range(5).forEach(() => model.rules[0].test(read));
  expect([find, lookUp, read].map(({ mock }) => mock.calls.length)).toEqual([0, 3, 5]);
});

test('rules can be written in line, and an exclusion of a primitive calls nothing', () => {
  const m = grid(2, 2).where((r) => r.a0);
  const [where, exclude] = planOf(m.exclude({ a1: 1 })).model.rules;
  const writer = { readAxis: (axis) => `axis${axis}`, value: vi.fn(() => 'value') };
  expect(exclude.inline(writer).result).toContain('axis1');
  expect(writer.value.mock.calls).toEqual([[1]]);
  expect(where.callback.inline(writer).result).toContain('axis0');
});
