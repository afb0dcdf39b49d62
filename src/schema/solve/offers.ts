import { isEqual } from '../../values/equality';
import type { Problem } from '../problem';
import { conjunctsOf, ownPart, type Schema, shortestEnum } from '../schema';
import { bigintSupply, numberSupply } from '../supply/numbers';
import { stringSupply } from '../supply/strings';
import type { Candidates } from '../supply/supply';
import { accepts, brokenKeyword } from '../validate';
import { arraySupply } from './arrays';
import { type Branch, demandsOf } from './branch';
import { branchesOf } from './branches';
import { formsOf } from './objects';
import type { Place } from './place';
import { fitting, type Offer, type Sample, type Stock } from './stock';

function listSupply(
  values: readonly unknown[],
  more: () => Iterable<unknown> = () => values,
): Candidates {
  return {
    isList: true,
    plain: more,
    edges: () => values.map((value) => ({ candidates: [value] })),
    lack: { keyword: 'enum', reason: 'it lists no value', isCertain: true },
  };
}

function supplyOf(branch: Branch, place: Place): Candidates {
  const demands = demandsOf(branch);
  const members = shortestEnum(demands);
  if (members) return listSupply(members);
  const type = branch.types?.[0];
  switch (type) {
    case 'string':
      return stringSupply(demands, place.word);
    case 'number':
    case 'integer':
    case 'Date':
      return numberSupply(demands, type);
    case 'bigint':
      return bigintSupply(demands);
    case 'array':
      return arraySupply(branch, place);
    case 'boolean':
      return listSupply([true, false]);
    case 'null':
      return listSupply([null]);
    case 'undefined':
      return listSupply([undefined]);
    default:
      return listSupply([1, true, null, [], {}], () => stringSupply([], place.word).plain());
  }
}

function firstFitting(
  candidates: Iterable<unknown>,
  fits: (value: unknown) => boolean,
): [unknown] | [] {
  for (const value of fitting(candidates, fits)) return [value];
  return [];
}

/** A plain value, which is the default if there is one, and then the edges. */
function samplesFrom(
  supply: Candidates,
  branch: Branch,
  fits: (value: unknown) => boolean,
): Sample[] {
  const examples = branch.parts.flatMap((part) => part.examples ?? []);
  const plain = [...firstFitting(examples, fits), ...firstFitting(supply.plain(), fits)];
  const edges = [...(supply.edges?.(plain[0]) ?? [])].flatMap(({ role, candidates }) =>
    firstFitting(candidates, fits).map((value): Sample => ({ value, role })),
  );
  if (plain.length === 0) return edges;
  const samples = [{ value: plain[0], role: supply.isList ? undefined : 'plain' }, ...edges];
  // Where the default is a boundary, such as the empty string, an ordinary value is still wanted.
  if (plain.length > 1 && edges.some(({ value }) => isEqual(value, plain[0]))) {
    samples.push({ value: plain[1], role: supply.isList ? undefined : 'ordinary' });
  }
  return samples;
}

/** The offers of a finished branch, or why it has none. `schemas` are those that it came from. */
export function offersOf(
  branch: Branch,
  schemas: readonly Schema[],
  place: Place,
): Offer[] | Problem {
  const demands = demandsOf(branch);
  const listing = demands.find((schema) => schema.enum);
  const type = listing ? undefined : branch.types?.[0];
  const tooDeep = type === 'array' && place.lackOfDepth(branch);
  if (tooDeep) return tooDeep;
  if (type === 'object') {
    const forms = formsOf(branch, place);
    return Array.isArray(forms) ? forms.map((fields) => ({ branch, fields })) : forms;
  }

  const supply = supplyOf(branch, place);
  if (supply.cause) return supply.cause;
  // A failed attempt at a string is `undefined`, which a schema without `type` would let through.
  const checks: Schema[] = [...(type ? [{ type: [type] }] : []), ...demands.map(ownPart)];
  const fits = (value: unknown): boolean => accepts([...checks, ...schemas], value);
  const samples = samplesFrom(supply, branch, fits);
  if (samples.length > 0) return [{ branch, samples, more: () => fitting(supply.plain(), fits) }];

  const { path } = place;
  const near = firstFitting(supply.plain(), (value) => !type || accepts(checks, value));
  if (near.length > 0) {
    // A value that breaks nothing was passed over as a disputed multiple.
    const keyword = brokenKeyword([...checks, ...schemas], near[0]) ?? 'multipleOf';
    return { path, keyword, reason: 'no value was found that satisfies it and the other keywords' };
  }
  const { isCertain, ...lack } = supply.lack;
  // Values may exist, and leaving them out would hide part of the schema, unless a hint is to blame.
  if (!isCertain && branch.hints.length === 0) place.refuse(lack.keyword, lack.reason);
  if (!isCertain) offersOf({ ...branch, hints: [] }, [], place);
  return { path, ...lack };
}

/** The offer with the default comes first, and null last. */
function plainestFirst(offers: readonly Offer[]): Offer[] {
  const rank = ({ branch, samples }: Offer): number => {
    if (samples?.every(({ value }) => value == null)) return 2;
    const isFirst = (example: unknown): boolean => isEqual(example, samples?.[0].value);
    return branch!.parts.some(({ examples }) => examples?.some(isFirst)) ? 0 : 1;
  };
  return [...offers].sort((a, b) => rank(a) - rank(b));
}

/** The valid values for a place at which all the schemas apply. */
export function generate(schemas: readonly Schema[], place: Place): Stock {
  let firstLack: Problem | undefined;
  for (const isLiteral of [false, true]) {
    const { branches, lack } = branchesOf(schemas, place, isLiteral);
    const results = branches.map((branch) => offersOf(branch, schemas, place));
    const offers = results.flatMap((result) => (Array.isArray(result) ? result : []));
    if (offers.length > 0) return { offers: plainestFirst(offers) };
    firstLack ??= results.find((result): result is Problem => !Array.isArray(result)) ?? lack;
    if (schemas.flatMap(conjunctsOf).some((schema) => schema.type)) break;
  }
  const conjuncts = schemas.flatMap(conjunctsOf);
  const keyword = ['oneOf', 'anyOf', 'if'].find((k) => conjuncts.some((s) => k in s)) ?? 'not';
  const reason = 'no value was found that satisfies it';
  return { offers: [], lack: firstLack ?? { path: place.path, keyword, reason } };
}
