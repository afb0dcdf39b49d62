// Guesses a CSV file's delimiter and header line. The start of the file is parsed with each
// delimiter in turn, and the best score wins. A tie is an error that asks for an option.

import { show } from '../../values/show';
import type { FileFault } from '../failures';
import type { Head } from './head';
import { fromLine, LINE_BREAK } from './text';
import { MAX_RECORD_SIZE, type ParseCsvOptions } from './options';
import type { Dialect } from './cells';
import { hasBlankName, RecordParser, type CsvRecord } from './records';
import { filledCount, filledWidth, findHeader } from './titles';

/** How a file is laid out, as told by the options or guessed from its start. */
export interface CsvLayout {
  readonly delimiter: string;
  readonly trim: boolean;
  /** The line on which the table starts, and the text from there on. */
  readonly line: number;
  readonly text: string;
  /** Whether the table was copied from Markdown together with its code fence. */
  readonly fenced: boolean;
  /** The first records under the header. */
  readonly sample: readonly CsvRecord[];
}

interface LayoutGuess extends Omit<CsvLayout, 'text' | 'fenced'> {
  /** How well the delimiter fits, compared in order. The first is 0 if the header is one cell. */
  readonly scores: readonly number[];
  /** An earlier line that could be the header just as well. */
  readonly otherHeaderLine: number | undefined;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_SIZE = 200;
const SAMPLE_PIECE = 4096;
const SEP_LINE = /^"?sep=([^\r\n"])"?(?:\1|[ ,;\t])*(?:\r\n|\r|\n|$)/i;

/** `usual` is the delimiter that the file's extension implies. It is used if none fits. */
export function findLayout(
  head: Head,
  options: ParseCsvOptions<object>,
  usual: string,
  fault: FileFault,
): CsvLayout {
  const declared = declaredDelimiter(head, options);
  const start = options.headerLine ?? (declared ? 2 : 1);
  const text = fromLine(head.text, start - head.line + 1);
  const known = options.delimiter ?? declared;
  const [best, second] = (known ? [known] : [...new Set([usual, ...DELIMITERS])])
    .map((delimiter) => {
      const isGuess = !known && delimiter !== usual;
      return guessLayout({ ...head, text, line: start }, delimiter, isGuess, options);
    })
    .sort(compareGuesses);

  if (best.otherHeaderLine) {
    throw fault(
      best.otherHeaderLine,
      `this line could be the header, or a title above a header in line ${best.line}. ` +
        `Set the headerLine option to ${best.otherHeaderLine} or ${best.line}.`,
    );
  }
  if (second && best.scores[0] > 0 && compareGuesses(best, second) === 0) {
    const both = `${show(best.delimiter)} and ${show(second.delimiter)}`;
    throw fault(best.line, `both ${both} could be the delimiter. Set the delimiter option.`);
  }
  return {
    ...best,
    text: fromLine(text, best.line - start + 1),
    fenced: best.line > 1 && head.firstLine.startsWith('```'),
  };
}

function declaredDelimiter(head: Head, options: ParseCsvOptions<object>): string | undefined {
  const delimiter = SEP_LINE.exec(head.firstLine)?.[1];
  if (!delimiter || head.firstLine[0] !== '"' || head.line > 1) return delimiter;
  // In quotes, it may just be the name of the only column.
  const below = { ...head, text: fromLine(head.text, 2), line: 2 };
  return guessLayout(below, delimiter, false, options).scores[0] > 0 ? delimiter : undefined;
}

function compareGuesses(a: LayoutGuess, b: LayoutGuess): number {
  return b.scores.map((value, i) => value - a.scores[i]).find((lead) => lead !== 0) ?? 0;
}

function guessLayout(
  head: Head,
  delimiter: string,
  isGuess: boolean,
  options: ParseCsvOptions<object>,
): LayoutGuess {
  const { quote = true, maxRecordSize = MAX_RECORD_SIZE } = options;
  const dialect = { delimiter, quote, maxRecordSize };
  const untrimmed = sample(head, { ...dialect, trim: false });
  const told = options.headerLine !== undefined || options.header !== undefined;
  const found = told ? undefined : findHeader(untrimmed, isGuess ? delimiter : undefined);
  const line = found?.line ?? head.line;
  const trim = options.trim ?? isPadded(fromLine(head.text, line - head.line + 1), delimiter);
  const [header, ...below] = (trim ? sample(head, { ...dialect, trim }) : untrimmed).filter(
    (record) => record.line >= line && (filledCount(record) > 0 || hasBlankName(record)),
  );
  const scores = header?.cells.length > 1 ? scoresOf(header, below) : [0];
  return { delimiter, trim, line, sample: below, scores, otherHeaderLine: found?.otherHeaderLine };
}

function scoresOf(header: CsvRecord, below: readonly CsvRecord[]): number[] {
  const share = (test: (row: CsvRecord) => boolean): number =>
    below.length === 0 ? 1 : below.filter(test).length / below.length;
  const columns = filledWidth(header);
  return [
    1 + share(({ cells }) => cells.length > 1),
    -header.line,
    // The wrong delimiter cuts through quoted cells.
    -header.cells.filter((cell) => cell.includes('"')).length,
    share((row) => row.cells.length >= columns && filledWidth(row) <= columns),
    filledCount(header),
  ];
}

/** The first records. It stops silently at a malformed one, which reading the rows will report. */
function sample({ text, whole, line }: Head, dialect: Dialect): CsvRecord[] {
  const parser = new RecordParser(dialect, line);
  const records: CsvRecord[] = [];
  for (let at = 0; records.length < SAMPLE_SIZE; at += SAMPLE_PIECE) {
    const ended = at >= text.length;
    const { records: more, problem } = ended
      ? parser.finish(whole)
      : parser.feed(text.slice(at, at + SAMPLE_PIECE));
    for (const record of more) records.push(record);
    if (ended || problem) break;
  }
  return records.slice(0, SAMPLE_SIZE);
}

/** Whether a table is typed as `a, b` throughout, header and rows alike. */
function isPadded(table: string, delimiter: string): boolean {
  const unquoted = table.slice(0, 8192).replace(/"[^"]*(?:"|$)/g, '"');
  const [header, ...rows] = unquoted.split(LINE_BREAK).map((row) => row.split(delimiter).slice(1));
  return (
    header.some((cell) => cell[0] === ' ') &&
    [...header, ...rows.flat()].every((cell) => /^(?:[ "]|$)/.test(cell))
  );
}
