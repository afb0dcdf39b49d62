import type { Problem } from '../problem';

/** A length bound above this is not tried. It trades boundary tests for memory and time. */
export const MAX_LENGTH = 100_000;

/** Candidates for one purpose, best first. The first that is valid is taken. */
export interface Edge {
  readonly role?: string;
  readonly candidates: Iterable<unknown>;
}

/** Candidates of one type. They need not be valid: each is checked against the schema. */
export interface Candidates {
  /** Ordinary values, as many different ones as can be found. */
  plain(): Iterable<unknown>;
  /** The boundaries, given the plain value that was taken. */
  edges?(plain: unknown): Iterable<Edge>;
  /** Its values are the author's, and have no roles. */
  readonly isList?: boolean;
  /** What to say if no candidate is valid. `isCertain` if no valid value can exist. */
  readonly lack: { readonly keyword: string; readonly reason: string; readonly isCertain: boolean };
  /** Why a part that every value needs has none. */
  readonly cause?: Problem;
}

export function nothing(keyword: string, reason: string, isCertain = true): Candidates {
  return { plain: () => [], lack: { keyword, reason, isCertain } };
}

/** No supply, if the bounds on a length allow none or only a huge one. */
export function outOfRange(measure: string, min: number, max: number): Candidates | undefined {
  const keyword = `min${measure}`;
  if (min > max) return nothing(keyword, `${min} is above max${measure}, which is ${max}`);
  // One more, for the value just past the highest bound that is tried.
  if (min <= MAX_LENGTH + 1) return undefined;
  return nothing(keyword, `${min} is above the limit of ${MAX_LENGTH}`, false);
}

/** The whole numbers from `from` to `to`, in either direction, and at most `count` of them. */
export function* between(from: number, to: number, count = Infinity): Iterable<number> {
  const direction = to < from ? -1 : 1;
  for (let i = 0; i < count && i <= Math.abs(to - from); i++) yield from + direction * i;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
