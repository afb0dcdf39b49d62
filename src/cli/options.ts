import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { splitAtEquals } from './formats/inline';
import { COMMAND, usageError } from './usage-error';

const FORMATS = ['table', 'json', 'jsonl', 'csv', 'markdown', 'html', 'github', 'keyed'] as const;

export interface Flags {
  readonly job?: string;
  readonly zip?: readonly string[];
  readonly exclude?: readonly string[];
  readonly cover?: number;
  readonly saved?: string;
  readonly frozen?: boolean;
  readonly sample?: number;
  readonly shuffle?: boolean;
  readonly seed?: number | string;
  readonly shard?: readonly [k: number, n: number];
  readonly limit?: number;
  readonly count?: boolean;
  readonly explain?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly template?: string;
  readonly out?: string;
  readonly escapeFormulas: boolean;
  readonly delimiter?: string;
  readonly encoding?: string;
  readonly headerLine?: number;
  readonly quote?: boolean;
}

/** A source as it was typed: a plain argument, or the value of `--range` or `--list`. */
export interface SourceArgument {
  readonly flag?: string;
  readonly text: string;
}

const SOURCES = `Prints every combination of its sources. The first source varies slowest.

Sources:
  os=linux,mac   an axis of strings; write a comma in a value as '\\,'
  axes.json      an object of arrays, with GitHub's include and exclude
  ci.yml         the same in YAML, or a GitHub Actions workflow
  model.pict     a PICT model, also as .txt
  users.csv      its rows, as one axis
  matrix.ts      a module whose default export is a Matrix or Rows`;

const EXAMPLES = `
Examples:
  data-combinator os=linux,mac node=20,22 --exclude os=mac,node=20
  data-combinator matrix.ts --cover 2 --format github
  data-combinator .github/workflows/ci.yml --job test --cover 2
  ls packages | data-combinator --list pkg=- --range seed=1..5
  data-combinator axes.json users.csv --sample 100 --seed 7 --out fixtures.jsonl
  data-combinator level=1,9 file=a.txt,b.txt --template 'gzip -{level} -k {file}' | parallel`;

export function parseArguments(argv: readonly string[]): { given: SourceArgument[]; flags: Flags } {
  const command = new Command(COMMAND)
    .description(SOURCES)
    .usage('<source...> [options]')
    .argument('[source...]')
    .optionsGroup('More sources (each stands where it is typed):')
    .option('--range <name=1..5>', 'an axis of numbers, ends included; 0..1..0.25 has a step')
    .option('--list <name=value>', 'an axis from a JSON array, a file of lines, or - for stdin')
    .option('--zip <a,b>', 'these axes vary together; repeatable', collect)
    .option('--job <id>', 'the job of a workflow whose matrix to read')
    .optionsGroup('Choose rows (applied in this order):')
    .option('--exclude <a=1,b=2>', 'drop the rows with all these values; repeatable', collect)
    .option('--cover <strength>', 'few rows with every pair (2), triple (3)...', wholeNumber(1))
    .option('--saved <file>', 'keep the cover in this file, so that its rows survive an edit')
    .option('--frozen', 'fail if that file is out of date; the default where CI is set')
    .option('--no-frozen', 'update that file, also where CI is set')
    .option('--sample <n>', 'n rows at random, in their order', wholeNumber(0))
    .option('--shuffle', 'the rows in random order')
    .option('--shard <k/n>', 'part k of n, from 1', toShard)
    .option('--limit <n>', 'the first n rows', wholeNumber(0))
    .option('--seed <seed>', 'for --cover, --sample and --shuffle; fixed by default', toSeed)
    .optionsGroup('Output:')
    .addOption(
      new Option('--format <format>', 'by default table on a terminal, else jsonl').choices(
        FORMATS,
      ),
    )
    .addOption(
      new Option('--template <line>', 'print a line a row, each {name} shell-quoted').conflicts(
        'format',
      ),
    )
    .option('--out <file>', 'write atomically, in the format of the extension')
    .addOption(new Option('--count', 'print the number of rows').conflicts(['out', 'explain']))
    .addOption(new Option('--explain', 'print the axes, rules and size').conflicts('out'))
    .option('--no-escape-formulas', "in CSV, put no ' before text such as =A1 or -O2")
    .optionsGroup('Reading files (detected by default):')
    .option('--delimiter <text>', "of CSV sources; '\\t' is a tab", (text) =>
      text.replace('\\t', '\t'),
    )
    .option('--encoding <name>', 'such as windows-1250')
    .option('--header-line <n>', 'of CSV sources, from 1', wholeNumber(1))
    .option('--no-quote', 'in CSV sources, " is an ordinary character')
    .optionsGroup('About:')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .parse(argv, { from: 'user' });

  const flags = command.opts<Flags>();
  const given = sourcesIn(argv, command);
  if (given.length === 0) {
    throw usageError('give at least one source, such as os=linux,mac. See --help.');
  }
  if (flags.seed !== undefined && !flags.cover && flags.sample === undefined && !flags.shuffle) {
    throw usageError('--seed does nothing without --cover, --sample or --shuffle.');
  }
  if (flags.saved !== undefined && !flags.cover) throw usageError('--saved needs --cover.');
  if (flags.frozen !== undefined && flags.saved === undefined) {
    throw usageError(`--${flags.frozen ? '' : 'no-'}frozen does nothing without --saved.`);
  }
  if (given.filter(({ flag, text }) => flag === '--list' && /^[^=]*=-$/.test(text)).length > 1) {
    throw usageError('only one --list can read standard input.');
  }
  return { given, flags };
}

/** Whether `parseArguments` threw only because it has printed the help or the version. */
export function wasAnswered(error: unknown): boolean {
  return error instanceof CommanderError && error.exitCode === 0;
}

/** Commander keeps flags apart from arguments, but the order of sources is that of the loops. */
function sourcesIn(argv: readonly string[], command: Command): SourceArgument[] {
  const given: SourceArgument[] = [];
  for (let i = 0; i < argv.length; i++) {
    if (argv[i] === '--') return [...given, ...argv.slice(i + 1).map((text) => ({ text }))];
    const [flag, attached] = splitAtEquals(argv[i]) ?? [argv[i]];
    const option = command.options.find(({ long }) => long === flag);
    if (!option) given.push({ text: argv[i] });
    const text = option?.required ? (attached ?? argv[++i]) : '';
    if (flag === '--range' || flag === '--list') given.push({ flag, text });
  }
  return given;
}

function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= min) return value;
    throw new InvalidArgumentError(`Give a whole number of ${min} or more.`);
  };
}

function toShard(text: string): [number, number] {
  const [k, n] = /^(\d{1,15})\/(\d{1,15})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (k >= 1 && k <= n) return [k, n];
  throw new InvalidArgumentError('Give k/n with k from 1 to n, such as 1/4.');
}

/** `--seed 7` means what `{ seed: 7 }` does in code. */
function toSeed(text: string): number | string {
  const value = Number(text);
  return Number.isSafeInteger(value) && `${value}` === text ? value : text;
}
