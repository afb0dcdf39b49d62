import { NativeIterator } from '../support/protocols';
import type { Cursor, Seekable } from './source';
import { holdOpen } from './reader';

/**
 * A pass over part of a source that can seek. Unlike a Stepper, it hands the source's results on as
 * they are, so that after one seek a slice or a shard is about as fast as the whole.
 */
export class RangeCursor<T> extends NativeIterator implements Cursor<T> {
  /** Set by a Reader, which may seek after the end, and which always closes what it opened. */
  staysOpen = false;
  private cursor: Cursor<T> | undefined;
  /** Where the next read must go first. */
  private target: bigint | undefined;
  /** How many rows can be handed on before anything else needs checking. */
  private rowsLeft = 0;

  constructor(
    private readonly source: Seekable<T>,
    private readonly start: bigint,
    private readonly end: bigint | undefined,
  ) {
    super();
    this.target = start;
  }

  next(): IteratorResult<T, undefined> {
    if (this.rowsLeft === 0 && !this.#move()) {
      return this.staysOpen ? { value: undefined, done: true } : this.return();
    }
    this.rowsLeft--;
    return this.cursor!.next();
  }

  seek(position: bigint): void {
    this.target = this.start + position;
    this.rowsLeft = 0;
  }

  return(): IteratorResult<T, undefined> {
    const { cursor } = this;
    this.cursor = this.target = undefined;
    this.rowsLeft = 0;
    cursor?.return?.();
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }

  #move(): boolean {
    const { target, end } = this;
    if (target === undefined || (end !== undefined && target >= end)) return false;
    const isFresh = !this.cursor;
    const cursor = (this.cursor ??= this.source.open());
    if (this.staysOpen) holdOpen(cursor);
    try {
      if (!isFresh || target > 0n) cursor.seek(target);
    } catch (error) {
      this.return();
      throw error;
    }
    this.target = undefined;
    // Inexact only where more rows are left than any loop will read.
    this.rowsLeft = end === undefined ? Infinity : Number(end - target);
    return true;
  }
}
