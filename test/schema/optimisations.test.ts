// Each test counts calls or steps, and fails if one cache or shortcut is taken out.
import { RegExpParser } from '@eslint-community/regexpp';
import { combine } from 'data-combinator';
import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { CharacterSet } from '../../src/schema/candidates/character-set';
import { lengthRange } from '../../src/schema/candidates/patterns';
import { stringCandidates } from '../../src/schema/candidates/strings';
import { NO_URL, References } from '../../src/schema/read/references';
import { asHint, flattenAllOf, notSchema, ownKeywords } from '../../src/schema/schema';
import { solveSchema } from '../../src/schema/solve';
import { negateKeywords } from '../../src/schema/solve/negate-keywords';
import { ObjectSolver } from '../../src/schema/solve/objects';
import { readRequest } from '../../src/schema/solve/request';
import { SchemaSolver } from '../../src/schema/solve/solver';
import { coveringValues, allListed, plainValue } from '../../src/schema/solve/value-set';
import { membersOf, surelyAccepts } from '../../src/schema/validate';
import { valueMap } from '../../src/schema/value-map';
import { LocalConstraints } from '../../src/schema/violations/local-constraints';
import { object } from './support';

afterEach(() => void vi.restoreAllMocks());

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const solve = (schema) => solveSchema(readRequest('fromSchema', schema), 'varied');
const stepsOf = (schema) => solve(schema).solver.steps;
const callsAt = (spy, path) => spy.mock.calls.filter(([place]) => place.path.join('.') === path);
const builder = Object.getPrototypeOf(combine());

const taggedUnion = { oneOf: times(10, (i) => object({ kind: { const: i } })) };
/** Ten alternatives, in all of which the key `shared` has the same schema. */
const withSharedKey = (shared) => ({ ...object({ shared }), ...taggedUnion });

describe('reading', () => {
  test('a schema that is referred to many times is parsed once', () => {
    const read = vi.fn(() => 'boolean');
    const readsFor = (count) => {
      const flag = Object.defineProperty({}, 'type', { get: read });
      read.mockClear();
      solve({ allOf: times(count, () => ({ $ref: '#/$defs/flag' })), $defs: { flag } });
      return read.mock.calls.length;
    };
    expect(readsFor(10)).toBe(readsFor(1));
  });

  test('a document is searched for anchors and names once, and only when they are needed', () => {
    const read = vi.fn(() => ({ $anchor: 'a' }));
    const definitions = Object.defineProperty({}, 'A', { get: read, enumerable: true });
    const references = new References([{ definitions }]);
    references.resolve('#/definitions', NO_URL);
    expect(read).toHaveBeenCalledTimes(0);
    times(3, () => references.resolve('#a', NO_URL));
    expect(read).toHaveBeenCalledTimes(1);
    times(3, () => references.nameOf({}));
    expect(read).toHaveBeenCalledTimes(2);
  });
});

describe('what is derived is made once', () => {
  const negateLogic = (schema) => negateKeywords(schema, 'null')[0];

  test.each(Object.entries({ notSchema, asHint, ownKeywords, flattenAllOf, negateLogic }))(
    '%s of a schema',
    (_, derive) => {
      const schema = { anyOf: [{}] };
      expect(derive(schema)).toBe(derive(schema));
    },
  );

  test.each(Object.entries({ plainValue, allListed, coveringValues }))(
    '%s of a set of values',
    (_, derive) => {
      const { values } = solve(object({ a: { type: 'boolean' } }));
      expect(derive(values)).toBe(derive(values));
    },
  );

  test('the lookup table of an enum', () => {
    const members = [1, 2];
    expect(membersOf(members)).toBe(membersOf(members));
  });

  test('the clauses of a negated required', () => {
    const required = ['other'];
    const map = vi.spyOn(required, 'map');
    solve({ ...taggedUnion, not: { required } });
    expect(map).toHaveBeenCalledTimes(1);
  });
});

