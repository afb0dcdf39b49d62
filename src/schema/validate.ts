// A validator for parsed schemas, including those that the solver makes. The one in
// @cfworker/json-schema throws on a bigint, takes a Date for an object, and writes into the schema.

import { StructuralMap } from '../values/equality';
import { isObject, kindOf } from '../values/equality/kind';
import { fitsFormat } from './candidates/formats';
import { countCodePoints } from './code-points';
import { memoized } from './memoized';
import { type Bound, type Schema, schemasOfIndex, schemasOfKey, type Type } from './schema';
import { valueMap } from './value-map';

/** `null` is last, since OpenAPI has ways to allow it that are not `type`. */
export const OF_EACH_TYPE = ['text', 1, true, [], {}, null];

export function typeOf(value: unknown): Type | undefined {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  switch (typeof value) {
    case 'number':
      if (!Number.isFinite(value)) return undefined;
      return Number.isInteger(value) ? 'integer' : 'number';
    case 'object':
      return kindOf(value) === 'Date' ? 'Date' : 'object';
    case 'function':
    case 'symbol':
      return undefined;
    default:
      return typeof value as Type;
  }
}

export function allowsType(types: readonly Type[], type: Type | undefined): boolean {
  return types.includes(type!) || (type === 'integer' && types.includes('number'));
}

export const membersOf = memoized((values: readonly unknown[]) =>
  values.reduce<StructuralMap<true>>((set, value) => set.set(value, true), new StructuralMap()),
);

/** The keys or indexes that a schema looked at, for `unevaluatedProperties` and its like. */
export type SeenKeys = Set<string | number>;

/** An item or a key's object goes into many candidates, and need not be validated in each. */
const knownToFit = new WeakMap<object, Schema>();

export class Validation {
  /** Validators disagree on whether 0.3 is a multiple of 0.1, so such a value proves nothing. */
  isDisputed = false;
  /** Whether a schema was met whose answer depends on `isLenient`. */
  private hasGuessed = false;

  /** `isLenient` is the answer where it is not known, as for a schema that could not be read. */
  constructor(private isLenient = true) {}

  /** The first keyword that the value breaks. If none, it adds the evaluated keys to `outer`. */
  broken(schema: Schema, value: unknown, outer?: SeenKeys): string | undefined {
    if (schema.approved?.has(value)) return undefined;
    if (schema.unsupported || schema.isOmitted) {
      this.hasGuessed = true;
      if (!this.isLenient) return schema.unsupported?.keyword ?? 'direction';
    }
    const type = typeOf(value);
    if (schema.type && !allowsType(schema.type, type)) return 'type';
    if (schema.enum && !membersOf(schema.enum).has(value)) {
      return schema.spelling?.enum ?? 'enum';
    }
    if (schema.format && !fitsFormat(schema.format, value)) return 'format';
    const rest = type === 'array' ? schema.unevaluatedItems : schema.unevaluatedProperties;
    const seen: SeenKeys | undefined = outer || rest ? new Set() : undefined;
    const keyword =
      this.#brokenByType(schema, value, type, seen) ?? this.#brokenByLogic(schema, value, seen);
    if (keyword) return keyword;
    if (rest && (type === 'array' || type === 'object')) {
      const entries = Array.isArray(value) ? value.entries() : Object.entries(value as object);
      for (const [key, each] of entries) {
        if (!seen!.has(key) && this.brokenAt(key, rest, each)) {
          return type === 'array' ? 'unevaluatedItems' : 'unevaluatedProperties';
        }
        seen!.add(key);
      }
    }
    if (outer) for (const key of seen!) outer.add(key);
    return undefined;
  }

  /** The same for a key or an item. A subclass overrides this to track the path. */
  protected brokenAt(_step: string | number, schema: Schema, part: unknown): string | undefined {
    if (!isObject(part) || this.isDisputed || this.hasGuessed) return this.broken(schema, part);
    if (knownToFit.get(part) === schema) return undefined;
    const keyword = this.broken(schema, part);
    if (!keyword && !this.isDisputed && !this.hasGuessed) knownToFit.set(part, schema);
    return keyword;
  }

