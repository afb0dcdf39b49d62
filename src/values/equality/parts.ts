import { fieldKeys } from '../show/reflect';
import { bytesOf, isPlain, kindOf } from './kind';

/** All that counts in comparing an object. Hashing and equality both read it, so they agree. */
export interface ComparableParts {
  /** Compared by identity: a built-in type's name, a prototype, or an opaque object itself. */
  readonly type: unknown;
  /** The fields' names, in any order. */
  readonly keys: readonly PropertyKey[];
  /** The fields' values, in the order of `keys`. */
  readonly fields: readonly unknown[];
  /** What a built-in object holds outside its fields, such as a Set's members or a Date's time. */
  readonly items: ArrayLike<unknown>;
  /** Whether the order of `items` is of no account. */
  readonly unordered: boolean;
}

const NONE: readonly never[] = [];

export function comparablePartsOf(value: object): ComparableParts {
  const kind = kindOf(value);
  if (kind === 'Array') return listOf(kind, value as unknown[]);
  if (ArrayBuffer.isView(value)) {
    return listOf(kind, kind === 'DataView' ? bytesOf(value) : (value as Uint8Array));
  }
  const keys = fieldKeys(value);
  const items = contentOf(value, kind);
  return {
    type: items ? kind : typeOf(value, keys.length),
    keys,
    fields: keys.map((key) => (value as Record<PropertyKey, unknown>)[key]),
    items: items ?? NONE,
    unordered: kind === 'Map' || kind === 'Set',
  };
}

function listOf(type: string, items: ArrayLike<unknown>): ComparableParts {
  return { type, keys: NONE, fields: NONE, items, unordered: false };
}

/** An instance with no fields hides its state, so it is taken to equal only itself. */
function typeOf(value: object, fieldCount: number): unknown {
  if (isPlain(value)) return 0;
  return fieldCount > 0 ? Object.getPrototypeOf(value) : value;
}

function contentOf(value: object, kind: string): ArrayLike<unknown> | undefined {
  switch (kind) {
    case 'Map':
    case 'Set':
      return [...(value as Iterable<unknown>)];
    case 'Date':
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
      return [value.valueOf()];
    case 'RegExp':
    case 'URL':
    case 'URLSearchParams':
      return [String(value)];
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return new Uint8Array(value as ArrayBuffer);
    case 'Error': {
      const { name, message, cause, errors } = value as AggregateError;
      return [name, message, cause, errors];
    }
    default:
      return undefined;
  }
}
