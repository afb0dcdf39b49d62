import { expect, test } from 'vitest';
import { audit, cover } from '../../src/cover';
import { choosingAxes, demanded, gaps, markedCombinations } from './checker.mjs';
import {
  constrained,
  constraintsFrom,
  dice,
  inAlternative,
  markedModel,
  problem,
  range,
  sumDiagram,
} from './models';

const holds = (row, part) => part.every((value, axis) => value < 0 || row[axis] === value);
const textOf = (row) => [...row].flatMap((v, axis) => (v < 0 ? [] : `${axis}=${v}`)).join(' ');

test('covers seeded models with alternatives, invalid values, forbidden rows and shown rows', () => {
  for (const seed of range(300)) {
    const { below, some, one } = dice(seed);
    const { allowed: ruled, ...model } = markedModel({ below, some });
    const axes = range(model.sizes.length);
    const partOf = (row) => Int32Array.from(row, (value) => (below(2) ? value : -1));
    const draw = (rows, most) => range(rows.length && below(most + 1)).map(() => one(rows));
    const forbidden = draw(seed % 3 ? [] : ruled, 3).map(partOf);
    const allowed = ruled.filter((row) => !forbidden.some((part) => holds(row, part)));
    const shown = draw(seed % 2 ? [] : ruled, 6).map((row) => Int32Array.from(row));
    const include = draw(allowed, 2).map(partOf);
    const strength = one([1, 2, 2, 2, 3, 3, 4]);
    const groups = range(below(3)).map(() => ({ axes: some(axes, 4), strength: 1 + below(4) }));
    const options = { ...model, strength, groups, include, forbidden, shown, seed };
    const rows = cover(
      problem(model.sizes, { ...options, effort: seed % 16 ? 'fast' : 'default' }),
    );

    const legal = new Set(allowed.map(String));
    const both = [...rows, ...shown];
    const faults = [
      ...rows.filter((row) => !legal.delete(String(row))).map((row) => `bad or repeated ${row}`),
      ...include.filter((part) => !both.some((row) => holds(row, part))).map(textOf),
      ...[{ axes, strength }, ...groups].flatMap((demand) => {
        const seen = markedCombinations(both, model, demand.axes, demand.strength);
        const wanted = demanded(allowed, model, demand.axes, demand.strength);
        return wanted.filter((text) => !seen.has(text));
      }),
    ];
    expect(faults, `seed ${seed}`).toEqual([]);
    expect(cover(problem(model.sizes, { ...options, shown: both })), `seed ${seed}`).toEqual([]);
  }
});

test('audits seeded models with alternatives and invalid values', () => {
  for (const seed of range(200)) {
    const { below, some } = dice(seed);
    const { allowed, ...model } = markedModel({ below, some });
    const axes = choosingAxes(model);
    const strength = 1 + below(4);
    const rows = some(allowed, below(6));
    const wanted = demanded(allowed, model, axes, strength);
    const seen = markedCombinations(rows, model, axes, strength);
    const stray = Int32Array.from(model.sizes, below);
    const given = rows.map((row) => Int32Array.from(row));
    if (!allowed.some((row) => holds(row, stray))) given.push(stray);
    const { covered, total, missing } = audit({ ...model, strength }, given);
    expect({ covered, total, missing: missing.map(textOf).sort() }, `seed ${seed}`).toEqual({
      covered: wanted.filter((text) => seen.has(text)).length,
      total: wanted.length,
      missing: wanted.filter((text) => !seen.has(text)).sort(),
    });
  }
});

test.each(range(5))('two alternatives of 3^4, times 3, take 22 rows with seed %i', (seed) => {
  const sizes = [2, ...Array(8).fill(4), 3];
  const rules = range(8).map((i) => inAlternative(sizes, i + 1, 0, i >> 2));
  const idle = sizes.map((size) => (size === 4 ? 3 : undefined));
  const constraints = constrained(sizes, rules);
  expect(cover(problem(sizes, { constraints, idle, seed }))).toHaveLength(22);
});

test('an alternative with no axes gets a row', () => {
  const sizes = [2, 3, 3];
  const rules = [1, 2].map((axis) => inAlternative(sizes, axis, 0, 0));
  const model = problem(sizes, { constraints: constrained(sizes, rules), idle: [undefined, 2, 2] });
  expect(cover(model).map(String).sort()).toEqual(['0,0,0', '0,0,1', '0,1,0', '0,1,1', '1,2,2']);
  expect(audit(model, []).missing.map(textOf)).toContain('0=1');
});

test('20 axes of three valid values and an invalid one take at most 80 rows', () => {
  const sizes = Array(20).fill(4);
  const constraints = constraintsFrom(sizes, [sumDiagram(sizes, (value) => +(value === 3), 0, 1)]);
  const model = problem(sizes, { constraints, invalid: sizes.map(() => [3]) });
  const rows = cover(model);
  expect(rows.length).toBeLessThanOrEqual(80);
  const valid = rows.filter((row) => !row.includes(3));
  expect(gaps(valid, Array(20).fill(3), 2)).toBe(0);
  const total = 190 * 9 + 20 * 19 * 3;
  expect(markedCombinations(rows, model, range(20), 2).size).toBe(total);
  expect(audit(model, rows)).toEqual({ covered: total, total, missing: [] });
});
