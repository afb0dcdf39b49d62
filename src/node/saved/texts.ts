// The words of a saved cover. Users' files hold them: no change may alter what a value gives. They
// read as case names do, but are quoted and shortened by rules of their own.

import { createHash } from 'node:crypto';
import { describe } from '../../values/show/describe';

/**
 * A row's choices, from a slot's key to the text of its value. A key that starts with `#` has a
 * number instead, which picks among the values, or with `##` the alternatives, that fit the texts.
 */
export type SavedRow = ReadonlyMap<string, string>;

/** What JSON writes without quotes. */
export const JSON_LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?(e[+-]\d+)?)$/;

/** Text that could be taken for another kind of value, or for a value with a mark after it. */
const LIKE_OTHER_TEXT = /^(undefined|absent|NaN|-?Infinity|-?\d+n|\/.+\/[a-z]*)$|^"|[[{(…]/;

const MAX_TEXT = 100;

/** The text of a value or a label. */
export function choiceText(value: unknown, isInvalid = false): string {
  const isBare =
    typeof value === 'string' && !JSON_LITERAL.test(value) && !LIKE_OTHER_TEXT.test(value);
  let text = isBare ? value : describe(value);
  if (text.length > MAX_TEXT) {
    const digest = createHash('sha256').update(text).digest('hex');
    text = `${[...text.slice(0, MAX_TEXT)].slice(0, 40).join('')}… ~${digest.slice(0, 12)}`;
  }
  return isInvalid ? `${text} (invalid)` : text;
}

/** One name of a key, which joins nested names with `.` and those of a labelled record with `+`. */
export function keyPart(name: string): string {
  return /[."#+]/.test(name) ? JSON.stringify(name) : name;
}

export function isOrdinal(key: string): boolean {
  return key.startsWith('#');
}
