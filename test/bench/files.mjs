// Peak memory of reading and writing at two sizes, each in a process of its own.
// Run `npm run build` first. Fails if ten times the rows take over 1.5 times the memory.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { combine } from 'data-combinator';
import { readCsv, writeCsv, writeJsonLines, writePartitioned } from 'data-combinator/node';
import { inProcess } from './support.mjs';

const MAX_RATIO = 1.5;

const users = (count) =>
  combine()
    .sequence('id', 0, count / 2)
    .set('role', ['admin', 'guest, invited'])
    .lambda('name', ({ id }) => `user ${id}`);

const tasks = {
  readCsv(folder, count) {
    const rows = readCsv(join(folder, `${count}.csv`), { columns: { id: Number } });
    return rows.reduce((read) => read + 1, 0);
  },
  writeCsv: (folder, count) => writeCsv(join(folder, 'out'), users(count)),
  writeJsonLines: (folder, count) => writeJsonLines(join(folder, 'out'), users(count)),
  writePartitioned: (folder, count) =>
    writePartitioned(users(count), ({ id }) => `${folder}/${id % 100}.jsonl`),
};

async function runTask(name, folder, count) {
  const done = await tasks[name](folder, count);
  if (done !== count) throw new Error(`${name} handled ${done} rows of ${count}`);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  console.log(JSON.stringify({ mb: maxRSS / 1024, seconds: (userCPUTime + systemCPUTime) / 1e6 }));
}

async function compareAll() {
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const count of [1e5, 1e6]) await writeCsv(join(folder, `${count}.csv`), users(count));
  for (const name of Object.keys(tasks)) {
    const counts = name === 'readCsv' ? [1e5, 1e6] : [1e6, 1e7];
    const runs = counts.map((count) =>
      inProcess('files.mjs', [name, folder, count], { line: `${name}, ${count} rows` }),
    );
    const ratio = runs[1].mb / runs[0].mb;
    const figures = runs.map(
      ({ mb, seconds }, i) =>
        `${counts[i].toLocaleString('en')} rows: ${mb.toFixed(0)} MB, ${seconds.toFixed(1)} s CPU`,
    );
    console.log(`${name}: ${figures.join('; ')}; memory ratio ${ratio.toFixed(2)}`);
    if (ratio > MAX_RATIO) process.exitCode = 1;
  }
}

const [name, folder, count] = process.argv.slice(2);
await (name ? runTask(name, folder, Number(count)) : compareAll());
