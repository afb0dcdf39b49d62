// Users' snapshots depend on these orders: no change may alter what a seed gives.
import { mix32, type Random } from '../support/random';

/** A Feistel network over few bits is biased, so up to this size a table is shuffled instead. */
const MAX_TABLE = 1024;
const ROUNDS = 12;
const MAX_DIGIT_BITS = 30;

export type Permutation = (position: bigint) => bigint;

/** A random one-to-one map of the positions below `size`, in memory that does not grow with it. */
export function permutation(size: bigint, random: Random): Permutation {
  if (size <= MAX_TABLE) return tablePermutation(Number(size), random);
  const permuteBits = feistel((size - 1n).toString(2).length, random);
  // Cycle walking: repeating until in range keeps the map one-to-one. It averages under two steps.
  return (position) => {
    do position = permuteBits(position);
    while (position >= size);
    return position;
  };
}

/** Fisher-Yates, inside out. */
function tablePermutation(size: number, random: Random): Permutation {
  const table = new Uint16Array(size);
  for (let i = 0; i < size; i++) {
    const other = random.below(i + 1);
    table[i] = table[other];
    table[other] = i;
  }
  return (position) => BigInt(table[Number(position)]);
}

/** Each round adds a keyed hash of one half of the digits to the other, which can be undone. */
function feistel(bits: number, random: Random): Permutation {
  const half = Math.ceil(bits / (2 * MAX_DIGIT_BITS));
  const widths = Array.from({ length: 2 * half }, (_, i) => Math.floor((bits + i) / (2 * half)));
  const shifts = widths.map(BigInt);
  const keys = Int32Array.from({ length: 2 * ROUNDS }, () => random.uint32());
  const digits = new Int32Array(2 * half);
  return (value) => {
    for (let i = 0; i < digits.length; i++) {
      digits[i] = Number(BigInt.asUintN(widths[i], value));
      value >>= shifts[i];
    }
    for (let round = 0; round < ROUNDS; round++) {
      const from = (round % 2) * half;
      const to = half - from;
      let a = keys[2 * round];
      let b = keys[2 * round + 1];
      for (let i = from; i < from + half; i++) {
        a = mix32(a ^ digits[i]) | 0;
        b = mix32(b + a) | 0;
      }
      for (let i = to; i < to + half; i++) {
        digits[i] = (digits[i] + b) & ((1 << widths[i]) - 1);
        b = mix32(b + a + i) | 0;
      }
    }
    for (let i = digits.length - 1; i >= 0; i--) value = (value << shifts[i]) | BigInt(digits[i]);
    return value;
  };
}
