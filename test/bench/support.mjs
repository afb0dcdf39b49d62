import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { BENCH_COMMIT: commit, BENCH_COMMIT_ROOT: commitRoot } = process.env;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The milliseconds that some work takes. */
export function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

export function printTable(header, lines) {
  console.log(
    [header, header.map(() => '---'), ...lines]
      .map((cells) => `| ${cells.join(' | ')} |`)
      .join('\n'),
  );
  console.log();
}

export const verdict = (met) => (met ? 'met' : 'MISSED');

/** For each line, its runs beside the other commit's: `{ pairs: [[ours, theirs]], ms, again }`. */
const comparisons = new Map();

/**
 * Runs a script of this folder in a process of its own, and parses the object of figures that it
 * prints. Under `--against` it also runs on the other commit, at once, so that a slow minute on
 * the machine falls on both. Runs with the same `line` are compared together.
 */
export function inProcess(script, args, { flags = [], line = args.join(', ') } = {}) {
  const runIn = (checkout, stderr) => {
    const command = [...flags, join(checkout, 'test/bench', script), ...args];
    const stdio = ['ignore', 'pipe', stderr];
    return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio }));
  };
  if (!commitRoot) return runIn(root, 'inherit');

  if (comparisons.size === 0) process.once('beforeExit', printComparisons);
  if (!comparisons.has(line)) comparisons.set(line, { pairs: [], ms: 0 });
  const comparison = comparisons.get(line);
  comparison.again = () => {
    const started = performance.now();
    const ours = runIn(root, 'inherit');
    try {
      if (!comparison.fails) comparison.pairs.push([ours, runIn(commitRoot, 'ignore')]);
    } catch {
      // An older commit may lack the feature.
      comparison.fails = true;
    }
    comparison.ms += performance.now() - started;
    return ours;
  };
  return comparison.again();
}

/** A line that was run less often is repeated, until it has taken this long. */
const [MIN_PAIRS, MAX_REPEATING_MS] = [5, 15_000];

function printComparisons() {
  const rounded = (figure) => (figure >= 100 ? Math.round(figure) : Number(figure.toPrecision(3)));
  const lines = [...comparisons].flatMap(([line, comparison]) => {
    const { pairs } = comparison;
    while (!comparison.fails && pairs.length < MIN_PAIRS && comparison.ms < MAX_REPEATING_MS) {
      comparison.again();
    }
    if (comparison.fails) return [[line, '', '', 'fails there', '']];
    const figures = Object.keys(pairs[0][0]).filter((key) => typeof pairs[0][0][key] === 'number');
    return figures.map((key) => [
      line,
      key,
      ...[0, 1].map((side) => rounded(median(pairs.map((pair) => pair[side][key])))),
      median(pairs.map(([a, b]) => (a[key] === b[key] ? 1 : a[key] / b[key]))).toFixed(2),
    ]);
  });
  printTable(['Line', 'Figure', 'Now', commit, 'Ratio'], lines);
}
