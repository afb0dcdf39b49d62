import { CombinatorError } from '../support/errors';
import { formatCount } from '../support/limits';
import { once } from '../support/once';
import { heapSize, MB } from './heap';

/** Heap assumed for a byte of a file, and for a value. Lowering them risks running out of it. */
const HEAP_PER_BYTE = 8;
const HEAP_PER_VALUE = 56;
/** An object or an array counts as this many values, besides those that it holds. */
export const VALUES_PER_OBJECT = 3;
/** Some values cost far more than assumed, such as `{ "1000": 1 }`, so the heap is measured too. */
const FULL_SHARE = 0.75;
const FULL = 'three quarters of it';
const BYTES_BETWEEN_MEASURES = 2048 * HEAP_PER_VALUE;
/** A forecast is rough, so it refuses only what is well beyond the heap. */
const FORECAST_SHARE = 1.25;
/** The columns of a spreadsheet. The time to declare axes grows with the square of their number. */
const MAX_NAMES = 16_384;

/** Counts the memory that the sources take, and throws TOO_LARGE before V8 would abort. */
export class MemoryBudget {
  private bytes = 0;
  private values = 0;
  private reserved = 0;
  private sinceMeasure = 0;

  private readonly realHeap = once(heapSize);

  /** `assumedHeap` stands for the real heap in the limits that count, and do not measure. */
  constructor(private readonly assumedHeap?: number) {}

  private get heap(): number {
    return this.assumedHeap ?? this.realHeap();
  }

  takeBytes(from: string, count: number): void {
    const limit = this.heap / HEAP_PER_BYTE;
    if ((this.bytes += count) > limit) throw this.#refusal(from, `${Math.floor(limit / MB)} MB`);
  }

  takeValues(from: string, count: number): void {
    const limit = Math.floor(this.heap / HEAP_PER_VALUE);
    if ((this.values += count) > limit) throw this.#refusal(from, `${formatCount(limit)} values`);
    this.takeHeap(from, count * HEAP_PER_VALUE);
  }

  /** About `taken` bytes were just put on the heap, and `reserved` more will follow from them. */
  takeHeap(from: string, taken: number, reserved = 0): void {
    this.reserved += reserved;
    if ((this.sinceMeasure += taken) < BYTES_BETWEEN_MEASURES) return;
    this.sinceMeasure = 0;
    // Not getHeapStatistics(), which under Bun goes over the whole heap.
    if (process.memoryUsage().heapUsed + this.reserved > this.realHeap() * FULL_SHARE) {
      throw this.#refusal(from, FULL);
    }
  }

  /** Refuses at once what would be refused only after filling the heap. */
  checkForecast(from: string, bytes: number): void {
    if (bytes > this.heap * FORECAST_SHARE) throw this.#refusal(from, FULL);
  }

  #refusal(from: string, limit: string): CombinatorError {
    const heap = Math.round(this.heap / MB);
    return new CombinatorError(
      'TOO_LARGE',
      `${from} is too large: sources are held in memory, and with a heap of ${heap} MB the limit ` +
        `is ${limit}. Set NODE_OPTIONS=--max-old-space-size=${heap * 4} for more.`,
    );
  }
}

export function checkNameCount(from: string, count: number): void {
  checkCount(from, count, MAX_NAMES, 'axes or columns');
}

export function checkCount(from: string, count: number, limit: number, things: string): void {
  if (count <= limit) return;
  throw new CombinatorError(
    'TOO_LARGE',
    `${from} has ${formatCount(count)} ${things}, and the limit is ${formatCount(limit)}.`,
  );
}
