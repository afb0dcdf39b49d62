import { checkUnmarked } from '../space/domains/replay';
import { badArgument, isRecord } from '../values/checks';
import { isEqual } from '../values/equality';
import { isObject, kindOf } from '../values/equality/kind';
import { type PlainObject, isPlainObject } from './copy';
import type { Named, Outline } from './outline';

/**
 * How an override takes effect. `whole` replaces the slot with a copy, `shared` with the very
 * object, since it is one of the slot's own values, and `patch` merges. A number is the place of
 * the value among the name's invalid ones.
 */
export type Manner = 'whole' | 'shared' | 'patch' | number;

export interface Override {
  readonly name: string;
  readonly named: Named | undefined;
  readonly value: unknown;
  readonly manner: Manner;
  /** Its place in the order's `all`. */
  readonly index: number;
  /** For a patch to a name that can be a nested matrix: the overrides of that matrix. */
  inner: readonly Override[] | undefined;
}

/** The overrides of one call, read once, as far down as nested matrices go. */
export interface ParsedOverrides {
  /** The method that was called. */
  readonly method: string;
  readonly top: readonly Override[];
  /** Those at every depth, outer before inner. */
  readonly all: readonly Override[];
}

export function checkOverrides(
  method: string,
  given: unknown,
): asserts given is PlainObject | undefined {
  if (given === undefined || (isRecord(given) && kindOf(given) === 'Object')) return;
  const advice = Array.isArray(given) ? 'Name a place in a list by its key: { 0: value }.' : '';
  throw badArgument(method, 'overrides must be an object of slot names to values', given, advice);
}

export function orderOf(
  method: string,
  overrides: PlainObject | undefined,
  outline: Outline,
): ParsedOverrides {
  const all: Override[] = [];
  return { method, top: overrides ? read(method, overrides, outline, all) : all, all };
}

function read(method: string, overrides: PlainObject, names: Outline, all: Override[]): Override[] {
  return Object.keys(overrides).map((name) => {
    const value = overrides[name];
    checkUnmarked(method, value);
    const named = names.get(name);
    const manner = mannerOf(value, named);
    const override: Override = { name, named, value, manner, index: all.length, inner: undefined };
    all.push(override);
    if (manner === 'patch' && named?.inner) {
      override.inner = read(method, value as PlainObject, named.inner, all);
    }
    return override;
  });
}

function mannerOf(value: unknown, named: Named | undefined): Manner {
  if (!named) return 'whole';
  if (named.invalid.length > 0) {
    const place = named.invalid.findIndex((each) => isEqual(each, value));
    if (place >= 0) return place;
  }
  if (!isObject(value)) return 'whole';
  return named.shared.has(value) ? 'shared' : isPlainObject(value) ? 'patch' : 'whole';
}
