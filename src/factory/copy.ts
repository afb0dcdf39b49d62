// How overrides are copied. Unlike `deepClone`, this copies only data. An instance of a user's
// class is shared, since it may have private fields, or stand for a connection. So is a React
// element or ref, a mock, and the value of a `replace()`.

import { deepClone } from '../values/clone';
import { type CopyPolicy, deepCopy, startBuiltIn } from '../values/deep-copy';
import { isObject, isPlain, kindOf } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { isReplacement, withoutReplaceMark } from '../values/replacement';
import { isElementOrMock } from '../values/uncopyable';

export type PlainObject = Record<string, unknown>;

/** Whether it is plain data, which as an override is merged and not taken whole. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (!isObject(value) || !isPlain(value)) return false;
  return !isReplacement(value) && !isElementOrMock(value) && !isReactRef(value);
}

/** Outside production, React seals a ref. Its owner must see what React later writes to it. */
function isReactRef(value: object): boolean {
  return 'current' in value && Object.isSealed(value) && !Object.isFrozen(value);
}

const FOR_ROW = /* @__PURE__ */ policy('apply');
const FOR_TRAIT = /* @__PURE__ */ policy('keep');

/** A deep copy with no markers in it. It holds the `shared` objects themselves. */
export function copyForRow(value: unknown, shared?: ReadonlySet<unknown>): unknown {
  return isReplacement(value) ? withoutReplaceMark(value) : deepCopy(value, FOR_ROW, shared);
}

/** A deep copy for `with` to store. It keeps the markers, and the `shared` objects themselves. */
export function copyForTrait(overrides: PlainObject, shared: ReadonlySet<unknown>): PlainObject {
  return deepCopy({ ...overrides }, FOR_TRAIT, shared);
}

export function shallowCopy(record: PlainObject): PlainObject {
  if (Object.getPrototypeOf(record) !== null) return { ...record };
  return Object.assign(Object.create(null) as PlainObject, record);
}

function policy(markers: 'apply' | 'keep'): CopyPolicy {
  return {
    start(value) {
      if (isPlainObject(value)) return shallowCopy(value);
      if (isPlain(value) || isReplacement(value)) return value;
      if (ArrayBuffer.isView(value)) return deepClone(value);
      const kind = kindOf(value);
      // A subclass is told by its name, since in Jest's sandbox each built-in class exists twice.
      if (value.constructor?.name !== kind) return value;
      if (kind === 'Array') return (value as unknown[]).slice();
      const isCopied = kind === 'Date' || kind === 'Map' || kind === 'Set';
      return isCopied ? startBuiltIn(value, kind)! : value;
    },
    fill(copy, original, copyOf) {
      const part = (value: unknown): unknown =>
        markers === 'apply' && isReplacement(value) ? withoutReplaceMark(value) : copyOf(value);
      if (Array.isArray(copy)) copy.forEach((item, i) => (copy[i] = part(item)));
      else if (isPlain(copy)) {
        const record = copy as PlainObject;
        for (const key of Object.keys(record)) {
          const value = record[key];
          if (isObject(value)) put(record, key, part(value));
          else if (value === absent && markers === 'apply') delete record[key];
        }
      } else if (copy instanceof Map) {
        // A Map's keys and a Set's members are looked up by identity, so they are not copied.
        for (const [key, value] of original as typeof copy) copy.set(key, part(value));
      } else if (copy instanceof Set) for (const item of original as typeof copy) copy.add(item);
    },
  };
}
