import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { quoteString } from '../values/show/text';

/** The keys from the root to a value. `*` is any item of an array, or any key of a record. */
export type ValuePath = readonly string[];

/** Why there is no value at a path. */
export interface SchemaProblem {
  readonly path: ValuePath;
  readonly keyword: string;
  readonly reason: string;
  /** Values may exist though none was found, so to leave the path out hides part of the schema. */
  readonly isUncertain?: boolean;
  /** The other required paths without a value. They are solved only if an error needs them. */
  others?(): SchemaProblem[];
}

/** Stands in for the keyword of a problem that no keyword causes. */
export const VALIDATOR = 'the validator';

/** `message` is what the validator said of one of the values. */
export function rejectedProblem(path: ValuePath, message?: string): SchemaProblem {
  const reason = `it rejects every value that was tried${message ? ` (${message})` : ''}`;
  return { path, keyword: VALIDATOR, reason, isUncertain: true };
}

export function omittedProblem(path: ValuePath): SchemaProblem {
  const reason = 'the validator requires the key that it leaves out';
  return { path, keyword: 'direction', reason, isUncertain: true };
}

/** Whether the path lacks values only since none was found, or since a recursion was cut. */
export function mayHaveValues({ isUncertain, keyword }: SchemaProblem): boolean {
  return !!isUncertain || keyword === '$ref';
}

/** The first problem, with the rest as its `others`. */
export function joinedProblem([first, ...rest]: readonly SchemaProblem[]): SchemaProblem {
  return { ...first, others: () => [first, ...rest].flatMap(allProblems).slice(1) };
}

export function allProblems(problem: SchemaProblem): SchemaProblem[] {
  return [problem, ...(problem.others?.() ?? [])];
}

export function startsWithPath(path: ValuePath, start: ValuePath): boolean {
  return start.every((step, i) => step === path[i]);
}

export function describePath(path: ValuePath): string {
  return path.length === 0 ? 'the root' : quoteString(path.join('.'));
}

export function valuesAdvice(...paths: ValuePath[]): string {
  const entries = new Set(paths.map((path) => `${quoteString(path.join('.'))}: [...]`));
  return `{ values: { ${[...entries].join(', ')} } }`;
}

export function describeProblem({ path, keyword, reason }: SchemaProblem): string {
  return `cannot honour ${keyword} at ${describePath(path)}: ${reason}.`;
}

export function unsupportedError(method: string, ...problems: SchemaProblem[]): CombinatorError {
  const lines = [...new Set(problems.map(describeProblem))];
  const paths = problems.filter(({ keyword }) => keyword !== 'direction').map(({ path }) => path);
  const advice =
    paths.length > 0
      ? `Change the schema, or give values of your own with ${valuesAdvice(...paths)}.`
      : "Make such keys optional in the schema, or remove them, as with zod's omit.";
  const text = lines.length > 1 ? `\n  ${lines.join('\n  ')}\n` : ` ${lines[0]} `;
  return new CombinatorError('UNSUPPORTED_SCHEMA', `${method}:${text}${advice}`);
}

/** For a whole value that a check in code rejects. `otherwise` is a second way out. */
export function refinementError(
  method: string,
  whole: unknown,
  { path, message }: { path: ValuePath; message: string },
  otherwise = '',
): CombinatorError {
  const value = path.reduce(
    (outer, key) => (outer as Record<string, unknown> | undefined)?.[key],
    whole,
  );
  return new CombinatorError(
    'UNSUPPORTED_SCHEMA',
    `${method}: the schema rejects ${show(value)} at ${describePath(path)}: ${message}. ` +
      'Refinements do not show in JSON Schema: give values that pass with ' +
      `${valuesAdvice(withAnyIndex(path))}${otherwise}.`,
  );
}

export function withAnyIndex(path: ValuePath): ValuePath {
  return path.map((step) => (/^\d+$/.test(step) ? '*' : step));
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
