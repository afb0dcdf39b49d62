import { isObject, isPlain } from '../../values/equality/kind';
import { put } from '../../values/own-keys';
import { idOf, memoized } from '../memoized';
import { mayHaveValues, type SchemaProblem } from '../problem';
import { valueMap } from '../value-map';
import type { Conjunction } from './conjunction';

/** The valid values that were chosen for one path. If there are none, `problem` says why. */
export interface ValueSet {
  readonly groups: readonly ValueGroup[];
  readonly problem?: SchemaProblem;
  /** Why some alternatives gave no values, though they may have some. */
  readonly leftOut?: readonly SchemaProblem[];
  /** Whether the user gave them, in the `values` option. */
  readonly isFromOption?: boolean;
}

/**
 * Values from one alternative of a schema. Objects are described by their `properties`, and other
 * values are `listed`. `more` gives further values, for where many different ones are needed.
 */
export type ValueGroup = {
  readonly conjunction?: Conjunction;
  /** The keys for which no value was found. */
  readonly leftOut?: readonly KeyValues[];
  /** The values from which an array's items were taken. */
  readonly items?: readonly ValueSet[];
} & (
  | { readonly listed: ListedValue[]; readonly properties?: never; more?(): Iterable<unknown> }
  | { readonly properties: readonly KeyValues[]; readonly listed?: never }
);

export interface ListedValue {
  readonly value: unknown;
  /** What it stands for, such as `longest`. */
  readonly role?: string;
  /** The user's own name for it. */
  readonly label?: string;
}

/** A key of an object. Each of its values is valid beside any values of the other keys. */
export interface KeyValues {
  readonly key: string;
  readonly values: ValueSet;
  readonly isOptional: boolean;
  /** It has one value, and only brings the object to a size. */
  readonly isPadding?: boolean;
}

export type ValueCheck = (value: unknown) => boolean;

/** Candidates that may fail in a row. Raising this finds rarer values, and gives up later. */
const MAX_MISSES = 600;

export const isEmptySet = ({ groups }: ValueSet): boolean => groups.length === 0;

/** The keys that the group's objects must have, and lack. */
export const missingKeysOf = ({ leftOut = [] }: ValueGroup): KeyValues[] =>
  leftOut.filter(({ isOptional, values }) => !isOptional && mayHaveValues(values.problem!));

export const singleValueSet = (value: unknown): ValueSet => ({ groups: [{ listed: [{ value }] }] });

export const isPlainRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !Array.isArray(value) && isPlain(value);

export function objectFrom(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const record = {};
  for (const [key, value] of entries) put(record, key, value);
  return record;
}

/** The candidates that fit, without repeats. It gives up after too many that do not. */
export function* distinctFitting(
  candidates: Iterable<unknown>,
  fits: ValueCheck,
): Generator<unknown, void> {
  const seen = valueMap();
  let misses = 0;
  for (const value of candidates) {
    // Most callers want only the first value, which need not be hashed.
    if ((seen.size === 0 || !seen.has(value)) && fits(value)) {
      misses = 0;
      yield value;
    } else if (++misses > MAX_MISSES) return;
    seen.set(value, true);
  }
}

export function firstOf<T>(values: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count > 0) for (const value of values) if (taken.push(value) >= count) break;
  return taken;
}

const nestedSizes = new WeakMap<object, number>();

/** How many values this one holds, at any depth. A hundred characters count as one. */
export function nestedSize(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length / 100;
  if (!isObject(value)) return 1;
  if (!nestedSizes.has(value)) {
    // Set first, to end a cycle in a value of the user's.
    nestedSizes.set(value, 1);
    const size = Object.values(value).reduce((sum: number, each) => sum + nestedSize(each), 1);
    nestedSizes.set(value, size);
  }
  return nestedSizes.get(value)!;
}

/** An object in which each key has its plain value. */
export function plainObject(properties: readonly KeyValues[]): Record<string, unknown> {
  return objectFrom(properties.map(({ key, values }) => [key, plainValue(values)]));
}

