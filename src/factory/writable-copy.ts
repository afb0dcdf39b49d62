// Overrides go into a copy of what a definition returns, since it may share that between calls.

import { cloneSharing } from '../values/clone';
import { isEqual } from '../values/equality';
import { isObject, isPlain, kindOf } from '../values/equality/kind';
import { defineOwn } from '../values/own-keys';
import { isUncopyable } from '../values/uncopyable';
import { copyForRow, type PlainObject, shallowCopy } from './copy';

/** A shallow copy with the same class, accessors and hidden fields, if such a copy would work. */
export function writableCopy(value: object): object | undefined {
  if (isUncopyable(value) && !isEmptyModel(value)) return undefined;
  if (isPlain(value) && hasOnlyData(value)) return shallowCopy(value as PlainObject);
  // The keys of a patch cannot reach what a Date, a Map or the like holds.
  const kind = kindOf(value);
  if (kind in globalThis && !['Object', 'Array', 'Error'].includes(kind)) return undefined;
  return cloneSharing(value, (part) => part !== value);
}

/** An instance with no fields and no methods, as generated API clients have, hides nothing. */
function isEmptyModel(value: object): boolean {
  if (isPlain(value) || kindOf(value) !== 'Object') return false;
  const prototype = Object.getPrototypeOf(value) as object;
  const keys = [...Reflect.ownKeys(value), ...Reflect.ownKeys(prototype)];
  return isPlain(prototype) && keys.every((key) => key === 'constructor');
}

function hasOnlyData(record: object): boolean {
  for (const key of Object.getOwnPropertyNames(record)) {
    const field = Object.getOwnPropertyDescriptor(record, key)!;
    if (!field.enumerable || field.writable === undefined) return false;
  }
  return true;
}

function descriptorOf(holder: object | null, key: string): PropertyDescriptor | undefined {
  if (!holder) return undefined;
  const own = Object.getOwnPropertyDescriptor(holder, key);
  return own ?? descriptorOf(Object.getPrototypeOf(holder) as object | null, key);
}

/** Assigns to `base` or its copy: through a setter if there is one, and otherwise as a field. */
export function setField(target: object, base: object, key: string, value: unknown): void {
  const field = descriptorOf(target, key);
  const record = target as PlainObject;
  if (key === '__proto__' || (field && !field.writable && !field.set))
    defineOwn(target, key, value);
  else if (!field?.set || target === base) record[key] = value;
  else {
    // A setter may write into another field, which the copy still shares with `base`.
    const shared = Object.entries(Object.getOwnPropertyDescriptors(target))
      .filter(([, each]) => each.writable && isObject(each.value))
      .map(([name, each]) => [name, each.value, (record[name] = copyForRow(each.value))] as const);
    record[key] = value;
    for (const [name, original, copy] of shared)
      if (record[name] === copy && isEqual(copy, original)) record[name] = original;
  }
}
