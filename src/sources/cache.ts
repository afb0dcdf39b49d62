import { derive } from './derive';
import { rowIn } from './feeds';
import { mapSource } from './map-source';
import { END, Reader, type End } from './reader';
import { checkHeld, type SizeRule } from './size';
import type { Chosen, Feed, Source } from './source';
import { Stepper, type Closable } from './stepper';

/** The rows that were read so far, and the one pass that reads the rest. */
class RowStore<T> implements Closable {
  /** Known once a pass has reached the end. */
  size: number | undefined;
  private readonly first: T[] = [];
  /** Rows that a seek reached ahead of `first`. */
  private readonly ahead = new Map<bigint, T>();
  private readonly reader: Reader<T>;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly method: string,
    source: Source<T>,
  ) {
    this.reader = new Reader(source);
  }

  /** The row at `base + offset`. */
  get(base: bigint, offset: number): T | End {
    const index = Number(base) + offset;
    if (index < this.first.length) return this.first[index];
    if (this.size !== undefined) return END;
    const position = base + BigInt(offset);
    const row = this.ahead.has(position) ? this.ahead.get(position)! : this.#read(position);
    if (index > this.first.length) {
      if (row !== END) this.ahead.set(position, row);
    } else if (row === END) {
      this.size = index;
      this.close();
    } else {
      this.first.push(row);
      this.ahead.delete(position);
    }
    return row;
  }

  close(): void {
    this.reader.close();
  }

  #read(position: bigint): T | End {
    // A stream that threw cannot go on, and must not seem to have ended there.
    if (this.failure) throw this.failure.error;
    try {
      this.reader.seek(position);
      const row = this.reader.read();
      if (row !== END) checkHeld(this.method, this.first.length + this.ahead.size + 1);
      return row;
    } catch (error) {
      if (!this.reader.source.seekable) this.failure = { error };
      this.close();
      throw error;
    }
  }
}

/** Reads each row of `source` at most once. `getStore` puts off making the store. */
function replay<T>(source: Source<unknown>, getStore: () => RowStore<T>): Source<T> {
  const open = (): Stepper<T> => {
    const store = getStore();
    let base = 0n;
    let offset = 0;
    return new Stepper(
      [],
      () => store.get(base, offset++),
      (position) => ([base, offset] = [position, 0]),
    );
  };
  const size: SizeRule = (measure, cap) => BigInt(getStore().size ?? measure(source, cap));
  const replayed = derive([source], { open, size, seeks: true });
  return Object.assign(replayed, { oneShot: false });
}

export function cache<T>({ source, chosen, columns }: Feed<T>): Feed<T> {
  if (!chosen) {
    const store = new RowStore('cache', source);
    return { source: replay(source, () => store), columns };
  }
  // `source` and `chosen` share one store, so that cases() gives the same objects as a loop.
  let store: RowStore<Chosen<T>> | undefined;
  const cached = replay(source, () => (store ??= new RowStore('cache', chosen())));
  return { source: mapSource(cached, rowIn), chosen: () => cached, columns };
}

/** A reader that can rewind. A one-shot source's rows are stored for that. Close `held` after. */
export function rewindable<T>(
  method: string,
  source: Source<T>,
): { reader: Reader<T>; held: Closable } {
  if (!source.oneShot) {
    const reader = new Reader(source);
    return { reader, held: reader };
  }
  const store = new RowStore(method, source);
  return { reader: new Reader(replay(source, () => store)), held: store };
}