/** The first value of a set, which is the most ordinary one. */
export const plainValue = memoized(({ groups: [group] }: ValueSet): unknown =>
  group.listed ? group.listed[0].value : plainObject(group.properties),
);

/** The first value of a set without its optional keys. */
export const smallValue = memoized(({ groups: [group] }: ValueSet): unknown =>
  group.listed ? group.listed[0].value : smallObject(group.properties),
);

export function smallObject(properties: readonly KeyValues[]): Record<string, unknown> {
  const required = properties.filter(({ isOptional }) => !isOptional);
  return objectFrom(required.map(({ key, values }) => [key, smallValue(values)]));
}

/** The listed values of all groups, without repeats. */
export const allListed = memoized(({ groups }: ValueSet): ListedValue[] => {
  const seen = valueMap();
  const isNew = ({ value }: ListedValue): boolean => seen.size < seen.set(value, true).size;
  return groups.flatMap(({ listed = [] }) => listed).filter(isNew);
});

/**
 * A few whole values, among which each value of each key appears (each-choice coverage). The n-th
 * object has the n-th value of each key. An optional key is absent once, after its last value.
 */
export const coveringValues = memoized((valueSet: ValueSet): unknown[] => {
  const distinct = new Set(allListed(valueSet));
  return valueSet.groups.flatMap(({ listed, properties }) => {
    if (listed) return listed.filter((each) => distinct.has(each)).map(({ value }) => value);
    const columns = properties.map((each) => ({ ...each, values: coveringValues(each.values) }));
    const length = columns.reduce((most, c) => Math.max(most, c.values.length + +c.isOptional), 1);
    return Array.from({ length }, (_, n) =>
      objectFrom(
        columns
          .filter(({ values, isOptional }) => !isOptional || n !== values.length)
          .map(({ key, values }) => [key, values[n < values.length ? n : 0]]),
      ),
    );
  });
});

/**
 * Like `coveringValues`, but smaller. An optional key is left out after its last value, and a key
 * that several alternatives share shows its values in the first of them only.
 */
export const leanValues = memoized((root: ValueSet): unknown[] => {
  const shown = new Set<string>();
  const valuesOf = (valueSet: ValueSet, path: string): unknown[] => {
    if (shown.size === shown.add(`${idOf(valueSet)}${path}`).size) return [];
    const distinct = new Set(allListed(valueSet));
    return valueSet.groups.flatMap(({ listed, properties }) => {
      if (listed) return listed.filter((each) => distinct.has(each)).map(({ value }) => value);
      const columns = properties.map((each) => ({
        ...each,
        column: valuesOf(each.values, `${path}.${each.key}`),
      }));
      const length = columns.reduce(
        (most, c) => Math.max(most, c.column.length + +c.isOptional),
        1,
      );
      return Array.from({ length }, (_, n) =>
        objectFrom(
          columns
            .filter(({ column, isOptional }) => !isOptional || n < column.length)
            .map(({ key, values, column }) => [
              key,
              n < column.length ? column[n] : smallValue(values),
            ]),
        ),
      );
    });
  };
  return valuesOf(root, '');
});

/** As many different values as can be found, for arrays of unique items and for keys. */
export function distinctValues({ groups }: ValueSet): Generator<unknown, void> {
  function* all(): Iterable<unknown> {
    for (const group of groups) {
      if (group.properties) yield* allObjects(group.properties);
      else {
        yield group.listed[0].value;
        yield* group.more?.() ?? [];
        yield* group.listed.map(({ value }) => value);
      }
    }
  }
  return distinctFitting(all(), () => true);
}

function* allObjects([first, ...others]: readonly KeyValues[]): Iterable<Record<string, unknown>> {
  if (!first) return yield {};
  for (const rest of allObjects(others)) {
    for (const value of distinctValues(first.values)) {
      yield objectFrom([[first.key, value], ...Object.entries(rest)]);
    }
    if (first.isOptional) yield rest;
  }
}
