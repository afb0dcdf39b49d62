// What putting the best rows first adds to the time of a default cover, each in a cold process. The
// source is bundled with a clock around that step.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { sizesOf } from '../cover/checker.mjs';
import { inProcess, median, printTable, timed } from './support.mjs';

const models = [
  ['3^4', 2],
  ['3^13', 2],
  ['4^15 3^17 2^29', 2],
  ['2^100', 2],
  ['10^20', 2],
  ['6^10', 2],
  ['4^6', 3],
  ['5^10', 3],
  ['3^8', 4],
  ['100^3', 2],
  ['317^3', 2],
  ['10^6', 5],
];

const [bundle, model, strength] = process.argv.slice(2);
if (bundle) {
  const { combine } = await import(pathToFileURL(bundle));
  const matrix = sizesOf(model).reduce((m, size) => m.sequence(null, 0, size), combine());
  let rows;
  const ms = timed(() => (rows = matrix.cover({ strength: Number(strength) }).toArray().length));
  console.log(JSON.stringify({ rows, ms, ordering: globalThis.orderingMs }));
} else {
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-order-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'timed.mjs');
  const clocked = ({ path }) => ({
    loader: 'ts',
    contents: `${readFileSync(path, 'utf8').replace('export function bestFirst', 'function inner')}
      export function bestFirst(problem, rows) {
        const started = performance.now();
        const ordered = inner(problem, rows);
        globalThis.orderingMs = performance.now() - started;
        return ordered;
      }`,
  });
  const { build } = await import('esbuild');
  await build({
    entryPoints: [fileURLToPath(new URL('../../src/index.ts', import.meta.url))],
    bundle: true,
    format: 'esm',
    outfile,
    plugins: [
      { name: 'clock', setup: ({ onLoad }) => onLoad({ filter: /cover.order\.ts$/ }, clocked) },
    ],
  });
  printTable(
    ['Model', 'Strength', 'Rows', 'Cover, ms', 'Ordering, ms', 'Added'],
    models.map((each) => {
      const line = each.join(', ');
      const runs = Array.from({ length: 5 }, () =>
        inProcess('cover-order.mjs', [outfile, ...each.map(String)], { line }),
      );
      const of = (figure) => median(runs.map(figure));
      return [
        ...each,
        runs[0].rows,
        of(({ ms }) => ms).toFixed(0),
        of(({ ordering }) => ordering).toFixed(1),
        `${(100 * of(({ ms, ordering }) => ordering / (ms - ordering))).toFixed(0)}%`,
      ];
    }),
  );
}
