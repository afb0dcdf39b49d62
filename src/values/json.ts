import { CombinatorError, callbackFailed } from '../support/errors';
import { FEED } from './markers';
import { show } from './show';
import { CASES, tagOf } from './show/reflect';

const MAX_DEPTH = 500;

/** Whether an object's own keys show its state, which is not so for a Promise or private fields. */
export function showsItsState(value: object): boolean {
  if (Symbol.iterator in value || tagOf(value) !== 'Object') return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype) || Object.keys(value).length > 0;
}

/** The error for a value that a format cannot hold. `path` leads from the row to the value. */
export function unwritableError(
  method: string,
  index: number,
  path: readonly (string | number)[],
  problem: string,
  advice = 'Convert it first, with map().',
): CombinatorError {
  const place = path.length > 0 ? `${show(path.join('.'))} in row ${index}` : `row ${index}`;
  return new CombinatorError('UNWRITABLE_VALUE', `${method}: ${place} ${problem}. ${advice}`);
}

/** Where in a row the value being written is, for error messages and for finding cycles. */
export class JsonLocation {
  readonly ancestors: object[] = [];

  constructor(
    readonly method: string,
    readonly index: number,
    private readonly path: (string | number)[] = [],
  ) {}

  /** The text of `value`, which `parent` holds under `key`. */
  writeChild(
    parent: object,
    key: string | number,
    value: unknown,
    write: (value: unknown, location: JsonLocation) => string,
  ): string {
    this.path.push(key);
    if (this.ancestors.push(parent) > MAX_DEPTH) {
      this.path.length = 1;
      this.refuse(`is nested more than ${MAX_DEPTH} deep`);
    }
    const text = write(value, this);
    this.ancestors.pop();
    this.path.pop();
    return text;
  }

  refuse(problem: string): never {
    throw unwritableError(this.method, this.index, this.path, problem);
  }
}

/** One line of JSON. What `JSON.stringify` would lose, such as a Map or NaN, is kept or refused. */
export function toJson(value: unknown, method: string, index: number, key?: string): string {
  return write(value, new JsonLocation(method, index, key === undefined ? [] : [key]));
}

function write(given: unknown, location: JsonLocation): string {
  const value = typeof given === 'object' && given ? applyToJson(given, location) : given;
  if (typeof value === 'string') return JSON.stringify(value);
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : `${value}`;
  if (typeof value === 'boolean' || value === null) return `${value}`;
  // As a JSON number, most readers would round it.
  if (typeof value === 'bigint') return `"${value}"`;
  if (typeof value === 'object') {
    if (location.ancestors.includes(value)) location.refuse('contains itself');
    if (isList(value))
      return `[${Array.from(value, (item, i) => location.writeChild(value, i, item, write))}]`;
    if (showsItsState(value)) return writeFields(value as Record<string, unknown>, location);
  }
  return location.refuse(`is ${show(given)}, which cannot be written`);
}

function writeFields(record: Record<string, unknown>, location: JsonLocation): string {
  let text = '';
  for (const key of Object.keys(record)) {
    const field = record[key];
    if (field === undefined) continue;
    text += `${text && ','}${JSON.stringify(key)}:${location.writeChild(record, key, field, write)}`;
  }
  return `{${text}}`;
}

/** The result of the object's `toJSON`. An invalid Date gives undefined, so that it is refused. */
function applyToJson(value: object, location: JsonLocation): unknown {
  if (!hasToJson(value) || isList(value)) return value;
  return callToJson(value, location) ?? (tagOf(value) === 'Date' ? undefined : null);
}

/** False for Rows and Cases, which in a row nearly always mean a forgotten `toArray()`. */
export function hasToJson(value: { toJSON?: unknown }): value is { toJSON(): unknown } {
  return typeof value.toJSON === 'function' && !(FEED in value || CASES in value);
}

export function callToJson(value: { toJSON(): unknown }, { method, index }: JsonLocation): unknown {
  try {
    return value.toJSON();
  } catch (cause) {
    throw callbackFailed(`${method}: toJSON`, `at row ${index}`, cause);
  }
}

function isList(value: object): value is Iterable<unknown> {
  if (ArrayBuffer.isView(value)) return Symbol.iterator in value;
  return Array.isArray(value) || tagOf(value) === 'Set' || tagOf(value) === 'Map';
}
