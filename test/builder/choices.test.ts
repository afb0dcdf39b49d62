import { absent, combine, labelled, rows } from 'data-combinator';
import { describe, expect, test, vi } from 'vitest';
import { expectError } from '../helpers/errors';
import { grid, naturals, range } from '../helpers/matrices';

const column = (matrix, name = 'v') => matrix.toArray().map((row) => row[name]);

describe('set', () => {
  test('no slots give one empty row, and an empty axis gives none', () => {
    expect([...combine()]).toEqual([{}]);
    const m = combine().set('x', [1]).set('a', []);
    expect([[...m], m.count(), m.at(0), m.at(5)]).toEqual([[], 0, undefined, undefined]);
  });

  test('copies an array or a Set at the call', () => {
    const list = [1];
    const set = new Set([2]);
    const m = combine().set('a', list).set('b', set);
    list.push(9);
    set.add(9);
    expect([...m]).toEqual([{ a: 1, b: 2 }]);
  });

  test('a generator as the second axis gives full rows, on a second pass too', () => {
    const m = combine().set('a', [1, 2]).set('b', ['x', 'y'].values()).asList();
    const expected = [
      [1, 'x'],
      [1, 'y'],
      [2, 'x'],
      [2, 'y'],
    ];
    expect([[...m], [...m]]).toEqual([expected, expected]);
  });

  test('pulls an iterator no further than needed, and goes on after a break', () => {
    const pulled = vi.fn((n) => n);
    const m = combine().set('v', rows(naturals()).map(pulled)).set('b', [0, 1]);
    expect(pulled).toHaveBeenCalledTimes(0);
    expect(column(m.take(3))).toEqual([0, 0, 1]);
    expect(pulled).toHaveBeenCalledTimes(2);
    expect(column(m.take(6))).toEqual([0, 0, 1, 1, 2, 2]);
    expect(pulled).toHaveBeenCalledTimes(3);
  });

  test('an endless first axis can be sought into, with and without rules', () => {
    const m = combine().set('n', naturals()).set('b', [0, 1]);
    expect(m.at(2001)).toEqual({ n: 1000, b: 1 });
    expect(m.take(5).count()).toBe(5);
    expect(m.where((r) => r.n % 2 === r.b).at(777)).toEqual({ n: 777, b: 1 });
    expect(m.set('none', []).toArray()).toEqual([]);
    expect(m.set('none', []).count()).toBe(0);
  });

  test('counting an axis that is known to be endless is refused', () => {
    expectError(
      () =>
        combine()
          .set('n', rows([1]).cycle())
          .count(),
      'TOO_LARGE',
      'set("n")',
    );
  });

  test('an iterator that threw does not pass for a shorter axis', () => {
    function* broken() {
      yield 1;
      throw new Error('disk gone');
    }
    const m = combine().set('v', broken());
    for (let pass = 0; pass < 2; pass++) {
      expectError(() => [...m], 'CALLBACK_FAILED', 'set("v")', 'disk gone');
    }
  });

  test('a dependent axis is worked out anew for each outer combination', () => {
    const m = combine()
      .set('a', [1, 2])
      .set('b', [0, 1])
      .set('v', (r) => [{ a: r.a }]);
    const values = column(m);
    expect(values).toEqual([{ a: 1 }, { a: 1 }, { a: 2 }, { a: 2 }]);
    expect(new Set(values).size).toBe(4);
  });

  test("a dependent value that keeps the callback's argument keeps its choices", () => {
    const m = combine()
      .sequence('a', 0, 100)
      .set('get', (r) => [() => r.a]);
    expect(column(m, 'get').map((get) => get())).toEqual(range(100));
    const odd = m.where((r) => r.get() % 2 === 1);
    expect([odd.count(), odd.at(-1).a]).toEqual([50, 99]);
  });

  test('absent leaves the key out; undefined and null are values', () => {
    const m = combine()
      .set('v', [absent, undefined, null])
      .lambda('has', (r) => 'v' in r);
    expect([...m]).toStrictEqual([
      { has: false },
      { v: undefined, has: true },
      { v: null, has: true },
    ]);
  });

  test('labelled is a set of its values', () => {
    expect(column(combine().set('v', labelled({ one: 1, two: 2 })))).toEqual([1, 2]);
  });

  test('sets declares in the order of its keys', () => {
    expect(
      combine()
        .sets({ b: [1, 2], a: [3, 4] })
        .asList()
        .at(1),
    ).toEqual([1, 4]);
  });
});

describe('sequence', () => {
  test('is never stored, and converts only the values that are used', () => {
    const convert = vi.fn((n) => n * 2);
    const m = combine().sequence('v', -5, 1e15, convert);
    expect([m.count(), m.at(-1).v]).toEqual([1e15 + 5, 2e15 - 2]);
    expect(convert.mock.calls).toEqual([[1e15 - 1]]);
  });

  test('is empty where min is max', () => {
    expect([...combine().sequence('v', 3, 3)]).toEqual([]);
  });
});

