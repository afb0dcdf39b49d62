import { bytesOf, isPlain, kindOf } from '../../values/equality/kind';

/** Data nested deeper than this is treated as different from all other, which also ends a cycle. */
const MAX_DEPTH = 20;
const NOT_COMPARABLE = Symbol();

const NEGATIVE_ZERO = Symbol();

/** A Map key that keeps 0 and -0 apart. */
export function identityOf(value: unknown): unknown {
  return Object.is(value, -0) ? NEGATIVE_ZERO : value;
}

/**
 * Gives one key to the values of a dependent axis that no callback could tell apart, so that a
 * cover counts them as one. For `set('p', () => [{ x: 1 }])`, every call makes a new but equal
 * object. So two calls are compared: a part that both return is keyed by identity, and a part made
 * anew by its content. That must be plain data, since an instance or a function may hide state.
 */
export class ValueKeys {
  private readonly ids = new Map<unknown, number>();

  /** `again` is the same value from a second call. Returns `undefined` if it may hide state. */
  keyOf(value: unknown, again: unknown): string | undefined {
    try {
      return this.#textOf(value, again, 0);
    } catch {
      return undefined;
    }
  }

  #idOf(value: unknown): string {
    const identity = identityOf(value);
    if (!this.ids.has(identity)) this.ids.set(identity, this.ids.size);
    return String(this.ids.get(identity));
  }

  #textOf(value: unknown, again: unknown, depth: number): string {
    if (Object.is(value, again) || Object(value) !== value) return this.#idOf(value);
    if (depth > MAX_DEPTH || typeof value !== 'object') throw NOT_COMPARABLE;
    const others = partsOf(again as object);
    const parts = partsOf(value as object).map((part, i) =>
      this.#textOf(part, others[i], depth + 1),
    );
    return `${this.#idOf(Object.getPrototypeOf(value))}(${parts})`;
  }
}

function partsOf(value: object): unknown[] {
  const kind = kindOf(value);
  const builtIn = (globalThis as unknown as Record<string, { prototype?: object }>)[kind];
  const isBuiltIn = Object.getPrototypeOf(value) === builtIn?.prototype;
  const fields = (): unknown[] =>
    Reflect.ownKeys(value)
      .filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))
      .flatMap((key) => [key, (value as Record<PropertyKey, unknown>)[key]]);
  if (ArrayBuffer.isView(value)) return [bytesOf(value).join()];
  if (kind === 'Array') return [(value as unknown[]).length, ...fields()];
  if (isPlain(value)) return fields();
  if (kind === 'Date' && isBuiltIn) return [Number(value)];
  if (['RegExp', 'URL', 'URLSearchParams'].includes(kind) && isBuiltIn) return [String(value)];
  if (kind === 'Set' && isBuiltIn) return [...(value as Set<unknown>)];
  if (kind === 'Map' && isBuiltIn) return [...(value as Map<unknown, unknown>)].flat();
  throw NOT_COMPARABLE;
}
