// Not es-toolkit's cloneDeep: it lets an own `__proto__` key set the prototype, shares a Buffer's
// memory, drops the prototype of Map, Set, Date and Array subclasses, and overflows on deep data.
import { type CopyPolicy, deepCopy, startBuiltIn } from './deep-copy';
import { isPlain, kindOf } from './equality/kind';

const CLONE: CopyPolicy = { start, fill };

/**
 * A deep copy that keeps prototypes, cycles, accessors and the content of built-in collections.
 * Functions, and objects that cannot be copied (a Promise, a WeakMap), are shared. The copy of a
 * frozen object is writable.
 */
export function deepClone<T>(root: T): T {
  return deepCopy(root, CLONE);
}

/** Like `deepClone`, but it also shares the objects that `isShared` picks. */
export function cloneSharing<T>(root: T, isShared: (value: object) => boolean): T {
  return deepCopy(root, CLONE, { has: isShared });
}

function start(value: object): object {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype) return {};
  const kind = kindOf(value);
  // A subclass of Date may keep its time elsewhere, and give it through `valueOf`.
  let copy = kind === 'Date' ? new Date(value.valueOf() as number) : startBuiltIn(value, kind);
  // An unknown type with no fields, such as a Promise, keeps its state where a copy cannot reach.
  if (!copy && kind !== 'Object' && Object.keys(value).length === 0) return value;
  copy ??= Object.create(prototype) as object;
  if (Object.getPrototypeOf(copy) !== prototype) Object.setPrototypeOf(copy, prototype);
  return copy;
}

function fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void {
  if (ArrayBuffer.isView(original)) return;
  const kind = kindOf(original);
  if (kind === 'URL' || kind === 'URLSearchParams') return;
  // A subclass's own `set` or `add` may rely on fields that the copy does not have yet.
  if (kind === 'Map') {
    Map.prototype.forEach.call(original, (value, key) => {
      Map.prototype.set.call(copy, copyOf(key), copyOf(value));
    });
  } else if (kind === 'Set') {
    Set.prototype.forEach.call(original, (member) => Set.prototype.add.call(copy, copyOf(member)));
  }
  const hasNoSetters = kind === 'Array' || isPlain(original);
  for (const key of Reflect.ownKeys(original)) {
    if (kind === 'Error' && key === 'stack') continue;
    const field = Object.getOwnPropertyDescriptor(original, key)!;
    if ('value' in field) {
      field.value = copyOf(field.value);
      if (hasNoSetters && field.enumerable && !(key in copy)) {
        (copy as Record<PropertyKey, unknown>)[key] = field.value;
        continue;
      }
      field.writable = true;
    }
    field.configurable = key !== 'lastIndex' || kind !== 'RegExp';
    // This fails, harmlessly, on a field that `start` has fixed, such as an array's length.
    Reflect.defineProperty(copy, key, field);
  }
}
