/** The value under `name` in a row, or else at the dotted path that `name` is. */
export function valueAt(row: unknown, name: string): unknown {
  if (typeof row !== 'object' || row === null) return undefined;
  const field = (key: string): unknown =>
    // A class's getter counts, but an inherited `constructor` or `toString` does not.
    Object.hasOwn(row, key) || !(key in Object.prototype) ? Reflect.get(row, key) : undefined;
  const value = field(name);
  const dot = name.indexOf('.');
  if (value !== undefined || dot < 0) return value;
  return valueAt(field(name.slice(0, dot)), name.slice(dot + 1));
}
