import { absent, combine, labelled } from 'data-combinator';
import { CombinatorError } from '../support/errors';
import { isObject, isPlain } from '../values/equality/kind';
import { show } from '../values/show';
import { freshCopy } from './copy';
import { idOf, memoized } from './memoized';
import { describePath, valuesAdvice } from './problem';
import type { Solution } from './solve';
import {
  type KeyValues,
  objectFrom,
  type ListedValue,
  allListed,
  type ValueSet,
  singleValueSet,
} from './solve/value-set';
import { brokenKeyword } from './validate';

type SchemaRow = Record<string, unknown>;
/** The keys of one alternative of an object, each with its values. */
type PropertyList = readonly KeyValues[];

/** The builder, for slots whose names are known only at run time. */
interface Builder {
  constant(name: string, value: unknown): Builder;
  set(name: string, values: Iterable<unknown>): Builder;
  matrix(name: string, child: Builder): Builder;
  oneOf(...alternatives: Builder[]): Builder;
  into(fn: (row: SchemaRow) => unknown): Builder;
}

/** In a case's name, a value with a longer text is shown by its role, such as `longest`. */
const MAX_SHOWN = 40;
/** The slot for values that are not objects, in a schema that allows objects too. */
const ROOT = '$root';

const newMatrix = (): Builder => combine() as unknown as Builder;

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

function withList(matrix: Builder, key: string, listed: readonly ListedValue[]): Builder {
  for (const { value } of listed) if (isObject(value)) copiedPerRow.add(value);
  const [{ value, label }] = listed;
  const isConstant = listed.length === 1 && value !== absent && label === undefined;
  return isConstant ? matrix.constant(key, value) : matrix.set(key, partlyLabelled(listed));
}

const propertyListsIn = (values: ValueSet): PropertyList[] =>
  values.groups.flatMap(({ properties }) => (properties ? [properties] : []));

/** Orders two alternatives so that the first row has the plain value. */
function plainFirst({ groups }: ValueSet, objects: Builder, others: Builder): Builder[] {
  return groups[0].properties ? [objects, others] : [others, objects];
}

function withProperty(matrix: Builder, { key, values, isOptional }: KeyValues): Builder {
  const listed = [...allListed(values), ...(isOptional ? [{ value: absent }] : [])];
  if (propertyListsIn(values).length === 0) return withList(matrix, key, listed);
  const child = nestedMatrix(values);
  if (listed.length === 0) return matrix.matrix(key, child);
  const objects = newMatrix().matrix(key, child);
  return matrix.oneOf(...plainFirst(values, objects, withList(newMatrix(), key, listed)));
}

const signatureOf = ({ key, values, isOptional }: KeyValues): string =>
  JSON.stringify([key, idOf(values), isOptional]);

/** Keys that are alike in all alternatives stay outside the `oneOf`, to be one axis each. */
function matrixOfObjects(all: readonly PropertyList[]): Builder {
  const lists = [...new Map(all.map((list) => [list.map(signatureOf).join(), list])).values()];
  const signatures = lists.map((list) => new Set(list.map(signatureOf)));
  const isCommon = (property: KeyValues): boolean =>
    signatures.every((each) => each.has(signatureOf(property)));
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

function hasValuesToCopy(lists: readonly PropertyList[]): boolean {
  return lists.flat().some(({ values }) => allListed(values).some((v) => isObject(v.value)));
}

function withCopiedValues(row: SchemaRow): SchemaRow {
  const own = (value: unknown): unknown =>
    copiedPerRow.has(value as object) ? freshCopy(value) : value;
  return objectFrom(Object.entries(row).map(([key, value]) => [key, own(value)]));
}

const nestedMatrix = memoized((values: ValueSet): Builder => {
  const lists = propertyListsIn(values);
  const matrix = matrixOfObjects(lists);
  return hasValuesToCopy(lists) ? matrix.into(withCopiedValues) : matrix;
});

/** Throws if the schema's library rejects a row for a reason that JSON Schema does not show. */
function checkRow<T>(row: T, { schema, issuesOf }: Solution): T {
  // The library gets a copy, since a transform may change its input.
  const [issue] = issuesOf?.(freshCopy(row)) ?? [];
  // Generated values fit the JSON Schema, so a row that breaks it has a value that the user set.
  if (!issue || brokenKeyword([schema], row)) return row;
  const { path, message } = issue;
  const value = path.reduce<unknown>((outer, key) => (outer as SchemaRow | undefined)?.[key], row);
  const steps = path.map((step) => (/^\d+$/.test(step) ? '*' : step));
  throw new CombinatorError(
    'UNSUPPORTED_SCHEMA',
    `fromSchema: the schema rejects ${show(value)} at ${describePath(path)}: ${message}. ` +
      'Refinements do not show in JSON Schema: give values that pass with ' +
      `${valuesAdvice(steps)}, or drop such rows with where().`,
  );
}

function propertyListOf({ value }: ListedValue): PropertyList {
  return Object.entries(value as SchemaRow).map(([key, each]) => ({
    key,
    values: singleValueSet(each),
    isOptional: false,
  }));
}

export function matrixOf(solution: Solution): unknown {
  const { values, issuesOf } = solution;
  const isRecord = ({ value }: ListedValue): boolean => isObject(value) && isPlain(value);
  const records = allListed(values).filter(isRecord);
  const lists = [...propertyListsIn(values), ...records.map(propertyListOf)];
  const others = allListed(values).filter((each) => !isRecord(each));
  if (lists.length === 0) {
    return withList(newMatrix(), 'value', others).into((row) =>
      checkRow(withCopiedValues(row).value, solution),
    );
  }
  const objects = matrixOfObjects(lists);
  if (others.length === 0) {
    const needsShape = issuesOf || hasValuesToCopy(lists);
    return needsShape ? objects.into((row) => checkRow(withCopiedValues(row), solution)) : objects;
  }
  const alternatives = plainFirst(values, objects, withList(newMatrix(), ROOT, others));
  const both = newMatrix().oneOf(...alternatives);
  return both.into((slots) => {
    const row = withCopiedValues(slots);
    return checkRow(Object.hasOwn(row, ROOT) ? row[ROOT] : row, solution);
  });
}
