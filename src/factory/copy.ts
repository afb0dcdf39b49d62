// How overrides are copied. Unlike `deepClone`, this copies only data. An instance of a user's
// class is shared, since it may have private fields, or stand for a connection.

import { deepClone } from '../values/clone';
import { type CopyPolicy, deepCopy, startBuiltIn } from '../values/deep-copy';
import { isObject, isPlain, kindOf } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';

export type PlainObject = Record<string, unknown>;

export function isPlainObject(value: unknown): value is PlainObject {
  return isObject(value) && isPlain(value);
}

const FOR_ROW = /* @__PURE__ */ policy('drop');
const FOR_TRAIT = /* @__PURE__ */ policy('keep');

/** A deep copy without the keys whose value is `absent`. */
export function copyForRow(value: unknown): unknown {
  return deepCopy(value, FOR_ROW);
}

/** A deep copy for `with` to store. It keeps `absent`, and the `shared` objects themselves. */
export function copyForTrait(overrides: PlainObject, shared: ReadonlySet<unknown>): PlainObject {
  return deepCopy({ ...overrides }, FOR_TRAIT, shared);
}

export function shallowCopy(record: PlainObject): PlainObject {
  if (Object.getPrototypeOf(record) !== null) return { ...record };
  return Object.assign(Object.create(null) as PlainObject, record);
}

function policy(absentKeys: 'drop' | 'keep'): CopyPolicy {
  return {
    start(value) {
      if (isPlain(value)) return shallowCopy(value as PlainObject);
      if (ArrayBuffer.isView(value)) return deepClone(value);
      const kind = kindOf(value);
      // A subclass is told by its name, since in Jest's sandbox each built-in class exists twice.
      if (value.constructor?.name !== kind) return value;
      if (kind === 'Array') return (value as unknown[]).slice();
      const isCopied = kind === 'Date' || kind === 'Map' || kind === 'Set';
      return isCopied ? startBuiltIn(value, kind)! : value;
    },
    fill(copy, original, copyOf) {
      if (Array.isArray(copy)) copy.forEach((item, i) => (copy[i] = copyOf(item)));
      else if (isPlainObject(copy)) {
        for (const key of Object.keys(copy)) {
          const value = copy[key];
          if (isObject(value)) put(copy, key, copyOf(value));
          else if (value === absent && absentKeys === 'drop') delete copy[key];
        }
      } else if (copy instanceof Map) {
        // A Map's keys and a Set's members are looked up by identity, so they are not copied.
        for (const [key, value] of original as typeof copy) copy.set(key, copyOf(value));
      } else if (copy instanceof Set) for (const item of original as typeof copy) copy.add(item);
    },
  };
}
