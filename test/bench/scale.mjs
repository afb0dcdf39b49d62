// Whether time per row and the heap stay flat as the rows grow.
import { combine } from 'data-combinator';
import { inProcess, median, printTable } from './support.mjs';

function stream(axes) {
  let matrix = combine();
  for (let i = 0; i < axes; i++) {
    // Eight slots at either size, so that the rows cost the same to build.
    matrix = matrix.set(`a${i}`, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  }
  if (axes === 7) matrix = combine().set('first', [0]).merge(matrix);
  const kept = new Array(1024).fill({});
  let count = 0;
  let heap = 0;
  const started = performance.now();
  for (const row of matrix) {
    kept[count++ & 1023] = row;
    if ((count & 0xfffff) === 0) {
      globalThis.gc();
      heap = Math.max(heap, process.memoryUsage().heapUsed);
    }
  }
  return { ns: ((performance.now() - started) * 1e6) / count, heap };
}

if (process.argv[2]) {
  console.log(JSON.stringify(stream(Number(process.argv[2]))));
} else {
  const runs = [0, 1, 2].map(() =>
    [7, 8].map((axes) =>
      inProcess('scale.mjs', [axes], { flags: ['--expose-gc'], line: `10^${axes} rows` }),
    ),
  );
  const ratio = (key) =>
    `${median(runs.map(([small, large]) => large[key] / small[key])).toFixed(2)}x`;
  printTable(
    ['10^8 rows against 10^7', 'Ratio'],
    [
      ['time per row', ratio('ns')],
      ['live heap', ratio('heap')],
    ],
  );
}
