import { isObject } from './equality/kind';
import { absent } from './markers';

/** What the keys lead to, one inside the other, or `absent` if one of them is missing. */
export function valueAtPath(root: unknown, keys: readonly string[]): unknown {
  let value = root;
  for (const key of keys) {
    if (!isObject(value) || !(key in value)) return absent;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}
