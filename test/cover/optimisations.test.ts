// Each test here fails if one optimisation is taken out. They count steps, calls or rows.

import { afterEach, describe, expect, test, vi } from 'vitest';
import { bestFirst, cover, coverAfter, openRow } from '../../src/cover';
import { menderFor } from '../../src/cover/constraints';
import { grow } from '../../src/cover/grow';
import { GrowingRow } from '../../src/cover/growing-row';
import { joinSums } from '../../src/cover/join-sums';
import { forbidding, projectRules } from '../../src/cover/mender-rule';
import { createSearch } from '../../src/cover/search';
import { Submodel } from '../../src/cover/submodel';
import { createTally } from '../../src/cover/tally';
import { Tuples } from '../../src/cover/tuples';
import { Random } from '../../src/support/random';
import { sizesOf } from './checker.mjs';
import { constrained, dice, inAlternative, problem, range, sumDiagram } from './models';

afterEach(() => vi.restoreAllMocks());

/** A partial row from `{ axis: value }`. */
const rowOf = (sizes, cells) => Object.assign(openRow(sizes.length), cells);
const excluding = (sizes, list) => list.map((cells) => forbidding(rowOf(sizes, cells)));
const submodelOf = (sizes, diagrams) =>
  new Submodel({ sizes }, diagrams, sizes.map(range), range(sizes.length));
const total = (numbers) => numbers.reduce((sum, n) => sum + n, 0);

function stepsOf(mender, action) {
  const before = mender.work;
  action();
  return mender.work - before;
}

/** Axis 0 selects an alternative, which holds all the other axes. */
function alternative(width) {
  const sizes = Array(width).fill(2);
  const rules = range(width - 1).map((i) => inAlternative(sizes, i + 1, 0, 1));
  return submodelOf(sizes, constrained(sizes, rules).diagrams);
}

describe('the row mender', () => {
  test('checks only the rules that name a value, and finds them once', () => {
    const sizes = [50, 50];
    const equal = range(50).map((value) => [value, value]);
    const mender = menderFor(sizes, excluding(sizes, equal));
    expect(mender.threats(0, 7)).toHaveLength(1);
    expect(mender.threats(0, 7)).toBe(mender.threats(0, 7));
  });

  test('checks a rule once, however many of its axes change', () => {
    const sizes = Array(40).fill(3);
    const mender = menderFor(sizes, [sumDiagram(sizes, (value) => value, 0, 50)]);
    expect(stepsOf(mender, () => mender.allows(new Int32Array(40).fill(1)))).toBeLessThan(500);
  });

  test('visits each dead node of a diagram once', () => {
    // Only the last axis can make the sum odd.
    const sizes = Array(17).fill(2);
    const mender = menderFor(sizes, [sumDiagram(sizes, (on, a) => (a < 16 ? 2 * on : on), 17, 17)]);
    expect(stepsOf(mender, () => mender.allows(rowOf(sizes, { 16: 0 })))).toBeLessThan(5000);
  });

  test('propagates and learns on rules that are barely satisfiable', () => {
    const sizes = Array(70).fill(2);
    const steps = range(4).map((seed) => {
      const clauses = range(4).flatMap((batch) => {
        const { below, some } = dice(4 * seed + batch);
        return range(72).map(() =>
          Object.fromEntries(some(range(70), 3).map((a) => [a, below(2)])),
        );
      });
      const mender = menderFor(sizes, excluding(sizes, clauses));
      for (const axis of range(70))
        for (const on of [0, 1]) mender.allows(rowOf(sizes, { [axis]: on }));
      return mender.work;
    });
    expect(total(steps)).toBeLessThan(4e7);
  });

  test('jumps back over the choices that have no part in a dead end', () => {
    // A 1 on axis 0 needs a 1 in each of ten pairs of axes, and leaves nothing for the last pair.
    const sizes = Array(23).fill(2);
    const choices = range(10).map((i) => ({ 0: 1, [2 * i + 1]: 0, [2 * i + 2]: 0 }));
    const deadEnd = range(4).map((i) => ({ 0: 1, 21: i >> 1, 22: i & 1 }));
    const mender = menderFor(sizes, excluding(sizes, [...choices, ...deadEnd]));
    expect(stepsOf(mender, () => mender.allows(rowOf(sizes, [1])))).toBeLessThan(10_000);
  });

  test('leaves a wide rule out of implying while several of its axes are open', () => {
    const sizes = Array(40).fill(2);
    const mender = menderFor(sizes, [sumDiagram(sizes, (on) => on, 0, 3)]);
    const partial = rowOf(sizes, { 0: 0 });
    expect(stepsOf(mender, () => mender.imply(partial, mender.witness, [0]))).toBe(0);
  });

  test('drops a rule that the remaining values cannot break', () => {
    const values = [range(2), range(3)];
    expect(projectRules(excluding([3, 3], [[2, 2]]), values, [0, 1])).toHaveLength(0);
  });

  test('keeps the shared nodes of a diagram shared', () => {
    const sizes = Array(12).fill(2);
    const [{ root }] = menderFor(sizes, [sumDiagram(sizes, (on) => on, 0, 6)]).rules;
    const nodes = new Set([root]);
    for (const node of nodes) node.children.forEach((child) => nodes.add(child));
    expect(nodes.size).toBeLessThan(100);
  });
});

