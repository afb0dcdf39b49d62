import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { ModelCounter } from '../../src/space/count/model-counter';
import { Tables } from '../../src/space/count/tables';
import { grid, range } from '../helpers/matrices';

afterEach(() => vi.restoreAllMocks());

const triples = (axes, count) =>
  fc.array(fc.uniqueArray(fc.nat(axes - 1), { minLength: 3, maxLength: 3 }), {
    minLength: count,
    maxLength: count,
  });

const relating =
  ([a, b, c], i) =>
  (r) =>
    (r[`a${a}`] + 2 * r[`a${b}`] + r[`a${c}`] * i) % 7 !== 3;

test('rules that tie many slots together count and seek as filtering does', () => {
  const countWith = vi.spyOn(Tables.prototype, 'countWith');
  for (const chosen of fc.sample(triples(9, 12), { seed: 1, numRuns: 4 })) {
    const rules = chosen.map(relating);
    const open = grid(8, 3).set('a8', (r) => [[2, 0], [1, 1, 0], [3]][r.a1]);
    const expected = [...open].filter((row) => rules.every((rule) => rule(row)));
    const matrix = rules.reduce((m, rule) => m.where(rule), open);
    expect(matrix.count()).toBe(expected.length);
    const positions = range(60).map((i) => Math.floor(((59 - i) * (expected.length - 1)) / 59));
    expect([...matrix.pick(positions)]).toEqual(positions.map((i) => expected[i]));
  }
  expect(countWith).toHaveBeenCalled();
});

test('beyond 2^53, the tables and the counter agree, and a seek agrees with a step', () => {
  const countWith = vi.spyOn(Tables.prototype, 'countWith');
  const [chosen] = fc.sample(triples(50, 26), { seed: 2, numRuns: 1, unbiased: true });
  const read = () => {
    const matrix = chosen.map(relating).reduce((m, rule) => m.where(rule), grid(50, 4));
    const count = matrix.bigCount();
    const [, stepped] = matrix.slice(count / 3n);
    expect(matrix.at(count / 3n + 1n)).toEqual(stepped);
    return { count, stepped, last: matrix.at(-1) };
  };
  const withTables = read();
  expect(countWith).toHaveBeenCalled();
  expect(withTables.count).toBeGreaterThan(2n ** 90n);
  vi.spyOn(ModelCounter.prototype, 'tablesFor').mockReturnValue(undefined);
  expect(read()).toEqual(withTables);
});
