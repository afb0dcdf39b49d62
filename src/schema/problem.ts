import { CombinatorError } from '../support/errors';
import { quoteString } from '../values/show/text';

/** The keys from the root to a value. `*` is any item of an array, or any key of a record. */
export type ValuePath = readonly string[];

/** Why there is no value at a path. */
export interface SchemaProblem {
  readonly path: ValuePath;
  readonly keyword: string;
  readonly reason: string;
}

export function describePath(path: ValuePath): string {
  return path.length === 0 ? 'the root' : quoteString(path.join('.'));
}

export function valuesAdvice(path: ValuePath): string {
  return `{ values: { ${quoteString(path.join('.'))}: [...] } }`;
}

export function unsupportedError(method: string, problem: SchemaProblem): CombinatorError {
  const { path, keyword, reason } = problem;
  return new CombinatorError(
    'UNSUPPORTED_SCHEMA',
    `${method}: cannot honour ${keyword} at ${describePath(path)}: ${reason}. ` +
      `Change the schema, or give values of your own with ${valuesAdvice(path)}.`,
  );
}

/** Gives `undefined` in place of an UNSUPPORTED_SCHEMA error. */
export function unlessUnsupported<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof CombinatorError && thrown.code === 'UNSUPPORTED_SCHEMA') return undefined;
    throw thrown;
  }
}
