import { fileURLToPath } from 'node:url';
import { badArgument, isIterable } from '../values/checks';

/** A path, or a `file:` URL such as `new URL('users.csv', import.meta.url)`. */
export type FilePath = string | { readonly href: string; readonly protocol: string };

export function toPath(method: string, path: unknown, name = 'path'): string {
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  const { href, protocol } = (path ?? {}) as { href?: unknown; protocol?: unknown };
  if (protocol === 'file:' && typeof href === 'string') {
    try {
      return fileURLToPath(href);
    } catch {
      // Such as a URL with a host: refused below.
    }
  }
  throw badArgument(method, `${name} must be a path or a file: URL`, path);
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator] === 'function';
}

export function checkRows(method: string, rows: unknown): void {
  if (typeof rows === 'string' || !isIterable(rows)) {
    throw badArgument(method, 'rows must be an iterable', rows, 'Put a single row in an array.');
  }
}

export function checkFlags(method: string, flags: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(flags)) {
    if (value !== undefined && typeof value !== 'boolean') {
      throw badArgument(method, `${name} must be true or false`, value);
    }
  }
}

export function checkDelimiter(method: string, delimiter: unknown): void {
  if (
    delimiter !== undefined &&
    (typeof delimiter !== 'string' || !/^[^"\r\n]+$/.test(delimiter))
  ) {
    throw badArgument(method, 'delimiter must be text without a quote or a line break', delimiter);
  }
}

export function checkNames(method: string, option: string, names: unknown): void {
  if (names === undefined) return;
  const valid =
    Array.isArray(names) &&
    names.length > 0 &&
    names.every((name) => typeof name === 'string') &&
    new Set(names).size === names.length;
  if (!valid) throw badArgument(method, `${option} must be an array of distinct names`, names);
}
