import { isRecord } from '../../values/checks';
import type { Tree } from './tree';

// Recognises JSON and YAML that was written for another tool, and is neither axes nor records.

const JSON_TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const APPLICATORS = ['oneOf', 'anyOf', 'allOf'];
/** The keywords of JSON Schema that may hold an array, and so look like an axis. */
const LISTS = [
  ...APPLICATORS,
  'type',
  'enum',
  'required',
  'items',
  'prefixItems',
  'examples',
  'default',
];

export function checkNoSchema(tree: Tree, file: Record<string, unknown>): void {
  const isOpenApi = isRecord(file.info) && ('openapi' in file || 'swagger' in file);
  if (!isOpenApi && !isJsonSchema(file)) return;
  const kind = isOpenApi ? 'an OpenAPI document, which holds JSON Schemas' : 'a JSON Schema';
  throw tree.faultAt(
    0,
    `this is ${kind}, not axes. Give the command a module that exports a matrix made by ` +
      'fromSchema, from data-combinator/schema.',
  );
}

function isJsonSchema(file: Record<string, unknown>): boolean {
  const keys = Object.keys(file).filter((key) => key !== '$schema');
  const lists = keys.filter((key) => Array.isArray(file[key]));
  const hasOtherAxes = lists.some((key) => !LISTS.includes(key));
  if (typeof file.$schema === 'string' && file.$schema.includes('json-schema.org')) {
    return !hasOtherAxes || lists.length < keys.length;
  }
  if (hasOtherAxes) return false;
  return (
    JSON_TYPES.includes(file.type as string) ||
    typeof file.$ref === 'string' ||
    ['properties', '$defs', 'definitions'].some((key) => isRecord(file[key])) ||
    APPLICATORS.some((key) => Array.isArray(file[key]) && file[key].some(isSubschema))
  );
}

function isSubschema(value: unknown): boolean {
  return isRecord(value) && ('const' in value || isJsonSchema(value));
}

/** The pipelines of Buildkite or Azure are lists of records, with a `matrix` inside one. */
export function warnOfInnerMatrix(tree: Tree, values: readonly unknown[]): void {
  if (!values.some(holdsMatrix)) return;
  tree.warn(
    'it holds a "matrix" that was not expanded, since the file is not a GitHub Actions workflow. ' +
      'To combine its axes, put them in a file of their own.',
  );
}

function holdsMatrix(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsMatrix);
  return isRecord(value) && (isBuildMatrix(value) || Object.values(value).some(holdsMatrix));
}

/** Tells a matrix of builds from one of numbers, such as `[1, 0, 0, 1]` or `{ x: [1, 0] }`. */
function isBuildMatrix(holder: Record<string, unknown>): boolean {
  const { matrix } = holder;
  if (!Array.isArray(matrix) && !isRecord(matrix)) return false;
  if (['command', 'script', 'steps'].some((key) => key in holder)) return true;
  const isNamed = (one: unknown): boolean => typeof one === 'string' || isRecord(one);
  if (Array.isArray(matrix)) return matrix.some(isNamed);
  return Object.values(matrix).some(
    (part) => isRecord(part) || (Array.isArray(part) && part.some(isNamed)),
  );
}