describe('solving', () => {
  test('a key that is the same in all alternatives is solved once', () => {
    const solved = vi.spyOn(SchemaSolver.prototype, 'solve');
    solve(withSharedKey({ type: 'string' }));
    expect(callsAt(solved, 'shared')).toHaveLength(1);
  });

  test('the items of a long array are looked up once', () => {
    const lookedUp = vi.spyOn(SchemaSolver.prototype, 'valuesAt');
    solve({ type: 'array', items: { type: 'boolean' }, maxItems: 100 });
    expect(callsAt(lookedUp, '*')).toHaveLength(1);
  });

  test('an item that fills an array is measured once', () => {
    const values = vi.spyOn(Object, 'values');
    const inner = { type: 'array', items: object({ leaf: { const: 1 } }), minItems: 50 };
    solve({ type: 'array', items: inner, minItems: 2 });
    expect(values.mock.calls.filter(([value]) => 'leaf' in value)).toHaveLength(1);
  });

  test('alternatives with different tags are told apart without a look at their keys', () => {
    const possibleKeys = vi.spyOn(ObjectSolver.prototype, 'possibleKeys');
    solve(taggedUnion);
    expect(possibleKeys).not.toHaveBeenCalled();
  });

  test('a negation that holds already costs no step', () => {
    expect(stepsOf(taggedUnion)).toBe(stepsOf({ anyOf: taggedUnion.oneOf }));
  });

  test.each([
    ['a key that is never there', ['missing'], 'string'],
    ['a key whose values never fit', [], 'number'],
  ])('a negated object is not split further after %s', (_, required, type) => {
    const flags = Object.fromEntries(times(20, (i) => [`flag${i}`, { const: true }]));
    const own = object({ a: { type: 'string' }, ...flags }, ['a']);
    const not = object({ a: { type }, ...flags }, required);
    expect(stepsOf({ ...own, not })).toBeLessThan(stepsOf(own) + 10);
  });

  test('conditions that hold or fail together do not multiply', () => {
    const conditions = times(6, (i) => ({
      if: { properties: { kind: { const: 0 } } },
      then: { required: [`key${i}`] },
    }));
    const schema = object({ kind: { enum: times(6, (i) => i) } }, ['kind'], { allOf: conditions });
    expect(stepsOf(schema)).toBeLessThan(150);
  });

  test('independent alternatives do not multiply beyond the limit', () => {
    const allOf = times(10, (i) => ({ anyOf: [{ minimum: -i }, { maximum: i }] }));
    expect(stepsOf({ type: 'integer', allOf })).toBeLessThan(500);
  });
});

describe('large schemas', () => {
  test('a part that is at many paths under one key name is solved once', () => {
    const solved = vi.spyOn(SchemaSolver.prototype, 'solve');
    const shared = object({ leaf: { type: 'string' } });
    solve(object({ a: shared, b: shared, c: shared }));
    expect(solved.mock.calls.filter(([place]) => place.path.at(-1) === 'leaf')).toHaveLength(1);
  });

  test('an item that is in many arrays is validated once', () => {
    const read = vi.fn(() => 1);
    const item = Object.defineProperty({}, 'a', { get: read, enumerable: true });
    const schema = { items: { additionalProperties: {} } };
    times(5, () => surelyAccepts([schema], [item]));
    expect(read).toHaveBeenCalledTimes(1);
  });

  test('a factory solves no optional key, and no second alternative', () => {
    const solved = vi.spyOn(SchemaSolver.prototype, 'solve');
    const pay = { anyOf: [object({ first: { const: 1 } }), object({ second: { const: 1 } })] };
    schemaFactory(object({ pay, note: { type: 'string' } }, ['pay'])).build();
    const paths = solved.mock.calls.map(([place]) => place.path.join('.'));
    expect(new Set(paths)).toEqual(new Set(['', 'pay', 'pay.first']));
  });

  test('a validator that accepts the usual rows is not asked about single values', () => {
    const schema = z.object(Object.fromEntries(times(20, (i) => [`k${i}`, z.boolean()])));
    const validate = vi.fn(schema['~standard'].validate);
    fromSchema(schema, { validator: { '~standard': { version: 1, vendor: 'any', validate } } });
    expect(validate).toHaveBeenCalledTimes(2);
  });
});

