// Turns JSON Schema of any draft into a graph of `Schema` objects, with each `$ref` resolved. A
// part that cannot be read is only marked `unsupported`, since the `values` option may replace it.
import { isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { type Bound, combinedIn, type Json, NEVER, type Schema, type Type, TYPES } from '../schema';
import { discriminatorOf, refinementsOf, unsupportedIn } from './extensions';
import { baseInside, NO_URL, References } from './references';
import type { SchemaInput } from './standard';

/** Keeps the recursion of all later stages within the stack. */
const MAX_NESTING = 500;

const COUNTS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minProperties',
  'maxProperties',
] as const;
const BOUNDS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
] as const;
const SUBSCHEMAS = [
  'additionalProperties',
  'unevaluatedProperties',
  'unevaluatedItems',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
] as const;

class ParseError {
  constructor(
    readonly keyword: string,
    readonly reason: string,
  ) {}
}

function read<T>(
  json: Json,
  keyword: string,
  expected: string,
  test: (value: unknown) => boolean,
): T | undefined {
  const value = json[keyword];
  if (value === undefined || test(value)) return value as T | undefined;
  throw new ParseError(keyword, `it must be ${expected}, but is ${show(value)}`);
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const readCount = (json: Json, keyword: string): number | undefined =>
  read(json, keyword, 'a whole number of 0 or more', isCount);
const readList = (json: Json, keyword: string): unknown[] | undefined =>
  read(json, keyword, 'an array', Array.isArray);
const readEntries = (json: Json, keyword: string): [string, unknown][] =>
  Object.entries(read<Json>(json, keyword, 'an object', isRecord) ?? {});

function regExpOf(keyword: string, source: string, flags = ''): RegExp {
  // Many published patterns have escapes, such as `\_`, that Unicode mode refuses.
  for (const mode of ['u', '']) {
    try {
      return new RegExp(source, flags.replace(/[^is]/g, '') + mode);
    } catch {
      continue;
    }
  }
  throw new ParseError(keyword, `${show(source)} is not a regular expression of JavaScript`);
}

function readTypes(json: Json): Type[] | undefined {
  if (json.type === undefined) return undefined;
  // TypeBox's names.
  const renamed: Record<string, Type> = { RegExp: 'string', void: 'undefined' };
  const types = [json.type].flat().map((name) => {
    const type = TYPES.find((each) => each === (renamed[name as string] ?? name));
    if (!type) throw new ParseError('type', `no values are known for the type ${show(name)}`);
    return type;
  });
  return json.nullable === true ? [...types, 'null'] : types;
}

function readBound(json: Json, keyword: string): Bound | undefined {
  const value = json[keyword] ?? json[`${keyword}Timestamp`];
  if (value === undefined || typeof value === 'bigint') return value;
  // A bigint that had to pass through JSON.
  if (json.type === 'bigint' && typeof value === 'string' && /^-?\d+$/.test(value)) {
    return BigInt(value);
  }
  if (typeof value === 'boolean' && keyword.startsWith('exclusive')) return undefined;
  const isStep = keyword === 'multipleOf';
  if (typeof value === 'number' && (isStep ? value > 0 : !Number.isNaN(value))) return value;
  const expected = isStep ? 'a positive number' : 'a number';
  throw new ParseError(keyword, `it must be ${expected}, but is ${show(value)}`);
}

function scalarKeywords(json: Json, usesDefault: boolean): Schema {
  const source = read<string>(json, json.type === 'RegExp' ? 'source' : 'pattern', 'text', isText);
  const flags = json.type === 'RegExp' ? String(json.flags ?? '') : '';
  const schema: Schema = {
    type: readTypes(json),
    enum: readList(json, 'enum'),
    pattern: source === undefined ? undefined : regExpOf('pattern', source, flags),
    format: read(json, 'format', 'text', isText),
    uniqueItems: json.uniqueItems === true || undefined,
    // Draft 3 and some OpenAPI files put `required: true` on the property, where it has no effect.
    required:
      typeof json.required === 'boolean'
        ? undefined
        : read(json, 'required', 'an array of names', isNames),
    examples: [
      usesDefault ? json.default : undefined,
      json.example,
      ...(Array.isArray(json.examples) ? json.examples : []),
    ].filter((each) => each !== undefined),
  };
  for (const keyword of COUNTS) schema[keyword] = readCount(json, keyword);
  for (const keyword of BOUNDS) schema[keyword] = readBound(json, keyword);
  // Draft 4 and OpenAPI 3.0.
  if (json.exclusiveMinimum === true) {
    [schema.exclusiveMinimum, schema.minimum] = [schema.minimum, undefined];
  }
  if (json.exclusiveMaximum === true) {
    [schema.exclusiveMaximum, schema.maximum] = [schema.maximum, undefined];
  }
  return schema;
}

class Parser {
  readonly parsed = new Map<unknown, Schema>();
  private readonly inProgress = new Set<Schema>();

  constructor(
    private readonly references: References,
    private readonly computedDefaults?: ReadonlySet<unknown>,
  ) {}

  parse(json: unknown, base: string): Schema {
    if (typeof json === 'boolean') return json ? {} : NEVER;
    const known = this.parsed.get(json);
    if (known) {
      if (this.inProgress.has(known)) known.isRecursive = true;
      return known;
    }
    const schema: Schema = {};
    this.parsed.set(json, schema);
    this.inProgress.add(schema);
    try {
      if (!isRecord(json)) throw new ParseError('the schema', `${show(json)} is not a schema`);
      if (this.inProgress.size > MAX_NESTING)
        throw new ParseError('the schema', 'it nests too deep');
      const keywords = Object.entries(this.#keywords(json, baseInside(json, base)));
      Object.assign(schema, Object.fromEntries(keywords.filter(([, v]) => v !== undefined)));
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      schema.unsupported = thrown;
    }
    this.inProgress.delete(schema);
    return schema;
  }

  #keywords(json: Json, base: string): Schema {
    const sub = (each: unknown): Schema => this.parse(each, base);
    const at = (keyword: string): Schema | undefined =>
      json[keyword] === undefined ? undefined : sub(json[keyword]);
    const unsupported = unsupportedIn(json);
    if (unsupported) throw new ParseError(unsupported.keyword, unsupported.reason);
    const schema = scalarKeywords(json, !this.computedDefaults?.has(json));
    schema.name = this.references.nameOf(json);
    schema.discriminator = discriminatorOf(json);
    schema.refinements = refinementsOf(json);
    for (const keyword of SUBSCHEMAS) schema[keyword] = at(keyword);
    schema.anyOf = readList(json, 'anyOf')?.map(sub);
    schema.oneOf = readList(json, 'oneOf')?.map(sub);

    const isOldTuple = Array.isArray(json.items);
    schema.prefixItems = readList(json, isOldTuple ? 'items' : 'prefixItems')?.map(sub);
    schema.items = at(isOldTuple ? 'additionalItems' : 'items');
    if (isOldTuple) schema.spelling = { items: 'additionalItems' };
    const contained = at('contains');
    schema.contains = contained && {
      schema: contained,
      min: readCount(json, 'minContains') ?? 1,
      max: readCount(json, 'maxContains') ?? Infinity,
    };

    if (json.properties !== undefined) {
      const entries = readEntries(json, 'properties');
      schema.properties = new Map(entries.map(([key, each]) => [key, sub(each)]));
    }
    if (json.patternProperties !== undefined) {
      schema.patternProperties = readEntries(json, 'patternProperties').map(([source, each]) => [
        regExpOf('patternProperties', source),
        sub(each),
      ]);
    }

    const allOf = [
      ...this.#refTarget(json, base),
      ...(readList(json, 'allOf') ?? []).map(sub),
      ...dependencies(json, sub),
    ];
    if (Object.hasOwn(json, 'const'))
      allOf.push({ enum: [json.const], spelling: { enum: 'const' } });
    if (allOf.length > 0) schema.allOf = allOf;
    return schema;
  }

  #refTarget(json: Json, base: string): Schema[] {
    const reference = read<string>(json, '$ref', 'text', isText);
    if (reference === undefined) return [];
    const target = this.references.resolve(reference, base);
    if (target) return [this.parse(target.json, target.base)];
    const reason = reference.startsWith('#')
      ? 'leads nowhere. If it points into a larger document, pass that as root'
      : 'is not in the schema or in root, and nothing is fetched';
    throw new ParseError('$ref', `${show(reference)} ${reason}`);
  }
}

