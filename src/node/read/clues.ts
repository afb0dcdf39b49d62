// Heuristics that tell a title from a header, and a header from a row. `titles.ts` weighs them.

import { isBlank, quoted, type CsvRecord } from './records';
import { isColumnWord, isNeverATitle } from './words';

/** A record that might be the header, with the non-empty records around it. */
export interface HeaderCandidate {
  readonly above: readonly CsvRecord[];
  readonly header: CsvRecord;
  readonly below: readonly CsvRecord[];
  /** Whether an empty line stands above it, and whether one stands below. */
  readonly gapAbove: boolean;
  readonly gapBelow: boolean;
}

const MISSING = /^(?:n\/?a|nan|null|nil|none|unknown|tbd|\P{L}*)$/iu;
const COMMON_NAME =
  /^(?:.*[ _])?(?:id|name|title|type|status|code|key|value|label|description|category|e-?mail|date)$/i;
const TITLE_WORDS =
  /\b(?:report|export(?:ed)?|summary|overview|generated|printed|untitled)\b|\S\s+(?:19|20)\d\d\b/i;

/** Values that no column is named like: an e-mail address, a URL, a truth value. */
const VALUE_FORMS = [/\S@\S/, /:\/\//, /^(?:true|false|yes|no)$/i];

/** Whether a word, other than the likes of `n/a`, stands above a column of numbers or dates. */
export function namesNumericColumn(
  { header, below }: Pick<HeaderCandidate, 'header' | 'below'>,
  isNumber = (cell: string): boolean => /^\W{0,2}\d[\d\s.,:/TZ+%€-]*$/.test(cell),
): boolean {
  return header.cells.some((name, i) => {
    if (isNumber(name) || MISSING.test(name.trim())) return false;
    const values = below.map(({ cells }) => cells[i] ?? '').filter((cell) => !isBlank(cell));
    return values.length > below.length / 2 && values.every(isNumber);
  });
}

/** The header holds a common name, or is in lower case above a column of capitalised values. */
export function isStyledAsHeader({ above, header, below }: HeaderCandidate): boolean {
  const hasCommonName = ({ cells }: CsvRecord): boolean =>
    cells.some((cell) => COMMON_NAME.test(cell.trim()));
  if (hasCommonName(header) && !isColumnName(above[0]) && ![...above, ...below].some(hasCommonName))
    return true;
  const isCapitalised = (i: number): boolean =>
    below.every(({ cells }) => /^\s*\p{Lu}/u.test(cells[i] ?? ''));
  const isLowerCase = header.cells.every((name) => /^\s*(?:\p{Ll}|$)/u.test(name));
  return isLowerCase && below.length > 0 && header.cells.some((_, i) => isCapitalised(i));
}

/** Under a line that is no column's name, the header reads as names and the rows as values. */
export function readsAsHeader({ above, header, below }: HeaderCandidate): boolean {
  if (isColumnName(above[0]) || isNeverATitle(firstFilledCell(above[0]))) return false;
  if (holdsColumnWords(header) && below.length > 0 && !below.some(holdsColumnWords)) return true;
  // One row may differ from the line above it by chance.
  if (below.length < 2) return false;
  return VALUE_FORMS.some(
    (form) =>
      !header.cells.some((name) => form.test(name) || MISSING.test(name.trim())) &&
      header.cells.some((_, i) => below.every(({ cells }) => form.test(cells[i] ?? ''))),
  );
}

/** At least two cells, and at least half, are usual column names. One alone could be a value. */
export function holdsColumnWords({ cells }: CsvRecord): boolean {
  const names = cells.filter((cell) => !isBlank(cell));
  return names.filter(isColumnWord).length >= Math.max(2, names.length / 2);
}

export function isWordedAsTitle(record: CsvRecord): boolean {
  return TITLE_WORDS.test(firstFilledCell(record));
}

/** One word in lower case, as columns are named and titles are not. */
export function isColumnName(record: CsvRecord): boolean {
  return !isProse(record) && /^\p{Ll}[\p{L}\d_.]*$/u.test(firstFilledCell(record));
}

/** The wrong delimiter leaves the two quotes of a cell in different cells, or lines. */
export function isCutInQuotes({ cells }: CsvRecord): boolean {
  return cells.some((cell) => cell.split('"').length % 2 === 0 && !/\d"/.test(cell));
}

export function allHaveDelimiter(rows: readonly CsvRecord[]): boolean {
  return rows.every(({ cells }) => cells.length > 1);
}

export function firstFilledCell({ cells }: CsvRecord): string {
  return cells.find((cell) => !isBlank(cell))?.trim() ?? '';
}

export function isPhrase(record: CsvRecord): boolean {
  return /\s/.test(firstFilledCell(record)) || isProse(record);
}

export function isNumericCell(cell: string): boolean {
  return /^\s*[-+]?\d[\d.,]*\s*$/.test(cell);
}

export function isComment({ raw }: CsvRecord): boolean {
  return raw[0] === '#';
}

/** A space follows each delimiter, as in `Stock, May`. One inside quotes is part of a value. */
export function isProse({ cells, raw }: CsvRecord): boolean {
  const rest = cells.slice(1).filter((cell) => cell !== '');
  if (rest.length === 0 || rest.some((cell) => cell[0] !== ' ')) return false;
  return !raw.includes(quoted(rest[0]));
}
