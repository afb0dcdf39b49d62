import { CombinatorError } from '../support/errors';
import { atMost, formatCount, MAX_HELD } from '../support/limits';
import type { Seekable, Source } from './source';

/** Gives an input's size, or the lesser of it and `cap`. */
export type Measure = (source: Source<unknown>, cap?: bigint) => bigint;

/** An operation's size from its inputs' sizes. It need be exact only below `cap`. */
export type SizeRule = (measure: Measure, cap: bigint | undefined) => bigint;

/** `knownSize` requires a cap, so this stands for none. A size that reaches it is unknown. */
const NO_CAP = 1n << 8192n;
const UNKNOWN = Symbol('unknown');

/** Measures a source that can seek, whatever it costs. */
export const measureFully: Measure = (source, cap) => {
  if (cap === undefined) checkFinite('size', source);
  return (source as Seekable<unknown>).size(cap);
};

/** The size, if learning it costs nothing. */
export function knownSizeOf(source: Source<unknown>, cap?: bigint): bigint | undefined {
  const size = source.knownSize?.(cap ?? NO_CAP);
  return size === NO_CAP && cap === undefined ? undefined : size;
}

/** The result of `rule`, if every size that it asks for costs nothing. */
export function knownSizeBy(rule: SizeRule, cap: bigint): bigint | undefined {
  try {
    return atMost(rule(measureIfKnown, cap), cap);
  } catch (error) {
    if (error === UNKNOWN) return undefined;
    throw error;
  }
}

const measureIfKnown: Measure = (source, cap) => {
  const size = knownSizeOf(source, cap);
  if (size === undefined) throw UNKNOWN;
  return size;
};

export function checkFinite(method: string, source: Pick<Source<unknown>, 'endless'>): void {
  if (!source.endless) return;
  throw new CombinatorError(
    'TOO_LARGE',
    `${method}: the rows never end, since they come from cycle(). Bound them first, with take(n) or takeWhile(fn).`,
  );
}

/** Refuses to hold `count` rows in memory if they are too many. */
export function checkHeld(method: string, count: number | bigint, limit = MAX_HELD): void {
  if (count <= limit) return;
  const raise = method === 'toArray' ? ', loop over them, or raise toArray({ limit })' : '';
  throw new CombinatorError(
    'TOO_LARGE',
    `${method}: cannot hold more than ${formatCount(limit)} rows in memory. Select fewer, with take, sample or shard${raise}.`,
  );
}
