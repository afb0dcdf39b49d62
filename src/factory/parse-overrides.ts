import { checkUnmarked } from '../space/domains/replay';
import { isObject } from '../values/equality/kind';
import { isReplacement, withoutReplaceMark } from '../values/replacement';
import { isPlainObject, type PlainObject } from './copy';
import { isInvalidValue, type NameIndex, type NameInfo } from './name-index';

/**
 * How an override takes effect. `whole` replaces the slot's value with a copy. `shared` replaces it
 * with the object itself: one of the slot's own values, or that of a `replace()`. `patch` merges a
 * plain object into it. A number says that the value is marked `invalid`, and is its index in
 * `NameInfo.invalid`.
 */
export type OverrideMode = 'whole' | 'shared' | 'patch' | number;

export interface Override {
  readonly name: string;
  /** Undefined if no slot has the name. */
  readonly info: NameInfo | undefined;
  readonly value: unknown;
  readonly mode: OverrideMode;
  /** Its index in `ParsedOverrides.all`. */
  readonly index: number;
  /** For a patch to a name that can be a nested matrix: the overrides of that matrix. */
  inner: readonly Override[] | undefined;
}

/** The overrides of one call, read once, as far down as nested matrices go. */
export interface ParsedOverrides {
  /** The method that was called. */
  readonly method: string;
  readonly top: readonly Override[];
  /** The overrides at every depth, each before those inside it. */
  readonly all: readonly Override[];
}

export function parseOverrides(
  method: string,
  overrides: PlainObject | undefined,
  names: NameIndex,
): ParsedOverrides {
  const all: Override[] = [];
  return { method, top: overrides ? parse(method, overrides, names, all) : all, all };
}

function parse(method: string, given: PlainObject, names: NameIndex, all: Override[]): Override[] {
  return Object.keys(given).map((name) => {
    const written = given[name];
    const isReplaced = isReplacement(written);
    const value = isReplaced ? withoutReplaceMark(written) : written;
    checkUnmarked(method, value);
    const info = names.get(name);
    const mode = modeOf(value, info, isReplaced);
    const override: Override = { name, info, value, mode, index: all.length, inner: undefined };
    all.push(override);
    if (mode === 'patch' && info?.inner) {
      override.inner = parse(method, value as PlainObject, info.inner, all);
    }
    return override;
  });
}

function modeOf(value: unknown, info: NameInfo | undefined, isReplaced: boolean): OverrideMode {
  if (info && info.invalid.length > 0) {
    const place = info.invalid.findIndex((each) => isInvalidValue(each, value));
    if (place >= 0) return place;
  }
  if (isReplaced) return 'shared';
  if (!info || !isObject(value)) return 'whole';
  return info.shared.has(value) ? 'shared' : isPlainObject(value) ? 'patch' : 'whole';
}
