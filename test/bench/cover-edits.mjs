// What edits do to a saved cover of 4^15 3^17 2^29, and how long opening it takes.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { combine } from 'data-combinator';
import { savedCover } from 'data-combinator/node';
import { sizesOf } from '../cover/checker.mjs';
import { inProcess, median, printTable, timed, verdict } from './support.mjs';

const range = (length) => [...Array(length).keys()];
const start = {
  axes: Object.fromEntries(sizesOf('4^15 3^17 2^29').map((size, i) => [`a${i}`, range(size)])),
  excluded: [],
};
const matrixOf = ({ axes, excluded }) =>
  excluded.reduce((m, each) => m.exclude(each), combine().sets(axes));
const rowsAfter = (path, model) => savedCover(path, matrixOf(model), { frozen: false }).count();

let state = 1;
let made = 100;
const one = (list) => list[(state = (state * 48271) % 2147483647) % list.length];
const varying = (axes) => Object.keys(axes).filter((name) => axes[name].length > 1);

const edits = {
  'Add a value'({ axes, excluded }) {
    const name = one(Object.keys(axes));
    return { axes: { ...axes, [name]: [...axes[name], made++] }, excluded };
  },
  'Remove a value'({ axes, excluded }) {
    const name = one(varying(axes));
    const value = one(axes[name]);
    return {
      axes: { ...axes, [name]: axes[name].filter((each) => each !== value) },
      excluded: excluded.filter((each) => each[name] !== value),
    };
  },
  'Exclude a pair'({ axes, excluded }) {
    const a = one(varying(axes));
    const b = one(varying(axes).filter((name) => name !== a));
    return { axes, excluded: [...excluded, { [a]: one(axes[a]), [b]: one(axes[b]) }] };
  },
  'Add an axis': ({ axes, excluded }) => ({
    axes: { ...axes, [`a${made++}`]: range(one([2, 3, 4])) },
    excluded,
  }),
  'Remove an axis'({ axes, excluded }) {
    const name = one(Object.keys(axes));
    return {
      axes: Object.fromEntries(Object.entries(axes).filter(([other]) => other !== name)),
      excluded: excluded.filter((each) => !(name in each)),
    };
  },
};

const [task, given] = process.argv.slice(2);
if (task) {
  const matrix = matrixOf(start);
  const rows = () =>
    task === 'open' ? savedCover(given, matrix, { frozen: true }) : matrix.cover();
  console.log(JSON.stringify({ ms: timed(() => rows().toArray()) }));
} else {
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-edits-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'suite.json');
  const first = rowsAfter(path, start);
  const text = readFileSync(path);

  const runs = range(7).map(() =>
    ['open', 'search'].map((each) => inProcess('cover-edits.mjs', [each, path], { line: each }).ms),
  );
  const [open, search] = [0, 1].map((i) => median(runs.map((run) => run[i])));
  printTable(
    ['Open, ms', 'Search, ms', 'Ratio', 'At most 0.1'],
    [
      [
        open.toFixed(1),
        search.toFixed(0),
        (open / search).toFixed(3),
        verdict(open <= search / 10),
      ],
    ],
  );

  printTable(
    [`One edit of ${first} rows, 20 times`, 'Rows added, median', 'Most'],
    Object.entries(edits).map(([name, edit]) => {
      const added = range(20).map(
        () => (writeFileSync(path, text), rowsAfter(path, edit(start)) - first),
      );
      return [name, median(added), Math.max(...added)];
    }),
  );

  const all = Object.values(edits);
  const series = {
    'All five kinds, at random': () => one(all),
    'The first three, in turn': (i) => all[i % 3],
    'The first three, at random': () => one(all.slice(0, 3)),
  };
  printTable(
    ['30 edits in a row, 5 times', 'Against a fresh cover, median', 'Most'],
    Object.entries(series).map(([name, editAt]) => {
      const ratios = range(5).map(() => {
        writeFileSync(path, text);
        let model = start;
        const counts = range(30).map((i) => rowsAfter(path, (model = editAt(i)(model))));
        return counts.at(-1) / matrixOf(model).cover().count();
      });
      return [name, median(ratios).toFixed(2), Math.max(...ratios).toFixed(2)];
    }),
  );
}