describe('permute and combine', () => {
  test.each([
    ['permute', 4, undefined, 24],
    ['permute', 6, 3, 120],
    ['permute', 2, 3, 0],
    ['permute', 0, undefined, 1],
    ['combine', 7, undefined, 128],
    ['combine', 9, 4, 126],
    ['combine', 3, 0, 1],
  ])('%s of %i, size %s: seeking agrees with stepping', (method, length, size, count) => {
    const m = combine()[method]('v', range(length), { size });
    const all = [...m];
    expect([m.count(), new Set(all.map((r) => r.v.join())).size]).toEqual([count, count]);
    for (let i = 0; i < count; i++) expect([...m.slice(i, i + 3)]).toEqual(all.slice(i, i + 3));
  });

  test('reaches any row of a huge one', () => {
    const orders = combine().permute('v', range(25));
    expect(orders.bigCount()).toBe(15511210043330985984000000n);
    expect(orders.at(-1).v).toEqual(range(25).reverse());
    expect(
      combine()
        .combine('v', range(100))
        .at(2n ** 99n + 5n).v,
    ).toEqual([0, 2, 99]);
    const half = combine().combine('v', range(100), { size: 50 });
    expect(half.bigCount()).toBe(100891344545564193334812497256n);
    expect(half.at(-1).v).toEqual(range(100).slice(50));
  });

  test.each(['permute', 'combine'])("changing a row's %s leaves other rows alone", (method) => {
    const m = combine()[method]('v', [1, 2]).set('b', [0, 1]);
    const before = structuredClone([...m]);
    const seen = [];
    for (const row of m) {
      seen.push(structuredClone(row));
      row.v.push('changed');
    }
    expect(seen).toEqual(before);
  });
});

describe('once', () => {
  test('is called at first need and never again, in derived matrices too', () => {
    const make = vi.fn(() => ({}));
    const m = combine().once('v', make).set('a', [1, 2]);
    expect([m.count(), make.mock.calls.length]).toEqual([2, 0]);
    const values = [...column(m), ...column(m.where((r) => r.v)), ...column(combine().merge(m))];
    expect([values.length, new Set(values).size, make.mock.calls.length]).toEqual([6, 1, 1]);
  });
});

describe('merge', () => {
  test('columns vary together, and each record has only its own keys', () => {
    const m = combine()
      .merge([
        { kind: 'a', x: 1 },
        { kind: 'b', y: 2 },
      ])
      .set('n', [0]);
    expect([...m]).toStrictEqual([
      { kind: 'a', x: 1, n: 0 },
      { kind: 'b', y: 2, n: 0 },
    ]);
  });

  test('no records give no rows, and empty records still count', () => {
    expect([combine().merge([]).count(), combine().merge([{}, {}]).count()]).toEqual([0, 2]);
  });

  test('pulls lazy records at first need, once, and checks what follows then', () => {
    const pulled = vi.fn((a) => ({ a }));
    const m = combine()
      .merge(rows([1, 2]).map(pulled))
      .exclude({ a: 1 })
      .alias('b', 'a');
    expect(pulled).toHaveBeenCalledTimes(0);
    expect([[...m], m.set('c', [1]).count()]).toEqual([[{ a: 2, b: 2 }], 1]);
    expect(pulled).toHaveBeenCalledTimes(2);
  });

  test('appends the slots and rules of a matrix', () => {
    const other = combine()
      .set('b', [1, 2, 3])
      .where((r) => r.b !== 2)
      .lambda('c', (r) => -r.b);
    expect([...combine().set('a', [0]).merge(other).asList()]).toEqual([
      [0, 1, -1],
      [0, 3, -3],
    ]);
  });

  test('numbers null names on, unless a callback relies on the old numbers', () => {
    const one = combine().set(null, [1]);
    expect([...combine().set(null, [0]).merge(one)]).toEqual([[0, 1]]);
    expectError(() => one.merge(one.lambda(null, (r) => r[0])), 'INVALID_OVERWRITE', 'null names');
  });
});

describe('sizes', () => {
  test('60 two-value axes', () => {
    const m = grid(60, 2);
    expect(m.bigCount()).toBe(2n ** 60n);
    expect(Object.values(m.at(-1))).toEqual(Array(60).fill(1));
    expectError(() => m.count(), 'TOO_LARGE', 'bigCount');
    expectError(() => m.toArray(), 'TOO_LARGE');
  });

  test('100,000 slots, with lambdas, rules and a chain of aliases', () => {
    let m = combine().set('s0', [1, 2]).constant('end', 'here');
    for (let i = 1; i < 100_000; i++) {
      if (i % 4 === 0) m = m.lambda(`s${i}`, (r) => r[`s${i - 4}`] + 1);
      else if (i % 4 === 1) m = m.forwardAlias(`s${i}`, i > 99_990 ? 'end' : `s${i + 4}`);
      else m = m.set(`s${i}`, [i]);
    }
    expect(m.toArray().map((r) => [r.s99996, r.s1, r.s99999])).toEqual([
      [25_000, 'here', 99_999],
      [25_001, 'here', 99_999],
    ]);
    expect(m.where((r) => r.s0 === 2).count()).toBe(1);
    const kept = m.lambda('kept', (r) => r).toArray();
    expect(kept.map((row) => [row.kept.s0, 's1' in row.kept, { ...row.kept }.s99996])).toEqual([
      [1, false, 25_000],
      [2, false, 25_001],
    ]);
  });
});
