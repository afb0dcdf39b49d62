import { rows as toRows, type Rows } from 'data-combinator';
import { attachedFeed } from '../sources/attached';
import { CombinatorError } from '../support/errors';
import { FEED } from '../values/markers';

/** A file is replaced only at the end, so rows that never end could only fill the disk. */
export function checkEnds(method: string, rows: unknown, advice = 'Call take(n) first.'): void {
  if (attachedFeed(rows)?.source.endless) {
    throw new CombinatorError('TOO_LARGE', `${method}: the rows never end. ${advice}`);
  }
}

/** Every key that a row can have, where that can be known without using up a pass. */
export function columnsOf(rows: unknown): readonly string[] | undefined {
  if (!Array.isArray(rows)) return attachedFeed(rows)?.columns?.();
  const keys = new Set<string>();
  for (const row of rows as unknown[]) {
    if (typeof row !== 'object' || row === null || Array.isArray(row)) return undefined;
    for (const key of Object.keys(row)) keys.add(key);
  }
  return [...keys];
}

/** The same rows, except that `columnsOf` gets their keys by calling `columns`. */
export function withColumns<T>(
  rows: Rows<T>,
  columns: () => readonly string[] | undefined,
): Rows<T> {
  const carrier = {
    [Symbol.iterator]: () => rows[Symbol.iterator](),
    [FEED]: { ...attachedFeed(rows), columns },
  };
  return toRows(carrier as Iterable<never>);
}
