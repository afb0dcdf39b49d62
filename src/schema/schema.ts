import type { StructuralMap } from '../values/equality';
import { memoized } from './memoized';

/** JSON's types, and three more that schema libraries describe. */
export const TYPES = [
  'string',
  'number',
  'integer',
  'boolean',
  'object',
  'array',
  'Date',
  'bigint',
  'undefined',
  'null',
] as const;

export type Type = (typeof TYPES)[number];

/** A number, a bigint, or a Date's time. */
export type Bound = number | bigint;

/** A schema as it was written, before parsing. */
export type Json = Record<string, unknown>;

/** A schema of any draft, in the keywords of 2020-12. A `$ref` is a member of `allOf`. */
export interface Schema {
  type?: readonly Type[];
  enum?: readonly unknown[];
  minimum?: Bound;
  maximum?: Bound;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;
  multipleOf?: Bound;
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;
  format?: string;
  prefixItems?: readonly Schema[];
  items?: Schema;
  unevaluatedItems?: Schema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  contains?: { readonly schema: Schema; readonly min: number; readonly max: number };
  properties?: ReadonlyMap<string, Schema>;
  patternProperties?: readonly (readonly [RegExp, Schema])[];
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: readonly string[];
  minProperties?: number;
  maxProperties?: number;
  allOf?: readonly Schema[];
  anyOf?: readonly Schema[];
  oneOf?: readonly Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;

  /** OpenAPI's: the key that tells an object's schema, and `[tag, name of a schema]` pairs. */
  discriminator?: { readonly key: string; readonly mapping: readonly (readonly string[])[] };
  /** Its name among the schemas of an OpenAPI document. */
  name?: string;
  /** TypeBox's checks in code. They only check finished rows, and do not guide the solver. */
  refinements?: readonly Refinement[];
  /** The `default` and the examples, valid or not. */
  examples?: readonly unknown[];
  /** The `default` alone. */
  default?: unknown;
  /** What the user wrote for a keyword, such as `const` for `enum`. */
  spelling?: Partial<Record<Keyword, string>>;
  /** Why it could not be read. This is not thrown at once, so that `values` can replace it. */
  unsupported?: Unsupported;
  /** Values that fit whatever the keywords say, since the user or the validator allowed them. */
  approved?: StructuralMap<true>;
  /** What a library knows of its values, to propose where the validator rejects the usual ones. */
  proposals?: { readonly schema: Schema; readonly container?: string; readonly isGuess?: true };
  /** The `direction` option leaves out a key with this schema. */
  isOmitted?: boolean;
  /** Every cycle of references has a schema with this mark. */
  isRecursive?: boolean;
  /** The solver added it to narrow the values, so it gives no examples and no violations. */
  isHint?: boolean;
}

export interface Unsupported {
  readonly keyword: string;
  readonly reason: string;
  /** The schema is wrong, as with a `$ref` that leads nowhere. Such a part is never left out. */
  readonly isMistake: boolean;
}

export interface Refinement {
  check(value: unknown): boolean;
  error?(value: unknown): string;
}

export type Keyword = keyof Schema;

/** The schema `false`. */
export const NEVER: Schema = { type: [] };

/** The keywords that say something about values of one type only. */
export const KEYWORDS = {
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: [
    'prefixItems',
    'items',
    'unevaluatedItems',
    'minItems',
    'maxItems',
    'uniqueItems',
    'contains',
  ],
  object: [
    'properties',
    'patternProperties',
    'additionalProperties',
    'unevaluatedProperties',
    'propertyNames',
    'required',
    'minProperties',
    'maxProperties',
  ],
} as const;

const LOGIC = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'] as const;

export const notSchema = memoized((schema: Schema): Schema => ({ not: schema }));
export const asHint = memoized((schema: Schema): Schema => ({ allOf: [schema], isHint: true }));

export function without(schema: Schema, keywords: readonly Keyword[]): Schema {
  const copy = { ...schema };
  for (const keyword of keywords) delete copy[keyword];
  return copy;
}

/** What a schema demands itself, apart from the schemas that it combines. */
export const ownKeywords = memoized((schema: Schema) =>
  without(schema, [...LOGIC, 'unevaluatedItems', 'unevaluatedProperties']),
);

/** The schemas directly under its `allOf`, `anyOf`, `oneOf`, `not`, `if`, `then` and `else`. */
export function combinedIn(schema: Schema): Schema[] {
  return LOGIC.filter((keyword) => keyword in schema).flatMap((keyword) => schema[keyword] ?? []);
}

/** The schema and all that its `allOf` reaches. */
export const flattenAllOf = memoized((schema: Schema): Schema[] => [
  ...new Set([schema, ...(schema.allOf ?? []).flatMap((each) => flattenAllOf(each))]),
]);

/** The schemas and all that they combine, at any depth. */
export function withCombined(schemas: readonly Schema[]): Schema[] {
  const all = new Set(schemas);
  for (const schema of all) for (const inner of combinedIn(schema)) all.add(inner);
  return [...all];
}

/** The shortest of the enums that the schemas have themselves. */
export function shortestEnum(schemas: readonly Schema[]): readonly unknown[] | undefined {
  const enums = schemas.flatMap((schema) => (schema.enum ? [schema.enum] : []));
  return enums.sort((a, b) => a.length - b.length)[0];
}

export function isNever(schema: Schema): boolean {
  return flattenAllOf(schema).some(({ type }) => type?.length === 0);
}

/** Whether it has a keyword that can reject a value. */
export function isDemanding(schema: Schema): boolean {
  const keywords = [...Object.values(KEYWORDS).flat(), ...LOGIC, 'type', 'enum', 'unsupported'];
  return keywords.some((keyword) => keyword in schema);
}

/** What the schema's own keywords demand of the value under a key. */
export function schemasOfKey(schema: Schema, key: string): Schema[] {
  const named = schema.properties?.get(key);
  const found = named ? [named] : [];
  for (const [pattern, each] of schema.patternProperties ?? []) {
    if (pattern.test(key)) found.push(each);
  }
  return found.length === 0 && schema.additionalProperties ? [schema.additionalProperties] : found;
}

export function schemasOfIndex(schema: Schema, index: number): Schema[] {
  const found = schema.prefixItems?.[index] ?? schema.items;
  return found ? [found] : [];
}

type SizeSuffix = 'Length' | 'Items' | 'Properties';

/** The tightest bounds that the schemas put on a length or a count. */
export function sizeRange(schemas: readonly Schema[], measure: SizeSuffix): [number, number] {
  return [
    schemas.reduce((min, each) => Math.max(min, each[`min${measure}`] ?? 0), 0),
    schemas.reduce((max, each) => Math.min(max, each[`max${measure}`] ?? Infinity), Infinity),
  ];
}

export function commonTypes(a: readonly Type[], b: readonly Type[]): Type[] {
  const narrowed = a.flatMap((type) => {
    if (b.includes(type)) return [type];
    const isNumeric = type === 'number' || type === 'integer';
    return isNumeric && (b.includes('number') || b.includes('integer')) ? ['integer' as const] : [];
  });
  return [...new Set(narrowed)];
}

/** The patterns that a string at one place may be tested with. */
export function patternsIn(schemas: readonly Schema[]): RegExp[] {
  return [...new Set(withCombined(schemas).flatMap(({ pattern }) => pattern ?? []))];
}
