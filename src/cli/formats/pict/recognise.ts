import { readBytes } from '../../../node/read/bytes';
import type { Flags } from '../../options';
import { COMMAND, usageError } from '../../usage-error';
import { sizeOf, textOf } from '../text';
import { fold, isPictNumber } from './parameters';
import { MAX_LENGTH, sectionsOf } from './sections';

const NAME_AND_COLON = /^([^:,;"\t]+)\t*:(?!\/\/)/;
/** The start of a term, or an IF before a name: more than the brackets of a cell like `[a]`. */
const CONSTRAINT =
  /\[[^[\]]*\]\s*(?:[=<>]|(?:NOT\s*)?(?:IN\s*\{|LIKE\s*"))|^IF\b[\s(]*\[|^[^,]*IS(?:NEGATIVE|POSITIVE)\s*\(/i;
const SUB_MODEL = /^\{[^{}":]*\}\s*(?:@.*)?$/;

type TextKind = 'model' | 'table' | 'either';

/** Whether a `.txt` file is a PICT model, and not CSV. It refuses one that could well be both. */
export function isPictModel(path: string, flags: Flags): boolean {
  const size = sizeOf(path);
  // A pipe, whose size is 0, could not be read again.
  if (size === 0 || size > MAX_LENGTH) return false;
  const text = textOf(path, readBytes(COMMAND, path), flags);
  const { parameters, subModels, constraints } = sectionsOf(text);
  if (parameters.length === 0 || !/[:,]/.test(parameters[0].text)) return false;
  const hasColon = NAME_AND_COLON.test(parameters[0].text);
  const isEnded = constraints.some((line) => line.text.endsWith(';'));
  if ((hasColon || isEnded) && constraints.some((line) => CONSTRAINT.test(line.text))) return true;
  if (subModels.length > 0 && subModels.every((line) => SUB_MODEL.test(line.text))) return true;

  if (flags.delimiter !== undefined || flags.headerLine !== undefined || flags.quote === false) {
    return false;
  }
  const lines = parameters.map((line) => line.text);
  const comments = text.match(/^[ \t]*#.*/gm) ?? [];
  const kind = hasColon ? withColons(lines, comments) : withCommas(lines, comments);
  if (kind !== 'either') return kind === 'model';
  throw usageError(
    `${path} could be a PICT model or CSV. End its name in .pict or .csv to say which.`,
  );
}

/** `OS: Win, Mac` on most lines, and not only in a title. */
function withColons(lines: readonly string[], comments: readonly string[]): TextKind {
  const names = lines.map((line) => NAME_AND_COLON.exec(line)?.[1].trim());
  const lists = lines.filter(
    (line, i) => names[i] && !isPictNumber(names[i]) && line.includes(','),
  );
  const allAreNamed = lists.length > 0 && names.every((name) => name && !isPictNumber(name));
  if (!allAreNamed && lists.length * 2 <= lines.length) return 'table';
  if (comments.length > 0 || lines.some((line) => /[:,]\s/.test(line))) return 'model';
  // Like `host:port,state`, which may be the header of a table.
  const cells = lines.map((line) => line.slice(line.indexOf(':') + 1).split(','));
  if (cells.some((row) => row.length !== cells[0].length)) return 'model';
  return cells[0].some((cell) => isPictNumber(cell) || cells[1]?.includes(cell))
    ? 'model'
    : 'either';
}

/** `OS,Win,Mac` is CSV, unless comments and lines of uneven length say otherwise. */
function withCommas(lines: readonly string[], comments: readonly string[]): TextKind {
  const rows = lines.map((line) => line.split(/[:,]/).map((cell) => cell.trim()));
  const names = new Set(rows.map(([name]) => fold(name)));
  const couldBeModel =
    comments.length > 0 &&
    names.size === rows.length &&
    lines.every((line) => !/[";]/.test(line)) &&
    rows.every((row) => row.length > 1 && /^[\p{L}_$]/u.test(row[0]));
  const lengths = new Set(lines.map((line) => line.split(',').length));
  if (!couldBeModel || lengths.size === 1) return 'table';
  return lengths.size > 2 || comments.some((line) => /^[\s#]*$/.test(line)) ? 'model' : 'either';
}
