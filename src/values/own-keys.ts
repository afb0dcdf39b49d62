export function defineOwn(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Assigns, except that `__proto__` becomes an ordinary key. */
export function put(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') defineOwn(record, key, value);
  else record[key] = value;
}

/** A name as a key in a generated literal, where `__proto__` is ordinary only if computed. */
export function keyInLiteral(name: string): string {
  return name === '__proto__' ? '["__proto__"]' : JSON.stringify(name);
}
