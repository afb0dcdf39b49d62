import type { Json } from '../schema';

/** A bigint goes as text, since a converter may pass its result through JSON. */
export function encodeBound(bound: unknown): string | number {
  return typeof bound === 'bigint' ? String(bound) : Number(bound);
}

/** The schema of a literal that JSON cannot hold. */
export function literal(value: unknown): Json {
  if (value === undefined) return { type: 'undefined' };
  if (typeof value !== 'bigint') return { const: value };
  return { type: 'bigint', minimum: encodeBound(value), maximum: encodeBound(value) };
}
