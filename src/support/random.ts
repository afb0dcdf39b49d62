// Users' snapshots depend on these numbers: no change may alter what a seed gives.

export type Seed = number | string;

export const DEFAULT_SEED: Seed = 0;

/** A 32-bit bijection in which every input bit reaches every output bit. */
export function mix32(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return (word ^ (word >>> 15)) >>> 0;
}

/** A seeded stream of random numbers (the sfc32 algorithm), the same on every machine. */
export class Random {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x299f31d0;
  private counter = 1;

  /** Different lists of parts give unrelated streams. `7` and `7n` are the same part. */
  constructor(...parts: readonly (Seed | bigint)[]) {
    for (const part of parts) {
      const text = String(part);
      this.#absorb(typeof part === 'string' ? ~text.length : text.length);
      for (let i = 0; i < text.length; i++) this.#absorb(text.charCodeAt(i));
    }
    for (let i = 0; i < 12; i++) this.uint32();
  }

  #absorb(word: number): void {
    this.a = mix32(this.a ^ word) | 0;
    this.b = mix32(this.b + this.a) | 0;
    this.c = mix32(this.c ^ this.b) | 0;
    this.a = (this.a + this.c) | 0;
  }

  uint32(): number {
    const result = (((this.a + this.b) | 0) + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** Uniform in [0, 1), with 53 random bits. */
  float(): number {
    return ((this.uint32() >>> 5) * 2 ** 26 + (this.uint32() >>> 6)) / 2 ** 53;
  }

  /** Uniform in [0, bound), for a bound from 1 to 2^32. */
  below(bound: number): number {
    const unbiased = 2 ** 32 - (2 ** 32 % bound);
    let word = this.uint32();
    while (word >= unbiased) word = this.uint32();
    return word % bound;
  }

  /** Uniform in [0, bound), for any bound of 1 or more. */
  bigBelow(bound: bigint): bigint {
    const bits = (bound - 1n).toString(2).length;
    for (;;) {
      let drawn = 0n;
      for (let have = 0; have < bits; have += 32) drawn = (drawn << 32n) | BigInt(this.uint32());
      drawn = BigInt.asUintN(bits, drawn);
      if (drawn < bound) return drawn;
    }
  }
}