/** Rewrites `dependentRequired` and its like as "if the key is present, then ...". */
function dependencies(json: Json, sub: (json: unknown) => Schema): Schema[] {
  return ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((keyword) =>
    readEntries(json, keyword).map(([key, demand]) => ({
      if: { type: ['object' as const], required: [key] },
      then: isNames(demand)
        ? { required: demand as string[], spelling: { required: keyword } }
        : sub(demand),
    })),
  );
}

/** Marks a schema such as `A = { allOf: [A] }` as unsupported, and empties it to end the loop. */
function markSelfDefined(schemas: Iterable<Schema>): void {
  const isOpen = new Map<Schema, boolean>();
  const visit = (schema: Schema): void => {
    if (isOpen.get(schema)) {
      for (const keyword of Object.keys(schema)) delete schema[keyword as keyof Schema];
      schema.unsupported = { keyword: '$ref', reason: 'the schema is defined by itself' };
    }
    if (isOpen.has(schema)) return;
    isOpen.set(schema, true);
    combinedIn(schema).forEach(visit);
    isOpen.set(schema, false);
  };
  for (const schema of schemas) visit(schema);
}

/** The schema, and all its parts. `root` is where references lead. */
export function parse({ json, computedDefaults }: SchemaInput, root: unknown): [Schema, Schema[]] {
  const references = new References(root === undefined ? [json] : [root, json]);
  const parser = new Parser(references, computedDefaults);
  const schema = parser.parse(json, NO_URL);
  markSelfDefined(parser.parsed.values());
  return [schema, [...parser.parsed.values()]];
}
