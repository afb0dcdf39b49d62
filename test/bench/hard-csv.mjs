// CSV files that are huge or awkward, each read in a process with a heap of 512 MB.
// Run `npm run build` first. Fails unless each gives its rows, or the refusal for a long record.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCsv } from 'data-combinator/node';
import { inProcess } from './support.mjs';

const wide = (cell) => `${Array.from({ length: 1e5 }, (_, i) => cell(i))}\n`;
const escapes = () => `a\n"${'""'.repeat(5e6)}"\n`;
const TOO_LONG = 'too long';

/** For each: its text, the number of rows that it must give, and the options. */
const files = {
  '100 MB': [() => `id,name,city\n${'123456,Ada Lovelace,London\n'.repeat(3.8e6)}`, 3.8e6],
  'quoted rows': [() => `a,b,c\n${'1,"a, b",c\n'.repeat(1e6)}`, 1e6],
  'quoted rows of two widths': [() => `a,b,c\n${'1,"a, b",c\n"2"\n'.repeat(5e5)}`, 1e6],
  '100,000 columns': [() => wide((i) => `c${i}`) + wide((i) => i).repeat(20), 20],
  '5 million escapes': [escapes, TOO_LONG],
  '5 million escapes, with the limit raised': [escapes, 1, { maxRecordSize: 1e8 }],
  '20 MB in one line': [() => '['.repeat(2e7), TOO_LONG],
  'a header after 80 MB': [() => `${'x,y\n'.repeat(2e7)}a,b\n1,2\n`, 1, { headerLine: 2e7 + 1 }],
};

function readOne(name, path) {
  let result;
  try {
    result = readCsv(path, files[name][2]).count();
  } catch (error) {
    result = /record is longer/.test(error.message) ? TOO_LONG : error.message;
  }
  if (result !== files[name][1]) throw new Error(`${name} gave ${result}.`);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  console.log(JSON.stringify({ seconds: (userCPUTime + systemCPUTime) / 1e6, mb: maxRSS / 1024 }));
}

function readAll() {
  const folder = mkdtempSync(join(tmpdir(), 'data-combinator-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const flags = ['--max-old-space-size=512'];
  for (const [i, [name, [, result]]] of Object.entries(files).entries()) {
    const path = join(folder, `${i}.csv`);
    // In a process of its own, since a child's peak memory starts at that of its parent.
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), 'write', name, path]);
    const { seconds, mb } = inProcess('hard-csv.mjs', ['read', name, path], { flags, line: name });
    console.log(`${name}: ${result}; ${seconds.toFixed(1)} s CPU, ${mb.toFixed(0)} MB`);
  }
}

const [task, name, path] = process.argv.slice(2);
if (task === 'write') writeFileSync(path, files[name][0]());
else if (task === 'read') readOne(name, path);
else readAll();
