import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { combine } from 'data-combinator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bundled, bundledSize } from './helpers/bundle.mjs';
import { chains, extend, named, textOf } from './helpers/model';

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

test('the build, whose internal names are shortened, does what the source does', () => {
  const built = createRequire(import.meta.url)('../dist/index.cjs');
  const results = (matrix) => {
    const cover = matrix.cover({ effort: 'fast' });
    // The padding is enough for code to be generated, and for the rules to be analysed.
    const padded = matrix.sequence('pad', 0, 5000).where((r) => r.pad !== 1);
    const far = [padded.count(), padded.at(-1), padded.take(9000).toArray().at(-1)];
    return textOf([cover.toArray(), matrix.coverage(cover.take(2)), far]);
  };
  for (const chain of fc.sample(chains, { seed: 1, numRuns: 60 }).map((each) => named(each))) {
    const expected = results(chain.reduce(extend, combine()));
    expect(results(chain.reduce(extend, built.combine()))).toBe(expected);
    // A matrix of one copy, run by the other.
    expect(results(built.combine().merge(chain.reduce(extend, combine())))).toBe(expected);
  }
});
