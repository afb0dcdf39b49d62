// Turns JSON Schema of any draft into a graph of `Schema` objects, with each `$ref` resolved. A
// part that cannot be read is only marked `unsupported`, since the `values` option may replace it.
import { isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { combinedIn, type Json, type Keyword, NEVER, type Schema } from '../schema';
import { dropOmittedFromRequired } from './direction';
import { declaresOldDraft, hasLaterKeyword, withoutLaterKeywords } from './drafts';
import { discriminatorOf, isNullableAsWhole, refinementsOf, unsupportedIn } from './extensions';
import {
  isNames,
  isText,
  ParseError,
  read,
  readCount,
  readEntries,
  readList,
  regExpOf,
  scalarKeywords,
} from './keywords';
import { baseInside, References } from './references';
import type { SchemaInput } from './standard';

/** Keeps the recursion of all later stages within the stack. */
const MAX_NESTING = 500;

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
const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef'];

/** What the options say about reading a schema. */
export interface ParseOptions {
  readonly root?: unknown;
  readonly documents?: Json;
  /** The keyword that marks the keys to leave out. */
  readonly omittedBy?: 'readOnly' | 'writeOnly';
}

function assignDefined(schema: Schema, keywords: Schema): Schema {
  for (const keyword in keywords) {
    const value = keywords[keyword as Keyword];
    if (value !== undefined) (schema as Json)[keyword] = value;
  }
  return schema;
}

class Parser {
  readonly parsed = new Map<unknown, Schema>();
  private readonly inProgress = new Set<Schema>();
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly references: References,
    private readonly computedDefaults?: ReadonlySet<unknown>,
    private readonly omittedBy?: string,
    private readonly isOldDraft = false,
  ) {}

  parse(json: unknown, base: string): Schema {
    if (typeof json === 'boolean') return json ? {} : NEVER;
    const known = this.parsed.get(json);
    if (known) {
      if (this.inProgress.has(known)) known.isRecursive = true;
      return known;
    }
    return this.#fill({}, json, base);
  }

  /** Parses the keys that were put off, and those that they put off in turn. */
  finish(): void {
    for (const fill of this.waiting) fill();
  }

  /** In a large document the references lead on and on, so a key may wait for an empty stack. */
  #parseKey(json: unknown, base: string): Schema {
    if (this.inProgress.size < MAX_NESTING - 50 || !isRecord(json) || this.parsed.has(json))
      return this.parse(json, base);
    // A cycle through it would go unseen, so it counts as being in one.
    const schema: Schema = { isRecursive: true };
    this.parsed.set(json, schema);
    this.waiting.push(() => this.#fill(schema, json, base));
    return schema;
  }

  #fill(schema: Schema, json: unknown, base: string): Schema {
    this.parsed.set(json, schema);
    this.inProgress.add(schema);
    try {
      if (!isRecord(json)) throw new ParseError('the schema', `${show(json)} is not a schema`);
      if (this.inProgress.size > MAX_NESTING)
        throw new ParseError('the schema', 'it nests too deep');
      const inside = baseInside(json, base);
      assignDefined(schema, this.#annotations(json, inside));
      const keywords = this.#keywords(this.isOldDraft ? withoutLaterKeywords(json) : json, inside);
      if (!isNullableAsWhole(json)) assignDefined(schema, keywords);
      else schema.anyOf = [assignDefined({}, keywords), { type: ['null'] }];
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      schema.unsupported = thrown;
    }
    this.inProgress.delete(schema);
    return schema;
  }

  /** What still counts where the rest of the schema cannot be read. */
  #annotations(json: Json, base: string): Schema {
    const fallback = this.computedDefaults?.has(json) ? undefined : json.default;
    const examples = [
      fallback,
      json.example,
      ...(Array.isArray(json.examples) ? json.examples : []),
    ];
    const proposals = json['~proposals'] as { schema: unknown } | undefined;
    return {
      default: fallback,
      examples: examples.filter((each) => each !== undefined),
      proposals: proposals && { ...proposals, schema: this.parse(proposals.schema, base) },
      isOmitted: (this.omittedBy && json[this.omittedBy] === true) || undefined,
    };
  }

  #keywords(json: Json, base: string): Schema {
    const sub = (each: unknown): Schema => this.parse(each, base);
    const at = (keyword: string): Schema | undefined =>
      json[keyword] === undefined ? undefined : sub(json[keyword]);
    const unsupported = unsupportedIn(json);
    if (unsupported)
      throw new ParseError(unsupported.keyword, unsupported.reason, unsupported.isMistake);
    const schema = scalarKeywords(json);
    schema.name = this.references.nameOf(json);
    schema.discriminator = discriminatorOf(json);
    schema.refinements = refinementsOf(json);
    for (const keyword of SUBSCHEMAS) if (keyword in json) schema[keyword] = at(keyword);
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
      schema.properties = new Map(entries.map(([key, each]) => [key, this.#parseKey(each, base)]));
    }
    if (json.patternProperties !== undefined) {
      schema.patternProperties = readEntries(json, 'patternProperties').map(([source, each]) => [
        regExpOf('patternProperties', source),
        sub(each),
      ]);
    }

    const allOf = [
      ...REFERENCES.filter((keyword) => keyword in json).flatMap((keyword) =>
        this.#refTarget(json, keyword, base),
      ),
      ...(readList(json, 'allOf') ?? []).map(sub),
      ...dependencies(json, sub),
    ];
    if (Object.hasOwn(json, 'const'))
      allOf.push({ enum: [json.const], spelling: { enum: 'const' } });
    if (allOf.length > 0) schema.allOf = allOf;
    return schema;
  }

  #refTarget(json: Json, keyword: string, base: string): Schema[] {
    const reference = read<string>(json, keyword, 'text', isText);
    if (reference === undefined) return [];
    const targets = this.references.targetsOf(keyword, reference, base);
    if (targets.length > 1) {
      throw new ParseError(keyword, `${show(reference)} has ${targets.length} targets`, false);
    }
    const [target] = targets;
    if (target) return [this.parse(target.json, target.base)];
    const reason = reference.startsWith('#')
      ? 'leads nowhere. If it points into a larger document, pass that as root'
      : 'is not in the schema, in root or in documents, and nothing is fetched';
    throw new ParseError(keyword, `${show(reference)} ${reason}`);
  }
}

