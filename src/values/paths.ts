import { isObject } from './equality/kind';
import { absent } from './markers';

/** `root[keys[0]][keys[1]]…`, or `absent` if one of the keys is missing. */
export function valueAtPath(root: unknown, keys: readonly string[]): unknown {
  let value = root;
  for (const key of keys) {
    if (!isObject(value) || !(key in value)) return absent;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}
