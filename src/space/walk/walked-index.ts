import { atMost } from '../../support/limits';
import type { FullWalk } from './full-walk';

/** Where to go for a position: to the combination with these digits, then `skip` further. */
export interface SeekTarget {
  readonly digits: readonly bigint[];
  readonly skip: number;
}

/** Counts the allowed combinations, and finds one by its position. */
export interface Index {
  size(cap?: bigint): bigint;
  locate(position: bigint): SeekTarget | undefined;
}

/** More bookmarks take more memory, and shorten the walk from one to a position. */
const MAX_BOOKMARKED_DIGITS = 1 << 20;

/** An index that needs no analysis: it walks once, as far as needed, and leaves bookmarks. */
export class WalkedIndex implements Index {
  private bookmarks: bigint[][] = [];
  private stride = 16;
  private found = 0;
  private ended = false;
  private failure: unknown;

  constructor(readonly walk: FullWalk) {}

  size(cap?: bigint): bigint {
    this.find(cap === undefined ? Infinity : Number(cap));
    if (this.failure && (cap === undefined || this.found < cap)) throw this.failure;
    return atMost(BigInt(this.found), cap);
  }

  locate(position: bigint): SeekTarget | undefined {
    if (this.size(position + 1n) <= position) return undefined;
    const skip = Number(position) % this.stride;
    return { digits: this.bookmarks[(Number(position) - skip) / this.stride], skip };
  }

  /** Walks until `count` are found, or `limit` work is spent. Says whether the walk is over. */
  find(count: number, limit?: number): boolean {
    try {
      while (this.found < count && !this.ended) {
        const isFound = this.walk.next(limit);
        if (isFound === undefined) break;
        if (!isFound) this.ended = true;
        else if (this.found++ % this.stride === 0) this.#bookmark();
      }
    } catch (thrown) {
      // To walk on from here would leave combinations uncounted.
      this.failure = thrown;
      this.ended = true;
    }
    return this.ended;
  }

  #bookmark(): void {
    const { dials } = this.walk.walker;
    this.bookmarks.push(dials.map((dial) => dial.digit()));
    if (this.bookmarks.length * dials.length > MAX_BOOKMARKED_DIGITS) {
      this.bookmarks = this.bookmarks.filter((_, i) => i % 2 === 0);
      this.stride *= 2;
    }
  }
}
