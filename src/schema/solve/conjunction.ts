import {
  asHint,
  combinedIn,
  commonTypes,
  flattenAllOf,
  NEVER,
  type Schema,
  schemasOfIndex,
  schemasOfKey,
  type Type,
} from '../schema';
import { surelyAccepts } from '../validate';

/** An `anyOf`, `oneOf` or `if` for which no alternative has been chosen yet. */
export interface Disjunction {
  readonly schema: Schema;
  readonly keyword: 'anyOf' | 'oneOf' | 'if';
  readonly isHint: boolean;
}

/**
 * Schemas whose own keywords must all hold. `{ minimum: 1, anyOf: [A, B] }` starts as one
 * conjunction with a disjunction to decide, and ends as two: itself with A, and itself with B.
 */
export interface Conjunction {
  /** The user's schemas. Only these give examples and violations. */
  readonly parts: readonly Schema[];
  /** Schemas that the solver added, such as the condition of an `if`. They must hold too. */
  readonly hints: readonly Schema[];
  /** The types that all of them allow, if any of them names one. */
  readonly types?: readonly Type[];
  readonly disjunctions: readonly Disjunction[];
  /** Schemas that must not hold, and that have not been turned into hints yet. */
  readonly nots: readonly Schema[];
  /** The recursive schemas that were met, which count towards the `depth` option. */
  readonly recursive: readonly Schema[];
  /** A name for each decision that led here. */
  readonly decisions: readonly string[];
}

export const NO_SCHEMAS: Conjunction = {
  parts: [],
  hints: [],
  disjunctions: [],
  nots: [],
  recursive: [],
  decisions: [],
};

export const demandsOf = ({ parts, hints }: Conjunction): Schema[] => [...parts, ...hints];

/** Adds schemas. The result's `types` are empty if no type is allowed by all of them. */
export function conjoin(to: Conjunction, schemas: readonly Schema[], asHints = false): Conjunction {
  const parts = new Set(to.parts);
  const hints = new Set(to.hints);
  const next = { ...to };
  const add = (schema: Schema, isInHint: boolean): void => {
    const isHint = isInHint || schema.isHint === true;
    if (parts.has(schema) || (isHint && hints.has(schema))) return;
    (isHint ? hints : parts).add(schema);
    if (schema.type) next.types = commonTypes(next.types ?? schema.type, schema.type);
    if (schema.isRecursive) next.recursive = [...next.recursive, schema];
    if (schema.not) next.nots = [...next.nots, schema.not];
    for (const keyword of ['anyOf', 'oneOf', 'if'] as const) {
      if (schema[keyword]) next.disjunctions = [...next.disjunctions, { schema, keyword, isHint }];
    }
    for (const each of schema.allOf ?? []) add(each, isHint);
  };
  for (const schema of schemas) add(schema, asHints);
  return { ...next, parts: [...parts], hints: [...hints] };
}

/** The schema, and those of its nested `allOf`, `anyOf` and the like that are among `demands`. */
function chosenWithin(schema: Schema, demands: readonly Schema[]): Schema[] {
  const chosen = new Set([schema]);
  for (const each of chosen) {
    for (const inner of combinedIn(each)) {
      if (inner !== each.not && demands.includes(inner)) chosen.add(inner);
    }
  }
  return [...chosen];
}

/** The schemas for one key or item: what `own` finds, or `keyword` where nothing evaluates it. */
function demandsOnChild(
  conjunction: Conjunction,
  keyword: 'unevaluatedProperties' | 'unevaluatedItems',
  own: (schema: Schema) => Schema[],
): Schema[] {
  const from = (schema: Schema): Schema[] => {
    const rest = schema[keyword];
    const evaluates = (each: Schema): boolean =>
      own(each).length > 0 || (each !== schema && keyword in each);
    const isUnevaluated = rest && !chosenWithin(schema, demandsOf(conjunction)).some(evaluates);
    return isUnevaluated ? [rest] : own(schema);
  };
  return [...conjunction.parts.flatMap(from), ...conjunction.hints.flatMap(from).map(asHint)];
}

/** The schemas that the value under a key must fit. */
export function demandsOnKey(conjunction: Conjunction, key: string): Schema[] {
  const names = demandsOf(conjunction).flatMap((schema) => schema.propertyNames ?? []);
  if (names.length > 0 && !surelyAccepts(names, key)) return [NEVER];
  const demands = demandsOnChild(conjunction, 'unevaluatedProperties', (each) =>
    schemasOfKey(each, key),
  );
  return demands.some(isOmittedSchema) ? [NEVER] : demands;
}

const isOmittedSchema = (schema: Schema): boolean =>
  !schema.isHint && flattenAllOf(schema).some((each) => each.isOmitted);

/** Whether the `direction` option leaves the key out. */
export function isOmittedKey({ parts }: Conjunction, key: string): boolean {
  return parts.some((part) => schemasOfKey(part, key).some(isOmittedSchema));
}

export function demandsOnIndex(conjunction: Conjunction, index: number): Schema[] {
  return demandsOnChild(conjunction, 'unevaluatedItems', (each) => schemasOfIndex(each, index));
}

/** The index from which all items have the same schemas. */
export function restIndex(conjunction: Conjunction): number {
  return Math.max(0, ...demandsOf(conjunction).map((schema) => schema.prefixItems?.length ?? 0));
}

export function requiredKeys(conjunction: Conjunction): Set<string> {
  return new Set(demandsOf(conjunction).flatMap((schema) => schema.required ?? []));
}

/** The keys in `properties` and `required`, in the order in which they were written. */
export function namedKeys(conjunction: Conjunction): Set<string> {
  const listed = demandsOf(conjunction).flatMap((schema) => [...(schema.properties?.keys() ?? [])]);
  return new Set([...listed, ...requiredKeys(conjunction)]);
}
