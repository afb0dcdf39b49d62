import { CommanderError } from 'commander';
import { messageOf } from '../support/errors';
import { codeOf } from '../node/failures';
import { MemoryBudget } from './memory-budget';
import { columnsIn, joinSources } from './join';
import { parseArguments, type Flags, type SourceArgument } from './options';
import { planOutput, type Result } from './output';
import { selectRows } from './select';
import { loadSources } from './formats';
import { COMMAND, usageError } from './usage-error';
import { zipAxes } from './zip';

/** Runs the command, and resolves to its exit code. */
export async function run(argv: readonly string[]): Promise<number> {
  // A failed write is reported to its callback as well.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});
  try {
    const { given, flags } = parseArguments(argv);
    const output = planOutput(flags);
    await output(await choose(given, flags));
    return 0;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (codeOf(error) === 'EPIPE') return 0;
    process.stderr.write(`${COMMAND}: ${describe(error)}\n`);
    return 2;
  }
}

/** The rows that the sources and the flags give, and their keys in order. */
export async function choose(given: readonly SourceArgument[], flags: Flags): Promise<Result> {
  const budget = new MemoryBudget();
  const sources = await loadSources(given, flags, budget);
  if (flags.job !== undefined && sources.every(({ job }) => job === undefined)) {
    throw usageError('--job does nothing without a workflow among the sources.');
  }
  const all = joinSources(flags.zip ? zipAxes(sources, flags.zip, budget) : sources, budget);
  const needs = sources.flatMap(({ coverNeeds }) => coverNeeds ?? []);
  return { ...selectRows(all, flags, needs), columns: () => columnsIn(sources, all) };
}

/** One line, in the command's terms. */
function describe(error: unknown): string {
  return messageOf(error)
    .replace(/^(?:error|data-combinator|readCsv|githubMatrix): /, '')
    .replace(/the (delimiter|encoding) option/g, '--$1')
    .replace('quote: false (--no-quote to the command)', '--no-quote')
    .replace('the headerLine option', '--header-line')
    .replace(/the (trim|maxRecordSize) option/, "readCsv's $1 option in a module")
    .replace('Name every column in the columns option, or write JSON', 'Use --format jsonl')
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trim();
}
