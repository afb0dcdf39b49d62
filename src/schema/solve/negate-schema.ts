// A schema fails when one of its keywords does (De Morgan's law), so negating it splits a
// conjunction into one for each way to fail. For objects, the n-th way also demands that the
// earlier clauses hold, so that no object is made twice.
import { memoized } from '../memoized';
import {
  asHint,
  commonTypes,
  flattenAllOf,
  NEVER,
  notSchema,
  type Schema,
  schemasOfKey,
  shortestEnum,
} from '../schema';
import { membersOf, surelyAccepts } from '../validate';
import { conjoin, type Conjunction, demandsOnKey, requiredKeys } from './conjunction';
import { countStep, type SolveContext } from './context';
import { LEFT_TO_VALIDATION, negateKeywords } from './negate-keywords';
import { ObjectSolver } from './objects';
import type { Place } from './place';
import { isEmptySet } from './value-set';

/** Keys to add when nothing else breaks a schema. They differ, so that some match no pattern. */
export const UNKNOWN_KEYS = ['extra', 'EXTRA', '0', '-', 'x', '', 'extra'.repeat(60)];

/** One demand on an object, as a schema that meets it and a schema that breaks it. */
interface ObjectClause {
  readonly holds: Schema;
  readonly fails: Schema;
  /** The key that has to be present for it to fail. */
  readonly key?: string;
}

const withoutKey = (key: string): Schema => ({ properties: new Map([[key, NEVER]]) });

function keyClause(key: string, schema: Schema): ObjectClause {
  return {
    key,
    holds: { properties: new Map([[key, schema]]) },
    fails: { required: [key], properties: new Map([[key, notSchema(schema)]]) },
  };
}

const presenceClauses = memoized((schema: Schema): [string, ObjectClause][] =>
  (schema.required ?? []).map((key) => [
    key,
    { holds: { required: [key] }, fails: withoutKey(key) },
  ]),
);

/** A fast path for tagged unions: a required key whose enums on the two sides share no value. */
export function differsInEnum(conjunction: Conjunction, conjuncts: readonly Schema[]): boolean {
  return [...requiredKeys(conjunction)].some((key) => {
    const theirs = shortestEnum(
      conjuncts.flatMap((each) => schemasOfKey(each, key)).flatMap(flattenAllOf),
    );
    const ours = theirs && shortestEnum(demandsOnKey(conjunction, key).flatMap(flattenAllOf));
    return ours?.every((value) => !membersOf(theirs!).has(value));
  });
}

function schemaOfKey(conjuncts: readonly Schema[], key: string): Schema | undefined {
  const names = conjuncts.flatMap((schema) => schema.propertyNames ?? []);
  if (names.length > 0 && !surelyAccepts(names, key)) return NEVER;
  const all = conjuncts.flatMap((schema) => schemasOfKey(schema, key));
  return all.length > 1 ? { allOf: all } : all[0];
}

function negateForObject(
  context: SolveContext,
  place: Place,
  from: Conjunction,
  conjuncts: readonly Schema[],
): Conjunction[] {
  if (differsInEnum(from, conjuncts)) return [from];
  const object = new ObjectSolver(context, place, from);
  const possible = new Set(object.possibleKeys());
  const required = requiredKeys(from);
  const presences = conjuncts.flatMap(presenceClauses);
  const failing = ({ fails }: ObjectClause, to = from): Conjunction => conjoin(to, [fails], true);

  // If every object of the conjunction breaks some clause already, there is no need to split.
  const missed = presences.find(([key]) => !possible.has(key));
  if (missed) return [failing(missed[1])];
  const listed = conjuncts.flatMap((schema) => [...(schema.properties?.keys() ?? [])]);
  const keyClauses: ObjectClause[] = [];
  for (const key of new Set([...listed, ...possible, ...UNKNOWN_KEYS])) {
    const schema = schemaOfKey(conjuncts, key);
    if (!schema) continue;
    keyClauses.push(keyClause(key, schema));
    const alwaysFails = required.has(key) && isEmptySet(object.valuesOf(key, [asHint(schema)]));
    if (alwaysFails) return [failing(keyClauses.at(-1)!)];
  }

  const negations = conjuncts.flatMap((schema) => negateKeywords(schema, 'object'));
  const clauses = [
    ...presences.map(([, clause]) => clause),
    ...keyClauses.filter(({ key }) => possible.has(key!)),
    ...negations.map((fails) => ({ fails, holds: notSchema(fails) })),
  ];
  const isViable = (each: Conjunction): boolean =>
    each.types!.length > 0 && !new ObjectSolver(context, place, each).problem();
  const found: Conjunction[] = [];
  let rest = from;
  for (const clause of clauses) {
    countStep(context, place);
    const next = failing(clause, rest);
    if (!isViable(next)) continue;
    found.push(next);
    rest = conjoin(rest, [clause.holds], true);
  }
  // A way that brings new decisions may still come to nothing. If all ways do so, one more is
  // added as a last resort: a key that the conjunction does not describe, with a wrong value.
  const undecided = ({ disjunctions, nots }: Conjunction): number =>
    disjunctions.length + nots.length;
  if (found.some((each) => undecided(each) === undecided(from))) return found;
  const extra = keyClauses.find((c) => !possible.has(c.key!) && isViable(failing(c, rest)));
  return extra ? [...found, failing(extra, rest)] : found;
}

/** Splits a conjunction, which has a single type, into those in which `schema` fails. */
export function negateSchema(
  context: SolveContext,
  place: Place,
  conjunction: Conjunction,
  schema: Schema,
): Conjunction[] {
  const conjuncts = flattenAllOf(schema);
  const [type] = conjunction.types!;
  const isOtherType = (each: Schema): boolean =>
    each.type !== undefined && commonTypes([type], each.type).length === 0;
  if (conjuncts.some(isOtherType)) return [conjunction];
  // As a hint, a schema that could not be read has the conjunction dropped for that reason.
  const unread = conjuncts.filter((each) => each.unsupported);
  if (unread.length > 0) return [{ ...conjoin(conjunction, unread, true), types: [type] }];

  const recursive = [...conjunction.recursive, ...conjuncts.filter((each) => each.isRecursive)];
  const from = { ...conjunction, recursive };
  if (type === 'object') return negateForObject(context, place, from, conjuncts);
  const negations = [...new Set(conjuncts.flatMap((each) => negateKeywords(each, type)))];
  return negations.map((not) => (not === LEFT_TO_VALIDATION ? from : conjoin(from, [not], true)));
}
