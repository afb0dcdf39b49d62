import type { Flags } from '../../options';
import { isFiniteNumeral } from './numbers';
import { fold } from './parameters';
import { sectionsOf } from './sections';

const NAME_AND_COLON = /^([^:,;"\t]+)\t*:(?!\/\/)/;
/** The start of a term, or an IF before a name: more than the brackets of a cell like `[a]`. */
const CONSTRAINT =
  /\[[^[\]]*\]\s*(?:[=<>]|(?:NOT\s*)?(?:IN\s*\{|LIKE\s*"))|^IF\b[\s(]*\[|^[^,]*IS(?:NEGATIVE|POSITIVE)\s*(?:\(|$)/i;
const SUB_MODEL = /^\{[^{}":]*\}\s*(?:@.*)?$/;

/** `either` cannot be told apart. `uneven` has lines like `OS,Win,Mac`, of different lengths. */
export type TextKind = 'model' | 'table' | 'either' | 'uneven';

/** Whether the text of a `.txt` file is a PICT model or CSV. */
export function kindOfText(text: string, flags: Flags): TextKind {
  const { parameters, subModels, constraints } = sectionsOf(text);
  if (parameters.length === 0 || !/[:,]/.test(parameters[0].text)) return 'table';
  const hasColon = NAME_AND_COLON.test(parameters[0].text);
  const isEnded = constraints.some((line) => line.text.endsWith(';'));
  if ((hasColon || isEnded) && constraints.some((line) => CONSTRAINT.test(line.text)))
    return 'model';
  if (subModels.length > 0 && subModels.every((line) => SUB_MODEL.test(line.text))) return 'model';

  if (flags.delimiter !== undefined || flags.headerLine !== undefined || flags.quote === false) {
    return 'table';
  }
  const lines = parameters.map((line) => line.text);
  const comments = text.match(/^[ \t]*#.*/gm) ?? [];
  return hasColon ? withColons(lines, comments) : withCommas(lines, comments);
}

/** `OS: Win, Mac` on most lines, and not only in a title. */
function withColons(lines: readonly string[], comments: readonly string[]): TextKind {
  const names = lines.map((line) => NAME_AND_COLON.exec(line)?.[1].trim());
  const lists = lines.filter(
    (line, i) => names[i] && !isFiniteNumeral(names[i]) && line.includes(','),
  );
  const allAreNamed = lists.length > 0 && names.every((name) => name && !isFiniteNumeral(name));
  if (!allAreNamed && lists.length * 2 <= lines.length) return 'table';
  if (comments.length > 0 || lines.some((line) => /[:,]\s/.test(line))) return 'model';
  // Like `host:port,state`, which may be the header of a table.
  const cells = lines.map((line) => line.slice(line.indexOf(':') + 1).split(','));
  if (cells.some((row) => row.length !== cells[0].length)) return 'model';
  return cells[0].some((cell) => isFiniteNumeral(cell) || cells[1]?.includes(cell))
    ? 'model'
    : 'either';
}

/** `OS,Win,Mac` is CSV, unless its lines differ in length and each could be a parameter. */
function withCommas(lines: readonly string[], comments: readonly string[]): TextKind {
  const rows = lines.map((line) => line.split(/[:,]/).map((cell) => cell.trim()));
  const names = new Set(rows.map(([name]) => fold(name)));
  const couldBeModel =
    names.size === rows.length &&
    lines.every((line) => !/[";]/.test(line)) &&
    rows.every((row) => row.length > 1 && /^[\p{L}_$]/u.test(row[0]) && !/\S@\D/.test(row[0]));
  const lengths = new Set(lines.map((line) => line.split(',').length));
  if (!couldBeModel || lengths.size === 1) return 'table';
  const isLonger = (row: string[]): boolean => row.findLastIndex(Boolean) >= rows[0].length;
  if (comments.length > 0) {
    const isBanner = comments.some((line) => /^[\s#]*$/.test(line));
    return lengths.size > 2 || isBanner || rows.some(isLonger) ? 'model' : 'either';
  }
  // A parameter seldom has one value, while a table often has two columns, or a short title.
  const isNarrow = rows[0].length === 2;
  const isPadded = (line: string): boolean => /,$|[^,\s]\t+[^,\s]/.test(line);
  return isNarrow || lines.some(isPadded) ? 'table' : 'uneven';
}
