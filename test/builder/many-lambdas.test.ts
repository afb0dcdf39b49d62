import { inspect, types } from 'node:util';
import { combine } from 'data-combinator';
import { expect, test } from 'vitest';
import { range } from '../helpers/matrices';

const uses = [
  (r) => [Object.freeze(r).s1, Object.isFrozen(r), Reflect.set(r, 's1', 9), r.s1],
  (r) => [Object.seal(r).s1, Reflect.deleteProperty(r, 's1'), Reflect.set(r, 's1', 9), r.s1],
  (r) => [Object.keys(Object.preventExtensions(r)), Reflect.set(r, 'z', 9), r.z],
  (r) => [Object.defineProperty(r, 'z', { value: 5 }).z, 'z' in r, Reflect.ownKeys(r)],
  (r) => Object.defineProperty(r, 's1', { value: 5 }).s1,
  (r) => [delete r.s1, r.s1, (r.s2 = 9), { ...r }],
  (r) => [Object.setPrototypeOf(r, { z: 5 }).z, r.s1, 'z' in r],
  (r) => Object.assign(Object.create(r), { s1: 9 }).s1 + r.s1,
  (r) => Object.getOwnPropertyDescriptors(r),
  (r) => [inspect(r), Reflect.ownKeys(r)],
  (r) => [r.missing, String(r), JSON.stringify(r)],
];

/** The arguments that some lambdas got, in a matrix that has `more` lambdas after them. */
function argumentsAmong(more) {
  const kept = [];
  const numbered = (m, i) => m.lambda(`s${i}`, () => i);
  const start = range(3).reduce(numbered, combine());
  const keeping = uses.reduce((m, _, i) => m.lambda(`k${i}`, (r) => kept.push(r)), start);
  range(more)
    .reduce((m, i) => numbered(m, 3 + i), keeping)
    .at(0);
  return kept;
}

const [plain, proxies] = [0, 2100].map(argumentsAmong);

test.each(uses.map((use, i) => [use, i]))(
  'among thousands of lambdas, %s works as usual',
  (use, i) => {
    expect([plain[i], proxies[i]].map(types.isProxy)).toEqual([false, true]);
    expect(use(proxies[i])).toEqual(use(plain[i]));
  },
);
