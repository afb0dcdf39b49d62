/** Caches by identity. A derived schema is then always one object, and can be a cache key. */
export function memoized<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

let lastId = 0;
/** A number for each object, to put its identity into a text key. */
export const idOf = memoized<object, number>(() => ++lastId);
