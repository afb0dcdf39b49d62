import { deepClone } from '../values/clone';
import { type CopyPolicy, deepCopy, startBuiltIn } from '../values/deep-copy';
import { isPlain, kindOf } from '../values/equality/kind';
import { put } from '../values/own-keys';

const COPIED_KINDS = ['Date', 'Map', 'Set', 'ArrayBuffer', 'URL', 'URLSearchParams'];

const FRESH: CopyPolicy = {
  duplicates: true,
  start(value) {
    if (Array.isArray(value)) return value.slice();
    if (isPlain(value)) return {};
    const kind = kindOf(value);
    const isCopied = COPIED_KINDS.includes(kind) || ArrayBuffer.isView(value);
    // A subclass is shared, since a copy would lack its private fields.
    if (!isCopied || ![kind, 'Buffer'].includes(value.constructor.name)) return value;
    return ['Date', 'Map', 'Set'].includes(kind) ? startBuiltIn(value, kind)! : deepClone(value);
  },
  fill(copy, original, copyOf) {
    if (Array.isArray(copy)) copy.forEach((item, i) => (copy[i] = copyOf(item)));
    else if (copy instanceof Set) {
      for (const item of original as typeof copy) copy.add(copyOf(item));
    } else if (copy instanceof Map) {
      for (const [key, value] of original as typeof copy) copy.set(copyOf(key), copyOf(value));
    } else if (isPlain(copy)) {
      for (const [key, value] of Object.entries(original)) put(copy as never, key, copyOf(value));
    }
  },
};

/**
 * A deep copy in which no object occurs twice, where `deepClone` would keep the one item that fills
 * a long array as one object. Instances of users' classes, from the `values` option, are shared.
 */
export function freshCopy(value: unknown): unknown {
  try {
    return deepCopy(value, FRESH);
  } catch {
    // A value of the user's may hold itself. To look for that first would slow every copy.
    return deepCopy(value, { start: FRESH.start, fill: FRESH.fill });
  }
}
