/** The values of one axis. Immutable, and shared by every pass. */
export interface Domain {
  /** The size, or `undefined` if a lazy iterable would have to be read to learn it. */
  readonly knownSize: bigint | undefined;
  /** The size. A lazy iterable may be read only as far as `cap`, which is then the answer. */
  size(cap?: bigint): bigint;
  dial(): Dial;
  /** Which values are marked as invalid, if any is. */
  readonly invalid?: readonly boolean[] | undefined;
}

/** A cursor over the values of an axis. Its *digit* is the index of the current value. */
export interface Dial {
  /** Goes to the first value; false if there is none. */
  first(): boolean;
  /** Goes to the next value; false at the end, after which only `first` and `seek` may follow. */
  next(): boolean;
  /** Goes to a position that exists. */
  seek(digit: bigint): void;
  digit(): bigint;
  /** The value here: a new array each time, for permutations and subsets. */
  read(): unknown;
  label?(): string | undefined;
  isInvalid?(): boolean;
}

/** A domain whose size has a formula. That is worked out at first need, since it can be huge. */
export abstract class CountedDomain implements Domain {
  private counted: bigint | undefined;

  get knownSize(): bigint {
    return this.size();
  }

  size(): bigint {
    return (this.counted ??= this.count());
  }

  protected abstract count(): bigint;
  abstract dial(): Dial;
}
