// csv-parse reads either a whole text or an asynchronous stream, and our rows are synchronous. So
// the text is cut here at each line break outside a quoted cell, and whole records are parsed.

import { formatCount } from '../../support/limits';
import type { FileFault } from '../failures';
import { CHUNK_SIZE } from './bytes';
import { cellsOf, type Dialect, type RecordText } from './cells';
import { countLineBreaks } from './text';

export interface CsvRecord {
  readonly cells: string[];
  /** The text as it stands in the file, without its line ending. */
  readonly raw: string;
  /** The line that it starts on, from 1. */
  readonly line: number;
}

/** Some records, and what is wrong with the one after them. */
interface Batch {
  readonly records: CsvRecord[];
  readonly problem?: string;
}

const QUOTING =
  'Put quotes around the whole cell, and double each quote inside it. ' +
  "If the file's quotes are plain text, pass quote: false (--no-quote to the command).";
const BAD_QUOTE = `a quote is not closed at the end of its cell. ${QUOTING}`;

/** Takes a text in pieces, and gives its records. */
export class RecordParser {
  private unfinished = '';
  /** A long record is searched anew only when it has doubled, which keeps the work linear. */
  private searchAt = 0;
  private readonly stops: RegExp;

  constructor(
    private readonly dialect: Dialect,
    /** The line that the next record starts on. */
    public line: number,
  ) {
    this.stops = dialect.quote ? /["\r\n]/g : /[\r\n]/g;
  }

  /** The records that `piece` completes, up to the first fault. Some may wait for a later call. */
  feed(piece: string): Batch {
    // maxRecordSize counts only the cells, so leave room for their quotes and delimiters.
    const longest = this.dialect.maxRecordSize + 2 * CHUNK_SIZE;
    const { length } = (this.unfinished += piece);
    if (length < this.searchAt && length <= longest) return { records: [] };
    const batch = this.#parse(this.#cut(false));
    this.searchAt = this.unfinished.length * 2;
    return this.unfinished.length > longest ? { problem: this.#tooLong(), ...batch } : batch;
  }

  /** The remaining records. Unless the text has `ended`, its last line may be cut short. */
  finish(ended: boolean): Batch {
    const batch = this.#parse(this.#cut(ended));
    if (!ended || this.unfinished === '') return batch;
    return { problem: `a quote is never closed. ${QUOTING}`, ...batch };
  }

  /** Takes the whole records off the unfinished text. */
  #cut(ended: boolean): RecordText[] {
    const text = this.unfinished;
    const texts: RecordText[] = [];
    let start = 0;
    while (start < text.length) {
      const record = this.#recordAt(text, start);
      if (!record) break;
      const end = start + record.raw.length;
      // More may follow: the rest of a cell, the second of two quotes, or the LF of a CRLF.
      if (!ended && end + (text[end] === '\r' ? 1 : 0) >= text.length) break;
      texts.push(record);
      start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
    this.unfinished = text.slice(start);
    return texts;
  }

  /** Up to the first line break outside quotes. `undefined` if the text ends inside them. */
  #recordAt(text: string, start: number): RecordText | undefined {
    const { delimiter, trim } = this.dialect;
    let width = 1;
    for (let at = start; ;) {
      this.stops.lastIndex = at;
      const stop = this.stops.test(text) ? this.stops.lastIndex - 1 : text.length;
      const isQuote = text[stop] === '"';
      if (!isQuote && at === start) return { raw: text.slice(start, stop) };
      const bare = text.slice(at, stop).split(delimiter);
      width += bare.length - 1;
      if (!isQuote) return { raw: text.slice(start, stop), quotedWidth: width };
      const lead = bare[bare.length - 1];
      const opensCell = (at === start || bare.length > 1) && (trim ? lead.trim() : lead) === '';
      at = (opensCell ? closingQuote(text, stop) : stop) + 1;
      if (at === 0) return undefined;
    }
  }

  #parse(texts: readonly RecordText[]): Batch {
    const records: CsvRecord[] = [];
    const { maxRecordSize } = this.dialect;
    for (const cells of cellsOf(texts, this.dialect)) {
      const { raw, quotedWidth } = texts[records.length];
      if (!cells) return { records, problem: BAD_QUOTE };
      // A character has three bytes at most.
      if (raw.length * 3 > maxRecordSize && sizeOf(cells) > maxRecordSize) {
        return { records, problem: this.#tooLong() };
      }
      records.push({ cells, raw, line: this.line });
      this.line += 1 + (quotedWidth ? countLineBreaks(raw) : 0);
    }
    return { records };
  }

  #tooLong(): string {
    return (
      `the record is longer than ${formatCount(this.dialect.maxRecordSize)} bytes. ` +
      'Look for a quote that is never closed, or raise the maxRecordSize option.'
    );
  }
}

/** The position of the first quote after `opening` that is not doubled, or -1. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** As csv-parse measures a record: the characters of finished cells, and the bytes of the next. */
function sizeOf(cells: readonly string[]): number {
  let finished = 0;
  let most = 0;
  for (const cell of cells) {
    most = Math.max(most, finished + Buffer.byteLength(cell) - 1);
    finished += cell.length;
  }
  return most;
}

/** Every record of a text that starts at `line`, a chunk's worth at a time. */
export function* readRecords(
  texts: Iterable<string>,
  dialect: Dialect,
  line: number,
  fault: FileFault,
): Generator<CsvRecord[], void> {
  const parser = new RecordParser(dialect, line);
  function* give({ records, problem }: Batch): Generator<CsvRecord[], void> {
    yield records;
    if (problem) throw fault(parser.line, problem);
  }
  for (const text of texts) yield* give(parser.feed(text));
  yield* give(parser.finish(true));
}

/** Refuses a cell that starts with a quote but was not read as quoted: later rows may be in it. */
export function checkQuotes({ cells, raw, line }: CsvRecord, fault: FileFault): void {
  let searched = 0;
  for (const cell of cells) {
    if (!/^\s*"/.test(cell)) continue;
    searched = raw.indexOf(quoted(cell), searched) + 1;
    if (searched > 0) continue;
    if (cell[0] === '"') throw fault(line, BAD_QUOTE);
    throw fault(line, 'a space stands before a quote. Remove it, or set the trim option.');
  }
}

export function quoted(cell: string): string {
  // Not replaceAll(), which holds a piece of text for each of what may be millions of quotes.
  return `"${cell.split('"').join('""')}"`;
}

/** Old DOS programs end a file with Ctrl-Z. */
export function isBlank(cell: string): boolean {
  return cell.trim() === '' || cell === '\x1a';
}

/**
 * Whether a record's blank cells are names, as in the header that is written for the key `''`.
 * Such a name is quoted and occurs once, unlike the empty cells that pad a title.
 */
export function hasBlankName({ cells, raw }: CsvRecord): boolean {
  const blanks = cells.filter(isBlank);
  if (blanks.length === 0 || new Set(blanks).size < blanks.length) return false;
  // Odd parts stand inside quotes. An empty part between two of them is a doubled quote.
  const parts = raw.split('"');
  const isEdge = (i: number): boolean => parts[i] !== '' || i === 0 || i === parts.length - 1;
  return parts.some((part, i) => i % 2 === 1 && isBlank(part) && isEdge(i - 1) && isEdge(i + 1));
}
