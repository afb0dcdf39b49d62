/** One pass over a source. Whoever stops early calls `return`. */
export type Pass<T> = Iterator<T, undefined>;

/** A pass that can jump. */
export interface Cursor<T> extends Pass<T> {
  /**
   * Makes `position` (0 or more) the row that `next` gives next, in either direction, also after
   * the pass reported its end. Past the last row, `next` reports the end. Builds no row.
   */
  seek(position: bigint): void;
}

interface Readable<T> {
  /** Set where the source is known never to end, so that counting or collecting is refused. */
  readonly endless?: boolean;
  /** Set where a second pass would fail, so that whoever needs one must keep the first's rows. */
  readonly oneShot?: boolean;
  /**
   * The lesser of the size and `cap`, or `undefined` where learning it would pull a lazy input or
   * cost real work. It lets a collector refuse at once, and presize its array.
   */
  knownSize?(cap: bigint): bigint | undefined;
  /** A faster way to read a whole pass. */
  forEach?(visit: (row: T, index: number) => void): void;
}

/** A source that can only be read from its start. */
export interface Stream<T> extends Readable<T> {
  readonly seekable?: false;
  open(): Pass<T>;
}

/** A source with random access. */
export interface Seekable<T> extends Readable<T> {
  readonly seekable: true;
  open(): Cursor<T>;
  /**
   * The size, or the lesser of the size and `cap`. Ask only when it is needed, and with a cap where
   * one will do: a matrix may have to analyse its rules for it, or to drain an endless axis.
   */
  size(cap?: bigint): bigint;
}

export type Source<T> = Stream<T> | Seekable<T>;

/** One value that was chosen for a row, as opposed to derived from others. */
export interface Choice {
  /** The slot's name; a dotted path inside a nested matrix. */
  readonly name: string;
  /** May be `absent`. */
  readonly value: unknown;
  /** The value's key in `labelled()`. */
  readonly label?: string;
  /** Whether the value was marked with `invalid()`. */
  readonly invalid?: boolean;
}

/** A row of a matrix beside the choices that name it: no constants, no derived slots. */
export interface Chosen<T> {
  readonly row: T;
  readonly choices: readonly Choice[];
}

/** What stands behind a Rows. Operations that only select or reorder rows keep all of it. */
export interface Feed<T> {
  readonly source: Source<T>;
  /** The same rows as `source`, with their choices. */
  readonly chosen?: () => Source<Chosen<T>>;
  /** Every key that a row can have, in order, or `undefined` where that is not known. */
  readonly columns?: () => readonly string[] | undefined;
}
