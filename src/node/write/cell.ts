import { toJson, unwritableError } from '../../values/json';

const LONE_SURROGATE = /\p{Surrogate}/u;

/** A value as plain text, for a CSV cell or a word of a command. */
export function cellText(value: unknown, method: string, index: number, key: string): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : `${value}`;
  if (typeof value === 'bigint' || typeof value === 'boolean') return `${value}`;
  if (typeof value === 'string') {
    if (!LONE_SURROGATE.test(value)) return value;
    throw unwritableError(
      method,
      index,
      [key],
      'holds half a surrogate pair, which UTF-8 cannot hold',
    );
  }
  const json = toJson(value, method, index, key);
  // A Date or a URL is its text, without JSON's quotes.
  return json[0] === '"' ? cellText(JSON.parse(json), method, index, key) : json;
}

/** A class's getter counts as a field; `constructor` and `toString` do only as own keys. */
export function fieldOf(row: object, key: string): unknown {
  if (!Object.hasOwn(row, key) && key in Object.prototype) return undefined;
  return (row as Record<string, unknown>)[key];
}
