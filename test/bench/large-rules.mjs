// Counting and seeking where a rule, or the matrix around it, is large. Each runs cold, five times.
import assert from 'node:assert/strict';
import { combine } from 'data-combinator';
import { inProcess, median, printTable, timed } from './support.mjs';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const declared = (count, values) =>
  range(count).reduce((m, i) => m.set(`p${i}`, values), combine());

const works = {
  '10^5 calls of at() on 5^20 with one rule'() {
    const matrix = declared(20, range(5)).where((r) => r.p0 < r.p19);
    const stride = Math.floor(matrix.count() / 1e5);
    for (let i = 0; i < 1e5; i++) {
      const row = matrix.at(i * stride);
      if (!(row.p0 < row.p19)) throw new Error('A row breaks the rule.');
    }
  },
  'Counting an 800 x 800 rule among 40 slots'() {
    const matrix = declared(38, range(3))
      .sequence('a', 0, 800)
      .sequence('b', 0, 800)
      .where((r) => r.a < r.b);
    assert.equal(matrix.bigCount(), 3n ** 38n * BigInt((800 * 799) / 2));
  },
  'Counting a chain of 2,000 rules'() {
    const matrix = range(2000).reduce(
      (m, i) => m.where((r) => r[`p${i}`] !== r[`p${i + 1}`]),
      declared(2001, range(3)),
    );
    assert.equal(matrix.bigCount(), 3n * 2n ** 2000n);
  },
  'The same, with each rule after its slots'() {
    const matrix = range(2000).reduce(
      (m, i) => m.set(`p${i + 1}`, range(3)).where((r) => r[`p${i}`] !== r[`p${i + 1}`]),
      declared(1, range(3)),
    );
    assert.equal(matrix.bigCount(), 3n * 2n ** 2000n);
  },
};

const [name] = process.argv.slice(2);
if (name) {
  console.log(JSON.stringify({ ms: timed(works[name]) }));
} else {
  printTable(
    ['Work', 'Median, ms'],
    Object.keys(works).map((each) => [
      each,
      Math.round(median(range(5).map(() => inProcess('large-rules.mjs', [each]).ms))),
    ]),
  );
}
