// JSON Schema has no Date, bigint or undefined. Each library's converter has a hook for what it
// cannot express, and the hooks here answer with TypeBox's names, such as `{ type: 'Date' }`.

import type { Json } from '../schema';
import { encodeBound, literal } from './literals';
import { ZOD_OPTIONS } from './zod';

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
  ['zod', ZOD_OPTIONS],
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
