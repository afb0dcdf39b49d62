import { messageOf } from '../../support/errors';
import { put } from '../../values/own-keys';
import { show } from '../../values/show';
import type { FileFault } from '../failures';
import { readHead } from './head';
import { toColumns, type Column } from './header';
import { findLayout } from './layout';
import { pieces } from './text';
import { MAX_RECORD_SIZE, type ParseCsvOptions } from './options';
import { checkQuotes, hasBlankName, isBlank, readRecords, type CsvRecord } from './records';

type ParsedCsvRow = Record<string, unknown>;

/** One pass over the rows of a CSV text that comes in pieces. */
export function* readTable(
  texts: Generator<string, void>,
  options: ParseCsvOptions,
  usualDelimiter: string,
  fault: FileFault,
  onHeader: (keys: string[]) => void,
): Generator<ParsedCsvRow, void> {
  try {
    const {
      columns: converters = {},
      maxRecordSize = MAX_RECORD_SIZE,
      quote = true,
      header,
      headerLine,
    } = options;
    const head = readHead(texts, headerLine ?? 1, maxRecordSize);
    const layout = findLayout(head, options, usualDelimiter, fault);
    const ending = options.keepLineEndings ? undefined : lineEnding(layout.text);
    const dialect = { ...layout, quote, maxRecordSize };
    const columnsFor = (cells: readonly string[], line: number): (Column | undefined)[] => {
      const found = toColumns(header ?? cells, line, layout.sample, converters, fault);
      onHeader(found.flatMap((column) => column?.key ?? []));
      return found;
    };
    let columns = header && !headerLine ? columnsFor(header, 1) : undefined;

    for (const records of readRecords(resume(layout.text, texts), dialect, layout.line, fault)) {
      for (const record of records) {
        const { cells, raw } = record;
        if (layout.fenced && raw.trim() === '```') continue;
        const quoted = quote && raw.includes('"');
        if (quoted) checkQuotes(record, fault);
        if (quoted && ending) cells.forEach((cell, i) => (cells[i] = cell.replace(ending, '\n')));
        const empty = cells.every(isBlank) && !(quoted && isDeliberatelyBlank(record, columns));
        if (!columns) columns = empty ? undefined : columnsFor(cells, record.line);
        else if (!empty || options.keepEmptyRows) yield toRow(record, columns, fault);
      }
    }
    if (!columns && headerLine) throw fault(headerLine, 'the text ends before this header line.');
  } finally {
    texts.return();
  }
}

/** Whether the quotes of a blank record show that it is more than an empty line. */
function isDeliberatelyBlank(record: CsvRecord, columns: readonly unknown[] | undefined): boolean {
  if (!columns) return hasBlankName(record);
  // In a single column, `""` is how an empty value differs from an empty line.
  return (
    columns.length === 1 ||
    record.cells.some((cell) => cell !== '' && record.raw.includes(`"${cell}"`))
  );
}

function* resume(head: string, rest: Iterable<string>): Generator<string, void> {
  yield* pieces(head);
  yield* rest;
}

/** The ending of the first record, as a pattern, unless it is `\n` already. */
function lineEnding(text: string): RegExp | undefined {
  for (const [token] of text.matchAll(/"[^"]*"|\r\n?|\n/g)) {
    if (token[0] !== '"') return token === '\n' ? undefined : token === '\r' ? /\r\n?/g : /\r\n/g;
  }
  return undefined;
}

function toRow(
  { cells, line }: CsvRecord,
  columns: (Column | undefined)[],
  fault: FileFault,
): ParsedCsvRow {
  const row: ParsedCsvRow = {};
  for (let i = 0; i < cells.length || i < columns.length; i++) {
    const column = columns[i];
    const cell = cells[i] ?? '';
    if (!column) {
      if (isBlank(cell)) continue;
      throw fault(line, withoutColumn(cells, i, columns.length));
    }
    let value: unknown = cell;
    try {
      if (column.convert) value = column.convert(cell);
    } catch (cause) {
      const problem = `cannot convert ${show(cell)} in the column ${show(column.key)}`;
      throw fault(line, `${problem}: ${messageOf(cause).replace(/\.$/, '')}.`, cause);
    }
    put(row, column.key, value);
  }
  return row;
}

function withoutColumn(cells: readonly string[], at: number, width: number): string {
  const problem =
    at < width
      ? `${show(cells[at])} stands in column ${at + 1}, which has no name. Name it`
      : `the row has ${cells.length} cells, but the header has ${width}. Quote a cell that holds the delimiter`;
  return `${problem}, or set the delimiter option or the headerLine option.`;
}
