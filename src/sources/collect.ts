import { CombinatorError } from '../support/errors';
import { MAX_HELD } from '../support/limits';
import { checkFinite, checkHeld, knownSizeOf } from './size';
import type { Source } from './source';
import { iterate } from './iterables';
import { isEndless } from './stepper';

/** After this many rows, ask whether the rest will fit. Lowering it measures more small sources. */
const WORTH_MEASURING = 100_000;

/** Rows between checks for an endless pass. Each check visits every operation in the chain. */
const ROWS_PER_CHECK = 1024;

/** Reads a whole pass. If `method` is given, endless rows throw an error that names it. */
export function each<T>(
  method: string | undefined,
  source: Source<T>,
  visit: (row: T, index: number) => void,
): void {
  if (method) checkFinite(method, source);
  if (source.forEach) return source.forEach(visit);
  const pass = iterate(source);
  let index = 0;
  for (const row of pass) {
    if (method && index % ROWS_PER_CHECK === 0) checkFinite(method, { endless: isEndless(pass) });
    visit(row, index++);
  }
}

/** The number of rows. Builds none if the source can seek. */
export function countOf(method: string, source: Source<unknown>): bigint {
  checkFinite(method, source);
  const size = source.seekable ? source.size() : knownSizeOf(source);
  if (size !== undefined) return size;
  let count = 0;
  each(method, source, () => count++);
  return BigInt(count);
}

/** Refuses, before a row is built, a source that is known to be too large to hold. */
export function checkFits(
  method: string,
  source: Source<unknown>,
  limit = MAX_HELD,
): number | undefined {
  checkFinite(method, source);
  const size = source.knownSize?.(BigInt(limit) + 1n);
  if (size === undefined) return undefined;
  checkHeld(method, size, limit);
  return Number(size);
}

export function collect<T>(method: string, source: Source<T>, limit = MAX_HELD): T[] {
  const size = checkFits(method, source, limit);
  const rows = new Array<T>(Math.min(size ?? 0, MAX_HELD));
  let count = 0;
  each(method, source, (row) => {
    if (count === limit) checkHeld(method, count + 1, limit);
    if (count === WORTH_MEASURING && size === undefined) {
      checkHeld(method, sizeIfAffordable(source, limit + 1), limit);
    }
    rows[count++] = row;
  });
  rows.length = count;
  return rows;
}

function sizeIfAffordable(source: Source<unknown>, cap: number): bigint {
  if (!source.seekable || cap > MAX_HELD + 1) return 0n;
  try {
    return source.size(BigInt(cap));
  } catch (error) {
    if (error instanceof CombinatorError && error.code === 'RULE_TOO_WIDE') return 0n;
    throw error;
  }
}
