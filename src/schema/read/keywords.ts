// Reads and checks the values of single keywords.
import { isRecord } from '../../values/checks';
import { show } from '../../values/show';
import { type Bound, type Json, type Schema, type Type, TYPES } from '../schema';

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

export class ParseError {
  constructor(
    readonly keyword: string,
    readonly reason: string,
    readonly isMistake = true,
  ) {}
}

export function read<T>(
  json: Json,
  keyword: string,
  expected: string,
  test: (value: unknown) => boolean,
): T | undefined {
  const value = json[keyword];
  if (value === undefined || test(value)) return value as T | undefined;
  throw new ParseError(keyword, `it must be ${expected}, but is ${show(value)}`);
}

export const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
export const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

export const readCount = (json: Json, keyword: string): number | undefined =>
  read(json, keyword, 'a whole number of 0 or more', isCount);
export const readList = (json: Json, keyword: string): unknown[] | undefined =>
  read(json, keyword, 'an array', Array.isArray);
export const readEntries = (json: Json, keyword: string): [string, unknown][] =>
  Object.entries(read<Json>(json, keyword, 'an object', isRecord) ?? {});

export function regExpOf(keyword: string, source: string, flags = ''): RegExp {
  // Many published patterns have escapes, such as `\_`, that Unicode mode refuses.
  for (const mode of ['u', '']) {
    try {
      return new RegExp(source, flags.replace(/[^is]/g, '') + mode);
    } catch {
      continue;
    }
  }
  throw new ParseError(keyword, `${show(source)} is not a regular expression of JavaScript`, false);
}

function readTypes(json: Json): Type[] | undefined {
  if (json.type === undefined) return undefined;
  // TypeBox's names.
  const renamed: Record<string, Type> = { RegExp: 'string', void: 'undefined' };
  const types = [json.type].flat().map((name) => {
    const type = TYPES.find((each) => each === (renamed[name as string] ?? name));
    if (!type)
      throw new ParseError('type', `no values are known for the type ${show(name)}`, false);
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

export function scalarKeywords(json: Json): Schema {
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
  };
  for (const keyword of COUNTS) if (keyword in json) schema[keyword] = readCount(json, keyword);
  for (const keyword of BOUNDS) {
    if (keyword in json || json.type === 'Date') schema[keyword] = readBound(json, keyword);
  }
  // Draft 4 and OpenAPI 3.0.
  if (json.exclusiveMinimum === true) {
    [schema.exclusiveMinimum, schema.minimum] = [schema.minimum, undefined];
  }
  if (json.exclusiveMaximum === true) {
    [schema.exclusiveMaximum, schema.maximum] = [schema.maximum, undefined];
  }
  return schema;
}
