import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bundled, bundledSize } from './helpers/bundle.mjs';

// A browser bundle fails to build if the entry imports a Node module.

test('the cost of importing combine does not grow unnoticed', () => {
  expect(bundledSize('{ combine }')).toBeLessThan(74_000);
});

test.each([
  ['factory', 'buildList'],
  ['diagnose', 'maxRuns'],
  ['schemas', 'minLength'],
])('importing combine brings in nothing of %s', (name, word) => {
  expect(bundled('{ combine }')).not.toContain(word);
  expect(name === 'schemas' ? readFileSync('dist/schema.js', 'utf8') : bundled()).toContain(word);
});

test('a bundler drops the matrix code from a program that does not use it', () => {
  expect(bundledSize('{ rows, cases }')).toBeLessThan(bundledSize() / 3);
});
