import { explainingLeftOut } from './explain';
import { refinementError, unsupportedError, withAnyIndex } from './problem';
import type { Solution } from './solve';
import { TOO_WIDE, withinWidth } from './solve/width';
import {
  hasValuesToCopy,
  matrixOfObjects,
  newMatrix,
  plainFirst,
  type PropertyList,
  propertyListsIn,
  type SchemaRow,
  withCopiedValues,
  withList,
} from './solve/slots';
import {
  type ListedValue,
  allListed,
  isPlainRecord,
  singleValueSet,
  type ValueSet,
} from './solve/value-set';
import { brokenKeyword } from './validate';

/** The slot for values that are not objects, in a schema that allows objects too. */
const ROOT = '$root';

/** Throws if the schema's library rejects a row for a reason that JSON Schema does not show. */
function checkRow<T>(row: T, { schema, issuesOf, rejected }: Solution): T {
  const [issue] = issuesOf?.(row) ?? [];
  // Generated values fit the JSON Schema, so a row that breaks it has a value that the user set.
  if (!issue || brokenKeyword([schema], row)) return row;
  const path = withAnyIndex(issue.path).join('.');
  if (rejected?.some((each) => each.path.join('.') === path))
    throw unsupportedError('fromSchema', ...rejected);
  throw refinementError('fromSchema', row, issue, ', or drop such rows with where()');
}

function propertyListOf({ value }: ListedValue): PropertyList {
  return Object.entries(value as SchemaRow).map(([key, each]) => ({
    key,
    values: singleValueSet(each),
    isOptional: false,
  }));
}

export function matrixOf(solution: Solution): object {
  const values = solution.isStrict ? solution.values : withinWidth(solution.values);
  const leftOut = [...(values === solution.values ? [] : [TOO_WIDE]), ...solution.leftOut];
  return explainingLeftOut(matrixOfValues(values, solution), leftOut);
}

function matrixOfValues(values: ValueSet, solution: Solution): object {
  const { issuesOf } = solution;
  const isRecord = ({ value }: ListedValue): boolean => isPlainRecord(value);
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