/** Rewrites `dependentRequired` and its like as "if the key is present, then ...". */
function dependencies(json: Json, sub: (json: unknown) => Schema): Schema[] {
  return ['dependentRequired', 'dependentSchemas', 'dependencies']
    .filter((keyword) => keyword in json)
    .flatMap((keyword) =>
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
      schema.unsupported = new ParseError('$ref', 'the schema is defined by itself');
    }
    if (isOpen.has(schema)) return;
    isOpen.set(schema, true);
    combinedIn(schema).forEach(visit);
    isOpen.set(schema, false);
  };
  for (const schema of schemas) visit(schema);
}

export interface ParsedSchema {
  readonly schema: Schema;
  /** Every schema that it holds or refers to. */
  readonly parts: readonly Schema[];
  /** The schema as a validator of its declared draft reads it, if that differs. */
  readonly asDeclared?: Schema;
}

export function parse(
  { json, computedDefaults }: SchemaInput,
  { root, documents, omittedBy }: ParseOptions,
): ParsedSchema {
  const references = new References(root === undefined ? [json] : [root, json], documents);
  const parseWith = (parser: Parser): ParsedSchema => {
    const schema = parser.parse(json, references.urlOf(json));
    parser.finish();
    const parts = [...parser.parsed.values()];
    markSelfDefined(parts);
    if (omittedBy) dropOmittedFromRequired(parts);
    return { schema, parts };
  };
  const parser = new Parser(references, computedDefaults, omittedBy);
  const parsed = parseWith(parser);
  if (![json, root].some(declaresOldDraft) || ![...parser.parsed.keys()].some(hasLaterKeyword))
    return parsed;
  const asDeclared = parseWith(new Parser(references, computedDefaults, omittedBy, true)).schema;
  return { ...parsed, asDeclared };
}
