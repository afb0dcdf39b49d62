import { checkUnmarked } from '../space/domains/replay';
import type { ReplaceFunction } from '../types/overrides/replace';
import { isObject } from '../values/equality/kind';
import { isReplacement, WHOLE } from '../values/replacement';
import { tagOf } from '../values/show/reflect';

// The marker has the value's own type, and helpers read overrides before they pass them on. So it
// is a proxy that reads as the value does.
const MARKING: ProxyHandler<object> = {
  has: (value, key) => key === WHOLE || key in value,
  get(value, key) {
    if (key === WHOLE) return value;
    const part: unknown = Reflect.get(value, key);
    if (key === 'constructor' || Object.hasOwn(value, key)) return part;
    // The tag and the methods of a Date, or of a Map, rest on state that a proxy does not have.
    if (key === Symbol.toStringTag) return tagOf(value);
    return typeof part === 'function' ? part.bind(value) : part;
  },
};

/**
 * In a factory's overrides: the whole value, which is neither merged nor copied.
 *
 * @example
 * requests.build({ headers: replace({}) }); // none of the default headers
 */
export const replace = ((value: unknown): unknown => {
  checkUnmarked('replace', value);
  // A primitive or a function is always taken whole.
  return isObject(value) && !isReplacement(value) ? new Proxy(value, MARKING) : value;
}) as ReplaceFunction;
