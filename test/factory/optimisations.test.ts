// Each test counts the work that one optimisation saves. The rows are the same without it.
import { combine, factory, invalid } from 'data-combinator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as generating from '../../src/engine/generate';
import { CompiledBuild } from '../../src/factory/compiled-build';
import { copyForRow } from '../../src/factory/copy';
import * as matching from '../../src/factory/match-alternatives';
import * as indexing from '../../src/factory/name-index';
import * as parsing from '../../src/factory/parse-overrides';
import { FreeSpace } from '../../src/space/free-space';
import { RuledSpace } from '../../src/space/ruled-space';
import { ROWS_BEFORE_CODE } from '../../src/support/threshold';
import * as cloning from '../../src/values/clone';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const upTo = (length) => Array.from({ length }, (_, i) => i);

/** The calls that a factory makes to move among the rows of a matrix with no rules. */
function countMoves() {
  const moves = { open: 0, next: 0 };
  const { open } = FreeSpace.prototype;
  vi.spyOn(FreeSpace.prototype, 'open').mockImplementation(function () {
    const chooser = open.call(this);
    const { next } = chooser;
    moves.open++;
    chooser.next = () => (moves.next++, next.call(chooser));
    return chooser;
  });
  return moves;
}

describe('compiling', () => {
  function countCompiled() {
    const choose = vi.spyOn(CompiledBuild.prototype, 'choose');
    return () => new Set(choose.mock.contexts).size;
  }

  test('happens once for each set of overridden paths, for traits too', () => {
    const compiled = countCompiled();
    const made = factory(combine().defaults({ x: 0, y: 0 }));
    for (const n of upTo(5)) {
      made.build({ x: n });
      made.buildList(2, { y: n });
      made.with({ x: n }).build();
    }
    expect(compiled()).toBe(2);
  });

  test('happens once for values that match the same alternatives', () => {
    const compiled = countCompiled();
    const made = factory(combine().oneOf(combine().set('x', [0, 1, 2]), { x: 'text' }));
    for (const x of upTo(5)) made.build({ x });
    expect(compiled()).toBe(1);
  });

  test('happens again after hundreds of other paths, so that memory is bounded', () => {
    const compiled = countCompiled();
    const made = factory(combine().defaults({ x: 0 }));
    for (const n of [...upTo(300), 0]) made.build({ [`k${n}`]: 1 });
    expect(compiled()).toBe(301);
  });

  test('turns to generated code once, after enough rows', () => {
    const generate = vi.spyOn(generating, 'generateBuild');
    const made = factory(combine().defaults({ x: 0 }));
    made.buildList(ROWS_BEFORE_CODE - 1);
    expect(generate).not.toHaveBeenCalled();
    const generated = vi.fn();
    generate.mockReturnValue(generated);
    made.buildList(4);
    expect(generate).toHaveBeenCalledTimes(1);
    expect(generated).toHaveBeenCalledTimes(3);
  });
});

describe('reading overrides', () => {
  test("indexes the matrix's names and shared objects once", () => {
    const spies = [vi.spyOn(indexing, 'indexNames'), vi.spyOn(indexing, 'sharedObjectsIn')];
    const made = factory(combine().defaults({ x: 0 }));
    for (const x of upTo(3)) made.with({ x }).build({ x });
    for (const spy of spies) expect(spy).toHaveBeenCalledTimes(1);
  });

  test('happens once for a whole list', () => {
    const parse = vi.spyOn(parsing, 'parseOverrides');
    factory(combine().defaults({ x: 0 })).buildList(5, { x: 1 });
    expect(parse).toHaveBeenCalledTimes(1);
  });
});

