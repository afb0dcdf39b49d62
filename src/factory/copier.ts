import { isObject } from '../values/equality/kind';
import { put } from '../values/own-keys';
import { isElementOrMock } from '../values/uncopyable';
import type { PlainObject } from './copy';

/** Deeper data is left to `deepClone`, which is slower but cannot overflow the stack. */
const MAX_DEPTH = 32;

/**
 * A function that gives what `deepClone(tree)` would, several times as fast, since it has found the
 * inner objects in advance. Undefined unless the tree has only plain objects, arrays and Dates,
 * none of which is in two places. The tree must not change afterwards.
 */
export function copierOf(
  tree: object,
  seen = new Set<object>(),
  depth = 0,
): (() => unknown) | undefined {
  if (seen.has(tree) || depth > MAX_DEPTH || isElementOrMock(tree)) return undefined;
  seen.add(tree);
  const prototype: unknown = Object.getPrototypeOf(tree);
  const keys = Reflect.ownKeys(tree);
  if (prototype === Date.prototype && keys.length === 0) return () => new Date(tree as Date);
  const isArray = prototype === Array.prototype && Array.isArray(tree);
  if (!isArray && prototype !== Object.prototype) return undefined;
  const parts: [key: string, make: () => unknown][] = [];
  for (const [i, key] of keys.entries()) {
    if (isArray && key === 'length') continue;
    const field = Object.getOwnPropertyDescriptor(tree, key)!;
    const isOrdinary = typeof key === 'string' && field.enumerable && 'value' in field;
    if (!isOrdinary || (isArray && key !== String(i))) return undefined;
    if (!isObject(field.value)) continue;
    const make = copierOf(field.value, seen, depth + 1);
    if (!make) return undefined;
    parts.push([key, make]);
  }
  return () => {
    const copy = (isArray ? tree.slice() : { ...tree }) as PlainObject;
    for (const [key, make] of parts) put(copy, key, make());
    return copy;
  };
}
