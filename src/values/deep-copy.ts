// The traversal behind every deep copy. It copies an object in two steps, start and fill, so that a
// cycle can point at an unfinished copy. A policy says what is copied and what is shared.

import { bytesOf, isObject } from './equality/kind';
import { tagOf } from './show/reflect';

export interface CopyPolicy {
  /** Copies an object once for each place that holds it. A cycle then overflows the stack. */
  readonly duplicates?: true;
  /** A new object for `fill` to finish, or `original` itself to share it. */
  start(original: object): object;
  /** Gives `copy` its contents, passing those that should be copied through `copyOf`. */
  fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void;
}

/** Copies `root` as the policy says, except for the objects in `shared`. */
export function deepCopy<T>(root: T, policy: CopyPolicy, shared?: { has(o: object): boolean }): T {
  if (!isObject(root) || shared?.has(root)) return root;
  const result = policy.start(root);
  // Made on demand, since most of a factory's overrides hold no further objects.
  let copies: Map<object, object> | undefined;
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value) || shared?.has(value)) return value;
    if (policy.duplicates) return deepCopy(value, policy, shared);
    if (value === root) return result;
    let copy = (copies ??= new Map<object, object>()).get(value);
    if (!copy) copies.set(value, (copy = policy.start(value)));
    return copy;
  };
  if (result !== root) policy.fill(result, root, copyOf);
  // The loop also reaches the entries that it adds, so deep data needs no recursion.
  if (copies) for (const [from, copy] of copies) if (copy !== from) policy.fill(copy, from, copyOf);
  return result as T;
}

/**
 * Starts the copy of a built-in object whose `kindOf` is `kind`. It has the original's time, text
 * or bytes, but no fields or members yet. Undefined for a type that is not listed here.
 */
export function startBuiltIn(value: object, kind: string): object | undefined {
  if (ArrayBuffer.isView(value)) return construct(kind, bytesOf(value).slice().buffer);
  switch (kind) {
    case 'Array':
      return new Array<unknown>((value as unknown[]).length);
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Date':
      return new Date(value as Date);
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'RegExp':
      return construct(kind, value.valueOf());
    case 'URL':
    case 'URLSearchParams':
      return construct(kind, String(value));
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return (value as ArrayBuffer).slice(0);
    case 'Error':
      // A DOMException keeps its text in internal slots, which only its own getters can read.
      if (tagOf(value) === 'DOMException') return value;
      return Object.assign(new Error(), { stack: (value as Error).stack });
    default:
      return undefined;
  }
}

function construct(className: string, from: unknown): object {
  return new (Reflect.get(globalThis, className) as new (from: unknown) => object)(from);
}
