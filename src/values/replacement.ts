// The mark of `replace()`, which makes an override a whole value.
import { isObject } from './equality/kind';

// Registered, so that the package's ESM and CommonJS copies accept each other's markers.
export const WHOLE = /* @__PURE__ */ Symbol.for('data-combinator.whole');

export function isReplacement(value: unknown): boolean {
  return isObject(value) && WHOLE in value;
}

/** The value without the mark of `replace`, if it has one. */
export function withoutReplaceMark(value: unknown): unknown {
  return isReplacement(value) ? (value as { [WHOLE]: unknown })[WHOLE] : value;
}
