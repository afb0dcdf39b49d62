/** Caches by identity. A derived schema is then always one object, and can be a cache key. */
export function memoized<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

/** Reads `values` once, and only as far as any of its readers goes. */
export function replayable<T>(
  values: Iterable<T>,
): Iterable<T> & { at(index: number): T | undefined } {
  const iterator = values[Symbol.iterator]();
  const read: T[] = [];
  const has = (index: number): boolean => {
    for (let step; read.length <= index && !(step = iterator.next()).done;) read.push(step.value);
    return index < read.length;
  };
  return {
    /** An index past the end starts over. */
    at: (index) => read[has(index) ? index : index % read.length],
    *[Symbol.iterator]() {
      for (let i = 0; has(i); i++) yield read[i];
    },
  };
}

let lastId = 0;
/** A number for each object, to put its identity into a text key. */
export const idOf = memoized<object, number>(() => ++lastId);