describe('joining', () => {
  const kept = (rules) => joinSums(rules).filter((rule) => rules.includes(rule));

  test('makes one rule of two sums over the same axes', () => {
    const sizes = Array(6).fill(3);
    expect(kept([1, 2].map((n) => sumDiagram(sizes, (value) => value ** n, 0, 8)))).toHaveLength(0);
  });

  test('leaves wide exclusions apart', () => {
    const rules = [0, 1].map((on) => ({
      ...forbidding(new Int32Array(6).fill(on)),
      axes: range(6),
    }));
    expect(kept(rules)).toHaveLength(2);
  });

  test('gives up on a product that is too large', () => {
    const sizes = Array(30).fill(2);
    const weights = [(axis) => axis + 1, (axis) => ((axis * axis) % 31) + 1];
    const sums = weights.map((of) => sumDiagram(sizes, (on, axis) => on * of(axis), 0, 200));
    expect(kept(sums)).toHaveLength(2);
  });
});

describe('a submodel', () => {
  test('asks nothing where there are no rules', () => {
    const submodel = submodelOf([2, 2], []);
    expect(stepsOf(submodel.mender, () => submodel.allows([0, 1, 1, 1]))).toBe(0);
  });

  test('rejects all the pairs that one value rules out with one question', () => {
    const submodel = alternative(30);
    const allows = vi.spyOn(submodel.mender, 'allows');
    for (const axis of range(29)) submodel.allows([0, 0, axis + 1, 0]);
    expect(allows.mock.calls.length).toBe(1);
  });

  test('learns from one row that all the values of an alternative are possible', () => {
    const submodel = alternative(30);
    const allows = vi.spyOn(submodel.mender, 'allows');
    submodel.possibleValues();
    expect(allows.mock.calls.length).toBeLessThan(5);
  });
});

describe('a growing row', () => {
  test('fills the cells that a value forces', () => {
    const row = new GrowingRow(openRow(5), alternative(5).mender, true);
    row.place([0, 1]);
    expect(row.firstOpen()).toBe(5);
  });

  test('places a value without the mender if no rule reads its axis or the witness has it', () => {
    const sizes = [2, 2, 2];
    const mender = menderFor(sizes, excluding(sizes, [[1, 1]]));
    const row = new GrowingRow(openRow(3), mender, true);
    const [force, imply] = [vi.spyOn(mender, 'force'), vi.spyOn(mender, 'imply')];
    row.place([2, 1]);
    expect(imply.mock.calls.length).toBe(0);
    row.place([0, mender.witness[0]]);
    expect(force.mock.calls.length).toBe(0);
  });

  test('gives up the one value that many rules reject, rather than the many others', () => {
    const sizes = Array(6).fill(3);
    const pairs = range(5).map((i) => ({ 0: 1, [i + 1]: 1 }));
    const mender = menderFor(sizes, excluding(sizes, pairs));
    const { cells } = new GrowingRow(new Int32Array(6).fill(1), mender, false);
    expect(cells.filter((value) => value === 1)).toHaveLength(5);
  });

  test('stops taking values after many failures', () => {
    const sizes = [3, 3, 3];
    const mender = menderFor(sizes, excluding(sizes, [[1, 1]]));
    const row = new GrowingRow(rowOf(sizes, [1]), mender, true);
    range(500).forEach(() => row.place([1, 1]));
    expect(row.firstOpen()).toBe(3);
  });
});

