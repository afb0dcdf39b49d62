import { createScanner } from 'jsonc-parser';
import { losesDigits } from '../../node/read/converters';
import { formatNames } from '../../support/limits';
import { show } from '../../values/show';
import { put } from '../../values/own-keys';
import { VALUES_PER_OBJECT, type MemoryBudget } from '../memory-budget';
import { addNewKeys, printsAs, Tree, type Keys } from './tree';

// JSON.parse drops a repeated key, rounds long numbers, puts "10" before "a", and often names no
// line. jsonc-parser's own parsers refuse the no-break spaces of pasted text, so only its scanner
// is used.

const SPACES = /\s*/y;
/** A stretch of text that ends inside no escape. */
const STRETCH = /(?:[^\\]+|\\[^]?){1,4096}/g;
const VERSION = /^([1-9]\d*)\.([1-9]\d{0,2})$/;
/** No version has a sign, an exponent or a padded part, as `-1`, `1e3` and `1.05` do. */
const NO_VERSION = /^-|^[\d.]+e|^\d+\.0\d/i;
/** How much of an axis is searched for versions, which takes the square of this. */
const MAX_VERSIONS = 200;

/**
 * Reads JSON, with the comments and trailing commas that editors allow in it. With `keepsNumerals`,
 * a number that would be printed differently is its text. Without, only a version in an axis is.
 */
export function parseJson(
  from: string,
  text: string,
  budget: MemoryBudget,
  { keepsNumerals = false } = {},
): Tree {
  const tree = new Tree(from, text);
  const scanner = createScanner(withoutEscapes(text));
  /** Empty at the end of the text. */
  let token = '';
  let offset = 0;

  function advance(): void {
    do {
      SPACES.lastIndex = offset + token.length;
      SPACES.test(text);
      if (SPACES.lastIndex === text.length) return void (token = '');
      scanner.setPosition((offset = SPACES.lastIndex));
      scanner.scan();
      token = text.slice(offset, scanner.getPosition()).trimEnd();
    } while (token[0] === '/' && token.length > 1 && !scanner.getTokenError());
  }

  function unexpected(expected: string): Error {
    const found = token === '' ? 'the end of the file' : token.slice(0, 40);
    const quotes = /^['‘“”„]/.test(token) ? ' Text needs straight double quotes.' : '';
    return tree.faultAt(offset, `invalid JSON: expected ${expected}, but found ${found}.${quotes}`);
  }

  function take(wanted: string): boolean {
    if (token !== wanted) return false;
    advance();
    return true;
  }

  function isKeptNumeral(): boolean {
    return keepsNumerals && /^[-\d]/.test(token) && !printsAs(Number(token), token);
  }

  function scalar(): unknown {
    let value: unknown;
    try {
      value = JSON.parse(token);
    } catch {
      throw unexpected(
        token[0] === '"' ? 'text with a closing quote and valid \\ escapes' : 'a value',
      );
    }
    if (typeof value === 'number') {
      if (isKeptNumeral()) value = token;
      else if (losesDigits(token, value)) {
        throw tree.faultAt(offset, `a number cannot hold ${token.slice(0, 40)}. Put it in quotes.`);
      }
    }
    advance();
    return value;
  }

  function endItem(close: string): void {
    if (token !== close && !take(',')) throw unexpected(`a comma or ${close}`);
  }

  /** `place` is this value's name, or gathers the keys of the objects in its array. */
  function value(depth: number, inArray: boolean, place?: string | Keys): unknown {
    tree.checkDepth(depth, offset);
    const isScalar = token !== '[' && token !== '{';
    budget.takeValues(from, isScalar ? 1 : VALUES_PER_OBJECT);
    if (isScalar) return scalar();
    const keys: Keys = new Map();
    const axis = depth === 1 && typeof place === 'string' && !keepsNumerals ? place : undefined;
    const holder = token === '[' ? array(depth, axis, keys) : object(depth, inArray, keys);
    if (!inArray) tree.keys.set(holder, keys);
    if (place instanceof Map && !Array.isArray(holder)) addNewKeys(place, keys);
    return holder;
  }

  function array(depth: number, axis: string | undefined, keys: Keys): unknown[] {
    const items: unknown[] = [];
    const tokens: string[] = [];
    let mayHoldVersions = axis !== undefined;
    let holdsNumerals = false;
    for (advance(); !take(']'); endItem(']')) {
      mayHoldVersions &&= !NO_VERSION.test(token);
      if (mayHoldVersions && items.length < MAX_VERSIONS) tokens.push(token);
      if (isKeptNumeral()) tree.markNumeral(items, items.length, (holdsNumerals = true));
      items.push(value(depth + 1, true, keys));
    }
    if (mayHoldVersions) keepVersions(axis!, items, tokens);
    // An array that grew by push() has room for 17 items at least.
    return items.length < 17 && !holdsNumerals ? items.slice() : items;
  }

  function keepVersions(axis: string, items: unknown[], tokens: readonly string[]): void {
    const versions = tokens.filter((one) => isVersionAmong(one, tokens));
    if (versions.length === 0) return;
    tokens.forEach((one, i) => {
      if (versions.includes(one)) items[i] = one;
    });
    tree.warn(
      `in ${show(axis)}, ${formatNames(versions)} may be a version, and is kept as text. ` +
        `Write "${versions[0]}" for the text, or ${Number(versions[0])} for the number.`,
    );
  }

  function object(depth: number, inArray: boolean, keys: Keys): object {
    const record = {};
    for (advance(); !take('}'); endItem('}')) {
      if (token[0] !== '"') throw unexpected('a name in double quotes');
      const start = offset;
      const name = scalar() as string;
      tree.addKey(keys, name, start);
      if (!take(':')) throw unexpected('a colon');
      const isNumeral = isKeptNumeral();
      put(record, name, value(depth + 1, inArray, name));
      if (isNumeral) tree.markNumeral(record, name, true);
    }
    return record;
  }

  advance();
  tree.value = value(0, false);
  if (token !== '') throw unexpected('the end of the file');
  return tree;
}

/** `3.10` beside `3.9` or `3.11` is a version, where `1.50` beside `1.75` is a number. */
function isVersionAmong(numeral: string, others: readonly string[]): boolean {
  const [, major, minor] = VERSION.exec(numeral) ?? [];
  if (!minor?.endsWith('0')) return false;
  return others.some((other) => {
    const [, otherMajor, otherMinor] = VERSION.exec(other) ?? [];
    const gap = Math.abs(Number(otherMinor) - Number(minor));
    return otherMajor === major && gap > 0 && gap <= (minor === '10' ? 4 : 2);
  });
}

/** The same tokens at the same places. The scanner would spend up to 100 bytes on each escape. */
function withoutEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  // Not replace(), whose result V8 keeps in as many pieces.
  return text.replace(STRETCH, (stretch) =>
    stretch
      .split(/\\["\\]/)
      .join('__')
      .split('\\')
      .join('_'),
  );
}
