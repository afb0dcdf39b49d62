// `vary` is an ordinary matrix, with a `set` for each list and a nested matrix for each plain
// object. Only its shape is special: it hands each row's slots to the factory, as overrides.

import { combine } from '../builder/combine';
import { type MatrixImpl, withShape } from '../builder/matrix';
import { checkDepth } from '../builder/nesting';
import type { Block } from '../plan/plan';
import type { IntoShape, View } from '../plan/slots';
import { CallbackFailure, OWN_CALLBACK } from '../space/callback-failure';
import { CombinatorError } from '../support/errors';
import { badArgument, isIterable, isRecord } from '../values/checks';
import { isObject } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { show } from '../values/show';
import { isPlainObject, type PlainObject } from './copy';
import { replace } from './replace';
import { ReplacedValues } from './replaced-values';
import type { Trait } from './trait';
import { variedSlotsOf } from './varied-slots';

export function vary(trait: Trait, variations: unknown): MatrixImpl {
  if (!isRecord(variations)) {
    throw badArgument('vary', 'its argument must be an object of lists', variations);
  }
  const replaced = new ReplacedValues();
  return withShape(matrixOfVariations(variations, [], replaced), shapeThatBuilds(trait, replaced));
}

function matrixOfVariations(
  variations: PlainObject,
  outerKeys: readonly string[],
  replaced: ReplacedValues,
): MatrixImpl {
  checkDepth('vary', outerKeys.length);
  const [symbol] = Object.getOwnPropertySymbols(variations);
  if (symbol) throw badArgument('vary', 'the name of an axis must be a string', symbol);
  let matrix = combine() as unknown as MatrixImpl;
  for (const [key, given] of Object.entries(variations)) {
    const keys = [...outerKeys, key];
    if (isObject(given) && isIterable(given))
      matrix = matrix.set(key, replaced.unmarked(key, given));
    else if (isPlainObject(given))
      matrix = matrix.matrix(key, matrixOfVariations(given, keys, replaced));
    else {
      const expectation = `${show(keys.join('.'))} must be a list of values, or an object of lists`;
      throw badArgument('vary', expectation, given, 'Put a single value in an array.');
    }
  }
  return matrix.asObject();
}

function shapeThatBuilds(trait: Trait, replaced: ReplacedValues): IntoShape {
  const slotsByRow = new WeakMap<object, View>();
  const build = (slots: View, block?: Block): unknown => {
    try {
      const overrides = block
        ? overridesOfSlots(slots, block, replaced, (name) => trait.builder.isTransient(name))
        : slots;
      const row = trait.prepare('vary', overrides)(0);
      if (isObject(row)) slotsByRow.set(row, slots);
      return row;
    } catch (thrown) {
      const failed = thrown instanceof CombinatorError && thrown.code === 'CALLBACK_FAILED';
      if (failed) throw new CallbackFailure('The factory of vary()', thrown.cause);
      throw new CallbackFailure(OWN_CALLBACK, thrown);
    }
  };
  return {
    kind: 'into',
    fn: (slots) => build(slots),
    functionFor: (block) => (slots) => build(slots, block),
    slotsOf: (row, block) => variedSlotsOf(row, block, slotsByRow.get(row), replaced),
  };
}

/** A slot that is `absent` has no key among the slots, but must remove one from the object. */
function overridesOfSlots(
  slots: View,
  { fields }: Block,
  replaced: ReplacedValues,
  wantsTransient: (name: string) => boolean,
): PlainObject {
  const overrides: PlainObject = {};
  for (const { name, transient, child } of fields) {
    if (transient && !wantsTransient(name)) continue;
    let value = Object.hasOwn(slots, name) ? slots[name] : absent;
    if (child?.shape.kind === 'object')
      value = overridesOfSlots(value as View, child, replaced, () => false);
    else if (child || replaced.has(name, value)) value = replace(value);
    put(overrides, name, value);
  }
  return overrides;
}
