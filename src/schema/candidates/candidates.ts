import type { SchemaProblem } from '../problem';

/** A length bound above this is not tried. Raising it tests more, in more memory and time. */
export const LENGTH_LIMIT = 100_000;

/** Candidates for one boundary, such as `longest`, best first. The first valid one is taken. */
export interface Boundary {
  readonly role?: string;
  readonly candidates: Iterable<unknown>;
}

/** Candidates of one type. They need not be valid: each is checked against the schema. */
export interface Candidates {
  /** Ordinary values, as many different ones as can be found. */
  plain(): Iterable<unknown>;
  /** The boundaries, given the plain value that was taken. */
  boundaries?(plain: unknown): Iterable<Boundary>;
  /** Set for a fixed list, such as an enum. Its values are never named by a role. */
  readonly isList?: boolean;
  /** What to say if no candidate is valid. `isCertain` if no valid value can exist. */
  readonly failure: Readonly<{ keyword: string; reason: string; isCertain: boolean }>;
  /** For an array, why an item that it must have has no value. */
  readonly itemProblem?: SchemaProblem;
}

export function noCandidates(keyword: string, reason: string, isCertain = true): Candidates {
  return { plain: () => [], failure: { keyword, reason, isCertain } };
}

/** Gives a failure if the bounds allow no length, or only lengths above the limit. */
export function badLength(measure: string, min: number, max: number): Candidates | undefined {
  const keyword = `min${measure}`;
  if (min > max) return noCandidates(keyword, `${min} is above max${measure}, which is ${max}`);
  // One more, for the value just past the highest bound that is tried.
  if (min <= LENGTH_LIMIT + 1) return undefined;
  return noCandidates(keyword, `${min} is above the limit of ${LENGTH_LIMIT}`, false);
}
