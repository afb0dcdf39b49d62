import { type SchemaProblem, unsupportedError } from '../problem';
import type { Schema } from '../schema';
import type { Conjunction } from './conjunction';
import { depthInside, type Place } from './place';
import type { ValueSet } from './value-set';
import type { ValuesOption } from './values-option';

/** About a second's work. Raising this refuses fewer large schemas, and delays the refusals. */
const MAX_STEPS = 40_000;
/** Below the builder's own limit on nesting. */
const MAX_PATH = 64;

/** The state of one call of `fromSchema` or `violations`. solver.ts implements it. */
export interface SolveContext {
  /** The name of the public function, for error messages. */
  readonly method: string;
  readonly maxDepth: number;
  readonly valuesOption: ValuesOption;
  /** How many conjunctions have been examined. */
  steps: number;
  /** The values for a place that fit all the schemas. This is how keys and items are solved. */
  valuesAt(place: Place, schemas: readonly Schema[]): ValueSet;
}

export function countStep(context: SolveContext, { path, enclosing }: Place): void {
  if (++context.steps <= MAX_STEPS) return;
  const advice = enclosing.length > 0 ? ', so try a lower depth' : '';
  const reason = `it has too many parts and alternatives${advice}`;
  throw unsupportedError(context.method, { path: path.slice(0, 1), keyword: 'the schema', reason });
}

/** Throws for a schema that the parser has marked as unsupported. */
export function checkSupported(context: SolveContext, { path }: Place, schema: Schema): void {
  if (schema.unsupported) throw unsupportedError(context.method, { path, ...schema.unsupported });
}

/** Why an object or an array that fits the conjunction would be too deep here, if it would. */
export function depthProblem(
  { method, maxDepth }: SolveContext,
  place: Place,
  conjunction: Conjunction,
): SchemaProblem | undefined {
  const { path } = place;
  if (path.length > MAX_PATH) {
    const reason = `it nests over ${MAX_PATH} deep`;
    throw unsupportedError(method, { path, keyword: 'the schema', reason });
  }
  if (depthInside(place, conjunction) <= maxDepth) return undefined;
  const reason = `a required recursion has not ended at depth ${maxDepth}`;
  return { path, keyword: '$ref', reason };
}
