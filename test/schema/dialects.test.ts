import { fromSchema, violations } from 'data-combinator/schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectError } from '../helpers/errors';
import { expectRefusal, judged, namesOf, object, rowsOf } from './support';

const text = { type: 'string' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

describe("OpenAPI's discriminator", () => {
  const propertyName = 'kind';
  const pet = (key, kind = text) => object({ kind, [key]: { type: 'boolean' } });
  const pets = { Cat: pet('hunts'), Dog: pet('barks') };
  const oneOf = [ref('Cat'), ref('Dog')];

  function tags(schema, schemas, options?) {
    const rows = rowsOf({ ...schema, components: { schemas } }, options);
    const of = (key) => [...new Set(rows.filter((row) => key in row).map((row) => row.kind))];
    return { cats: of('hunts'), dogs: of('barks') };
  }

  test.each(['oneOf', 'anyOf'])('the tag is the name of the schema: %s', (keyword) => {
    const schema = { [keyword]: oneOf, discriminator: { propertyName } };
    expect(tags(schema, pets)).toEqual({ cats: ['Cat'], dogs: ['Dog'] });
  });

  test('a mapping has references or names, and may leave a schema out', () => {
    const mapping = { cat: ref('Cat').$ref, kitten: 'Cat' };
    const schema = { oneOf, discriminator: { propertyName, mapping } };
    expect(tags(schema, pets)).toEqual({ cats: ['cat', 'kitten'], dogs: ['Dog'] });
  });

  test('a schema inherits it through allOf', () => {
    const discriminator = { propertyName, mapping: { dog: 'Dog', pet: 'Pet' } };
    const Pet = object({ kind: text }, [], { discriminator });
    const heir = (key) => ({ allOf: [ref('Pet'), object({ [key]: { type: 'boolean' } })] });
    const schemas = { Pet, Cat: heir('hunts'), Dog: heir('barks') };
    expect(tags({ oneOf }, schemas)).toEqual({ cats: ['Cat'], dogs: ['dog'] });
    const root = { components: { schemas } };
    expect(fromSchema(schemas.Cat, { root }).at(0)).toEqual({ kind: 'Cat', hunts: true });
    expect(fromSchema(Pet, { root }).toArray()).toEqual([{ kind: 'pet' }]);
  });

  test("the schema's own tags and those of values come first", () => {
    const schema = { oneOf, discriminator: { propertyName } };
    const own = { ...pets, Cat: pet('hunts', { enum: ['c'] } as never) };
    expect(tags(schema, own).cats).toEqual(['c']);
    expect(tags(schema, pets, { values: { kind: ['x'] } })).toEqual({ cats: ['x'], dogs: ['x'] });
  });
});

describe("TypeBox 1's Refine", () => {
  const refine = (schema, check) =>
    Object.defineProperty({ ...schema }, '~refine', { value: [{ check, error: () => 'Too low' }] });
  const schema = object({
    sizes: { type: 'array', items: refine({ type: 'integer' }, (n) => n > 5) },
  });

  test('a row that it rejects is an error', () => {
    expect(fromSchema(schema).at(0)).toEqual({ sizes: [6] });
    const given = fromSchema(schema, { values: { sizes: [[1]] } });
    expect(() => given.at(0)).toThrow(/1 at "sizes.0": Too low.*"sizes.\*"/);
    const pair = refine(object({ a: { enum: [1, 2] }, b: { enum: [2] } }), ({ a, b }) => a < b);
    expect(() => fromSchema(pair).toArray()).toThrow('at the root: Too low');
  });

  test('values get round it', () => {
    const options = { values: { 'sizes.*': [6] } };
    expect(fromSchema(schema, options).toArray()).toEqual([{ sizes: [6] }, { sizes: [] }]);
    expect(namesOf(violations(schema, options))).toContain('sizes.0: type');
  });
});

test.each(['formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum'])(
  "Ajv's %s is refused",
  (keyword) => {
    const schema = object({ day: { ...text, format: 'date', [keyword]: '2030-01-01' } });
    expectRefusal(schema, keyword, '"day"');
    const values = { day: ['2030-01-01'] };
    expect(fromSchema(schema, { values }).toArray()).toEqual([{ day: '2030-01-01' }]);
  },
);

describe('what only looks like a JSON Schema', () => {
  test.each([
    ['paths', { openapi: '3.1.0', paths: {} }],
    ['content', { required: true, content: { 'application/json': { schema: text } } }],
    ['schema', { schema: text }],
    ['name', { name: z.string() }],
  ])('an object with schemas under %s is an error', (key, holder) => {
    expectError(() => fromSchema(holder), 'INVALID_ARGUMENT', `"${key}"`, 'root');
  });

  test('a schema with only annotations allows anything', () => {
    const schema = { title: 'Any', default: {}, 'x-meta': {}, $defs: { text } };
    expect(fromSchema(schema).toArray()).toContain(null);
  });

  test("a library's schema inside one is refused", () => {
    for (const name of [z.string().min(3), v.pipe(v.string(), v.minLength(3))]) {
      expectRefusal(object({ name }), '"name"', 'convert it');
    }
  });
});

describe('a keyword that is later than the declared draft', () => {
  const $schema = 'http://json-schema.org/draft-07/schema#';

  test.each([
    { ...object({ a: text }), unevaluatedProperties: false },
    { ...object({ a: text, b: text }, []), dependentRequired: { a: ['b'] } },
    { ...object({ a: text }), dependentSchemas: { a: { maxProperties: 1 } } },
    { type: 'array', prefixItems: [text], unevaluatedItems: false },
    { type: 'array', contains: text, minContains: 2, maxContains: 3 },
  ])('holds in rows, and gives no violation: %j', (schema) => {
    const { rows, wrong } = judged({ $schema, ...schema }, { draft: '07' });
    expect(rows).toEqual(rowsOf(schema));
    expect(wrong.length).toBeGreaterThan(0);
    expect(wrong.length).toBeLessThan(violations(schema).count());
  });
});
