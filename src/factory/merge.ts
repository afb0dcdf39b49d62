// Merges overrides into values. A patch is a plain object among the overrides: its keys are merged
// one by one into a copy of the object under it. Any other override is a whole value.

import { CombinatorError, messageOf } from '../support/errors';
import { isEqual } from '../values/equality';
import { isObject, isPlain } from '../values/equality/kind';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { show } from '../values/show';
import { copyForRow, isPlainObject, type PlainObject, shallowCopy } from './copy';
import { setField, writableCopy } from './writable-copy';

export interface MergeRules {
  /** Whether a patch keeps an instance's class and other fields. If not, it replaces the instance. */
  readonly mergesIntoInstances: boolean;
  /** The objects that, as overrides, are whole values and are not copied. */
  readonly shared?: ReadonlySet<unknown>;
}

const PLAIN_ONLY: MergeRules = { mergesIntoInstances: false };

/** The patches that a merge is inside of, innermost first. Meeting one again means a cycle. */
export type Ancestors =
  { readonly patch: PlainObject; readonly key: string; readonly outer: Ancestors } | undefined;

export function isPatch(
  value: unknown,
  { shared }: MergeRules,
  outer: Ancestors,
): value is PlainObject {
  for (let each = outer; each; each = each.outer) if (each.patch === value) return false;
  return isPlainObject(value) && !shared?.has(value);
}

/** `base` with a copy of `patch` merged in. It changes neither, and shares the rest of `base`. */
export function mergePatch(
  base: unknown,
  patch: unknown,
  rules = PLAIN_ONLY,
  outer?: Ancestors,
): unknown {
  if (isObject(base) && isPatch(patch, rules, outer)) {
    if (rules.mergesIntoInstances && !Array.isArray(base)) {
      return mergeInto(writableCopy(base), base, patch, rules, outer);
    }
    if (isPlain(base))
      return mergeInto(shallowCopy(base as PlainObject), base, patch, rules, outer);
  }
  return copyForRow(patch, rules.shared);
}

/** Writes a patch to `target`, which is `base` or its copy, or undefined if it cannot be copied. */
export function mergeInto(
  target: object | undefined,
  base: object,
  patch: PlainObject,
  rules: MergeRules,
  outer?: Ancestors,
): object {
  const isInstance = !isPlain(base);
  for (const key of rules.mergesIntoInstances ? keysWithSymbols(patch) : Object.keys(patch)) {
    let value = patch[key];
    if (isObject(value)) {
      const under = isInstance ? (base as PlainObject)[key] : ownField(base as PlainObject, key);
      value = mergePatch(under, value, rules, { patch, key, outer });
    }
    if (!target) {
      // The definition may have passed this override to the constructor itself.
      const old = key in base ? (base as PlainObject)[key] : absent;
      if (!isEqual(old, value)) throw cannotMerge(base, { patch, key, outer });
    } else if (value === absent) delete (target as PlainObject)[key];
    else if (!rules.mergesIntoInstances) put(target as PlainObject, key, value);
    else {
      try {
        setField(target, base, key, value);
      } catch (cause) {
        throw setterFailed({ patch, key, outer }, cause);
      }
    }
  }
  return target ?? base;
}

function keysOf(at: Ancestors): string[] {
  return at ? [...keysOf(at.outer), String(at.key)] : [];
}

function setterFailed(at: Ancestors, cause: unknown): CombinatorError {
  const message =
    `Cannot override ${show(keysOf(at).join('.'))}: its setter threw ${show(messageOf(cause))}. ` +
    'Give the whole object with replace(), or make it from `given` in the definition.';
  return new CombinatorError('INVALID_ARGUMENT', message, { cause });
}

function cannotMerge(base: object, at: Ancestors): CombinatorError {
  const keys = keysOf(at);
  const holder = keys.length > 1 ? show(keys.slice(0, -1).join('.')) : 'the object';
  const what = isPlain(base)
    ? 'a React element or a mock'
    : `of the class ${base.constructor?.name}`;
  const advice =
    keys.length > 1
      ? 'Give the whole value, with replace().'
      : 'Make it from `given` in the definition. For a key that holds such an object, use replace().';
  return new CombinatorError(
    'INVALID_ARGUMENT',
    `Cannot override ${show(keys.join('.'))}: ${holder} is ${what}, and has private state that ` +
      `a copy would lose. ${advice}`,
  );
}

/** Symbols are typed as strings here, since they are read and written in the same way. */
export function keysWithSymbols(patch: PlainObject): string[] {
  const symbols = Object.getOwnPropertySymbols(patch) as unknown as string[];
  return symbols.length > 0 ? [...Object.keys(patch), ...symbols] : Object.keys(patch);
}

/** Asks for symbols last, since listing them is slow. */
export function hasNoKeys(patch: PlainObject): boolean {
  return Object.keys(patch).length === 0 && Object.getOwnPropertySymbols(patch).length === 0;
}

export function ownField(record: PlainObject, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
