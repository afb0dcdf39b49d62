import { bytesOf, isPlain, kindOf } from '../../values/equality/kind';

/** Deeper data is taken to be unlike any other, which also ends a cycle. */
const MAX_DEPTH = 20;
const UNLIKE = Symbol();

const NEGATIVE_ZERO = Symbol();

/** A Map key that keeps 0 and -0 apart. */
export function identityOf(value: unknown): unknown {
  return Object.is(value, -0) ? NEGATIVE_ZERO : value;
}

/**
 * Tells which values of a dependent axis no callback could tell apart, and so count as one in a
 * cover. It compares two calls: what both gave has an identity, and what each made anew has only its
 * content. That must be plain data, since an instance or a function may hide any state.
 */
export class Likeness {
  private readonly ids = new Map<unknown, number>();

  /** Equal for values that are alike. `again` is the same value from a second call. */
  keyOf(value: unknown, again: unknown): string | undefined {
    try {
      return this.textOf(value, again, 0);
    } catch {
      return undefined;
    }
  }

  private idOf(value: unknown): string {
    const identity = identityOf(value);
    if (!this.ids.has(identity)) this.ids.set(identity, this.ids.size);
    return String(this.ids.get(identity));
  }

  private textOf(value: unknown, again: unknown, depth: number): string {
    if (Object.is(value, again) || Object(value) !== value) return this.idOf(value);
    if (depth > MAX_DEPTH || typeof value !== 'object') throw UNLIKE;
    const others = partsOf(again as object);
    const parts = partsOf(value as object).map((part, i) =>
      this.textOf(part, others[i], depth + 1),
    );
    return `${this.idOf(Object.getPrototypeOf(value))}(${parts})`;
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
  throw UNLIKE;
}
