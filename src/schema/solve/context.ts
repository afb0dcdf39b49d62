import { type SchemaProblem, unsupportedError, type ValuePath } from '../problem';
import type { Schema } from '../schema';
import type { Conjunction } from './conjunction';
import type { Judge } from './judge';
import { depthInside, type Place } from './place';
import type { ValueSet } from './value-set';
import type { ValuesOption } from './values-option';

/** Below the builder's own limit on nesting. */
const MAX_PATH = 64;

export interface SolveLimits {
  readonly maxDepth: number;
  /** A place this many keys deep, or deeper, gets only its required keys and first alternative. */
  readonly fullLevels: number;
  readonly maxSteps: number;
  /** A recursion that is too large shows early, so this gives up on it sooner. */
  readonly maxRecursiveSteps: number;
}

/**
 * `single` gives each value of an item an array of its own. `packed` puts them together where they
 * are many, and `first` then keeps only one. `varied` packs them, covers the pairs of an item's keys
 * too, and fills arrays with unequal items.
 */
export type ArrayStyle = 'single' | 'first' | 'packed' | 'varied';

export interface SolveSettings extends SolveLimits {
  /** The name of the public function, for error messages. */
  readonly method: string;
  /** The `depth` option. `maxDepth` is lower where that would pass the limit on parts. */
  readonly wantedDepth: number;
  readonly valuesOption: ValuesOption;
  readonly arrayStyle: ArrayStyle;
  /** If it is set, the values that it rejects are dropped. */
  readonly judge?: Judge;
}

/** The state of one search for values. solver.ts implements it. */
export interface SolveContext {
  readonly settings: SolveSettings;
  /** How many conjunctions have been examined. */
  steps: number;
  /** How many of them were inside a recursion, and not reused from another place. */
  recursiveSteps: number;
  /** The values for a place that fit all the schemas. This is how keys and items are solved. */
  valuesAt(place: Place, schemas: readonly Schema[]): ValueSet;
}

export function isOverLimit({ steps, recursiveSteps, settings }: SolveContext): boolean {
  return steps > settings.maxSteps || recursiveSteps > settings.maxRecursiveSteps;
}

export function countStep(context: SolveContext, { path, enclosing, depth }: Place): void {
  context.steps++;
  if (depth > 0) context.recursiveSteps++;
  if (!isOverLimit(context)) return;
  const advice = enclosing.length > 0 ? ', so try a lower depth' : '';
  const reason = `it has too many parts and alternatives${advice}`;
  throw unsupportedError(context.settings.method, {
    path: path.slice(0, 1),
    keyword: 'the schema',
    reason,
  });
}

/** The way to a path in the `values` option is always solved in full, to find that path. */
export function isMinimalAt({ settings }: SolveContext, { path }: Place): boolean {
  return path.length >= settings.fullLevels && !settings.valuesOption.hasPathInside(path);
}

export function overLimit(path: ValuePath, keyword: string, what: string): SchemaProblem {
  return { path, keyword, reason: `${what} would pass the limit on parts`, isUncertain: true };
}

/** Why a schema that the parser has marked as unsupported has no values. Throws for a mistake. */
export function unsupportedProblem(
  { settings }: SolveContext,
  { path }: Place,
  schemas: readonly Schema[],
): SchemaProblem | undefined {
  const all = schemas.flatMap((schema) => schema.unsupported ?? []);
  const mistake = all.find(({ isMistake }) => isMistake);
  if (mistake) throw unsupportedError(settings.method, { path, ...mistake });
  return all[0] && { path, ...all[0], isUncertain: true };
}

/** Why an object or an array that fits the conjunction would be too deep here, if it would. */
export function depthProblem(
  { settings: { method, maxDepth, wantedDepth } }: SolveContext,
  place: Place,
  conjunction: Conjunction,
): SchemaProblem | undefined {
  const { path } = place;
  if (path.length > MAX_PATH) {
    const reason = `it nests over ${MAX_PATH} deep`;
    throw unsupportedError(method, { path, keyword: 'the schema', reason });
  }
  if (depthInside(place, conjunction) <= maxDepth) return undefined;
  if (maxDepth < wantedDepth) return overLimit(path, '$ref', 'a deeper recursion');
  const reason = `a required recursion has not ended at depth ${maxDepth}`;
  return { path, keyword: '$ref', reason };
}