describe('patterns', () => {
  test('a pattern is parsed and measured once', () => {
    const parsed = vi.spyOn(RegExpParser.prototype, 'parsePattern');
    const pattern = /^a+b$/;
    lengthRange(pattern);
    const measured = vi.spyOn(parsed.mock.results[0].value.alternatives[0].elements, 'map');
    lengthRange(pattern);
    expect(parsed).toHaveBeenCalledTimes(1);
    expect(measured).not.toHaveBeenCalled();
  });

  test('the members of a character class are listed once', () => {
    const matching = vi.spyOn(CharacterSet, 'matching');
    solve({ type: 'string', pattern: '^[0-9]{5,20}$' });
    expect(matching).toHaveBeenCalledTimes(1);
  });

  test('two sets of characters are intersected once', () => {
    const [any, digits] = [CharacterSet.any(), CharacterSet.matching('\\d', '')];
    expect(any.intersect(digits)).toBe(any.intersect(digits));
  });

  test('a very long string gets six attempts before the next round starts over', () => {
    const texts = stringCandidates([{ pattern: /^[a-z]{90000}$/ }], 'word').plain();
    const [first, , , , , , seventh] = texts;
    expect(seventh === first).toBe(true);
  });
});

describe('the matrix', () => {
  test('a key that all alternatives share is one slot', () => {
    const set = vi.spyOn(builder, 'set');
    fromSchema(withSharedKey({ type: 'boolean' }));
    expect(set).toHaveBeenCalledTimes(1);
  });

  test('a nested object that some alternatives share is built once', () => {
    const set = vi.spyOn(builder, 'set');
    const shared = object({ flag: { type: 'boolean' } });
    fromSchema({ anyOf: [withSharedKey(shared), object({})] });
    expect(set).toHaveBeenCalledTimes(1);
  });

  test('rows with nothing to copy or check go through no function', () => {
    const into = vi.spyOn(builder, 'into');
    fromSchema(object({ inner: object({ flag: { type: 'boolean' } }) }));
    expect(into).not.toHaveBeenCalled();
  });
});

describe('violations', () => {
  test('a key that is the same in all alternatives is walked once', () => {
    const walked = vi.spyOn(LocalConstraints.prototype, 'all');
    violations(withSharedKey({ type: 'boolean' }));
    expect(walked.mock.contexts.filter(({ place }) => place.path[0] === 'shared')).toHaveLength(1);
  });

  test('a constraint that all alternatives share is broken once', () => {
    const validated = (count) => {
      const json = { type: 'integer', anyOf: times(count, () => ({})) };
      const validate = vi.fn(z.int()['~standard'].validate);
      violations({ '~standard': { jsonSchema: { input: () => json }, validate } });
      return validate.mock.calls.length;
    };
    expect(validated(10)).toBe(validated(1));
  });

  test('no overlap is looked for between alternatives with different tags', () => {
    const solved = vi.spyOn(SchemaSolver.prototype, 'solve');
    violations(taggedUnion);
    expect(callsAt(solved, '')).toHaveLength(1);
  });
});

test.each([
  [200, 1],
  [2, 10],
])('a part with %i items that ten values hold is hashed %i times', (length, count) => {
  const read = vi.fn(() => times(length, (i) => i));
  const part = Object.defineProperty({}, 'items', { get: read, enumerable: true });
  const map = valueMap();
  times(10, (i) => map.set({ i, part }, true));
  expect(read).toHaveBeenCalledTimes(count);
});

test('a validator that takes no array at all is not asked about hundreds', () => {
  const check = vi.fn(() => false);
  const validator = z.object({ tags: z.array(z.string()).refine(check).optional() });
  fromSchema(object({ tags: { type: 'array', items: { type: 'string' } } }, []), { validator });
  expect(check.mock.calls.length).toBeLessThan(600);
});

test('an array that must not be a tuple still packs the values of its items', () => {
  const list = { type: 'array', items: object({ id: { enum: times(50, (i) => i) } }) };
  const tuple = { type: 'array', prefixItems: [object({ all: { const: true } })], maxItems: 1 };
  const rows = fromSchema({ oneOf: [list, tuple] }).toArray();
  expect(new Set(rows.flat().flatMap(({ id }) => id ?? [])).size).toBe(50);
  expect(rows.length).toBeLessThan(20);
});

test("a format's example is spliced once for all lengths", () => {
  const pattern = /@acme\.org$/u;
  const tried = vi.spyOn(pattern, 'test');
  const { boundaries } = stringCandidates([{ format: 'email', pattern, maxLength: 40 }], 'text');
  const texts = [...boundaries()].flatMap(({ candidates }) => [...candidates]);
  expect(texts).toContain(`${'a'.repeat(27)}user@acme.org`);
  expect(tried.mock.calls.filter(([text]) => text === 'user@example.com')).toHaveLength(1);
});