describe('a cover', () => {
  const differing = (sizes) => constrained(sizes, [{ axes: [0, 1], test: (r) => r[0] !== r[1] }]);
  const height = (model, more) => cover(problem(sizesOf(model), more)).length;
  const overSeeds = (count, model, more) =>
    total(range(count).map((seed) => height(model, { ...more, seed })));

  /** Growing and searching both list tuples for every cell that they set. */
  function listings(model, more) {
    const list = vi.spyOn(Tuples.prototype, 'list').mockClear();
    height(model, more);
    return list.mock.calls.length;
  }

  test('merges included rows that agree', () => {
    const sizes = sizesOf('2^10');
    const include = range(10).map((axis) => rowOf(sizes, { [axis]: 1 }));
    expect(height('2^10', { include })).toBe(6);
  });

  test('fits a construction to the largest axes, wherever they stand', () => {
    expect(height('2^2 7^8', { effort: 'fast' })).toBe(49);
  });

  test('fits a construction to the values that the rules leave', () => {
    const sizes = sizesOf('8^8');
    const constraints = {
      diagrams: excluding(
        sizes,
        range(8).map((axis) => ({ [axis]: 3 })),
      ),
    };
    expect(height('8^8', { constraints, effort: 'fast' })).toBe(49);
  });

  test('does not search once it is as short as a cover can be', () => {
    expect(listings('5^6')).toBeLessThan(500);
    expect(listings('2^10')).toBeLessThan(150);
    expect(listings('6^2 2^3', { constraints: differing(sizesOf('6^2 2^3')) })).toBeLessThan(1000);
  });

  test('searches an everyday model only briefly', () => {
    expect(listings('3^9')).toBeLessThan(8000);
  });

  test('starts from the zero-sum table where one axis is beyond the strength', () => {
    expect(listings('6^4', { strength: 3 })).toBeLessThan(540);
  });

  test('covers the larger axes alone first', () => {
    expect(overSeeds(4, '4^15 3^17 2^29', { effort: 'fast' })).toBeLessThan(119);
  });

  test('closes a gap in a row that nearly holds it', () => {
    expect(overSeeds(4, '6^7', { effort: 'fast' })).toBeLessThan(184);
  });
});

function pairsTask(model) {
  const sizes = sizesOf(model);
  const tuples = new Tuples(sizes, { axes: range(sizes.length), strength: 2 });
  const waived = new Uint8Array(tuples.end);
  const submodel = submodelOf(sizes, []);
  return { submodel, demands: [tuples], waived, required: [], random: new Random(0) };
}

describe('growing', () => {
  test('breaks ties so that each column stays balanced', () => {
    expect(grow(pairsTask('20^4'), []).length).toBeLessThan(460);
  });

  test('puts the remaining pairs into open cells before it adds rows', () => {
    expect(grow(pairsTask('3^20'), []).length).toBeLessThan(30);
  });
});

describe('a search with too few rows to succeed', () => {
  function stuckSearch() {
    const task = pairsTask('2^10');
    const tally = createTally(task, grow(task, []));
    while (tally.used.length > 5) tally.drop(0);
    return { tally, step: createSearch(task, tally) };
  }

  test('seldom changes one cell twice in a row', () => {
    const { tally, step } = stuckSearch();
    const change = vi.spyOn(tally, 'change');
    range(2000).forEach(step);
    const cells = change.mock.calls.map(([row, axis]) => `${row} ${axis}`);
    const repeats = cells.filter((cell, i) => cell === cells[i - 1]);
    expect(repeats.length / cells.length).toBeLessThan(0.05);
  });

  test('adds weight to the gaps, and takes it off again', () => {
    const { tally, step } = stuckSearch();
    range(2000).forEach(step);
    const added = total(tally.weights) - tally.weights.length;
    expect(added).toBeGreaterThan(0);
    expect(added).toBeLessThan(50);
  });
});

describe('a cover after an edit', () => {
  const sizes = sizesOf('4^3 3^6');
  const intact = cover(problem(sizes)).map((cells) => [{ cells, isIntact: true }]);

  test('lists the tuples of an unchanged row once, and makes no search', () => {
    const list = vi.spyOn(Tuples.prototype, 'list');
    expect(coverAfter(problem(sizes), intact)).toHaveLength(intact.length);
    expect(list).toHaveBeenCalledTimes(intact.length * sizes.length);
  });
});

describe('putting the best rows first', () => {
  const square = (size) =>
    range(size * size).map((i) => Int32Array.of(i % size, i / size, (i + i / size) % size));
  const listings = (size) => {
    const list = vi.spyOn(Tuples.prototype, 'list').mockClear();
    const rows = square(size);
    expect(new Set(bestFirst(problem([size, size, size]), rows)).size).toBe(rows.length);
    return list.mock.calls.length / rows.length;
  };

  test('lists the values and the tuples of a row twice at most', () => {
    expect(listings(20)).toBeLessThanOrEqual(2 * 2 * 3);
  });

  test('looks only at values in a long cover, and only once in a row that adds none', () => {
    expect(listings(100)).toBeLessThan(3.1);
  });
});
