// The file of a saved cover, as docs/files.md describes it. Every release must read version 1.

import { CombinatorError, messageOf } from '../../support/errors';
import { isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { describe } from '../../values/show/describe';
import { oneLine } from '../../values/show/text';
import { codeOf, faultIn } from '../failures';
import { readBytes } from '../read/bytes';
import { decode } from '../read/decode';
import { countLineBreaks } from '../read/text';
import { isOrdinal, JSON_LITERAL, type SavedRow } from './texts';

const FORMAT = 'data-combinator cover';
const VERSION = 1;
const ADVICE = 'Correct it, or delete it to start afresh.';

export interface SavedFile {
  readonly rows: readonly SavedRow[];
  /** Kept when the file is replaced, so that a diff shows only the rows that changed. */
  readonly lineEnding: string;
}

/** Returns `undefined` if there is no such file. */
export function readSavedFile(method: string, path: string): SavedFile | undefined {
  let text: string;
  try {
    const fault = faultIn(method, path);
    const chunks = decode(readBytes(method, path), undefined, (line, problem) =>
      fault(line, problem.replace(', or set the encoding option', '')),
    );
    text = [...chunks].join('');
  } catch (error) {
    if (codeOf((error as Error).cause) === 'ENOENT') return undefined;
    throw error;
  }
  const rows = rowsIn(parseText(method, path, text), (problem) => {
    return new CombinatorError('INVALID_FILE', `${method}: ${path} ${problem}`);
  });
  return { rows, lineEnding: text.includes('\r\n') ? '\r\n' : '\n' };
}

export function savedFileText(rows: readonly SavedRow[], lineEnding = '\n'): string {
  const lines = rows.map((row, i) => `    ${rowLine(row)}${i < rows.length - 1 ? ',' : ''}`);
  const head = ['{', `  "format": "${FORMAT}",`, `  "version": ${VERSION},`, '  "rows": ['];
  return [...head, ...lines, '  ]', '}', ''].join(lineEnding);
}

/** The keys are sorted, so that moving an axis changes no line. */
export function rowLine(row: Iterable<readonly [key: string, text: string]>): string {
  const members = [...row]
    .sort(([a], [b]) => Number(isOrdinal(a)) - Number(isOrdinal(b)) || (a < b ? -1 : 1))
    .map(([key, text]) => `${jsonString(key)}: ${jsonOf(text)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

function jsonString(text: string): string {
  return oneLine(JSON.stringify(text));
}

/** The texts `20` and `"20"` are JSON already, and would be hard to read in further quotes. */
function jsonOf(text: string): string {
  return JSON_LITERAL.test(text.replace(/^"(.*)"$/, '$1')) ? text : jsonString(text);
}

function textOfJson(value: unknown): string {
  return typeof value === 'string' && !JSON_LITERAL.test(value) ? value : describe(value);
}

function parseText(method: string, path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const [offset, problem] = syntaxFaultIn(text, oneLine(messageOf(cause)));
    throw faultIn(method, path)(1 + countLineBreaks(text.slice(0, offset)), problem, cause);
  }
}

/** `reason` is what JSON.parse said, which does not always tell where it failed. */
function syntaxFaultIn(text: string, reason: string): [offset: number, problem: string] {
  if (text.trim() === '') return [0, `the file is empty. ${ADVICE}`];
  const conflict = text.search(/^(<{7}|={7}|>{7})/m);
  if (conflict >= 0) {
    return [conflict, 'it has a merge conflict. Keep the rows of one side or both, and run again.'];
  }
  const comma = text.search(/,(?=[ \t\r]*\n\s*[\]}])/);
  if (comma >= 0) return [comma, `it is not JSON: a comma ends a list. ${ADVICE}`];
  const offset = /position (\d+)/.exec(reason)?.[1] ?? offsetOfBadLine(text);
  return [Number(offset), `it is not JSON: ${reason}. ${ADVICE}`];
}

/** The first line that is not JSON by itself, but for its outer brackets and commas. */
function offsetOfBadLine(text: string): number {
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const members = line.trim().replace(/^[{\]]|\}?,?$/g, '');
    try {
      JSON.parse(`{${members}${members.endsWith('[') ? ']' : ''}}`);
    } catch {
      return index;
    }
  }
  return text.trimEnd().length;
}

function rowsIn(data: unknown, invalid: (problem: string) => Error): SavedRow[] {
  if (!isRecord(data) || data.format !== FORMAT) {
    throw invalid(`is not a saved cover, since it lacks "format": "${FORMAT}". Give another path.`);
  }
  const { version, rows } = data;
  if (Number.isInteger(version) && (version as number) > VERSION) {
    throw invalid(
      `has version ${version} of the format, and this release reads only version ${VERSION}. ` +
        'Update data-combinator.',
    );
  }
  if (version !== VERSION) throw invalid(`has the unknown version ${show(version)}. ${ADVICE}`);
  const unknown = Object.keys(data).find((key) => !['format', 'version', 'rows'].includes(key));
  if (unknown !== undefined) {
    throw invalid(`has the key ${show(unknown)}, which an update would lose. Remove that key.`);
  }
  if (!Array.isArray(rows)) throw invalid(`has no list of "rows". ${ADVICE}`);
  return rows.map((row: unknown, i) => {
    if (!isRecord(row))
      throw invalid(`has ${show(row)} for row ${i + 1}, not an object. ${ADVICE}`);
    const texts = new Map<string, string>();
    for (const [key, value] of Object.entries(row)) {
      if (isOrdinal(key) ? !Number.isInteger(value) : Object(value) === value) {
        const wanted = isOrdinal(key) ? 'a whole number' : 'the name of a value';
        throw invalid(
          `has ${show(value)} for ${show(key)} in row ${i + 1}, not ${wanted}. ${ADVICE}`,
        );
      }
      texts.set(key, textOfJson(value));
    }
    return texts;
  });
}
