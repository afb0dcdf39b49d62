import { type Entries, type Entry, flattenForks, isFork, isSlot } from './slots';

/**
 * The first `length` entries of an array that all the matrices in a chain of calls share, so that
 * appending takes constant time. Only a second append to the same list copies the array.
 */
class EntryPrefix implements Entries {
  private copy: readonly Entry[] | undefined;

  constructor(
    private readonly shared: Entry[],
    private readonly indexes: Map<string, number>,
    readonly length: number,
    readonly numbered: number,
  ) {}

  get all(): readonly Entry[] {
    return (this.copy ??= this.shared.slice(0, this.length));
  }

  indexOf(name: string): number {
    const index = this.indexes.get(name) ?? -1;
    return index < this.length ? index : -1;
  }

  at(index: number): Entry | undefined {
    return index >= 0 && index < this.length ? this.shared[index] : undefined;
  }

  appended(entry: Entry): Entries {
    const { shared, indexes, length } = this;
    if (shared.length > length) return entriesOf(this.all).appended(entry);
    shared.push(entry);
    let numbered = 0;
    if (isSlot(entry)) {
      indexes.set(entry.name, length);
      numbered = Number(entry.numbered);
    } else if (isFork(entry)) {
      for (const inner of flattenForks([entry])) if (isSlot(inner)) indexes.set(inner.name, length);
      for (const each of entry.alternatives) numbered = Math.max(numbered, each.entries.numbered);
    }
    return new EntryPrefix(shared, indexes, length + 1, this.numbered + numbered);
  }
}

/** No two of the entries may hold the same name. */
export function entriesOf(list: readonly Entry[]): Entries {
  let entries: Entries = new EntryPrefix([], new Map(), 0, 0);
  for (const entry of list) entries = entries.appended(entry);
  return entries;
}
