import { isObject } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { copyForRow, isPlainObject, type PlainObject, shallowCopy } from './copy';

/** The patches that a merge is inside of, innermost first. Meeting one again means a cycle. */
type Ancestors = { readonly patch: PlainObject; readonly outer: Ancestors } | undefined;

function isAmong(list: Ancestors, patch: PlainObject): boolean {
  return list !== undefined && (list.patch === patch || isAmong(list.outer, patch));
}

/** `base` with a copy of `patch` merged in. It changes neither, and shares the rest of `base`. */
export function mergePatch(base: unknown, patch: unknown, outer?: Ancestors): unknown {
  if (!isPlainObject(patch) || !isPlainObject(base) || isAmong(outer, patch)) {
    return copyForRow(patch);
  }
  const result = shallowCopy(base);
  for (const key of Object.keys(patch)) {
    const value = patch[key];
    if (value === absent) delete result[key];
    else if (!isObject(value)) put(result, key, value);
    else put(result, key, mergePatch(ownField(base, key), value, { patch, outer }));
  }
  return result;
}

/** Two sets of overrides as one, in which the later wins. A `shared` object is never merged. */
export function mergeOverrides(
  earlier: PlainObject,
  later: PlainObject,
  shared: ReadonlySet<unknown>,
  outer?: Ancestors,
): PlainObject {
  const result = { ...earlier };
  for (const key of Object.keys(later)) {
    const [under, over] = [ownField(earlier, key), later[key]];
    const merges =
      isPlainObject(over) && isPlainObject(under) && !shared.has(over) && !isAmong(outer, over);
    put(result, key, merges ? mergeOverrides(under, over, shared, { patch: later, outer }) : over);
  }
  return result;
}

function ownField(record: PlainObject, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
