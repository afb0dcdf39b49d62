import { inspect } from 'node:util';
import { absent, combine } from 'data-combinator';
import { describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/plan/compile';
import { draftOf } from '../../src/plan/draft';
import { grid, range } from '../helpers/matrices';

/** Gives a function that makes one watched call of a rule, by default with each axis on 0. */
function watching(matrix, rule) {
  let given = [];
  const ruled = matrix.where((r) => (given.push(r), rule(r)));
  const { axes, rules } = compile(draftOf(ruled).layout()).model;
  return (values = axes.map(() => 0)) => {
    given = [];
    const reads = new Set();
    const combination = { values, read: (axis) => values[axis], share: () => undefined };
    const answer = rules[0].callback.watch(combination, { read: (axis) => reads.add(axis) });
    return { answer, reads: [...reads].sort(), calls: given.length, argument: given.at(-1) };
  };
}

const optional = combine().sets({ x: [0, absent], y: [0, 1], z: [0, 1] });

describe('what simpler ways would get wrong', () => {
  test('reads are seen inside another function', () => {
    const isValid = (row) => row['a' + 1] === 0;
    expect(watching(grid(3, 2), (r) => isValid(r))()).toMatchObject({ answer: true, reads: [1] });
  });

  test('a rule that reads one of 30 axes runs a few times', () => {
    let calls = 0;
    const rule = (r) => (expect(++calls).toBeLessThan(100), r.a0);
    expect(grid(30, 2).where(rule).count()).toBe(2 ** 29);
  });

  test.each([grid(3, 2), optional].map((m) => [m]))('a kept argument keeps its values', (m) => {
    const values = [0, 0, 0];
    const { argument } = watching(m, () => true)(values);
    values.fill(1);
    expect(Object.values(argument)).toEqual([0, 0, 0]);
  });

  test('a wide argument may be cloned inside try, wrapped or printed', () => {
    const cloning = (r) => {
      try {
        return structuredClone(r.n).x > 0;
      } catch {
        return true;
      }
    };
    const wide = grid(300, 2).matrix('n', optional);
    expect(watching(wide, cloning)()).toMatchObject({ answer: false, reads: [300, 301, 302] });
    const wrapping = (r) => new Proxy(r, {}).a1 === 0 && Object.create(r).a2 === 0;
    const { answer, reads, argument } = watching(wide, wrapping)();
    expect([answer, reads, argument.constructor]).toEqual([true, [1, 2], Object]);
    expect(inspect(argument)).toContain('a299: 0');
  });

  test('a test for a key counts as a read', () => {
    expect(watching(optional, (r) => 'x' in r)().reads).toEqual([0]);
  });

  test.each([
    ['at once', () => true],
    ['after reading every key', (r) => r.x + r.y + r.z === 0],
  ])('a rule that clones its argument %s, inside try, gets a plain one', (_, first) => {
    const rule = (r) => {
      try {
        return first(r) && structuredClone(r).x > 0;
      } catch {
        return true;
      }
    };
    const { answer, reads, argument } = watching(optional, rule)();
    expect([answer, reads]).toEqual([false, [0, 1, 2]]);
    expect(Object.getOwnPropertyDescriptor(argument, 'x').value).toBe(0);
  });
});

describe('work that is saved', () => {
  test('there is a call with a proxy only where a key can be missing', () => {
    expect(watching(grid(3, 2).defaults({ d: 1 }), (r) => r.a0)().calls).toBe(1);
    expect(watching(optional, (r) => r.y)().calls).toBe(2);
  });

  test('listing the keys reads only the axes that can be absent', () => {
    expect(watching(optional, (r) => Object.keys(r).length)().reads).toEqual([0]);
  });

  test('cloning a nested matrix reads no axis outside it', () => {
    const m = grid(2, 2).matrix('n', optional);
    expect(watching(m, (r) => structuredClone(r.n))().reads).toEqual([2, 3, 4]);
  });

  test('calls share their getters', () => {
    const watch = watching(grid(3, 2), (r) => r.a0);
    const getter = () => Object.getOwnPropertyDescriptor(watch().argument, 'a0').get;
    expect(getter()).toBe(getter());
  });

  test('a wide argument has no getter for each key', () => {
    const { argument, reads } = watching(grid(300, 2), (r) => r.a7)();
    expect([Object.keys(argument).length, reads]).toEqual([0, [7]]);
  });

  test('and needs no property to be defined on it', () => {
    const watch = watching(grid(300, 2), (r) => r.a7);
    const define = vi.spyOn(Object, 'defineProperty');
    watch();
    const { length } = define.mock.calls;
    define.mockRestore();
    expect(length).toBe(0);
  });

  test('nor has a narrower one, after many calls', () => {
    const watch = watching(grid(200, 2), (r) => r.a7);
    const keys = range(1002).map(() => Object.keys(watch().argument).length);
    expect([keys[0], keys.at(-1)]).toEqual([200, 0]);
  });

  test('a wide argument owns only the keys that the rule tests for', () => {
    const rule = (r) => 'a7' in r && Object.hasOwn(r, 'a9') && !('b' in r) && r.a7 === 0;
    const { answer, reads, argument } = watching(grid(300, 2), rule)();
    expect([answer, reads, Object.keys(argument)]).toEqual([true, [7], ['a7', 'a9']]);
  });

  test('a rule that lists the keys does not go on paying for a proxy', () => {
    const watch = watching(grid(200, 2), (r) => Object.keys(r).length);
    expect(range(1010).filter(() => watch().calls > 1).length).toBe(1);
  });
});
