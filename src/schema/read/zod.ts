// Adds to zod 4's JSON Schema what its converter leaves out.
import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { idOf } from '../memoized';
import type { Json } from '../schema';
import { encodeBound, literal } from './literals';

const BOUND_NAMES = {
  greater_than: ['exclusiveMinimum', 'minimum'],
  less_than: ['exclusiveMaximum', 'maximum'],
};

interface ZodSchema extends Partial<StandardJSONSchemaV1> {
  _zod: { def: ZodDefinition; bag: { truthy?: string[]; falsy?: string[] } };
}

interface ZodCheck {
  check?: string;
  format?: string;
  value?: unknown;
  inclusive?: boolean;
  minimum?: number;
  maximum?: number;
  size?: number;
  mime?: string[];
  prefix?: string;
  includes?: string;
  suffix?: string;
  protocol?: RegExp;
  hostname?: RegExp;
  alg?: string;
}

interface ZodDefinition extends ZodCheck {
  type: string;
  keyType?: ZodSchema;
  valueType?: ZodSchema;
  values?: unknown[];
  in?: ZodSchema;
  out?: ZodSchema;
  transform?: unknown;
  checks?: { _zod: { def: ZodCheck } }[];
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

/** A Set may hold itself, so a schema is not converted inside its own conversion. */
const converting = new Set<ZodSchema>();

function convertPart(schema: ZodSchema): Json | undefined {
  if (converting.has(schema)) return undefined;
  converting.add(schema);
  try {
    const options = { target: 'draft-2020-12', libraryOptions: ZOD_OPTIONS };
    return schema['~standard']?.jsonSchema?.input(options);
  } finally {
    converting.delete(schema);
  }
}

/** The `$id` keeps the part's references inside it. */
function embeddedPart(schema: ZodSchema): Json {
  return { ...(convertPart(schema) ?? { not: {} }), $id: `zod:/${idOf({})}` };
}

/** zod's converter leaves out the second half of a pipe, as in `z.string().pipe(z.email())`. */
function pipeOutputSchema(pipe: ZodSchema): Json | undefined {
  const { in: first, out, transform } = pipe._zod.def;
  const isList = ['enum', 'literal'].includes(out!._zod.def.type);
  if (!(isList && !transform ? keptType(first!) : keptType(pipe))) return undefined;
  const json = convertPart(out!);
  // One with `$defs` is dropped, since its references would be looked up in the outer schema.
  return json && !('$defs' in json) ? json : undefined;
}

/** The contents of a Set, a Map or a File, which `solve/containers.ts` puts into one. */
function contentsSchema({ type, keyType, valueType }: ZodDefinition, checks: ZodCheck[]): Json {
  const sizes = (minimum: string, maximum: string): Json[] =>
    checks.map((c) => ({ [minimum]: c.minimum ?? c.size, [maximum]: c.maximum ?? c.size }));
  if (type === 'file') {
    const size = { type: 'integer', minimum: 0, allOf: sizes('minimum', 'maximum') };
    const mime = { enum: checks.findLast((check) => check.mime)?.mime ?? ['text/plain'] };
    return { type: 'object', properties: { size, mime }, required: ['size', 'mime'] };
  }
  const [key, value] = [keyType, valueType].map((part) => part && embeddedPart(part));
  const items = key
    ? { type: 'array', prefixItems: [key, value], items: false, minItems: 2 }
    : value;
  return { type: 'array', items, uniqueItems: true, allOf: sizes('minItems', 'maxItems') };
}

/** What goes between a prefix and a suffix, with `#` for a text that has to be included. */
const MIDDLES = {
  email: [
    'user#@example.com',
    'user#',
    'user#.com',
    '#example.com',
    'user@#',
    'user@example#',
    '#',
  ],
  url: [
    'example.com/path#',
    'https://example.com/path#',
    '#example.com/path',
    '#://example.com/path',
    '/path#',
    'https://#',
    '#',
  ],
};

/** A later check hides a string's format, and a URL's protocol and host are not converted. */
function addressSchema(checks: ZodCheck[]): Json | undefined {
  const check = checks.find(({ format }) => format === 'url' || format === 'email');
  if (!check) return undefined;
  const { format, protocol, hostname } = check;
  const { prefix = '', includes = '', suffix = '' } = Object.assign({}, ...checks) as ZodCheck;
  const texts = MIDDLES[format as 'url'].map(
    (middle) => prefix + middle.split('#').join(includes) + suffix,
  );
  if (!protocol && !hostname)
    return { anyOf: [{ enum: texts }, { format: format === 'url' ? 'uri' : format }] };
  const unanchored = ({ source }: RegExp): string => `(?:${source.replace(/(?<![\\[])[$^]/g, '')})`;
  const start = `^${unanchored(protocol ?? /https/)}://`;
  const origin = start + unanchored(hostname ?? /example\.com/);
  const patterns = [`${origin}/path$`, `${origin}/`, start].map((pattern) => ({
    pattern,
    format: 'uri',
  }));
  return { anyOf: [...patterns, { enum: texts }] };
}

/** A token with the payload `{}`. Its signature is not valid. */
function jwtWith(alg: string): string {
  return `${btoa(JSON.stringify({ alg, typ: 'JWT' })).replace(/=+$/, '')}.e30.c2lnbmF0dXJl`;
}

function proposalsOf({ _zod: { def, bag } }: ZodSchema): Json | undefined {
  const checks = [def, ...(def.checks ?? []).map((check) => check._zod.def)];
  const container = { set: 'Set', map: 'Map', file: 'File' }[def.type];
  if (container) return { schema: contentsSchema(def, checks), container };
  // These are the words of `stringbool`.
  if (bag.truthy) return { schema: { enum: [...bag.truthy, ...bag.falsy!] } };
  const alg = checks.find((check) => check.alg)?.alg;
  if (alg) return { schema: { enum: [jwtWith(alg)] } };
  if (def.type === 'pipe' && !def.transform && ['unknown', 'any'].includes(def.in!._zod.def.type)) {
    const isTransform = def.out!._zod.def.type === 'transform';
    return isTransform ? undefined : { schema: embeddedPart(def.out!) };
  }
  const schema = addressSchema(checks);
  return schema && { schema, isGuess: true };
}

function overrideZod(context: { zodSchema: ZodSchema; jsonSchema: Json }): void {
  const { type, format, values = [], checks = [] } = context.zodSchema._zod.def;
  const json = context.jsonSchema;
  const proposals = proposalsOf(context.zodSchema);
  if (proposals) json['~proposals'] = proposals;
  // This freezes the output, and is not the `readOnly` that the `direction` option means.
  if (type === 'readonly') delete json.readOnly;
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
    // zod folds a union of bare types into one list, all of which would then be unreadable.
    if (ZOD_UNSUPPORTED_TYPES.includes(type)) json.$comment = type;
  } else if (type === 'literal' && values.some((v) => v === undefined || typeof v === 'bigint')) {
    for (const keyword of ['type', 'const', 'enum']) delete json[keyword];
    json.anyOf = values.map(literal);
  } else if (type === 'pipe') {
    const second = pipeOutputSchema(context.zodSchema);
    if (second) json.allOf = [...((json.allOf as Json[] | undefined) ?? []), second];
  }
}

export const ZOD_OPTIONS: Json = { unrepresentable: 'any', override: overrideZod };
