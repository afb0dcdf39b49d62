// Makes the values of one conjunction. Objects are built key by key. For every other type it is
// generate and test: candidates are proposed, and those that pass validation are kept.
import { isEqual } from '../../values/equality';
import { isSlowToMatch } from '../candidates/backtracking';
import type { Candidates } from '../candidates/candidates';
import { bigintCandidates, numberCandidates } from '../candidates/numbers';
import { stringCandidates } from '../candidates/strings';
import { rejectedProblem, type SchemaProblem } from '../problem';
import { ownKeywords, patternsIn, type Schema, shortestEnum, withCombined } from '../schema';
import { brokenKeyword, surelyAccepts } from '../validate';
import { type ArrayCandidates, arrayCandidates, shortArrayCandidates } from './arrays';
import { type Conjunction, demandsOf } from './conjunction';
import { depthProblem, isMinimalAt, type SolveContext, unsupportedProblem } from './context';
import { ObjectSolver } from './objects';
import type { Place } from './place';
import { distinctFitting, type ListedValue, type ValueCheck, type ValueGroup } from './value-set';

function listCandidates(values: readonly unknown[], plain?: Candidates['plain']): Candidates {
  return {
    isList: true,
    plain: plain ?? (() => values),
    boundaries: () => values.map((value) => ({ candidates: [value] })),
    failure: { keyword: 'enum', reason: 'it lists no value', isCertain: true },
  };
}

/** What a plain string reads like: the name of the nearest key, as in `{ city: 'city' }`. */
export function wordAt({ path, isKeyName }: Place): string {
  return isKeyName ? 'key' : (path.findLast((step) => /^[a-z][\w-]*$/i.test(step)) ?? 'text');
}

function candidatesOf(
  context: SolveContext,
  place: Place,
  conjunction: Conjunction,
  fits: ValueCheck,
): ArrayCandidates {
  const demands = demandsOf(conjunction);
  const members = shortestEnum(demands);
  if (members) return listCandidates(members);
  const type = conjunction.types?.[0];
  switch (type) {
    case 'string':
      return stringCandidates(demands, wordAt(place));
    case 'number':
    case 'integer':
    case 'Date':
      return numberCandidates(demands, type);
    case 'bigint':
      return bigintCandidates(demands);
    case 'array':
      return (isMinimalAt(context, place) ? shortArrayCandidates : arrayCandidates)(
        context,
        place,
        conjunction,
        fits,
      );
    case 'boolean':
      return listCandidates([true, false]);
    case 'null':
      return listCandidates([null]);
    case 'undefined':
      return listCandidates([undefined]);
    default:
      return listCandidates([1, true, null, [], {}], stringCandidates([], wordAt(place)).plain);
  }
}

/** The result is a list, since `undefined` can be the value that fits. */
function firstFitting(candidates: Iterable<unknown>, fits: ValueCheck): [unknown] | [] {
  for (const value of distinctFitting(candidates, fits)) return [value];
  return [];
}

/** A plain value, which is the default if there is one, the examples, and then the boundaries. */
function chooseValues(
  source: Candidates,
  { parts }: Conjunction,
  fits: ValueCheck,
  isPlainEnough: boolean,
): ListedValue[] {
  const examples = [
    ...distinctFitting(
      parts.flatMap((part) => part.examples ?? []),
      fits,
    ),
  ];
  const plain = [...examples.slice(0, 1), ...firstFitting(source.plain(), fits)];
  if (isPlainEnough && plain.length > 0) return [{ value: plain[0] }];
  const boundaries = [...(source.boundaries?.(plain[0]) ?? [])].flatMap(({ role, candidates }) =>
    firstFitting(candidates, fits).map((value): ListedValue => ({ value, role })),
  );
  if (plain.length === 0) return boundaries;
  // An example that is a boundary too keeps the place and the name of that boundary.
  const further = examples
    .slice(1)
    .filter((value) => !boundaries.some((each) => isEqual(each.value, value)));
  const listed = [
    { value: plain[0], role: source.isList ? undefined : 'plain' },
    ...further.map((value, i) => ({ value, role: `example ${i + 2}` })),
    ...boundaries,
  ];
  // Where the default is a boundary, such as the empty string, an ordinary value is still wanted.
  if (plain.length > 1 && boundaries.some(({ value }) => isEqual(value, plain[0]))) {
    listed.push({ value: plain[1], role: source.isList ? undefined : 'ordinary' });
  }
  return listed;
}

/**
 * The values of a conjunction, or why it has none. `schemas` are those that it was split from.
 * `allowsArray` has the validator's say, which decides how many items one array can hold.
 */
export function valueGroupsOf(
  context: SolveContext,
  place: Place,
  conjunction: Conjunction,
  schemas: readonly Schema[],
  allowsArray: ValueCheck = () => true,
): ValueGroup[] | SchemaProblem {
  const demands = demandsOf(conjunction);
  const type = demands.some((schema) => schema.enum) ? undefined : conjunction.types?.[0];
  const tooDeep = type === 'array' && depthProblem(context, place, conjunction);
  if (tooDeep) return tooDeep;
  if (type === 'object') return new ObjectSolver(context, place, conjunction).groups();

  // A failed attempt at a string is `undefined`, which a schema without `type` would let through.
  const checks: Schema[] = [...(type ? [{ type: [type] }] : []), ...demands.map(ownKeywords)];
  const patterns = type === 'string' ? patternsIn([...checks, ...schemas]) : [];
  const passes = (all: readonly Schema[], value: unknown): boolean =>
    !isSlowToMatch(patterns, value) && surelyAccepts(all, value);
  const fits: ValueCheck = (value) =>
    passes([...checks, ...schemas], value) && (type !== 'array' || allowsArray(value));
  const candidates = candidatesOf(context, place, conjunction, fits);
  if (candidates.itemProblem) return candidates.itemProblem;
  // The boundaries of these two types are slow to make.
  const isPlainEnough = (type === 'string' || type === 'array') && isMinimalAt(context, place);
  const listed = chooseValues(candidates, conjunction, fits, isPlainEnough);
  const more = (): Iterable<unknown> => distinctFitting(candidates.plain(), fits);
  if (listed.length > 0) return [{ conjunction, listed, more, items: candidates.items }];

  // No candidate is valid. What follows finds the keyword to blame.
  const { path } = place;
  const near = firstFitting(candidates.plain(), (value) => !type || passes(checks, value));
  if (near.length > 0) {
    if (type === 'array' && !allowsArray(near[0])) return rejectedProblem(path);
    // If it breaks no keyword, it was dropped because validators disagree about `multipleOf`.
    const keyword = brokenKeyword([...checks, ...schemas], near[0]) ?? 'multipleOf';
    const unread = unsupportedProblem(context, place, withCombined(schemas));
    return (
      unread ?? {
        path,
        keyword,
        reason: 'no value was found that satisfies it and the other keywords',
      }
    );
  }
  const { isCertain, ...failure } = candidates.failure;
  const problem = { path, ...failure };
  if (isCertain) return problem;
  // Values may exist. If there are hints, a second try without them shows whether they are to blame.
  if (conjunction.hints.length === 0) return { ...problem, isUncertain: true };
  const unhinted = valueGroupsOf(context, place, { ...conjunction, hints: [] }, []);
  return !Array.isArray(unhinted) && unhinted.isUncertain ? unhinted : problem;
}
