// Turns the keys of objects into the slots of a matrix.
import { absent, combine, labelled } from 'data-combinator';
import { isObject } from '../../values/equality/kind';
import { show } from '../../values/show';
import { freshCopy } from '../copy';
import { idOf, memoized } from '../memoized';
import { VALIDATOR } from '../problem';
import {
  allListed,
  type KeyValues,
  type ListedValue,
  objectFrom,
  type ValueSet,
} from './value-set';

export type SchemaRow = Record<string, unknown>;
/** The keys of one alternative of an object, each with its values. */
export type PropertyList = readonly KeyValues[];

/** The builder, for slots whose names are known only at run time. */
interface Builder {
  constant(name: string, value: unknown): Builder;
  set(name: string, values: Iterable<unknown>): Builder;
  matrix(name: string, child: Builder): Builder;
  oneOf(...alternatives: Builder[]): Builder;
  cover(options: object): Iterable<unknown>;
  into(fn: (row: SchemaRow) => unknown): Builder;
}

/** In a case's name, a value with a longer text is shown by its role, such as `longest`. */
const MAX_SHOWN = 40;

export const newMatrix = (): Builder => combine() as unknown as Builder;

/** The arrays, objects and Dates among the schema's values. Each row gets its own copy. */
const copiedPerRow = new WeakSet<object>();

function labelOf({ value, role, label }: ListedValue): string | undefined {
  return label ?? (role && show(value).length > MAX_SHOWN ? role : undefined);
}

/** `labelled({...})` needs a label for every value, and would put integer-like labels first. */
function partlyLabelled(listed: readonly ListedValue[]): Iterable<unknown> {
  const values = listed.map(({ value }) => value);
  const labels = listed.map(labelOf);
  if (labels.every((label) => label === undefined)) return values;
  return Object.assign({ ...labelled({}) }, { labels, [Symbol.iterator]: () => values.values() });
}

export function withList(matrix: Builder, key: string, listed: readonly ListedValue[]): Builder {
  for (const { value } of listed) if (isObject(value)) copiedPerRow.add(value);
  const [{ value, label }] = listed;
  const isConstant = listed.length === 1 && value !== absent && label === undefined;
  return isConstant ? matrix.constant(key, value) : matrix.set(key, partlyLabelled(listed));
}

/** A key whose values the validator rejects stays as an absent slot, which an override can fill. */
export function propertyListsIn({ groups }: ValueSet): PropertyList[] {
  return groups.flatMap(({ properties, leftOut = [] }) =>
    properties
      ? [[...properties, ...leftOut.filter(({ values }) => values.problem!.keyword === VALIDATOR)]]
      : [],
  );
}

/** Orders two alternatives so that the first row has the plain value. */
export function plainFirst({ groups }: ValueSet, objects: Builder, others: Builder): Builder[] {
  return groups[0].properties ? [objects, others] : [others, objects];
}

function withProperty(matrix: Builder, { key, values, isOptional }: KeyValues): Builder {
  const listed = [
    ...allListed(values),
    ...(isOptional || values.problem ? [{ value: absent }] : []),
  ];
  if (propertyListsIn(values).length === 0) return withList(matrix, key, listed);
  const child = nestedMatrix(values);
  if (listed.length === 0) return matrix.matrix(key, child);
  const objects = newMatrix().matrix(key, child);
  return matrix.oneOf(...plainFirst(values, objects, withList(newMatrix(), key, listed)));
}

const signatureOf = memoized(({ key, values, isOptional }: KeyValues): string =>
  JSON.stringify([key, idOf(values), isOptional]),
);

/** The alternatives without repeats, and whether a key is alike in all of them. */
export function compareLists(all: readonly PropertyList[]): {
  lists: PropertyList[];
  isCommon(property: KeyValues): boolean;
} {
  const lists = [...new Map(all.map((list) => [list.map(signatureOf).join(), list])).values()];
  const signatures = lists.map((list) => new Set(list.map(signatureOf)));
  return {
    lists,
    isCommon: (property) => signatures.every((each) => each.has(signatureOf(property))),
  };
}

/** Keys that are alike in all alternatives stay outside the `oneOf`, to be one axis each. */
export function matrixOfObjects(all: readonly PropertyList[]): Builder {
  const { lists, isCommon } = compareLists(all);
  const [first] = lists;
  if (lists.length === 1) return first.reduce(withProperty, newMatrix());
  const firstOwn = first.findIndex((property) => !isCommon(property));
  const before = firstOwn < 0 ? first : first.slice(0, firstOwn);
  const alternatives = lists.map((list) =>
    list.filter((each) => !isCommon(each)).reduce(withProperty, newMatrix()),
  );
  return first
    .slice(before.length)
    .filter(isCommon)
    .reduce(withProperty, before.reduce(withProperty, newMatrix()).oneOf(...alternatives));
}

export function hasValuesToCopy(lists: readonly PropertyList[]): boolean {
  return lists.flat().some(({ values }) => allListed(values).some((v) => isObject(v.value)));
}

export function withCopiedValues(row: SchemaRow): SchemaRow {
  const own = (value: unknown): unknown =>
    copiedPerRow.has(value as object) ? freshCopy(value) : value;
  return objectFrom(Object.entries(row).map(([key, value]) => [key, own(value)]));
}

const nestedMatrix = memoized((values: ValueSet): Builder => {
  const lists = propertyListsIn(values);
  const matrix = matrixOfObjects(lists);
  return hasValuesToCopy(lists) ? matrix.into(withCopiedValues) : matrix;
});

/** Objects of the set that hold every pair of values of their keys. */
export const pairwiseObjects = memoized((values: ValueSet): unknown[] => [
  ...nestedMatrix(values).cover({ effort: 'fast' }),
]);
