// Base classes that make our objects work with `console.log` and the native iterator helpers.

/**
 * A base class whose instances `console.log` shows as `summary` says, in Node, Deno and Bun. A
 * class that had the computed key itself would be kept by bundlers even where it is not used.
 */
export function printedAs<T>(summary: (instance: T) => string): new () => object {
  return class {
    [Symbol.for('nodejs.util.inspect.custom')](this: T): string {
      return summary(this);
    }
  };
}

/**
 * A base class that gives an iterator the native helpers, such as `map`, where the runtime or a
 * polyfill has them. It is the global `Iterator`, which older runtimes have but do not name.
 */
export const NativeIterator = /* @__PURE__ */ (() => {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())) as object;
  return Base as unknown as new () => object;
})();

type BuiltInIterator<T> = ReturnType<T[][typeof Symbol.iterator]>;

/** An iterator, with the native helpers if the project's `lib` declares them. */
export type RowIterator<T> = 'take' extends keyof BuiltInIterator<unknown>
  ? IterableIterator<T> & BuiltInIterator<T>
  : IterableIterator<T>;
