import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { combine, factory, invalid, labelled, rows } from 'data-combinator';
import { writeReport } from 'data-combinator/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reportPage } from '../../src/node/report';
import { chains, matrixOf, named } from '../helpers/model';
import { fails, scratch } from './support';

const pageOf = (matrix, suite) => reportPage('test', matrix, suite);
const all = (page, pattern) => [...page.matchAll(pattern)].map((match) => match[1]);
const titlesOf = (page, kind = '[^"]*') =>
  all(page, RegExp(`<td class="${kind}" title="(.*?)"`, 'g'));
const sentenceOf = (page) => all(page, /<h1>(.*)<\/h1>/g)[0];
const missingOf = (page) => all(page.split('<ul id="missing">')[1] ?? '', /<li>([^<\n]*)/g);
const tableOf = (page) =>
  all(page.split('<table id="rows">')[1], /<tr>(.*)/g).map((row) =>
    row
      .split(/<t[hd][^>]*>/)
      .slice(1)
      .join('|'),
  );

function wide(axes, size, nameOf = (i) => `a${i}`) {
  let matrix = combine();
  for (let i = 0; i < axes; i++) matrix = matrix.sequence(nameOf(i), 0, size);
  return matrix;
}

test('a suite written by hand: each pair, each row, and what is missing', async () => {
  const matrix = combine()
    .sets({ os: ['linux', 'mac'], node: [20, 22], fixed: [1] })
    .exclude({ os: 'mac', node: 20 });
  const linux = { os: 'linux', node: 20 };
  const path = join(scratch(), 'new', 'suite.html');
  await writeReport(path, matrix, [linux, { os: 'mac', node: 20 }, { os: 'bsd' }, linux]);
  const page = readFileSync(path, 'utf8');
  expect(sentenceOf(page)).toBe('4 rows of 3 hold 33.3% of the 3 allowed pairs.');
  expect(titlesOf(page)).toEqual([
    'os=linux, node=20: rows 1, 4',
    'os=mac, node=20: ruled out',
    'os=linux, node=22: missing',
    'os=mac, node=22: missing',
  ]);
  expect(missingOf(page)).toEqual(['os=linux, node=22', 'os=mac, node=22']);
  expect(tableOf(page)).toEqual([
    'Row|New pairs|os|node',
    '1|1|linux|20',
    '2|<mark>ruled out</mark>|mac|20',
    '3|0|<mark>bsd (not in the matrix)</mark>|',
    '4|0|linux|20',
  ]);
});

test('alternatives, records, labels and invalid values are named as in a case', () => {
  const matrix = combine()
    .set('round', labelled({ up: Math.ceil, bad: invalid(null) }))
    .merge([
      { db: 'pg', port: 1 },
      { db: 'my', port: 1 },
    ])
    .oneOf((m) => m.constant('kind', 'card').set('fast', [true, false]), { kind: 'cash' });
  const page = pageOf(matrix, [matrix.at(0), matrix.at(-1)]);
  expect(tableOf(page)).toEqual([
    'Row|New pairs|round|db|kind|fast (card)',
    '1|6|up|pg|card|true',
    '2|2|bad (invalid)|my|cash|',
  ]);
  // The second row has this pair, but is expected to fail.
  expect(titlesOf(page, 'missing')).toContain('db=my, kind=cash: missing');
});

test('the map, the curve and the list agree with coverage, on random matrices', () => {
  fc.assert(
    fc.property(chains, fc.nat(12), (chain, count) => {
      const matrix = matrixOf(named(chain));
      const suite = matrix.sample(count);
      const { covered, total, missing } = matrix.coverage(suite);
      const page = pageOf(matrix, suite);
      // With no axis, `coverage` asks for one row, which is no pair.
      if (sentenceOf(page).includes('no pairs')) return void expect(total).toBeLessThan(2);
      expect([titlesOf(page, 'n\\d').length, titlesOf(page, 'missing').length]).toEqual([
        covered,
        total - covered,
      ]);
      expect(missingOf(page)).toHaveLength(Math.min(missing.length, 1000));
      const half = matrix.coverage(suite.take(Math.ceil(suite.count() / 2))).covered;
      if (suite.count() > 0)
        expect(page).toContain(` ${Math.floor((1000 * half) / total) / 10}% of the pairs.`);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('it takes the objects of vary, and rows that can be read only once', () => {
  const varied = factory
    .define(() => ({ at: { x: 0, y: 0 } }))
    .vary({ a: [1, 2], at: { x: [1, 2] } });
  const page = pageOf(varied, varied.toArray().values());
  expect(sentenceOf(page)).toBe('4 rows of 4 hold 100% of the 4 allowed pairs.');
});

test.each([
  [combine().set('a', [1, 2]), '1 row of 2 holds 50% of the 2 allowed pairs.'],
  [combine().set('a', [1]), '1 row of 1, and no pairs to hold.'],
  [combine().set('a', []), '1 row of 0, and no pairs to hold.'],
])('a matrix of one axis or none: %#', (matrix, sentence) => {
  expect(sentenceOf(pageOf(matrix, [{ a: 1 }]))).toBe(sentence);
});

test('a share is 100% only if nothing is missing', () => {
  const matrix = wide(2, 60);
  expect(sentenceOf(pageOf(matrix, matrix.take(3599)))).toContain('99.9%');
});

test('above 200 values, a cell is a pair of axes', () => {
  const matrix = wide(2, 100).set('c', [0]).set('d', [0, 1]).exclude({ a0: 0, d: 0 });
  expect(titlesOf(pageOf(wide(2, 100), []))).toHaveLength(10_000);
  expect(titlesOf(pageOf(matrix, matrix.take(100)))).toEqual([
    'a0, a1: 100 of 10,000 pairs',
    'a0, d: 1 of 199 pairs, 1 ruled out',
    'a1, d: 100 of 200 pairs',
  ]);
});

test('200 axes with long names stay under 5 MB, and the page says what it leaves out', () => {
  const matrix = wide(200, 10, (i) => `${'設定'.repeat(40)}${i}`);
  const page = pageOf(matrix, matrix.take(150));
  expect(Buffer.byteLength(page)).toBeLessThan(5_000_000);
  expect([tableOf(page).length, missingOf(page).length]).toEqual([101, 1000]);
  expect(page).toContain('These are the first 100. Left out: 50.');
  expect(page).toMatch(/These are the first 1,000\. Left out: 1,9\d\d,\d{3}\./);
  expect(pageOf(wide(203, 2), [])).toContain('These are the first 200, and 3 are left out.');
});

test('bad arguments are refused, and write nothing', async () => {
  const [path, matrix] = [join(scratch(), 'suite.html'), wide(2, 2)];
  await fails(() => writeReport(path, matrix.cover(), []), 'INVALID_ARGUMENT', /must be a matrix/);
  await fails(() => writeReport(path, matrix), 'INVALID_ARGUMENT', /writeReport: rows must be/);
  await fails(() => writeReport(path, matrix, [1]), 'INVALID_ARGUMENT', /each row/);
  await fails(() => writeReport(path, matrix, rows([{}]).cycle()), 'TOO_LARGE', /never end/);
  await fails(() => writeReport('', matrix, []), 'INVALID_ARGUMENT', /path/);
  expect(existsSync(path)).toBe(false);
});
