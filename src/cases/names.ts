// Users' snapshots and title filters hold these names: no change may alter them.

import type { Choice } from '../sources/source';
import { MAX_SHOWN, show } from '../values/show';
import { className, ownValue, tagOf } from '../values/show/reflect';
import { oneLine, quoteString } from '../values/show/text';

export const SEPARATOR = ', ';

/** Text that could be mistaken for a name's own punctuation: `, `, `=`, brackets, `…` or ` #2`. */
const LIKE_PUNCTUATION = /^$|^[ ('`]|[ ,]$|[ ,] |[=[\]{}…]| #\d+$/;

/** Text that reads as a keyword, a bigint, a regular expression, or the likes of `Symbol(a)`. */
const LIKE_A_VALUE =
  /^(true|false|null|undefined|absent|NaN|-?\d+n|\/.+\/[dgimsuvy]*|[A-Z]\w*\(.*\))$/;

function needsNoQuotes(text: string): boolean {
  return (
    text.length <= MAX_SHOWN && !LIKE_PUNCTUATION.test(text) && quoteString(text) === `"${text}"`
  );
}

/** A slot's name, a label or a key. It is always text, so `1` needs no quotes. */
function keyName(key: string): string {
  return needsNoQuotes(key) ? key : show(key);
}

export function valueName(value: unknown): string {
  const plain =
    typeof value === 'string' &&
    needsNoQuotes(value) &&
    !LIKE_A_VALUE.test(value) &&
    Number.isNaN(Number(value));
  return plain ? value : show(value);
}

/** A name that the user wrote stays as it is, unless a runner would trim it or break on it. */
export function givenName(name: unknown): string {
  if (typeof name !== 'string') return show(name);
  return name !== '' && name === name.trim() && name === oneLine(name) ? name : quoteString(name);
}

export function entryName(key: unknown, value: unknown): string {
  return `${typeof key === 'string' ? keyName(key) : show(key)}=${valueName(value)}`;
}

export function argumentsName(args: readonly unknown[]): string {
  return args.length === 0 ? '(no arguments)' : Array.from(args, valueName).join(SEPARATOR);
}

export function choicesName(choices: readonly Choice[]): string {
  if (choices.length === 0) return '(no choices)';
  return choices
    .map(({ name, value, label, invalid }) => {
      const text =
        label === undefined ? entryName(name, value) : `${keyName(name)}=${keyName(label)}`;
      return invalid ? `${text} (invalid)` : text;
    })
    .join(SEPARATOR);
}

/** A plain record reads like a row of a matrix, `a=1, b=2`, and anything else as a value. */
export function rowName(row: unknown): string {
  const keys = plainKeys(row);
  if (keys.length === 0) return valueName(row);
  return keys.map((key) => entryName(key, ownValue(row as object, key))).join(SEPARATOR);
}

/** The keys of a small plain object with no getters, symbols or hidden keys. Otherwise none. */
function plainKeys(row: unknown): string[] {
  try {
    if (tagOf(row) !== 'Object' || className(row as object) !== 'Object') return [];
    const keys = Reflect.ownKeys(row as object);
    const isData = (key: string | symbol): key is string => {
      const property = Object.getOwnPropertyDescriptor(row, key);
      return typeof key === 'string' && property?.enumerable === true && 'value' in property;
    };
    return keys.length <= 100 && keys.every(isData) ? keys : [];
  } catch {
    return [];
  }
}
