import { codeOf } from '../node/failures';
import { messageOf } from '../support/errors';
import { parseArguments, wasAnswered } from './options';
import { COMMAND } from './usage-error';

/** Runs the command, and resolves to its exit code. */
export async function run(argv: readonly string[]): Promise<number> {
  // A failed write is reported to its callback as well.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});
  try {
    const { given, flags } = parseArguments(argv);
    // Loaded only now, since --help and --version need neither.
    const [{ choose }, { planOutput }] = await Promise.all([
      import('./choose'),
      import('./output'),
    ]);
    const output = await planOutput(flags);
    const result = await choose(given, flags);
    for (const text of result.warnings) process.stderr.write(`${COMMAND}: warning: ${text}\n`);
    await output(result);
    return 0;
  } catch (error) {
    if (wasAnswered(error) || codeOf(error) === 'EPIPE') return 0;
    process.stderr.write(`${COMMAND}: ${describe(error)}\n`);
    return 2;
  }
}

/** One line, in the command's terms. */
function describe(error: unknown): string {
  return messageOf(error)
    .replace(/^(?:error|data-combinator|readCsv|savedCover|githubMatrix): /, '')
    .replace(/the (delimiter|encoding) option/g, '--$1')
    .replace('quote: false (--no-quote to the command)', '--no-quote')
    .replace('with frozen: false', 'with --no-frozen')
    .replace('the headerLine option', '--header-line')
    .replace(/the (trim|maxRecordSize) option/, "readCsv's $1 option in a module")
    .replace('Name every column in the columns option, or write JSON', 'Use --format jsonl')
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trim();
}
