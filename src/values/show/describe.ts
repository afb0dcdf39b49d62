import { bytesOf } from '../equality/kind';
import { absent, FEED } from '../markers';
import { CASES, className, fieldKeys, functionName, tagOf } from './reflect';
import { oneLine, quoteString } from './text';

/** About how many characters of a value are read. The rest can make no difference to its text. */
const BUDGET = 2000;
const MAX_DEPTH = 20;
const BIGINT_BITS = 4096;

/** Writes one value. It writes far more than `show` keeps, whose digest then tells values apart. */
class Description {
  private budgetLeft = BUDGET;
  private readonly ancestors: object[] = [];

  of(value: unknown): string {
    const before = this.budgetLeft;
    let text: string;
    try {
      text = this.#value(value);
    } catch {
      text = '[unreadable]';
    }
    this.budgetLeft = before - text.length;
    return text;
  }

  #value(value: unknown): string {
    switch (typeof value) {
      case 'string':
        return quoteString(clip(value));
      case 'bigint':
        // Writing all the digits of a huge one takes more than linear time.
        return BigInt.asIntN(BIGINT_BITS, value) === value
          ? `${value}n`
          : `BigInt(…${value % 10n ** 30n})`;
      case 'symbol':
        return value === absent ? 'absent' : unquoted(String(value));
      case 'function':
        return `[${`Function ${unquoted(functionName(value))}`.trim()}]`;
      case 'object':
        return value === null ? 'null' : this.#nested(value);
      default:
        return Object.is(value, -0) ? '-0' : String(value);
    }
  }

  #nested(object: object): string {
    if (this.ancestors.includes(object)) return '[Circular]';
    if (this.ancestors.length === MAX_DEPTH) return '…';
    this.ancestors.push(object);
    try {
      return this.#object(object);
    } finally {
      this.ancestors.pop();
    }
  }

  #object(object: object): string {
    // Their classes and fields are private, and free to change between releases.
    if (FEED in object) return '[Rows]';
    if (CASES in object) return '[Cases]';
    const name = unquoted(className(object));
    const tag = tagOf(object);
    if (Array.isArray(object)) return (name === 'Array' ? '' : `${name} `) + this.#elements(object);
    if (ArrayBuffer.isView(object) || tag.endsWith('ArrayBuffer')) {
      return `${name} ${this.#elements(numbersIn(object, tag))}`;
    }
    if (tag === 'Map' || tag === 'Set') {
      const collection = object as Map<unknown, unknown>;
      const entries = this.#list(collection.entries(), collection.size, ([key, value]) =>
        tag === 'Set' ? this.of(key) : `${this.of(key)} => ${this.of(value)}`,
      );
      return `${name} ${braces(entries)}`;
    }
    if (tag === 'RegExp') return unquoted(String(object));
    if (tag === 'Date') return `${name}(${Date.prototype.toJSON.call(object) ?? 'invalid'})`;
    if (/^(Number|String|Boolean|BigInt|Symbol)$/.test(tag)) {
      return `${name}(${this.of(object.valueOf())})`;
    }
    if (/^(URL|URLSearchParams|Temporal\.\w+)$/.test(tag)) {
      return `${name}(${this.of(String(object))})`;
    }
    if (tag === 'Error' || tag === 'DOMException') {
      const head = `${name}(${this.of((object as Error).message)})`;
      const fields = this.#fields(object, false);
      return fields ? `${head} ${braces(fields)}` : head;
    }
    const plain = name === 'Object';
    return (plain ? '' : `${name} `) + braces(this.#fields(object, plain));
  }

  #elements(array: readonly unknown[] | Uint8Array): string {
    const indexes = Array.prototype.keys.call(array);
    return `[${this.#list(indexes, array.length, (index) => this.#property(array, index))}]`;
  }

  /** Runtimes keep ids under symbol keys of instances, such as promises, so those are left out. */
  #fields(object: object, withSymbols: boolean): string {
    const keys = withSymbols ? fieldKeys(object) : Object.keys(object);
    return this.#list(
      keys,
      keys.length,
      (key) => `${this.#key(key)}: ${this.#property(object, key)}`,
    );
  }

  #key(key: string | symbol): string {
    const text = this.of(key);
    if (typeof key === 'symbol') return `[${text}]`;
    return /^"[\w$]+"$/.test(text) ? key : text;
  }

  #property(object: object, key: PropertyKey): string {
    const property = Object.getOwnPropertyDescriptor(object, key);
    if (!property) return '<empty>';
    return 'value' in property ? this.of(property.value) : '[Getter]';
  }

  #list<T>(items: Iterable<T>, size: number, write: (item: T) => string): string {
    const parts: string[] = [];
    for (const item of items) {
      if (this.budgetLeft <= 0) {
        parts.push(`…${Number(size) - parts.length} more`);
        break;
      }
      const before = this.budgetLeft;
      const part = write(item);
      this.budgetLeft = before - part.length - 2;
      parts.push(part);
    }
    return parts.join(', ');
  }
}

function clip(text: string): string {
  if (text.length <= BUDGET) return text;
  return `${text.slice(0, BUDGET / 2)}…${text.length}…${text.slice(-BUDGET / 2)}`;
}

function unquoted(text: string): string {
  return oneLine(clip(text));
}

function braces(content: string): string {
  return content ? `{ ${content} }` : '{}';
}

/** The elements of a typed array, or the bytes of a buffer or a DataView. */
function numbersIn(binary: object, tag: string): Uint8Array {
  if (!ArrayBuffer.isView(binary)) return new Uint8Array(binary as ArrayBuffer);
  return tag === 'DataView' ? bytesOf(binary) : (binary as Uint8Array);
}

/** Any value as one line of a few thousand characters at most. Never throws. */
export function describe(value: unknown): string {
  return new Description().of(value);
}
