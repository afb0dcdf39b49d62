// What OpenAPI, TypeBox and Ajv add to JSON Schema, and what only looks like JSON Schema.
import { isRecord } from '../../values/checks';
import type { Json, Refinement, Schema } from '../schema';

/** These keywords reject values, so to ignore them could give invalid rows. */
const FORMAT_BOUNDS = ['Minimum', 'Maximum', 'ExclusiveMinimum', 'ExclusiveMaximum'].map(
  (bound) => `format${bound}`,
);

/** Keywords that demand nothing, and may hold an object. */
const ANNOTATION =
  /^([$~]|x-|(definitions|default|examples?|contentSchema|discriminator|externalDocs|xml)$)/;

export function unsupportedIn(json: Json): Schema['unsupported'] {
  // A zod or Valibot object has a `type`, and would pass for a schema without its checks.
  if ('_zod' in json || 'safeParse' in json || '~run' in json) {
    const reason = 'a zod or Valibot schema cannot be part of a JSON Schema, so convert it first';
    return { keyword: 'the schema', reason, isMistake: true };
  }
  const keyword = FORMAT_BOUNDS.find((each) => each in json);
  if (!keyword) return undefined;
  return { keyword, reason: 'bounds on a format are not followed', isMistake: false };
}

/** To the letter, `nullable` only widens the `type` beside it. Its authors mean the whole schema. */
export function isNullableAsWhole(json: Json): boolean {
  const keywords = ['$ref', 'allOf', ...(json.type === undefined ? ['anyOf', 'oneOf'] : [])];
  return json.nullable === true && keywords.some((keyword) => keyword in json);
}

/** In an object with no keywords, such as `{ body: schema }`, the key that may hold the schema. */
export function wrapperKey(json: unknown): string | undefined {
  const holds = ([key, value]: [string, unknown]): boolean =>
    !ANNOTATION.test(key) && (isRecord(value) || typeof value === 'function');
  return isRecord(json) ? Object.entries(json).find(holds)?.[0] : undefined;
}

export function discriminatorOf({ discriminator }: Json): Schema['discriminator'] {
  // OpenAPI 2 has just the name of the key.
  const { propertyName: key, mapping }: Json = isRecord(discriminator)
    ? discriminator
    : { propertyName: discriminator };
  if (typeof key !== 'string') return undefined;
  const targets = Object.entries(isRecord(mapping) ? mapping : {});
  return { key, mapping: targets.map(([tag, to]) => [tag, String(to).split('/').at(-1)!]) };
}

export function refinementsOf(json: Json): Refinement[] | undefined {
  const list = json['~refine'];
  if (!Array.isArray(list)) return undefined;
  return list.filter((each): each is Refinement => typeof (each as Json)?.check === 'function');
}
