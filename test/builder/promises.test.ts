import { combine, factory, labelled } from 'data-combinator';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/errors';

class Deferred {
  then() {}
}
class Query extends Deferred {
  table = 'users';
  catch() {}
}

const m = combine().set('a', [1, 2]);
const pending = {
  'a promise': Promise.resolve([]),
  'a thenable': new Deferred(),
  'a query': new Query(),
  'a tagged thenable': { then() {}, [Symbol.toStringTag]: 'LazyPromise' },
  'an async iterable': (async function* () {})(),
};

const takingLists = [
  (given) => m.set('x', given),
  (given) => m.setAll('x', given),
  (given) => m.sets({ x: given }),
  (given) => m.transient('x', given),
  (given) => m.permute('x', given),
  (given) => m.combine('x', given),
  (given) => m.merge(given),
  (given) => m.matrix('x', given),
  (given) => m.matrix('x', () => given),
  (given) => m.oneOf(() => given),
  (given) => m.whereSum(given, Number, { max: 1 }),
  (given) => m.cover({ include: given }),
  (given) => m.cover({ groups: given }),
  (given) => m.coverage(given),
  (given) => factory(given),
];
const takingRecords = [
  (given) => m.sets(given),
  (given) => m.defaults(given),
  (given) => m.merge([given]),
  (given) => m.oneOf(given),
  (given) => m.exclude(given),
  (given) => m.cover(given),
  (given) => m.cover({ include: [given] }),
  (given) => m.coverage([given]),
  (given) => labelled(given),
  (given) => factory(m).build(given),
  (given) => factory(m).buildList(1, () => given),
];

describe.each(Object.entries(pending))('%s', (_, given) => {
  test.each([...takingLists, ...takingRecords])('must be awaited for %s', (call) => {
    expectError(() => call(given), 'INVALID_ARGUMENT', 'Await its data first.');
  });

  test('is no answer for a dependent axis', () => {
    expectError(() => [...m.set('x', () => given)], 'CALLBACK_FAILED', 'must answer at once');
  });

  test('can be a value', () => {
    expect(m.set('x', [given]).at(0).x).toBe(given);
  });
});

test.each(takingLists)('an object literal with then() must be awaited for %s', (call) => {
  expectError(() => call({ then() {} }), 'INVALID_ARGUMENT', 'Await its data first.');
});

test('only an async iterable is to be collected', () => {
  const says = (given) => expectError(() => m.set('x', given), 'INVALID_ARGUMENT').message;
  expect(says(pending['an async iterable'])).toContain('for await');
  expect(says(pending['a promise'])).not.toMatch(/for await|constant/);
});

test('data may have a function named then', () => {
  class Scenario {
    given = 1;
    then() {}
  }
  const then = () => [2];
  expect(
    combine()
      .sets({ given: [1], then })
      .at(0),
  ).toEqual({ given: 1, then: 2 });
  expect(combine().defaults({ then, catch: then }).at(0)).toEqual({ then, catch: then });
  expect([...combine().merge([{ then }, new Scenario()])]).toEqual([{ then }, { given: 1 }]);
});
