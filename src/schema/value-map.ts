import { StructuralMap } from '../values/equality';
import { hashParts, hashTop } from '../values/equality/hash';
import { isObject } from '../values/equality/kind';
import { comparablePartsOf } from '../values/equality/parts';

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
  const hash = hashParts(comparablePartsOf(value), (part) => hashOfValue(part, depth + 1));
  if (partsHashed - before >= MIN_REMEMBERED_PARTS) remembered.set(value, hash);
  return hash;
}

/**
 * A map of a schema's values. Large ones are made of the same parts over and over, and none
 * changes, so each large part is hashed only once.
 */
export const valueMap = (): StructuralMap<true> => new StructuralMap(hashOfValue);
