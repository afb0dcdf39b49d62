import { extname } from 'node:path';
import { formatOf } from '../node/file-formats';
import { githubMatrix } from 'data-combinator';
import { formatCount } from '../support/limits';
import { toPath } from '../node/arguments';
import { encode, jsonEncoder, jsonLinesEncoder, type Encoder } from '../node/write/encoder';
import type { Result } from './choose';
import { destinationOf, isSameFile, type Destination } from './destination';
import { isMatrix, type AnyRows } from './library';
import type { Flags } from './options';
import { showProgress } from './progress';
import type { SelectedRows } from './select';
import { COMMAND, usageError } from './usage-error';

const PAGE_FORMATS: Record<string, Flags['format']> = {
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.html': 'html',
  '.htm': 'html',
};

/** The most rows of a format that needs them all at once. Raising it costs memory. */
const MAX_AT_ONCE = 100_000;

/** Settles what to print before any source is loaded, so that a bad flag is reported at once. */
export async function planOutput(flags: Flags): Promise<(result: Result) => Promise<unknown>> {
  const { out, template } = flags;
  if (out !== undefined) toPath(COMMAND, out, '--out');
  if (flags.saved !== undefined && isSameFile(out ?? 1, toPath(COMMAND, flags.saved, '--saved'))) {
    throw usageError('the output would replace the file of --saved. Send it elsewhere.');
  }
  const to = destinationOf(out);
  const print = (text: string): Promise<unknown> => to.receive((write) => write(`${text}\n`));
  const named = (name: string, text: string): string =>
    to.isGithubOutput ? `${name}=${text}` : text;

  if (flags.count) return ({ rows }) => print(named('count', `${rows.bigCount()}`));
  if (flags.explain) return (selection) => print(explain(selection));
  if (template !== undefined) {
    const { templateEncoder } = await import('./template');
    return ({ rows, columns }) => stream(rows, templateEncoder(template, columns()), to);
  }
  const format = flags.format ?? usualFormat(out, to);
  if (format === 'github') {
    return ({ rows }) => print(named('matrix', githubMatrix(rows as Iterable<object>)));
  }
  if (format === 'keyed') {
    const { keyedJson } = await import('./keyed');
    return ({ rows }) => print(named('matrix', keyedJson(heldRows(rows))));
  }
  if (format === 'markdown') {
    const { markdownTable } = await import('./markdown');
    return ({ rows, columns }) => print(markdownTable(heldRows(rows), columns()));
  }
  if (format === 'html') {
    const { reportPage } = await import('../node/report');
    return ({ allowed, rows }) => {
      if (isMatrix(allowed)) return print(reportPage(COMMAND, allowed, rows));
      throw usageError('an HTML report needs a Matrix, but the module exports Rows.');
    };
  }
  if (format === 'table') {
    const { tableEncoder } = await import('./table');
    return ({ rows, columns }) => stream(rows, tableEncoder(columns()), to);
  }
  if (format === 'json') return ({ rows }) => stream(rows, jsonEncoder(COMMAND), to);
  if (format === 'jsonl') return ({ rows }) => stream(rows, jsonLinesEncoder(COMMAND), to);
  const { encoderFor } = await import('../node/write/formats');
  const options = { escapeFormulas: flags.escapeFormulas };
  return ({ rows, columns }) =>
    stream(rows, encoderFor(COMMAND, format, out ?? '', options, columns), to);
}

function usualFormat(out: string | undefined, to: Destination): NonNullable<Flags['format']> {
  const format = out && (formatOf(out) ?? PAGE_FORMATS[extname(out).toLowerCase()]);
  if (format) return format;
  if (to.isStream) return to.isTerminal ? 'table' : 'jsonl';
  throw usageError(
    `--out ${out}: end the name in .csv, .tsv, .json, .jsonl, .md or .html, or add --format.`,
  );
}

function heldRows(rows: AnyRows): unknown[] {
  const all = rows.take(MAX_AT_ONCE + 1).toArray();
  if (all.length <= MAX_AT_ONCE) return all;
  throw usageError(
    `this format takes ${formatCount(MAX_AT_ONCE)} rows at most. Add --cover or --limit.`,
  );
}

function explain({ allowed, rows }: SelectedRows): string {
  if (!isMatrix(allowed)) {
    throw usageError('--explain needs a Matrix, but the module exports Rows. Try --count.');
  }
  const plan = allowed.explain().trimEnd();
  return rows === allowed
    ? plan
    : `${plan}\nSelected by the flags: ${formatCount(rows.bigCount())}`;
}

async function stream(rows: AnyRows, encoder: Encoder, to: Destination): Promise<void> {
  // Rows on the terminal show progress themselves, and a counter would be mixed into them.
  const visible = process.stderr.isTTY && !to.isTerminal;
  const progress = visible ? showProgress(rows, process.stderr) : undefined;
  let count = 0;
  const counting: Encoder = {
    add: (row, index) => encoder.add(row, (count = index)),
    flush(last) {
      progress?.update(count + 1);
      return encoder.flush(last);
    },
  };
  try {
    await to.receive((write) => encode(COMMAND, rows, counting, write));
  } finally {
    progress?.clear();
  }
}
