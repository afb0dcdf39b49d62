import { existsSync, readFileSync } from 'node:fs';
import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiler } from './judge.mjs';
import { schemas } from './random-schemas.mjs';
import { rowsOnEveryPath } from './support';

// Without allErrors, Ajv skips `contains` on an array that is shorter than `prefixItems`.
const compile = compiler({ allErrors: true });

// Deeper recursion only makes the covers slow.
const options = { depth: 1 };

function expectAgreement(schema, matrix) {
  const accepts = compile(schema);
  expect(
    schemaFactory(schema, options)
      .buildList(2)
      .filter((row) => !accepts(row)),
  ).toEqual([]);
  expect(rowsOnEveryPath(matrix).filter((row) => !accepts(row))).toEqual([]);
  expect(
    violations(schema, options)
      .filter(({ value }) => accepts(value))
      .toArray(),
  ).toEqual([]);
}

test('Ajv accepts every row and rejects every violation of random schemas', () => {
  const numRuns = 250;
  let refused = 0;
  const property = fc.property(schemas(2), (schema) => {
    let matrix;
    try {
      matrix = fromSchema(schema, options);
    } catch (error) {
      expect(error.code).toBe('UNSUPPORTED_SCHEMA');
      // This text would mean that the search made an invalid row, and the last check caught it.
      expect(error.message).not.toContain('breaks it');
      refused++;
      return;
    }
    expectAgreement(schema, matrix);
  });
  fc.assert(property, { seed: 14, numRuns });
  // Nothing satisfies about a fifth of them.
  expect(refused).toBeLessThan(0.3 * numRuns);
});

const BODIES = '../shared/schemas/github-request-bodies.json';

test.skipIf(!existsSync(BODIES))(`and of GitHub's request bodies, if ${BODIES} exists`, () => {
  for (const { schema } of JSON.parse(readFileSync(BODIES, 'utf8'))) {
    expectAgreement(schema, fromSchema(schema, options));
  }
});
