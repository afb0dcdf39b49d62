import { isRecord } from './checks';

/**
 * A numeric enum maps each name to its number, and each number back to a name. This gives its
 * members alone. Any other value is returned as it is.
 */
export function withoutReverseMappings<T>(value: T): T {
  if (!isRecord(value)) return value;
  const entries = Object.entries(value);
  const byKey = new Map(entries);
  const numbers = new Set(entries.map(([, v]) => v).filter((v) => typeof v === 'number'));
  const leadsBack = (n: unknown): boolean => {
    const name = byKey.get(String(n));
    // Unlike `===`, `includes` finds NaN.
    return typeof name === 'string' && [byKey.get(name)].includes(n);
  };
  if (numbers.size === 0 || ![...numbers].every(leadsBack)) return value;
  const reversed = new Set([...numbers].map(String));
  return Object.fromEntries(entries.filter(([key]) => !reversed.has(key))) as T;
}