describe('matching alternatives', () => {
  test('happens once for a listed value, and once for all others of a type', () => {
    const match = vi.spyOn(matching, 'matchAlternatives');
    const made = factory(combine().oneOf({ kind: 'a' }, { kind: 'b' }));
    for (const n of upTo(5)) for (const kind of ['b', `other ${n}`]) made.build({ kind });
    expect(match).toHaveBeenCalledTimes(2);
  });

  test('looks at the slots only once, also for objects, which are matched at every call', () => {
    const made = factory(combine().oneOf({ kind: 'a', at: { x: 1 } }, { kind: 'b', at: { y: 1 } }));
    made.build({ at: { y: 2 } });
    const spies = [vi.spyOn(indexing, 'listedValues'), vi.spyOn(indexing, 'indexNames')];
    for (const y of upTo(5)) expect(made.build({ at: { y } }).kind).toBe('b');
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  test("summarises a name's values once", () => {
    const slots = vi.fn(() => [{ kind: 'constant', value: 1 }]);
    const info = Object.defineProperty({}, 'slots', { get: slots });
    matching.matchKeyOf(1, info);
    slots.mockClear();
    matching.matchKeyOf(2, info);
    expect(slots).not.toHaveBeenCalled();
  });
});

describe('choosing', () => {
  const base = combine().defaults({ min: 0, note: 0 }).set('x', upTo(50));

  test('needs no walk where the rules allow the first combination', () => {
    const open = vi.spyOn(RuledSpace.prototype, 'open');
    const made = factory(base.where((r) => r.x >= r.min));
    for (const n of upTo(5)) expect(made.build({ min: -n }).x).toBe(0);
    expect(open).not.toHaveBeenCalled();
  });

  test.each([0, 3])('calls no rule again while what it read stays the same: row %i', (min) => {
    const rule = vi.fn((r) => r.x >= r.min);
    const made = factory(base.where(rule));
    made.build({ min });
    rule.mockClear();
    for (let i = 0; i < 5; i++) expect(made.build({ min }).x).toBe(min);
    expect(rule).not.toHaveBeenCalled();
  });

  test('keeps what is known of the rules when a list starts again', () => {
    const open = vi.spyOn(RuledSpace.prototype, 'open');
    factory(base.where((r) => r.x < 3)).buildList(10);
    expect(open.mock.calls.length).toBeGreaterThan(1);
    expect(new Set(open.mock.contexts).size).toBe(1);
  });

  test.each([
    ['a list', base],
    ['a computed axis', combine().defaults({ note: 0 }).sequence('x', 0, 50, String)],
  ])('goes on from the row before along %s', (_, matrix) => {
    const moves = countMoves();
    factory(matrix).buildList(20, (note) => ({ note }));
    expect(moves).toEqual({ open: 1, next: 19 });
  });

  test('runs an overridden dependent axis once for each row, whatever the override', () => {
    const ages = vi.fn((r) => [r.x, invalid(-1)]);
    const made = factory(base.set('age', ages).lambda('bad', (_, ctx) => ctx.invalid));
    const built = upTo(5).map((age) => made.build({ age }));
    expect([built.map(({ age }) => age), ages.mock.calls.length]).toEqual([upTo(5), 1]);
    const list = made.buildList(40, (i) => ({ age: i === 30 ? -1 : i }));
    expect(ages.mock.calls.length).toBeLessThan(120);
    expect(list.map(({ x, age, bad }) => [x, age, bad])).toEqual(
      upTo(40).map((i) => (i === 30 ? [i, -1, 'age'] : [i, i, undefined])),
    );
  });

  test('remembers where the rows end', () => {
    const moves = countMoves();
    factory(combine().set('x', upTo(3))).buildList(60);
    expect(moves.next).toBeLessThan(60);
  });

  test('jumps to a far row where each object of a list must start again', () => {
    const moves = countMoves();
    const made = factory(combine().sequence('p', 0, 200, (n) => ({ n, m: 0 })));
    made.buildList(200, (m) => ({ p: { m } }));
    expect(moves.next).toBeLessThan(1000);
  });
});

describe('copying', () => {
  test('a default that is a plain tree needs no general clone', () => {
    const made = factory(combine().defaults({ tree: { list: [{ at: new Date(1) }] } }));
    made.build({ tree: { more: 1 } });
    made.build();
    const clone = vi.spyOn(cloning, 'cloneSharing');
    made.buildList(3, { tree: { more: 1 } });
    made.buildList(3);
    expect(clone).not.toHaveBeenCalled();
  });

  test('a flat override needs no table of copies', () => {
    let maps = 0;
    vi.stubGlobal('Map', new Proxy(Map, { construct: (type) => (maps++, new type()) }));
    for (const flat of [{ city: 'Bergen' }, [1, 2], new Date(1)]) copyForRow(flat);
    const forFlat = maps;
    copyForRow({ inner: {} });
    expect([forFlat, maps]).toEqual([0, 1]);
  });
});
