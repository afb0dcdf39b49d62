import { StructuralMap } from '../../values/equality';
import { put } from '../../values/own-keys';
import { memoized } from '../memoized';
import type { SchemaProblem } from '../problem';
import type { Conjunction } from './conjunction';

/** The valid values that were chosen for one path. If there are none, `problem` says why. */
export interface ValueSet {
  readonly groups: readonly ValueGroup[];
  readonly problem?: SchemaProblem;
  /** Whether the user gave them, in the `values` option. */
  readonly isFromOption?: boolean;
}

/**
 * Values from one alternative of a schema. Objects are described by their `properties`, and other
 * values are `listed`. `more` gives further values, for where many different ones are needed.
 */
export type ValueGroup = { readonly conjunction?: Conjunction } & (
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
}

/** Candidates that may fail in a row. Raising this finds rarer values, and gives up later. */
const MAX_MISSES = 600;

export const isEmptySet = ({ groups }: ValueSet): boolean => groups.length === 0;

export const singleValueSet = (value: unknown): ValueSet => ({ groups: [{ listed: [{ value }] }] });

export function objectFrom(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const record = {};
  for (const [key, value] of entries) put(record, key, value);
  return record;
}

/** The candidates that fit, without repeats. It gives up after too many that do not. */
export function* distinctFitting(
  candidates: Iterable<unknown>,
  fits: (value: unknown) => boolean,
): Generator<unknown, void> {
  const seen = new StructuralMap<true>();
  let misses = 0;
  for (const value of candidates) {
    if (!seen.has(value) && fits(value)) {
      misses = 0;
      yield value;
    } else if (++misses > MAX_MISSES) return;
    seen.set(value, true);
  }
}

/** An object in which each key has its plain value. */
export function plainObject(properties: readonly KeyValues[]): Record<string, unknown> {
  return objectFrom(properties.map(({ key, values }) => [key, plainValue(values)]));
}

/** The first value of a set, which is the most ordinary one. */
export const plainValue = memoized(({ groups: [group] }: ValueSet): unknown =>
  group.listed ? group.listed[0].value : plainObject(group.properties),
);

/** The listed values of all groups, without repeats. */
export const allListed = memoized(({ groups }: ValueSet): ListedValue[] => {
  const seen = new StructuralMap<true>();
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
