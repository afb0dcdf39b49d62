// JSON Schema has no Date, bigint or undefined. Each library's converter has a hook for what it
// cannot express, and the hooks here answer with TypeBox's names, such as `{ type: 'Date' }`.

import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import type { Json } from '../schema';

const BOUND_NAMES = {
  greater_than: ['exclusiveMinimum', 'minimum'],
  less_than: ['exclusiveMaximum', 'maximum'],
};

/** A bigint goes as text, since a converter may pass its result through JSON. */
function encodeBound(bound: unknown): string | number {
  return typeof bound === 'bigint' ? String(bound) : Number(bound);
}

/** The schema of a literal that JSON cannot hold. */
function literal(value: unknown): Json {
  if (value === undefined) return { type: 'undefined' };
  if (typeof value !== 'bigint') return { const: value };
  return { type: 'bigint', minimum: encodeBound(value), maximum: encodeBound(value) };
}

interface ZodSchema extends Partial<StandardJSONSchemaV1> {
  _zod: { def: ZodDefinition };
}

interface ZodDefinition {
  type: string;
  format?: string;
  values?: unknown[];
  in?: ZodSchema;
  out?: ZodSchema;
  transform?: unknown;
  checks?: { _zod: { def: { check: string; value?: unknown; inclusive?: boolean } } }[];
}

const ZOD_RANGES: Record<string, Json> = {
  int64: { minimum: String(-(2n ** 63n)), maximum: String(2n ** 63n - 1n) },
  uint64: { minimum: '0', maximum: String(2n ** 64n - 1n) },
};

/** zod would convert these to `{}`. With their name as `type`, the parser reports them. */
const ZOD_UNSUPPORTED_TYPES = ['set', 'map', 'symbol', 'nan', 'file', 'custom', 'function'];

/** `string` or `number`, if the schema takes that type and gives the same type. */
function keptType({ _zod: { def } }: ZodSchema): string | undefined {
  if (def.type === 'string' || def.type === 'number') return def.type;
  if (def.type === 'template_literal') return 'string';
  if (def.type !== 'pipe' || def.transform) return undefined;
  const type = keptType(def.in!);
  return type === keptType(def.out!) ? type : undefined;
}

/** zod's converter leaves out the second half of a pipe, as in `z.string().pipe(z.email())`. */
function pipeOutputSchema(pipe: ZodSchema): Json | undefined {
  const { in: first, out, transform } = pipe._zod.def;
  const isList = ['enum', 'literal'].includes(out!._zod.def.type);
  if (!(isList && !transform ? keptType(first!) : keptType(pipe))) return undefined;
  const libraryOptions = LIBRARY_OPTIONS.get('zod');
  const json = out!['~standard']?.jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
  // One with `$defs` is dropped, since its references would be looked up in the outer schema.
  return json && !('$defs' in json) ? json : undefined;
}

function overrideZod(context: { zodSchema: ZodSchema; jsonSchema: Json }): void {
  const { type, format, values = [], checks = [] } = context.zodSchema._zod.def;
  const json = context.jsonSchema;
  if (type === 'date' || type === 'bigint') {
    const name = type === 'date' ? 'Date' : type;
    const bounds = checks.map(({ _zod: { def } }) => {
      const names = BOUND_NAMES[def.check as keyof typeof BOUND_NAMES];
      const keyword = def.check === 'multiple_of' ? 'multipleOf' : names?.[def.inclusive ? 1 : 0];
      return keyword ? { type: name, [keyword]: encodeBound(def.value) } : {};
    });
    Object.assign(json, { type: name, allOf: bounds }, format && ZOD_RANGES[format]);
  } else if (type === 'undefined' || type === 'void' || ZOD_UNSUPPORTED_TYPES.includes(type)) {
    json.type = type;
  } else if (type === 'literal' && values.some((v) => v === undefined || typeof v === 'bigint')) {
    for (const keyword of ['type', 'const', 'enum']) delete json[keyword];
    json.anyOf = values.map(literal);
  } else if (type === 'pipe') {
    const second = pipeOutputSchema(context.zodSchema);
    if (second) json.allOf = [...((json.allOf as Json[] | undefined) ?? []), second];
  }
}

interface ArkFallback {
  code: string;
  base: Json;
  domain?: string;
  pattern?: string;
  unit?: unknown;
  proto?: { name: string };
  after?: Date;
  before?: Date;
}

function fallBackInArkType(context: ArkFallback): Json {
  const { code, base, domain, pattern, unit, proto, after, before } = context;
  switch (code) {
    case 'date':
      return { type: 'Date', minimum: after?.getTime(), maximum: before?.getTime() };
    case 'domain':
      return { type: domain };
    case 'proto':
      return { type: proto?.name };
    case 'unit':
      return literal(unit);
    case 'patternFlags':
    case 'patternIntersection':
      return { ...base, allOf: [...((base.allOf as Json[] | undefined) ?? []), { pattern }] };
    default:
      return base;
  }
}

const VALIBOT_BOUNDS: Record<string, string> = {
  min_value: 'minimum',
  max_value: 'maximum',
  gt_value: 'exclusiveMinimum',
  lt_value: 'exclusiveMaximum',
  multiple_of: 'multipleOf',
};

function overrideValibotSchema(context: {
  valibotSchema: { type: string; literal?: unknown };
  jsonSchema: Json;
  errors?: unknown;
}): Json | undefined {
  const { type } = context.valibotSchema;
  if (!context.errors) return undefined;
  if (type === 'literal') return literal(context.valibotSchema.literal);
  if (Object.keys(context.jsonSchema).length > 0) return undefined;
  return { type: type === 'date' ? 'Date' : type };
}

interface ValibotAction {
  type: string;
  requirement?: unknown;
}

/** These have no seconds and no zone, unlike the formats that the converter gives them. */
const VALIBOT_SHORT_TIMES = ['iso_date_time', 'iso_time'];

function patternOf({ type, requirement }: ValibotAction): string | undefined {
  if (requirement instanceof RegExp) return requirement.source;
  if (typeof requirement !== 'string') return undefined;
  const text = requirement.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
  return { starts_with: `^${text}`, ends_with: `${text}$`, includes: text }[type];
}

function overrideValibotAction(context: {
  valibotAction: ValibotAction;
  jsonSchema: Json;
  errors?: unknown;
}): Json | undefined {
  const { jsonSchema, valibotAction, errors } = context;
  const isShortTime = VALIBOT_SHORT_TIMES.includes(valibotAction.type);
  // The converter keeps one pattern, and leaves out the others.
  const pattern = errors || isShortTime ? patternOf(valibotAction) : undefined;
  if (pattern !== undefined) {
    const allOf = [...((jsonSchema.allOf as Json[] | undefined) ?? []), { pattern }];
    return { ...jsonSchema, allOf, ...(isShortTime && { format: undefined }) };
  }
  const keyword = VALIBOT_BOUNDS[valibotAction.type];
  if (!keyword || (jsonSchema.type !== 'Date' && jsonSchema.type !== 'bigint')) return undefined;
  return { ...jsonSchema, [keyword]: encodeBound(valibotAction.requirement) };
}

/** The `libraryOptions` for each vendor of Standard JSON Schema. */
export const LIBRARY_OPTIONS = new Map<string, Json>([
  ['zod', { unrepresentable: 'any', override: overrideZod }],
  ['arktype', { fallback: fallBackInArkType }],
  [
    'valibot',
    {
      errorMode: 'ignore',
      overrideSchema: overrideValibotSchema,
      overrideAction: overrideValibotAction,
    },
  ],
]);
