import { attachedFeed } from '../sources/attached';
import { columnsOf } from '../node/known-rows';
import { show } from '../values/show';
import { valueAt } from './fields';
import { splitAtCommas, splitAtEquals } from './formats/inline';
import { isMatrix, namedRule, type AnyRows } from './library';
import { usageError } from './usage-error';

type Wanted = readonly [name: string, text: string];

/** How far Rows, which may never end, are searched for a value. */
const MAX_SEARCHED = 1_000_000;
const MAX_LISTED = 10;

/** Drops the rows that match any of the patterns, each such as `os=mac,node=20`. */
export function exclude(all: AnyRows, patterns: readonly string[]): AnyRows {
  // Each value is looked for first, which would use up rows that can be read only once.
  if (patterns.length > 0 && attachedFeed(all)?.source.oneShot) all = all.cache();
  let rows = all;
  for (const pattern of patterns) {
    const tests = parse(pattern).map((wanted) => testFor(all, wanted));
    const keeps = (row: unknown): boolean => !tests.every((test) => test(row));
    rows = isMatrix(rows) ? rows.where(namedRule(`not ${pattern}`, keeps)) : rows.filter(keeps);
  }
  return rows;
}

export function excludedNames(patterns: readonly string[]): string[] {
  return patterns.flatMap(parse).map(([name]) => name);
}

function parse(pattern: string): Wanted[] {
  const wanted = splitAtCommas(pattern).map(splitAtEquals);
  if (wanted.every((one) => one !== undefined)) {
    if (new Set(wanted.map(([name]) => name)).size === wanted.length) return wanted;
  }
  throw usageError(
    `--exclude ${pattern}: give one value for each name, as in os=mac,node=20. ` +
      'Repeat the flag to exclude more.',
  );
}

/** A rule that reads a derived slot gets a TypeError. `testFor` gives a clearer message for it. */
function choiceAt(row: unknown, name: string): unknown {
  try {
    return valueAt(row, name);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function isWritable(value: unknown): value is string | number | bigint | boolean | null {
  return value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
}

/**
 * A flag is text, and stands for whichever value is written that way. It must match some row: a
 * mistyped name or value would otherwise exclude nothing, in silence.
 */
function testFor(rows: AnyRows, [name, text]: Wanted): (row: unknown) => boolean {
  const seen = new Set<string>();
  /** `undefined` where there are no rows, or too many to tell. */
  function occurs(matches: (value: unknown) => boolean): boolean | undefined {
    let searched = 0;
    const isMatch = (row: unknown): boolean => {
      const value = isMatrix(rows) ? choiceAt(row, name) : valueAt(row, name);
      searched++;
      if (value !== undefined && seen.size <= MAX_LISTED) {
        seen.add(isWritable(value) ? show(value) : 'one that is not text or a number');
      }
      return matches(value);
    };
    const isFound = isMatrix(rows)
      ? rows
          .where(namedRule(`${name}=${text}`, isMatch))
          .take(1)
          .count() > 0
      : rows.take(MAX_SEARCHED).some(isMatch);
    const isUnknown = (): boolean =>
      isMatrix(rows) ? rows.take(1).count() === 0 : searched === 0 || searched === MAX_SEARCHED;
    return isFound || (isUnknown() ? undefined : false);
  }

  const asWritten = (value: unknown): boolean => isWritable(value) && `${value}` === text;
  const found = occurs(asWritten);
  if (found) return (row) => asWritten(valueAt(row, name));
  // 3.10 stands for the number 3.1 only where no value is written 3.10.
  const number = /^-?\d+\.\d+$/.test(text) ? Number(text) : NaN;
  const loosely = (value: unknown): boolean => value === number || asWritten(value);
  if (found === undefined || (!Number.isNaN(number) && occurs(loosely))) {
    return (row) => loosely(valueAt(row, name));
  }

  const values = [...seen].slice(0, MAX_LISTED).join(', ') + (seen.size > MAX_LISTED ? ', …' : '');
  const unseen =
    isMatrix(rows) && columnsOf(rows)?.includes(name)
      ? `It cannot see ${show(name)}, which is derived or an alias. Use filter() in the module.`
      : `There is no axis ${show(name)}.`;
  const reason = seen.size > 0 ? `The values of ${name} are ${values}.` : unseen;
  throw usageError(`--exclude ${name}=${text} matches no row. ${reason}`);
}
