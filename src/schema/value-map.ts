import { mix32 } from '../support/random';
import { StructuralMap } from '../values/equality';
import { hashOf, hashTop } from '../values/equality/hash';
import { isObject, isPlain } from '../values/equality/kind';

/** To remember the hash of a value with fewer parts costs more than it saves. */
const MIN_REMEMBERED_PARTS = 100;

/** Deeper than any value that is made from a schema. It ends a cycle in one of the user's. */
const MAX_DEPTH = 200;

const remembered = new WeakMap<object, number>();
let partsHashed = 0;

function hashOfValue(value: unknown, depth = 0): number {
  partsHashed++;
  if (!isObject(value) || depth === MAX_DEPTH) return hashTop(value, 0);
  const known = remembered.get(value);
  if (known !== undefined) return known;
  const before = partsHashed;
  let hash = 0;
  if (Array.isArray(value))
    for (const item of value) hash = (mix32(hash) + hashOfValue(item, depth + 1)) | 0;
  else if (!isPlain(value)) hash = hashOf(value);
  else {
    for (const [key, part] of Object.entries(value))
      hash = (hash + mix32(mix32(hashTop(key, 0)) + hashOfValue(part, depth + 1))) | 0;
  }
  if (partsHashed - before >= MIN_REMEMBERED_PARTS) remembered.set(value, hash);
  return hash;
}

/**
 * A map of a schema's values. Large ones are made of the same parts over and over, and none
 * changes, so each large part is hashed only once.
 */
export const valueMap = (): StructuralMap<true> => new StructuralMap(hashOfValue);
