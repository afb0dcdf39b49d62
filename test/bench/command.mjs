// What the command adds to the start of Node itself: the median of 21 runs, each beside a bare one.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inProcess, median, printTable, timed } from './support.mjs';

const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const run = (...args) => timed(() => execFileSync(process.execPath, args));

const [argument] = process.argv.slice(2);
if (argument) {
  const extra = Array.from({ length: 21 }, () => run(command, argument) - run('--eval', '0'));
  console.log(JSON.stringify({ ms: median(extra) }));
} else {
  printTable(
    ['Argument', 'Over bare Node, ms'],
    ['--version', 'a=1,2'].map((each) => [each, inProcess('command.mjs', [each]).ms.toFixed(0)]),
  );
}
