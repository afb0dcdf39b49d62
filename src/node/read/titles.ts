// Finds the header under a title. Lines are skipped only if the shape of the file sets them apart
// from the table, and a clue shows them to be a title. Each record near the top is tried as the
// header in turn. Where both readings remain, the caller refuses the file.

import { allHaveDelimiter, firstFilledCell, holdsColumnWords, isColumnName } from './clues';
import { isComment, isCutInQuotes, isNumericCell, isPhrase, isProse } from './clues';
import { isStyledAsHeader, isWordedAsTitle, namesNumericColumn, readsAsHeader } from './clues';
import type { HeaderCandidate } from './clues';
import { hasBlankName, isBlank, quoted, type CsvRecord } from './records';
import { isNeverATitle } from './words';

const MAX_TITLE_LINES = 20;
/** Lowering this mistakes lists for tables. Raising it refuses more small tables under a title. */
const MIN_GRID_DELIMITERS = 8;

export interface FoundHeader {
  readonly line: number;
  /** The first line's number, if that could be the header just as well. */
  readonly otherHeaderLine?: number;
}

/** What the lines above a candidate are. With 'table', the first of them is the header. */
type Verdict = 'title' | 'unsure' | 'table';

export function filledCount({ cells }: CsvRecord): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

/** The number of cells up to the last one that is filled. */
export function filledWidth({ cells }: CsvRecord): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/**
 * The header among a file's first records. `guessed` is the delimiter if it is only a guess, so
 * that the file could also be one column of lists such as `red|blue`.
 */
export function findHeader(all: readonly CsvRecord[], guessed?: string): FoundHeader | undefined {
  const records = all.filter((record) => filledCount(record) > 0 || hasBlankName(record));
  // `""` is the header of one nameless column, or an empty line above a wider table.
  if (
    records[0]?.cells.length === 1 &&
    filledCount(records[0]) === 0 &&
    !firstNamesAllColumns(records)
  )
    records.shift();
  const [first] = records;
  if (!first || hasBlankName(first)) return first && { line: first.line };
  const judge = firstNamesAllColumns(records) ? judgeUnderFullLine : judgeUnderNarrowLine;
  for (let i = 1; i < records.length; i++) {
    const header = records[i];
    const at = all.indexOf(header);
    if (at - all.indexOf(first) > MAX_TITLE_LINES) break;
    const candidate = {
      above: records.slice(0, i),
      header,
      below: records.slice(i + 1),
      gapAbove: all[at - 1] !== records[i - 1],
      gapBelow: all[at + 1] !== records[i + 1],
    };
    const verdict = couldBeHeader(candidate) ? judge(candidate, guessed) : undefined;
    if (verdict === 'table') break;
    if (verdict)
      return { line: header.line, otherHeaderLine: verdict === 'unsure' ? first.line : undefined };
  }
  return { line: first.line };
}

/** Whether the first record names every column that holds a value. An index needs no name. */
function firstNamesAllColumns([first, ...rows]: readonly CsvRecord[]): boolean {
  const isNamed = (i: number): boolean => i === 0 || !isBlank(first.cells[i] ?? '');
  return rows.every(({ cells }) => cells.every((cell, i) => isNamed(i) || isBlank(cell)));
}

function couldBeHeader({ header, below }: HeaderCandidate): boolean {
  const [names, columns] = [filledCount(header), filledWidth(header)];
  if (names < 2 || header.cells.filter(isNumericCell).length === names) return false;
  return below.filter(({ cells }) => cells.length >= columns).length >= below.length / 2;
}

/** The first line names every column, so it is the header unless it is a comment or prose. */
function judgeUnderFullLine(candidate: HeaderCandidate): Verdict | undefined {
  const { above, header } = candidate;
  const isNarrowComment = (record: CsvRecord): boolean =>
    isComment(record) && record.cells.length !== header.cells.length;
  const isRemark = (record: CsvRecord): boolean =>
    isProse(record) || isNarrowComment(record) || (record !== above[0] && filledCount(record) < 2);
  if (!above.every(isRemark)) return 'table';
  if (isProse(header) || isComment(header) || !hasHeaderShape(candidate)) return undefined;
  const commented = above.every(isComment);
  if (namesNumericColumn(candidate)) return commented || candidate.gapAbove ? 'title' : 'unsure';
  if (!commented) return isStyledAsHeader(candidate) ? 'unsure' : undefined;
  if (!isProse(above[0])) return undefined;
  return isStyledAsHeader(candidate) || isWordedAsTitle(above[0]) ? 'title' : 'unsure';
}

