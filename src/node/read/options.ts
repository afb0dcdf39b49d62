import {
  checkFunction,
  checkInteger,
  checkOptions,
  badArgument,
  isRecord,
} from '../../values/checks';
import { checkDelimiter, checkFlags, checkNames } from '../arguments';

/** For each column to convert: `Number`, `BigInt`, `Boolean`, `Date`, `String` or a function. */
export type CsvColumns = Readonly<Record<string, (cell: string) => unknown>>;

/** The default, known by its symbol keys. `{}` would leave an inline converter untyped. */
export type NoColumns = CsvColumns & Readonly<Record<symbol, never>>;

/** A row of a CSV file: the converted columns, and any other as a string. */
export type CsvRow<Columns = NoColumns> = symbol extends keyof Columns
  ? Record<string, string>
  : string extends keyof Columns
    ? Converted<Columns>
    : Converted<Columns> & Record<string, string>;

type Converted<Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends DateConstructor
    ? Date
    : Columns[Name] extends (cell: string) => infer Value
      ? 0 extends 1 & Value
        ? unknown
        : Value
      : never;
} & {};

/** The options of `parseCsv`. Each but `columns` and `maxRecordSize` overrides a guess. */
export interface ParseCsvOptions<Columns = CsvColumns> {
  /** Converts and types columns, whatever the header's letter case: `{ age: Number }`. */
  readonly columns?: Columns | undefined;
  /** By default that of a `sep=` line, or whichever of comma, semicolon, tab and `|` fits. */
  readonly delimiter?: string | undefined;
  /** The header's line, from 1. By default the first line under any title. */
  readonly headerLine?: number | undefined;
  /** The columns' names, for a file without a header. With `headerLine`, they replace that line. */
  readonly header?: readonly string[] | undefined;
  /** Drops spaces around cells. By default, only if a space follows every delimiter. */
  readonly trim?: boolean | undefined;
  /** `false` reads `"` as plain text, as in tab-separated files that never quote a cell. */
  readonly quote?: boolean | undefined;
  /** Gives rows whose cells are all empty, too. */
  readonly keepEmptyRows?: boolean | undefined;
  /** Keeps line breaks in cells as they are. By default, the file's line ending becomes `\n`. */
  readonly keepLineEndings?: boolean | undefined;
  /** The most bytes in one record. By default 1,048,576. */
  readonly maxRecordSize?: number | undefined;
}

/** The options of `readCsv`. */
export interface ReadCsvOptions<Columns = CsvColumns> extends ParseCsvOptions<Columns> {
  /** Such as `'windows-1250'`. By default UTF-8, UTF-16 or Windows-1252, whichever fits. */
  readonly encoding?: string | undefined;
}

export const MAX_RECORD_SIZE = 1 << 20;

const NAMES = [
  'columns',
  'delimiter',
  'headerLine',
  'header',
  'trim',
  'quote',
  'keepEmptyRows',
  'keepLineEndings',
  'maxRecordSize',
];

/** Checks the options, and returns a copy that later changes to them do not reach. */
export function takeOptions(
  method: string,
  options: ReadCsvOptions<object> = {},
  more: readonly string[] = [],
): ReadCsvOptions {
  checkOptions(method, options, [...NAMES, ...more]);
  const { columns = {}, header, headerLine, maxRecordSize, trim } = options;
  if (!isRecord(columns)) {
    const advice = 'To name the columns of a file that has no header, use the header option.';
    throw badArgument(method, 'columns must be an object such as { age: Number }', columns, advice);
  }
  for (const [name, convert] of Object.entries(columns)) {
    checkFunction(method, `columns.${name}`, convert);
  }
  checkDelimiter(method, options.delimiter);
  checkNames(method, 'header', header);
  if (headerLine !== undefined) checkInteger(method, 'headerLine', headerLine, 1);
  if (maxRecordSize !== undefined) checkInteger(method, 'maxRecordSize', maxRecordSize, 1);
  const { quote, keepEmptyRows, keepLineEndings } = options;
  checkFlags(method, { trim, quote, keepEmptyRows, keepLineEndings });
  return { ...options, columns: { ...columns } as CsvColumns, header: header && [...header] };
}
