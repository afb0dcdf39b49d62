// Registered symbols, so that the package's ESM and CommonJS copies accept each other's values.

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a unique symbol needs a constant
declare const absentSymbol: unique symbol;
export type AbsentSymbol = typeof absentSymbol;

// Branded, since a bare unique symbol widens to `symbol` in `const ports = [80, absent]`.
/** The type of {@link absent}. */
export type Absent = AbsentSymbol & { readonly '~absent': true };

/**
 * In a set, leaves the key out of the row, and makes it optional in the row's type.
 *
 * @example
 * combine().set('port', [80, absent]); // { port: 80 }, {}
 */
export const absent = Symbol.for('data-combinator.absent') as Absent;

/** The key under which a Rows holds its feed: the source of its rows, with their choices. */
export const FEED: unique symbol = Symbol.for('data-combinator.feed');

/** The key under which a matrix holds its draft: a layout that may still wait for lazy records. */
export const DRAFT: unique symbol = Symbol.for('data-combinator.draft');
