import { show } from '../../values/show';
import { allProblems, type SchemaProblem, unsupportedError } from '../problem';
import { brokenKeyword } from '../validate';
import { type ArrayStyle, isOverLimit, type SolveLimits, type SolveSettings } from './context';
import { leftOutOf } from './left-out';
import { ROOT_PLACE } from './place';
import type { SchemaRequest } from './request';
import { type ReusableValues, SchemaSolver } from './solver';
import { coveringValues, leanValues, type ValueSet } from './value-set';

/** About a second's work. Raising this leaves out less of large schemas, and takes longer. */
export const MAX_PARTS = 40_000;

export interface Solution extends SchemaRequest {
  readonly solver: SchemaSolver;
  /** The valid values of the whole schema. There is at least one. */
  readonly values: ValueSet;
  readonly leftOut: readonly SchemaProblem[];
  /** Required paths whose values are in the rows though the validator rejects them. */
  readonly rejected?: readonly SchemaProblem[];
}

/** The limits that were asked for, and then ever narrower ones. */
function limitsToTry({ depth, isStrict }: SchemaRequest): SolveLimits[] {
  const asked = {
    maxDepth: depth,
    fullLevels: Infinity,
    maxSteps: MAX_PARTS,
    maxRecursiveSteps: MAX_PARTS,
  };
  if (isStrict) return [asked];
  const depths = [depth, ...[1, 0].filter((each) => each < depth)].map((maxDepth, i) => ({
    ...asked,
    maxDepth,
    maxRecursiveSteps: MAX_PARTS / (i === 0 ? 8 : 20),
  }));
  const levels = [4, 3, 2, 1].map((fullLevels) => ({
    ...asked,
    maxDepth: 0,
    fullLevels,
    maxSteps: MAX_PARTS / 4,
  }));
  // The last resort is for a recursion that is required.
  return [...depths, ...levels, asked];
}

/** Solves within the first of the limits that is enough. */
export function solveWithin(
  request: SchemaRequest,
  limits: readonly SolveLimits[],
  settings: Pick<SolveSettings, 'arrayStyle' | 'judge'>,
): Solution {
  const { method, schema, depth, valuesOption } = request;
  let refusal: unknown;
  const reusable: ReusableValues = new Map();
  for (const each of limits) {
    const solver = new SchemaSolver(
      { ...each, ...settings, method, valuesOption, wantedDepth: depth },
      reusable,
    );
    try {
      const values = solver.valuesAt(ROOT_PLACE, [schema]);
      const needsMoreDepth = values.problem?.keyword === '$ref' && each.maxDepth < depth;
      if (!needsMoreDepth) return { ...request, solver, values, leftOut: leftOutOf(values) };
    } catch (thrown) {
      if (!isOverLimit(solver)) throw thrown;
      refusal ??= thrown;
    }
  }
  throw refusal;
}

/** Throws if there are no values, or if they lack something that the user asked for. */
export function checkSolution(solution: Solution): Solution {
  const { method, schema, parts, values, valuesOption, solver } = solution;
  valuesOption.checkValid(values.problem);
  if (values.problem) throw unsupportedError(method, ...allProblems(values.problem));
  // A mistake is an error also where no value was needed. With `values`, it may have been replaced.
  const mistake = parts.find((each) => each.unsupported?.isMistake)?.unsupported;
  if (mistake && valuesOption.isEmpty) throw unsupportedError(method, { path: [], ...mistake });
  valuesOption.checkUsed(values, solver.settings.fullLevels < Infinity ? parts : []);
  // In case the solver has a bug, each value of each key is validated once, in a whole row.
  for (const value of leanValues(values)) {
    const keyword = brokenKeyword([schema], value);
    if (keyword)
      throw unsupportedError(method, { path: [], keyword, reason: `${show(value)} breaks it` });
  }
  return solution;
}

const hasGaps = ({ leftOut }: Solution): boolean => leftOut.some((each) => each.isUncertain);

function hasRejectedRow({ schema, values, judge }: Solution): boolean {
  return coveringValues(values).some((row) => judge!(ROOT_PLACE, [schema], row)?.length !== 0);
}

/** Most schemas have no check that rejects the usual values, so the judge joins only at need. */
function judgedSearch(request: SchemaRequest, arrayStyle: ArrayStyle, mayDefer: boolean): Solution {
  const { judge } = request;
  const first = solveWithin(request, limitsToTry(request), { arrayStyle });
  if (!judge || !(first.values.problem || hasGaps(first) || hasRejectedRow(first))) return first;
  const limits = limitsToTry(request);
  const judged = solveWithin(request, limits, { arrayStyle, judge });
  const { problem } = judged.values;
  if (problem && mayDefer && !first.values.problem && !hasGaps(first)) {
    return {
      ...solveWithin(request, limits, { arrayStyle: 'single' }),
      rejected: allProblems(problem),
    };
  }
  if (problem || arrayStyle !== 'varied' || !hasRejectedRow(judged)) return judged;
  // A refinement across keys is left to the user's `where`, which needs arrays of few items.
  return solveWithin(request, limits, { arrayStyle: 'single', judge });
}

/**
 * Finds the valid values. With `mayDefer`, a required key whose values the validator rejects is not
 * an error yet, since the user may still replace them, by `set` or by a factory's override.
 */
export function solveSchema(
  request: SchemaRequest,
  arrayStyle: ArrayStyle,
  mayDefer = false,
): Solution {
  const solution = checkSolution(judgedSearch(request, arrayStyle, mayDefer && !request.isStrict));
  const gaps = solution.leftOut.filter((each) => each.isUncertain);
  if (request.isStrict && gaps.length > 0)
    throw unsupportedError(request.method, ...gaps.flatMap(allProblems));
  return solution;
}