/** The first line is too narrow for the rows: it is a title, or the file is faulty or a list. */
function judgeUnderNarrowLine(candidate: HeaderCandidate, guessed?: string): Verdict | undefined {
  if (!hasTitleShape(candidate)) return undefined;
  const { above, header, gapAbove } = candidate;
  const [first, ...more] = above;
  const isPadded = first.cells.length >= header.cells.length;
  const mayBeLists = !isPadded && (guessed === ';' || guessed === '|');
  // A line such as `name,,` can safely stay the header: a value in a nameless column throws later.
  const doubt = isPadded ? 'table' : 'unsure';

  if (!gapAbove && [...more, header].some(isCutInQuotes)) return doubt;
  if (holdsTable(above)) return doubt;
  const isColumn = filledCount(first) === 1 && isNeverATitle(firstFilledCell(first));
  if (isColumn && !holdsColumnWords(header) && !isStyledAsHeader(candidate)) {
    return mayBeLists && judgeLists(candidate, guessed) === 'table' ? 'table' : doubt;
  }
  if (/^(?:#|```)/.test(first.raw) || namesNumericColumn(candidate)) return 'title';
  if (mayBeLists) return judgeLists(candidate, guessed);
  const isTitle = isStyledAsHeader(candidate) || readsAsHeader(candidate);
  return isTitle || readsAsTitle(candidate, isPadded) ? 'title' : doubt;
}

/** Whether the lines are a header with rows of its own, rather than labels with their values. */
function holdsTable([first, ...more]: readonly CsvRecord[]): boolean {
  if (filledCount(first) < 2 || more.length === 0) return false;
  if (more.length > 1 && namesNumericColumn({ header: first, below: more }, isNumericCell))
    return true;
  if (isComment(first) || isProse(first) || filledWidth(more[0]) !== filledWidth(first))
    return false;
  return holdsColumnWords(first) || (filledCount(first) > 2 && !/\d/.test(first.raw));
}

/** Words under a word, which may be one column of lists: `genres`, `Drama`, `Action|Comedy`. */
function judgeLists(candidate: HeaderCandidate, delimiter: string): Verdict {
  const { above, header, below, gapAbove } = candidate;
  const values = new Set([...above.slice(1), ...below].flatMap(({ cells }) => cells));
  const isList =
    !allHaveDelimiter(below) || header.cells.some((cell) => cell !== '' && values.has(cell));
  if (isWordedAsTitle(above[0]) || isStyledAsHeader(candidate)) {
    if (!isList || isPhrase(above[0])) return 'title';
  }
  if (!isList && (readsAsHeader(candidate) || hasCellsOfTable(candidate))) return 'title';
  if (gapAbove) {
    const isTitle = isPhrase(above[0]) || (above.length === 1 && !isList);
    return isTitle && below.length > 0 ? 'title' : 'unsure';
  }
  if (isList || /,\S/.test(header.raw)) return 'table';
  const isTitle = isPhrase(above[0]) || (!isColumnName(above[0]) && isGrid(candidate));
  return delimiter === ';' && isTitle && !/[@/]/.test(header.raw) ? 'title' : 'unsure';
}

/** Lists differ in length and share their items, where a table's columns do neither. */
function isGrid({ header, below }: HeaderCandidate): boolean {
  const columns = header.cells.length;
  const columnOf = new Map(below.flatMap(({ cells }) => cells.map((cell, i) => [cell, i])));
  const fits = ({ cells }: CsvRecord): boolean =>
    cells.length === columns && cells.every((cell, i) => cell === '' || columnOf.get(cell) === i);
  return below.length * (columns - 1) >= MIN_GRID_DELIMITERS && below.every(fits);
}

/** One column would have its quotes around the whole list, and a list has no holes. */
function hasCellsOfTable({ above, header, below }: HeaderCandidate): boolean {
  if (header.cells.some((cell) => header.raw.includes(quoted(cell)))) return true;
  const hasHole = (row: CsvRecord): boolean => filledCount(row) < filledWidth(row);
  return !isColumnName(above[0]) && !hasHole(header) && below.some(hasHole);
}

/** The last resort is the first line's wording: `name` is a column, and `Stock` a title. */
function readsAsTitle(
  { above, header, below, gapAbove }: HeaderCandidate,
  isPadded: boolean,
): boolean {
  const [first] = above;
  if (isWordedAsTitle(first)) return true;
  if (above.length > 1)
    return !isColumnName(first) && (gapAbove || (isPhrase(first) && allHaveDelimiter(below)));
  if (gapAbove) return true;
  // `Full name,` above `Ada,admin` lacks just one name, so it takes a sentence or a date.
  return isPadded && header.cells.length === 2
    ? /\s.*\s|[\d:]/.test(firstFilledCell(first))
    : !isColumnName(first);
}

/** Whether the lines above are single cells, prose, or labels above an empty line. */
function hasTitleShape(candidate: HeaderCandidate): boolean {
  const { above, header, gapAbove, gapBelow } = candidate;
  if (above.every((record) => filledCount(record) < 2)) {
    // `Smith, John` under `name` is one column with a comma in it.
    return (
      gapAbove || (hasHeaderShape(candidate) && !(header.cells.length === 2 && isProse(header)))
    );
  }
  if (!hasHeaderShape(candidate) || isComment(header)) return false;
  const names = filledCount(header);
  const isWider = above.every((record) => filledCount(record) < names);
  const isRemark = (record: CsvRecord): boolean =>
    filledCount(record) < 2 ||
    isProse(record) ||
    (isComment(record) && namesNumericColumn(candidate));
  if (above.every(isRemark) && !isProse(header)) {
    return isWider || ((gapAbove || above.every(isComment)) && namesNumericColumn(candidate));
  }
  // Lines such as `Printed,2024-05-01` could be a table of their own.
  return isWider && gapAbove && !gapBelow;
}

/** No cell of the header is a number, and some row below has a cell for each of its columns. */
function hasHeaderShape({ header, below }: HeaderCandidate): boolean {
  const columns = filledWidth(header);
  return !header.cells.some(isNumericCell) && below.some(({ cells }) => cells.length >= columns);
}
