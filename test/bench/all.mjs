// Runs the benchmarks named as arguments, or all of them, one after another.
// With `--against <commit>`, each also prints its lines as ratios to that commit.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildCommit } from './build-commit.mjs';

const all = [
  'speed',
  'scale',
  'rules',
  'large-rules',
  'tangled',
  'cover',
  'cover-rules',
  'cover-edits',
  'cover-order',
  'factory',
  'diagnose',
  'rows',
  'files',
  'hard-csv',
  'command',
  'types',
  'size',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: { type: 'string' } },
});
const unknown = positionals.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". They are: ${all.join(', ')}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'data-combinator-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const env = { ...process.env };
if (values.against !== undefined) {
  env.BENCH_COMMIT = values.against;
  env.BENCH_COMMIT_ROOT = buildCommit(values.against, folder);
}
for (const name of positionals.length > 0 ? positionals : all) {
  console.log(`\n## ${name}\n`);
  const script = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
  execFileSync(process.execPath, [script], { stdio: 'inherit', env });
}
