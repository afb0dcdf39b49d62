import { fromSchema, schemaFactory, violations } from 'data-combinator/schema';
import { expect } from 'vitest';
import { expectError } from '../helpers/errors';
import { compiler } from './judge.mjs';

export const object = (properties, required = Object.keys(properties), more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
});

/** Rows from each way of reading a matrix. */
export function rowsOnEveryPath(matrix) {
  const size = matrix.bigCount();
  return [
    ...matrix.take(20),
    ...matrix.sample(size < 20n ? size : 20, { seed: 1 }),
    matrix.at(-1),
    matrix.at(size / 2n),
    ...matrix.cover({ strength: 1, effort: 'fast' }),
  ];
}

const judges = { '07': compiler({ draft: '07' }), '2020-12': compiler() };

/** Asserts that Ajv accepts the rows and rejects the violations, and returns both. */
export function judged(schema, { draft = '2020-12', ...options } = {}) {
  const accepts = judges[draft](schema);
  const matrix = fromSchema(schema, options);
  const rows = matrix.bigCount() <= 500n ? matrix.toArray() : matrix.cover().toArray();
  const wrong = violations(schema, options).toArray();
  expectAgreement(accepts, [...rows, ...rowsOnEveryPath(matrix)], wrong);
  return { rows, wrong };
}

/** Asserts that `accepts` takes all the rows, and none of the violations. */
export function expectAgreement(accepts, rows, wrong) {
  expect(rows.filter((row) => !accepts(row))).toEqual([]);
  expect([...wrong].filter(({ value }) => accepts(value))).toEqual([]);
}

export const rowsOf = (schema, options?) => judged(schema, options).rows;

export const namesOf = (rows) => [...rows.cases()].map(([name]) => name);

export function expectStrictRefusal(schema, ...words) {
  for (const make of [schemaFactory, fromSchema, violations])
    expectError(() => make(schema, { strict: true }), 'UNSUPPORTED_SCHEMA', make.name, ...words);
}

export function expectRefusal(schema, ...words) {
  expectError(() => violations(schema), 'UNSUPPORTED_SCHEMA', 'violations', ...words);
  return expectError(() => fromSchema(schema), 'UNSUPPORTED_SCHEMA', 'fromSchema', ...words);
}
