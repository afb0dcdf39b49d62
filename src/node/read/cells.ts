import { CsvError, parse } from 'csv-parse/sync';

export interface Dialect {
  readonly delimiter: string;
  readonly trim: boolean;
  readonly quote: boolean;
  readonly maxRecordSize: number;
}

/** One record as it stands in the file, without its line ending. */
export interface RecordText {
  readonly raw: string;
  /** The number of its cells, if it holds a quote. */
  readonly quotedWidth?: number;
}

/** The cells of each record, or `undefined` for one whose quotes make no sense. */
export function cellsOf(texts: readonly RecordText[], dialect: Dialect): (string[] | undefined)[] {
  // csv-parse builds an error for each record that is not as wide as the first, even when told to
  // allow it. That would be most of the work on a ragged file, so it gets one width at a time.
  const byWidth = new Map<number, number[]>();
  const cells = texts.map(({ raw, quotedWidth }, i): string[] | undefined => {
    if (quotedWidth === undefined) return splitPlain(raw, dialect);
    if (!byWidth.has(quotedWidth)) byWidth.set(quotedWidth, []);
    byWidth.get(quotedWidth)!.push(i);
    return undefined;
  });
  for (const positions of byWidth.values()) {
    const raws = positions.map((i) => texts[i].raw);
    const together = parseQuoted(raws, dialect);
    positions.forEach(
      (at, i) => (cells[at] = together?.[i] ?? parseQuoted([raws[i]], dialect)?.[0]),
    );
  }
  return cells;
}

function splitPlain(raw: string, { delimiter, trim }: Dialect): string[] {
  return raw.split(delimiter).map((cell) => detached(trim ? cell.trim() : cell));
}

/** V8 makes a substring of 13 characters or more a view, which keeps its whole chunk in memory. */
function detached(cell: string): string {
  return cell.length < 13 ? cell : [cell[0], cell.slice(1)].join('');
}

function parseQuoted(raws: string[], { delimiter, trim }: Dialect): string[][] | undefined {
  try {
    const records = parse(raws.join('\n'), {
      delimiter,
      trim,
      record_delimiter: '\n',
      relax_column_count: true,
      // Allows 12" in an unquoted cell. `checkQuotes` catches the errors that this lets through.
      relax_quotes: true,
    });
    return records.length === raws.length ? records : undefined;
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
