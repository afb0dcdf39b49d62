// Combines the overrides of traits and of a call, before there is an object to merge them into.

import { isObject } from '../values/equality/kind';
import { put } from '../values/own-keys';
import { isReplacement, withoutReplaceMark } from '../values/replacement';
import { isPlainObject, type PlainObject } from './copy';
import {
  type Ancestors,
  isPatch,
  keysWithSymbols,
  mergePatch,
  type MergeRules,
  ownField,
} from './merge';
import { replace } from './replace';

/** Two sets of overrides as one, in which the later wins. */
export function mergeOverrides(
  earlier: PlainObject,
  later: PlainObject,
  rules: MergeRules,
  outer?: Ancestors,
): PlainObject {
  const result = { ...earlier };
  for (const key of keysWithSymbols(later)) {
    const inside = { patch: later, key, outer };
    put(result, key, mergeOverride(ownField(earlier, key), later[key], rules, inside));
  }
  return result;
}

function mergeOverride(under: unknown, over: unknown, rules: MergeRules, at: Ancestors): unknown {
  if (!isObject(under) || !isPatch(over, rules, at)) return over;
  if (isPlainObject(under)) return mergeOverrides(under, over, rules, at);
  if (!isReplacement(under) && !rules.mergesIntoInstances) return over;
  return replace(mergePatch(withoutReplaceMark(under), over, { mergesIntoInstances: true }, at));
}

/** The part of some overrides that `winners`, which are applied already, leave to be applied. */
export function overridesBeneath(
  overrides: PlainObject,
  winners: PlainObject,
  rules: MergeRules,
  outer?: Ancestors,
): PlainObject {
  const result = { ...overrides };
  for (const key of keysWithSymbols(overrides).filter((each) => Object.hasOwn(winners, each))) {
    const [under, over, inside] = [overrides[key], winners[key], { patch: winners, key, outer }];
    if (!isObject(under) || !isPatch(over, rules, inside)) delete result[key];
    else if (isPlainObject(under)) put(result, key, overridesBeneath(under, over, rules, inside));
    else if (Array.isArray(under)) delete result[key];
    else put(result, key, mergeOverride(replace(under), over, rules, inside));
  }
  return result;
}
