import type { Cursor, Pass, Source } from './source';

/** What a read gives past the last row. */
export const END: unique symbol = Symbol('end');
export type End = typeof END;

/** Tells one of our cursors not to close its inputs at its end, since a seek may follow. */
export function holdOpen(cursor: Pass<unknown>): void {
  if ('staysOpen' in cursor) cursor.staysOpen = true;
}

/**
 * Reads one input of an operation. It opens the source at the first read, and moves only when a
 * read needs it to: by a seek where the source can, and otherwise by skipping or starting anew.
 */
export class Reader<T> {
  pass: Pass<T> | undefined;
  // The position is `base + offset`, so that a plain read costs no bigint.
  private base = 0n;
  private offset = 0;
  /** Where the next read must go first. */
  private target: bigint | undefined;

  constructor(readonly source: Source<T>) {}

  /** The position of the row that is read next. */
  get position(): bigint {
    return this.target ?? this.base + BigInt(this.offset);
  }

  /** The position of the row that was read last: a number wherever a number is exact. */
  get last(): number | bigint {
    if (this.base === 0n) return this.offset - 1;
    const last = Number(this.base) + (this.offset - 1);
    return last < Number.MAX_SAFE_INTEGER ? last : this.base + BigInt(this.offset - 1);
  }

  read(): T | End {
    if (this.target !== undefined && !this.#move(this.target)) return END;
    const result = (this.pass ?? this.#open()).next();
    if (result.done) return END;
    this.offset++;
    return result.value;
  }

  seek(position: bigint): void {
    this.target = position;
  }

  /** Goes back to the first row. A stream is opened anew even if its last pass was empty. */
  rewind(): void {
    if (!this.source.seekable) this.close();
    this.target = 0n;
  }

  /** A later read opens the source again, and goes on from the same position. */
  close(): void {
    const { pass } = this;
    this.target = this.position;
    this.pass = undefined;
    this.base = 0n;
    this.offset = 0;
    pass?.return?.();
  }

  #open(): Pass<T> {
    const pass = (this.pass = this.source.open());
    if (this.source.seekable) holdOpen(pass);
    return pass;
  }

  #move(target: bigint): boolean {
    let gap = target - this.base - BigInt(this.offset);
    if (gap < 0n && !this.source.seekable) {
      this.close();
      gap = target;
    }
    if (gap !== 0n) {
      const pass = this.pass ?? this.#open();
      if (this.source.seekable) {
        (pass as Cursor<T>).seek(target);
        this.base = target;
        this.offset = 0;
      } else {
        for (let left = Number(gap); left > 0; left--, this.offset++) {
          if (pass.next().done) return false;
        }
      }
    }
    this.target = undefined;
    return true;
  }
}
