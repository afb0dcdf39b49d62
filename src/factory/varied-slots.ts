// `coverage` and `include` take whole objects, but a matrix from `vary` has only the varied keys.

import type { Block, Field } from '../plan/plan';
import type { View } from '../plan/slots';
import { isEqual } from '../values/equality';
import { isObject } from '../values/equality/kind';
import { withoutInvalidMark } from '../values/invalid';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { withoutReplaceMark } from '../values/replacement';
import { isPlainObject, type PlainObject } from './copy';
import { listedValues } from './name-index';
import type { ReplacedValues } from './replaced-values';

/** The slots that an object shows. `known` has those that it was built from, if it was. */
export function variedSlotsOf(
  row: object,
  block: Block,
  known: View | undefined,
  replaced: ReplacedValues,
): PlainObject {
  const slots: PlainObject = {};
  for (const field of block.fields) {
    const { name, child, when } = field;
    const isKnown = known !== undefined && Object.hasOwn(known, name);
    // An object may have a key of another alternative, as one of its defaults.
    if (!isKnown && ((known && when) || !(name in row))) continue;
    const value = withoutInvalidMark((row as PlainObject)[name]);
    if (child?.shape.kind === 'object' && (isKnown || isObject(value))) {
      const inner = isKnown && isObject(known[name]) ? (known[name] as View) : undefined;
      put(slots, name, variedSlotsOf(isObject(value) ? value : {}, child, inner, replaced));
    } else if (isKnown) put(slots, name, known[name]);
    else if (child?.shape.kind !== 'object')
      put(slots, name, listedValueFor(value, field, replaced));
  }
  return slots;
}

/** A listed object was merged into the default, so the value may have more keys than it. */
function listedValueFor(value: unknown, { slot, name }: Field, replaced: ReplacedValues): unknown {
  const listed = (isObject(value) && listedValues(slot)) || [];
  const equal = listed.find((each) => isEqual(each, value));
  const patches = listed.filter(
    (each) => !replaced.has(name, each) && showsOverride(value, each, []),
  );
  const size = (patch: unknown): number => Object.keys(patch as object).length;
  return equal ?? patches.sort((a, b) => size(b) - size(a))[0] ?? value;
}

function showsOverride(value: unknown, override: unknown, outer: readonly unknown[]): boolean {
  if (!isPlainObject(override) || !isObject(value) || outer.includes(override)) {
    return isEqual(withoutReplaceMark(override), value);
  }
  return Object.entries(override).every(([key, part]) =>
    showsOverride(key in value ? (value as PlainObject)[key] : absent, part, [...outer, override]),
  );
}
