import { stringify } from 'csv-stringify/sync';
import { showsItsState, unwritableError } from '../../values/json';
import { show } from '../../values/show';
import { checkDelimiter, checkFlags, checkNames } from '../arguments';
import { cellText, fieldOf } from './cell';
import type { WriteOptions } from './drain';
import type { Encoder } from './encoder';

/** The options of `writeCsv`. */
export interface WriteCsvOptions extends WriteOptions {
  /** The header, in order. Needed only where later rows have keys that cannot be known ahead. */
  readonly columns?: readonly string[] | undefined;
  /** By default a comma, or a tab in a `.tsv` file. */
  readonly delimiter?: string | undefined;
  /** Starts the file with a byte-order mark, by which Excel knows UTF-8. Off by default. */
  readonly bom?: boolean | undefined;
  /** Puts `'` before text that a spreadsheet would run as a formula. On by default. */
  readonly escapeFormulas?: boolean | undefined;
}

export const CSV_OPTIONS = ['columns', 'delimiter', 'bom', 'escapeFormulas'];

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMERAL = /^-\d+(?:\.\d+)?$/;
/** Quoted so that a reader which guesses the delimiter, or trims, still gets the same text. */
// eslint-disable-next-line no-control-regex -- a lone Ctrl-Z would be taken for the file's end
const NEEDS_QUOTES = /[,;\t|]|^\s|\s$|^sep=|^\x1a$/i;

export function checkCsvOptions(method: string, options: WriteCsvOptions): void {
  checkNames(method, 'columns', options.columns);
  checkDelimiter(method, options.delimiter);
  checkFlags(method, { bom: options.bom, escapeFormulas: options.escapeFormulas });
}

export class CsvEncoder implements Encoder {
  private records: string[][] = [];
  /** Fixed by the first row. `null` for tuples without a header. */
  private header: ReadonlySet<string> | null | undefined;
  private prefix: string;

  constructor(
    private readonly method: string,
    private readonly options: WriteCsvOptions,
    private readonly knownColumns: () => readonly string[] | undefined,
  ) {
    this.prefix = options.bom ? '\uFEFF' : '';
  }

  add(row: unknown, index: number): number {
    const isTuple = Array.isArray(row);
    if (!isTuple && !(typeof row === 'object' && row !== null && showsItsState(row))) {
      const problem = `is ${show(row)}, but a CSV row must be an object or an array`;
      throw unwritableError(this.method, index, [], problem);
    }
    if (this.header === undefined) this.#start(isTuple ? undefined : Object.keys(row));
    const cells = isTuple ? this.#tupleCells(row, index) : this.#recordCells(row, index);
    if (cells.length === 0) throw unwritableError(this.method, index, [], 'has no columns');
    this.records.push(cells);
    return cells.reduce((size, cell) => size + cell.length + 1, 0);
  }

  flush(last: boolean): string {
    if (last && this.header === undefined) this.#start([]);
    // A lone empty cell would be an empty line, which readers skip.
    const text = this.prefix + this.#textOf(this.records, this.records[0]?.length === 1);
    this.prefix = '';
    this.records = [];
    return text;
  }

  #start(firstKeys: readonly string[] | undefined): void {
    const names =
      this.options.columns ?? (firstKeys && [...(this.knownColumns() ?? []), ...firstKeys]);
    this.header = names ? new Set(names) : null;
    if (!this.header?.size) return;
    const cells = [...this.header].map((key) => this.#cell(key, 0, key));
    // Left bare, an empty name after the first would make the header look like a padded title.
    this.prefix += this.#textOf([cells], cells.length === 1 || cells.indexOf('') > 0);
  }

  #textOf(records: string[][], quoteEmpty: boolean): string {
    return stringify(records, {
      delimiter: this.options.delimiter ?? ',',
      quoted_match: NEEDS_QUOTES,
      quoted_empty: quoteEmpty || undefined,
    });
  }

  #tupleCells(row: readonly unknown[], index: number): string[] {
    if (this.header && !(this.options.columns && row.length === this.header.size)) {
      const problem = `is ${show(row)}, which does not fit the columns ${show([...this.header])}`;
      throw unwritableError(this.method, index, [], problem);
    }
    return Array.from(row, (value, i) => this.#cell(value, index, `${i}`));
  }

  #recordCells(row: object, index: number): string[] {
    if (!this.header) throw unwritableError(this.method, index, [], 'is an object among arrays');
    const record = row as Record<string, unknown>;
    for (const key of Object.keys(record)) {
      if (this.header.has(key) || record[key] === undefined) continue;
      const [problem, advice] = this.options.columns
        ? ['is not among the columns', 'Add it to them, or drop it with map().']
        : [
            'has no column, since the first row lacks it',
            'Name every column in the columns option, or write JSON.',
          ];
      throw unwritableError(this.method, index, [key], problem, advice);
    }
    const cells: string[] = [];
    for (const key of this.header) cells.push(this.#cell(fieldOf(record, key), index, key));
    return cells;
  }

  #cell(value: unknown, index: number, key: string): string {
    const text = cellText(value, this.method, index, key);
    if (typeof value === 'number' || this.options.escapeFormulas === false) return text;
    return FORMULA.test(text) && !NEGATIVE_NUMERAL.test(text) ? `'${text}` : text;
  }
}
