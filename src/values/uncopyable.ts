// Finds the objects whose copies would not work. The language has no test for that, so these are
// signs. Where one misleads, the object is shared, and still works.

import { startBuiltIn } from './deep-copy';
import { isPlain, kindOf } from './equality/kind';

/** A use of a `#private` member, as it is written or as a compiler rewrites it. */
const PRIVATE_ACCESS = /\w\.#|_(classPrivateField|private)Get/;

const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether an object is a React element, a mock, or an instance with state that a copy loses. */
export function isUncopyable(value: object): boolean {
  if (isPlain(value)) return isElementOrMock(value);
  if (!answers.has(value)) answers.set(value, hasHiddenState(value));
  return answers.get(value)!;
}

/**
 * These look like plain data. React marks an element with a symbol, and a mock is a proxy that
 * makes a function for whichever key is read.
 */
export function isElementOrMock(value: object): boolean {
  try {
    // The mocks that have this key would keep the function that the next line has them make.
    if ('_isMockObject' in value) return true;
    const type = typeof (value as { $$typeof?: unknown }).$$typeof;
    return type === 'symbol' || type === 'function';
  } catch {
    return false;
  }
}

function hasHiddenState(value: object): boolean {
  const kind = kindOf(value);
  const isBuiltIn = kind !== 'Object' && kind in globalThis;
  // A copy has the content of these types, so only a subclass can hide something.
  if (isBuiltIn && startBuiltIn(value, kind)) {
    return value.constructor?.name !== kind && usesPrivateMembers(value);
  }
  if (isBuiltIn || Reflect.ownKeys(value).length === 0) return true;
  return usesPrivateMembers(value) || failsAsCopy(value);
}

function usesPrivateMembers(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype) return false;
  return PRIVATE_ACCESS.test(String(prototype.constructor)) || usesPrivateMembers(prototype);
}

/** Whether one of its getters fails on an object that has only its keys. */
function failsAsCopy(value: object): boolean {
  const standIn: unknown = Object.create(value);
  try {
    for (let holder = value; holder; holder = Object.getPrototypeOf(holder) as object) {
      for (const { get } of Object.values(Object.getOwnPropertyDescriptors(holder)))
        get?.call(standIn);
    }
    return false;
  } catch (thrown) {
    return (thrown as Error | undefined)?.name === 'TypeError';
  }
}
