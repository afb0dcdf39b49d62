// Where a schema declares draft 7 or earlier, some validators apply later keywords and others
// ignore them. So a row keeps to them, and a violation must be invalid without them.
import { isRecord } from '../../values/checks';
import type { Json } from '../schema';

const LATER_KEYWORDS = [
  'unevaluatedProperties',
  'unevaluatedItems',
  'dependentRequired',
  'dependentSchemas',
  'prefixItems',
  'minContains',
  'maxContains',
];

export function declaresOldDraft(json: unknown): boolean {
  return isRecord(json) && /\/draft-0\d\//.test(String(json.$schema));
}

export function hasLaterKeyword(json: unknown): boolean {
  return isRecord(json) && LATER_KEYWORDS.some((keyword) => keyword in json);
}

export function withoutLaterKeywords(json: Json): Json {
  if (!hasLaterKeyword(json)) return json;
  return Object.fromEntries(Object.entries(json).filter(([key]) => !LATER_KEYWORDS.includes(key)));
}
