/** The slot that a path starts with, and the path that goes on inside it. */
export interface PathHead<T> {
  readonly found: T;
  readonly rest: string | undefined;
}

/** Splits a dotted path. Names may hold dots too, so the longest that `find` knows wins. */
export function headOf<T>(
  path: string,
  find: (name: string) => T | undefined,
): PathHead<T> | undefined {
  for (let end = path.length; end >= 0; end = end === 0 ? -1 : path.lastIndexOf('.', end - 1)) {
    const found = find(path.slice(0, end));
    if (found) return { found, rest: end < path.length ? path.slice(end + 1) : undefined };
  }
  return undefined;
}
