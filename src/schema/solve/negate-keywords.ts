// The negation of each keyword, as a schema: `minLength: 3` fails for `{ maxLength: 2 }`.
import { INTEGER_FORMATS } from '../candidates/formats';
import { memoized } from '../memoized';
import { notSchema, type Schema, type Type } from '../schema';

/** For a keyword with no negation, such as `pattern`. Validation picks among the usual values. */
export const LEFT_TO_VALIDATION: Schema = {};

function negateSize(schema: Schema, measure: 'Length' | 'Items' | 'Properties'): Schema[] {
  const [min, max] = [schema[`min${measure}`], schema[`max${measure}`]];
  return [
    ...(min ? [{ [`max${measure}`]: min - 1 }] : []),
    ...(max === undefined ? [] : [{ [`min${measure}`]: max + 1 }]),
  ];
}

function negateNumber(schema: Schema, type: Type): Schema[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, format } = schema;
  const limit = INTEGER_FORMATS.get(format!);
  const isFractionEnough = type === 'number' && schema.type && !schema.type.includes('number');
  return [
    minimum !== undefined && { exclusiveMaximum: minimum },
    maximum !== undefined && { exclusiveMinimum: maximum },
    exclusiveMinimum !== undefined && { maximum: exclusiveMinimum },
    exclusiveMaximum !== undefined && { minimum: exclusiveMaximum },
    limit !== undefined && { minimum: limit },
    (isFractionEnough || 'multipleOf' in schema) && LEFT_TO_VALIDATION,
  ].filter((each) => !!each);
}

function negateArray(schema: Schema): Schema[] {
  const { prefixItems = [], items, contains, uniqueItems } = schema;
  const failingAt = (index: number, item: Schema): Schema => ({
    minItems: index + 1,
    prefixItems: [...Array.from({ length: index }, () => ({})), notSchema(item)],
  });
  const negations = [
    ...negateSize(schema, 'Items'),
    ...prefixItems.map((item, index) => failingAt(index, item)),
  ];
  if (items) negations.push(failingAt(prefixItems.length, items));
  if (uniqueItems) negations.push({ minItems: 2 });
  if (contains) {
    const { min, max } = contains;
    if (min > 0) negations.push({ contains: { ...contains, min: min - 1, max: min - 1 } });
    if (max < Infinity) negations.push({ contains: { ...contains, min: max + 1, max: max + 1 } });
  }
  if (schema.unevaluatedItems) negations.push(LEFT_TO_VALIDATION);
  return negations;
}

/** The schema that only this object fits. */
function exactly(record: object): Schema {
  const entries = Object.entries(record);
  return {
    required: entries.map(([key]) => key),
    properties: new Map(entries.map(([key, value]) => [key, { enum: [value] }])),
    maxProperties: entries.length,
  };
}

function negateEnum(members: readonly unknown[], type: Type): Schema {
  if (type !== 'object') return LEFT_TO_VALIDATION;
  const records = members.filter((v) => typeof v === 'object' && v && !Array.isArray(v));
  return { allOf: records.map((record) => notSchema(exactly(record as object))) };
}

const negateLogic = memoized((schema: Schema): Schema[] => {
  const { anyOf, oneOf } = schema;
  const negations: Schema[] = schema.not ? [schema.not] : [];
  for (const all of [anyOf, oneOf]) if (all) negations.push({ allOf: all.map(notSchema) });
  if (oneOf && oneOf.length > 1) {
    const twice = oneOf
      .slice(1)
      .map((each, i) => ({ allOf: [each], anyOf: oneOf.slice(0, i + 1) }));
    negations.push({ anyOf: twice });
  }
  if (schema.if && schema.then) negations.push({ allOf: [schema.if, notSchema(schema.then)] });
  if (schema.if && schema.else)
    negations.push({ allOf: [notSchema(schema.if), notSchema(schema.else)] });
  return negations;
});

function negateByType(schema: Schema, type: Type): Schema[] {
  switch (type) {
    case 'string':
      return [
        ...negateSize(schema, 'Length'),
        ...(schema.pattern || schema.format ? [LEFT_TO_VALIDATION] : []),
      ];
    case 'number':
    case 'integer':
    case 'bigint':
    case 'Date':
      return negateNumber(schema, type);
    case 'array':
      return negateArray(schema);
    case 'object':
      return negateSize(schema, 'Properties');
    default:
      return [];
  }
}

/** The ways for a value of one type to break a schema, apart from its `allOf` and its keys. */
export function negateKeywords(schema: Schema, type: Type): Schema[] {
  return [
    ...(schema.enum ? [negateEnum(schema.enum, type)] : []),
    ...negateByType(schema, type),
    ...negateLogic(schema),
  ];
}
