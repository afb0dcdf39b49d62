import { CountedDomain, type Dial } from './domain';

/** The subsets, or those of one `length`, in binary order: the first value is the low bit. */
export class SubsetDomain extends CountedDomain {
  constructor(
    private readonly values: readonly unknown[],
    private readonly length: number | undefined,
  ) {
    super();
  }

  protected count(): bigint {
    const count = this.values.length;
    return this.length === undefined ? 1n << BigInt(count) : binomial(count, this.length);
  }

  dial(): Dial {
    return this.length === undefined
      ? new AnySubsetDial(this.values)
      : new SizedSubsetDial(this.values, this.length);
  }
}

function binomial(n: number, k: number): bigint {
  if (k > n) return 0n;
  let result = 1n;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = (result * BigInt(n - i + 1)) / BigInt(i);
  return result;
}

/** A step changes the first members, so they are kept at the end of a buffer, from `start` on. */
class AnySubsetDial implements Dial {
  private readonly members: unknown[];
  private readonly positions: number[];
  private start = 0;

  constructor(private readonly values: readonly unknown[]) {
    this.members = values.slice();
    this.positions = values.map(() => 0);
  }

  first(): boolean {
    this.start = this.values.length;
    return true;
  }

  next(): boolean {
    const { positions, start } = this;
    let carried = 0;
    while (start + carried < positions.length && positions[start + carried] === carried) carried++;
    if (carried === positions.length) return false;
    this.start += carried;
    this.#prepend(carried);
    return true;
  }

  #prepend(position: number): void {
    this.positions[--this.start] = position;
    this.members[this.start] = this.values[position];
  }

  seek(digit: bigint): void {
    this.first();
    const bits = digit.toString(2);
    for (let i = 0; i < bits.length; i++) if (bits[i] === '1') this.#prepend(bits.length - 1 - i);
  }

  digit(): bigint {
    return this.positions.slice(this.start).reduce((sum, bit) => sum | (1n << BigInt(bit)), 0n);
  }

  read(): unknown[] {
    return this.members.slice(this.start);
  }
}

class SizedSubsetDial implements Dial {
  private readonly members: unknown[] = [];
  private readonly positions: number[] = [];

  constructor(
    private readonly values: readonly unknown[],
    private readonly length: number,
  ) {}

  first(): boolean {
    if (this.length > this.values.length) return false;
    this.#rewind(this.length);
    return true;
  }

  next(): boolean {
    const { positions, length } = this;
    for (let place = 0; place < length; place++) {
      const limit = place + 1 < length ? positions[place + 1] : this.values.length;
      if (positions[place] + 1 < limit) {
        this.#put(place, positions[place] + 1);
        this.#rewind(place);
        return true;
      }
    }
    return false;
  }

  #rewind(places: number): void {
    for (let place = 0; place < places; place++) this.#put(place, place);
  }

  #put(place: number, position: number): void {
    this.positions[place] = position;
    this.members[place] = this.values[position];
  }

  /** The digit is the sum of binomial(position, place + 1): the combinatorial number system. */
  seek(digit: bigint): void {
    this.first();
    let above = this.values.length;
    for (let place = this.length - 1; place >= 0; place--) {
      let position = place;
      while (above - position > 1) {
        const middle = (position + above) >>> 1;
        if (binomial(middle, place + 1) <= digit) position = middle;
        else above = middle;
      }
      digit -= binomial(position, place + 1);
      this.#put(place, position);
      above = position;
    }
  }

  digit(): bigint {
    return this.positions.reduce((sum, position, place) => sum + binomial(position, place + 1), 0n);
  }

  read(): unknown[] {
    return this.members.slice();
  }
}
