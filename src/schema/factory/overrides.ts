// Overrides as plain data, for the solver and the validator to look at.
import type { KeyPath } from '../solve/parts';
import { isPlainRecord, objectFrom } from '../solve/value-set';

export type Given = Record<string, unknown>;

/** What the factory will make of `base`. */
export function overridden(base: unknown, given: unknown): unknown {
  if (!isPlainRecord(base) || !isPlainRecord(given)) return given;
  const entries = Object.entries(given).map(
    ([key, value]) => [key, overridden(base[key], value)] as const,
  );
  return objectFrom([...Object.entries(base), ...entries]);
}

/** Whether an override is at these keys, above them or below them. */
export function isGiven(given: unknown, [key, ...rest]: KeyPath): boolean {
  if (key === undefined || !isPlainRecord(given)) return true;
  return Object.hasOwn(given, key) && isGiven(given[key], rest);
}

/** A copy of the plain objects and arrays without their links back, as from a child to its parent. */
export function withoutCycles(root: Given): Given {
  /** It holds `undefined` for those that are still being copied. */
  const copies = new Map<unknown, unknown>();
  const isForward = (value: unknown): boolean => !copies.has(value) || !!copies.get(value);
  const copyOf = (value: unknown): unknown => {
    if (!Array.isArray(value) && !isPlainRecord(value)) return value;
    if (copies.has(value)) return copies.get(value);
    copies.set(value, undefined);
    const entries = Object.entries(value)
      .filter(([, each]) => isForward(each))
      .map(([key, each]) => [key, copyOf(each)] as const);
    copies.set(value, Array.isArray(value) ? entries.map(([, each]) => each) : objectFrom(entries));
    return copies.get(value);
  };
  return copyOf(root) as Given;
}
