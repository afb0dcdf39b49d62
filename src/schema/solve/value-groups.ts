// Makes the values of one conjunction. Objects are built key by key. For every other type it is
// generate and test: candidates are proposed, and those that pass validation are kept.
import { isEqual } from '../../values/equality';
import type { Candidates } from '../candidates/candidates';
import { bigintCandidates, numberCandidates } from '../candidates/numbers';
import { stringCandidates } from '../candidates/strings';
import { type SchemaProblem, unsupportedError } from '../problem';
import { ownKeywords, type Schema, shortestEnum } from '../schema';
import { brokenKeyword, surelyAccepts } from '../validate';
import { arrayCandidates } from './arrays';
import { type Conjunction, demandsOf } from './conjunction';
import { depthProblem, type SolveContext } from './context';
import { ObjectSolver } from './objects';
import type { Place } from './place';
import { distinctFitting, type ListedValue, type ValueGroup } from './value-set';

type ValueCheck = (value: unknown) => boolean;

function listCandidates(values: readonly unknown[], plain?: Candidates['plain']): Candidates {
  return {
    isList: true,
    plain: plain ?? (() => values),
    boundaries: () => values.map((value) => ({ candidates: [value] })),
    failure: { keyword: 'enum', reason: 'it lists no value', isCertain: true },
  };
}

/** What a plain string reads like: the name of the nearest key, as in `{ city: 'city' }`. */
function wordAt({ path, isKeyName }: Place): string {
  return isKeyName ? 'key' : (path.findLast((step) => /^[a-z][\w-]*$/i.test(step)) ?? 'text');
}

function candidatesOf(context: SolveContext, place: Place, conjunction: Conjunction): Candidates {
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
      return arrayCandidates(context, place, conjunction);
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

/** A plain value, which is the default if there is one, and then the boundaries. */
function chooseValues(source: Candidates, { parts }: Conjunction, fits: ValueCheck): ListedValue[] {
  const examples = parts.flatMap((part) => part.examples ?? []);
  const plain = [...firstFitting(examples, fits), ...firstFitting(source.plain(), fits)];
  const boundaries = [...(source.boundaries?.(plain[0]) ?? [])].flatMap(({ role, candidates }) =>
    firstFitting(candidates, fits).map((value): ListedValue => ({ value, role })),
  );
  if (plain.length === 0) return boundaries;
  const listed = [{ value: plain[0], role: source.isList ? undefined : 'plain' }, ...boundaries];
  // Where the default is a boundary, such as the empty string, an ordinary value is still wanted.
  if (plain.length > 1 && boundaries.some(({ value }) => isEqual(value, plain[0]))) {
    listed.push({ value: plain[1], role: source.isList ? undefined : 'ordinary' });
  }
  return listed;
}

/** The values of a conjunction, or why it has none. `schemas` are those that it was split from. */
export function valueGroupsOf(
  context: SolveContext,
  place: Place,
  conjunction: Conjunction,
  schemas: readonly Schema[],
): ValueGroup[] | SchemaProblem {
  const demands = demandsOf(conjunction);
  const type = demands.some((schema) => schema.enum) ? undefined : conjunction.types?.[0];
  const tooDeep = type === 'array' && depthProblem(context, place, conjunction);
  if (tooDeep) return tooDeep;
  if (type === 'object') {
    const lists = new ObjectSolver(context, place, conjunction).propertyLists();
    return Array.isArray(lists) ? lists.map((properties) => ({ conjunction, properties })) : lists;
  }

  const candidates = candidatesOf(context, place, conjunction);
  if (candidates.itemProblem) return candidates.itemProblem;
  // A failed attempt at a string is `undefined`, which a schema without `type` would let through.
  const checks: Schema[] = [...(type ? [{ type: [type] }] : []), ...demands.map(ownKeywords)];
  const fits: ValueCheck = (value) => surelyAccepts([...checks, ...schemas], value);
  const listed = chooseValues(candidates, conjunction, fits);
  const more = (): Iterable<unknown> => distinctFitting(candidates.plain(), fits);
  if (listed.length > 0) return [{ conjunction, listed, more }];

  // No candidate is valid. What follows finds the keyword to blame.
  const { path } = place;
  const near = firstFitting(candidates.plain(), (value) => !type || surelyAccepts(checks, value));
  if (near.length > 0) {
    // If it breaks no keyword, it was dropped because validators disagree about `multipleOf`.
    const keyword = brokenKeyword([...checks, ...schemas], near[0]) ?? 'multipleOf';
    return { path, keyword, reason: 'no value was found that satisfies it and the other keywords' };
  }
  const { isCertain, ...failure } = candidates.failure;
  const problem = { path, ...failure };
  if (isCertain) return problem;
  // Values may exist, and to leave them out would hide part of the schema, so this is an error.
  // If there are hints, they may be to blame: the second try throws only if they are not.
  if (conjunction.hints.length === 0) throw unsupportedError(context.method, problem);
  valueGroupsOf(context, place, { ...conjunction, hints: [] }, []);
  return problem;
}
