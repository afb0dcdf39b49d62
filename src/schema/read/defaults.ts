// A library may compute a default, as with `default(randomUUID)` or `default(Date.now)`, and its
// JSON Schema does not say so. In rows, such a value would differ from run to run.
import { isEqual } from '../../values/equality';
import { isObject } from '../../values/equality/kind';
import { show } from '../../values/show';
import type { Json } from '../schema';

/** A date or a timestamp, which counts as computed even if both conversions gave the same. */
const TIME = /\d{4}-\d\d-\d\d|\d{10}/;

/** Given two conversions of one schema, the parts of the first whose default may be computed. */
export function withComputedDefault(first: unknown, second: unknown): Set<unknown> {
  const found = new Set<unknown>();
  const counterparts = new Map([[first, second]]);
  for (const [one, other] of counterparts) {
    if (!isObject(one) || !isObject(other)) continue;
    for (const [key, value] of Object.entries(one)) {
      const counterpart = (other as Json)[key];
      if (key === 'default' && (!isEqual(value, counterpart) || TIME.test(show(value))))
        found.add(one);
      if (isObject(value)) counterparts.set(value, counterpart);
    }
  }
  return found;
}
