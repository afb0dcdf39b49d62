import { hashTop } from './hash';
import { isObject } from './kind';
import { comparablePartsOf } from './parts';

/** Cycles are looked for only after this many pairs, which spares small values the bookkeeping. */
const UNTRACKED_PAIRS = 16;

/**
 * Structural equality. Primitives compare as in a Set, functions by identity, and instances by
 * prototype and fields. The order of keys, and of a Map's or Set's members, does not count.
 */
export function isEqual(a: unknown, b: unknown): boolean {
  return isObject(a) && isObject(b) ? a === b || new Comparison().areEqual(a, b) : isSame(a, b);
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

class Comparison {
  private pairCount = 0;
  /** Pairs that are taken as equal when met again, which ends a cycle. */
  private assumed: Map<object, Set<object>> | undefined;
  /** The additions to `assumed`, in order, so that a failed comparison can take them back. */
  private readonly undoLog: [partners: Set<object>, partner: object][] = [];

  areEqual(first: unknown, second: unknown): boolean {
    const mark = this.undoLog.length;
    const pending = [first, second];
    while (pending.length > 0) {
      const b = pending.pop();
      const a = pending.pop();
      if (isSame(a, b)) continue;
      const areObjects = isObject(a) && isObject(b);
      if (areObjects && (this.#wasAssumed(a, b) || this.#expand(a, b, pending))) continue;
      // A failed trial among a Set's members must leave no assumption behind.
      for (const [partners, partner] of this.undoLog.splice(mark)) partners.delete(partner);
      return false;
    }
    return true;
  }

  /** Whether the pair is assumed to be equal already. If not, it is from now on. */
  #wasAssumed(a: object, b: object): boolean {
    if (++this.pairCount <= UNTRACKED_PAIRS) return false;
    const partners = (this.assumed ??= new Map()).get(a) ?? new Set<object>();
    if (partners.has(b)) return true;
    this.assumed.set(a, partners.add(b));
    this.undoLog.push([partners, b]);
    return false;
  }

  /** Compares the types, keys and sizes, and adds the pairs of parts to `pending`. */
  #expand(first: object, second: object, pending: unknown[]): boolean {
    const a = comparablePartsOf(first);
    const b = comparablePartsOf(second);
    if (a.type !== b.type || a.keys.length !== b.keys.length) return false;
    if (a.items.length !== b.items.length) return false;
    for (let i = 0; i < a.keys.length; i++) {
      const key = a.keys[i];
      if (key !== b.keys[i] && !Object.prototype.propertyIsEnumerable.call(second, key)) {
        return false;
      }
      pending.push(a.fields[i], (second as Record<PropertyKey, unknown>)[key]);
    }
    if (a.unordered) return this.#pairUp(a.items as unknown[], b.items as unknown[], pending);
    for (let i = 0; i < a.items.length; i++) {
      if (a.items[i] !== b.items[i]) pending.push(a.items[i], b.items[i]);
    }
    return true;
  }

  /** Finds an equal partner for each member of a Set or Map, among those with the same hash. */
  #pairUp(members: unknown[], others: unknown[], pending: unknown[]): boolean {
    const groups = new Map<number, unknown[]>();
    for (const other of others) {
      const hash = hashTop(other, 2);
      if (!groups.get(hash)?.push(other)) groups.set(hash, [other]);
    }
    return members.every((member) => {
      const group = groups.get(hashTop(member, 2)) ?? [];
      if (group.length === 1) return pending.push(member, group.pop());
      const found = group.findIndex((other) => this.areEqual(member, other));
      return found >= 0 && group.splice(found, 1);
    });
  }
}
