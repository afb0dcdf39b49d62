import { JsonLocation, callToJson, hasToJson, showsItsState } from '../values/json';
import { show } from '../values/show';
import { tagOf } from '../values/show/reflect';

// Users store digests of this text: no change may alter what a value gives.

/** Two values give the same text only if their types and contents agree, in any key order. */
export function canonical(row: unknown, method: string, index: number): string {
  return write(row, new JsonLocation(method, index));
}

function write(value: unknown, trail: JsonLocation): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return refuse(value, trail);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : `${value}`;
  const depth = trail.ancestors.indexOf(value);
  return depth < 0 ? writeObject(value, trail) : `^${depth}`;
}

function writeObject(value: object, trail: JsonLocation): string {
  const child = (item: unknown, key: string | number): string =>
    trail.writeChild(value, key, item, write);
  const items = (): string[] => Array.from(value as Iterable<unknown>, child);
  if (Array.isArray(value)) return `[${items()}]`;
  if (showsItsState(value)) {
    const fields = Object.entries(value).map(
      ([key, field]) => `${JSON.stringify(key)}:${child(field, key)}`,
    );
    return `${classOf(value)}{${fields.sort()}}`;
  }
  const kind = tagOf(value);
  if (kind === 'Set' || kind === 'Map') return `${kind}[${items().sort()}]`;
  if (kind === 'Date') return `Date(${(value as Date).getTime()})`;
  if (kind === 'RegExp' || kind === 'URL') return `${kind}(${JSON.stringify(`${value}`)})`;
  if (kind === 'ArrayBuffer') return `${kind}[${new Uint8Array(value as ArrayBuffer)}]`;
  if (ArrayBuffer.isView(value) && kind !== 'DataView') return `${kind}[${items()}]`;
  if (!hasToJson(value)) return refuse(value, trail);
  return `${classOf(value)}(${child(callToJson(value, trail), 'toJSON')})`;
}

function refuse(value: unknown, trail: JsonLocation): never {
  return trail.refuse(`is ${show(value)}, whose contents cannot be read`);
}

function classOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  return name === 'Object' ? '' : JSON.stringify(name);
}