  #brokenByType(schema: Schema, value: unknown, type?: Type, seen?: SeenKeys): string | undefined {
    switch (type) {
      case 'string':
        return brokenByString(schema, value as string);
      case 'number':
      case 'integer':
      case 'bigint':
        return this.#brokenByNumber(schema, value as Bound);
      case 'Date':
        return this.#brokenByNumber(schema, (value as Date).getTime());
      case 'array':
        return this.#brokenByArray(schema, value as unknown[], seen);
      case 'object':
        return this.#brokenByObject(schema, value as Record<string, unknown>, seen);
      default:
        return undefined;
    }
  }

  #brokenByNumber(schema: Schema, value: Bound): string | undefined {
    if (value < (schema.minimum ?? -Infinity)) return 'minimum';
    if (value > (schema.maximum ?? Infinity)) return 'maximum';
    if (value <= (schema.exclusiveMinimum ?? -Infinity)) return 'exclusiveMinimum';
    if (value >= (schema.exclusiveMaximum ?? Infinity)) return 'exclusiveMaximum';
    const { multipleOf } = schema;
    return multipleOf === undefined || this.#divides(multipleOf, value) ? undefined : 'multipleOf';
  }

  #divides(divisor: Bound, value: Bound): boolean {
    const step = Number(divisor);
    if (typeof value === 'bigint' && Number.isInteger(step)) return value % BigInt(divisor) === 0n;
    const quotient = Number(value) / step;
    const inDecimal =
      Number.isInteger(step) && Number.isInteger(value)
        ? Number(value) % step === 0
        : Number((Math.round(quotient) * step).toPrecision(15)) === Number(value);
    // Ajv reads the quotient back from its text, which has an exponent from 1e21 on.
    const inBinary = Number.isInteger(quotient) && Math.abs(quotient) < 1e21;
    if (inDecimal !== inBinary) this.isDisputed = true;
    return inDecimal;
  }

  #brokenByArray(schema: Schema, items: unknown[], seen?: SeenKeys): string | undefined {
    if (items.length < (schema.minItems ?? 0)) return 'minItems';
    if (items.length > (schema.maxItems ?? Infinity)) return 'maxItems';
    if (schema.prefixItems || schema.items) {
      for (const [index, item] of items.entries()) {
        const [each] = schemasOfIndex(schema, index);
        if (!each) break;
        if (this.brokenAt(index, each, item)) return 'items';
        seen?.add(index);
      }
    }
    if (schema.contains) {
      const { schema: wanted, min, max } = schema.contains;
      const count = items.filter((item) => !this.broken(wanted, item)).length;
      const mayCount = (item: unknown): number => this.#countOpposite([wanted], item);
      if (count < min || (this.hasGuessed ? items.filter(mayCount).length : count) > max)
        return 'contains';
      // Validators differ on whether `contains` evaluates items.
      if (seen) this.isDisputed ||= seen.size < items.length;
    }
    if (schema.uniqueItems) {
      const distinct = valueMap();
      for (const item of items) distinct.set(item, true);
      if (distinct.size < items.length) return 'uniqueItems';
    }
    return undefined;
  }

  #brokenByObject(
    schema: Schema,
    record: Record<string, unknown>,
    seen?: SeenKeys,
  ): string | undefined {
    const keys = Object.keys(record);
    if (keys.length < (schema.minProperties ?? 0)) return 'minProperties';
    if (keys.length > (schema.maxProperties ?? Infinity)) return 'maxProperties';
    if (schema.required?.some((key) => !Object.hasOwn(record, key))) return 'required';
    for (const key of keys) {
      if (schema.propertyNames && this.broken(schema.propertyNames, key)) return 'propertyNames';
      for (const each of schemasOfKey(schema, key)) {
        if (this.brokenAt(key, each, record[key])) return 'properties';
        seen?.add(key);
      }
    }
    return undefined;
  }

  #brokenByLogic(schema: Schema, value: unknown, seen?: SeenKeys): string | undefined {
    const holds = (each: Schema): boolean => !this.broken(each, value, seen);
    for (const each of schema.allOf ?? []) {
      const keyword = this.broken(each, value, seen);
      if (keyword) return keyword;
    }
    // Every alternative that holds adds to what was evaluated.
    if (schema.anyOf && !(seen ? schema.anyOf.filter(holds).length : schema.anyOf.some(holds))) {
      return 'anyOf';
    }
    if (schema.oneOf) {
      const count = schema.oneOf.filter(holds).length;
      if (count === 0 || (this.hasGuessed ? this.#countOpposite(schema.oneOf, value) : count) > 1)
        return 'oneOf';
    }
    if (schema.not && this.#countOpposite([schema.not], value) > 0) return 'not';
    if (!schema.if) return undefined;
    const isMet = holds(schema.if);
    if (this.hasGuessed && +isMet !== this.#countOpposite([schema.if], value))
      return this.isLenient ? undefined : 'if';
    const next = isMet ? schema.then : schema.else;
    return next && this.broken(next, value, seen);
  }

  /** How many of the schemas hold under the opposite guess, as a negated schema needs. */
  #countOpposite(schemas: readonly Schema[], value: unknown): number {
    this.isLenient = !this.isLenient;
    const count = schemas.filter((each) => !this.broken(each, value)).length;
    this.isLenient = !this.isLenient;
    return count;
  }
}

function brokenByString(schema: Schema, text: string): string | undefined {
  if (schema.minLength !== undefined && countCodePoints(text) < schema.minLength)
    return 'minLength';
  if (schema.maxLength !== undefined && countCodePoints(text) > schema.maxLength)
    return 'maxLength';
  return schema.pattern && !schema.pattern.test(text) ? 'pattern' : undefined;
}

export function brokenKeyword(schemas: readonly Schema[], value: unknown): string | undefined {
  return new Validation().broken({ allOf: schemas }, value);
}

/** Whether the value is valid, and validators do not disagree about it. */
export function surelyAccepts(schemas: readonly Schema[], value: unknown): boolean {
  const validation = new Validation(false);
  return !validation.broken({ allOf: schemas }, value) && !validation.isDisputed;
}

/** For a value that `brokenKeyword` passes: whether that is only since a part could not be read. */
export function dependsOnUnread(schemas: readonly Schema[], value: unknown): boolean {
  return new Validation(false).broken({ allOf: schemas }, value) !== undefined;
}

/** Makes the schemas accept a value that they cannot judge, or that a converter described wrongly. */
export function approve(schemas: readonly Schema[], value: unknown): void {
  for (const schema of schemas) (schema.approved ??= new StructuralMap()).set(value, true);
}

/** Whether the value is invalid, and validators do not disagree about it. */
export function surelyRejects(schema: Schema, value: unknown): boolean {
  const validation = new Validation();
  return validation.broken(schema, value) !== undefined && !validation.isDisputed;
}
