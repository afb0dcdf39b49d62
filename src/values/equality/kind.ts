import { tagOf } from '../show/reflect';

/** An object made by a literal or by `Object.create(null)`, in this realm or another. */
export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf');
}

/** An object's built-in type, such as `Map`. `instanceof` alone fails inside Jest's sandbox. */
export function kindOf(value: object): string {
  if (Array.isArray(value)) return 'Array';
  if (isPlain(value)) return 'Object';
  // A subclass may have renamed its tag.
  if (value instanceof Map) return 'Map';
  if (value instanceof Set) return 'Set';
  if (value instanceof Date) return 'Date';
  if (value instanceof Error) return 'Error';
  return tagOf(value);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
