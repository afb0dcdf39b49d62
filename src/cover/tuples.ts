// Numbers combinations of values without storing them. A *tuple* is one value for each of
// `strength` axes, and tuples are ordered by their last cell, then the one before it. So the number
// of a tuple is a sum: its nth cell adds `before[n][axis] + value * before[n - 1][axis]`. This is
// the combinatorial number system, extended to several values on an axis.

import { runOf } from '../space/trace/diagram';
import { type Cells, range, times } from './cells';
import type { Demand } from './problem';

export class Tuples {
  readonly axes: readonly number[];
  readonly strength: number;
  /** One past the last tuple's number. */
  readonly end: number;
  /** `before[n][axis]` counts the tuples of `n` cells on the axes before that one. */
  readonly before: number[][];
  /** The output of `list`, which each call overwrites: the tuples, and the other axes in them. */
  readonly listed: Int32Array;
  readonly others: Int32Array;
  /** For each listed tuple, its places in `others`, as digits of `bits` bits. */
  readonly places: Int32Array;
  readonly bits: number;
  /** How many values of each axis take part in tuples. It is 0 for an axis outside the demand. */
  private readonly sizes: Int32Array;
  private readonly terms: Int32Array;

  /** The demand's axes ascend. Numbers start at `first`. */
  constructor(
    activeSizes: readonly number[],
    { axes, strength }: Demand,
    readonly first = 0,
  ) {
    const width = activeSizes.length;
    this.axes = axes;
    this.strength = strength;
    this.sizes = new Int32Array(width);
    for (const axis of axes) this.sizes[axis] = activeSizes[axis];
    const before = (this.before = [times(width + 1, () => 1)]);
    let most = 1;
    for (let n = 1; n <= strength; n++) {
      const counts = (before[n] = [0]);
      this.sizes.forEach((size, axis) => counts.push(counts[axis] + size * before[n - 1][axis]));
      if (n < strength) most = (most * (axes.length - n)) / n;
    }
    this.end = first + before[strength][width];
    this.listed = Int32Array.from(range(Math.max(most, width)));
    this.others = new Int32Array(width);
    const bits = (this.bits = Math.floor(30 / Math.max(1, strength - 1)));
    this.terms = new Int32Array(strength * width).map(
      (_, i) => (i % width) << (bits * (Math.floor(i / width) - 1)),
    );
    this.#sumTerms(axes.length - 1);
    this.places = this.listed.slice();
  }

  /**
   * Lists the tuples that `row` would show with `value` on `axis`, among the axes before `end`, and
   * returns how many there are. Open cells, and values beyond `sizes`, are in no tuple.
   */
  list(row: Int32Array, axis: number, value: number, end = row.length): number {
    const { sizes, before, others, listed, terms, strength } = this;
    if (value < 0 || value >= sizes[axis]) return 0;
    const ones = before[1];
    const base = (listed[0] = this.first + ones[axis] + value);
    if (strength === 1) return 1;
    // In a pair, the cell on the later axis takes the second term, and the other the first.
    const twos = before[2];
    const lifted = this.first + twos[axis] + value * ones[axis];
    let count = 0;
    for (let other = 0; other < end; other++) {
      const cell = row[other];
      if (cell < 0 || cell >= sizes[other] || other === axis) continue;
      listed[count] =
        other < axis ? lifted + ones[other] + cell : base + twos[other] + cell * ones[other];
      others[count++] = other;
    }
    for (let n = 2; n < strength; n++) {
      const at = n * sizes.length;
      const shorter = before[n - 1];
      const same = before[n];
      const longer = before[n + 1];
      const lift = longer[axis] - same[axis] + value * (same[axis] - shorter[axis]);
      for (let i = 0; i < count; i++) {
        const other = others[i];
        terms[at + i] =
          other < axis
            ? same[other] + row[other] * shorter[other] + lift
            : longer[other] + row[other] * same[other];
      }
    }
    return this.#sumTerms(count);
  }

  /** Sets `marks` for every tuple that `row` shows. */
  mark(row: Int32Array, marks: Uint8Array): void {
    for (const axis of this.axes) {
      for (let i = this.list(row, axis, row[axis], axis); i-- > 0;) marks[this.listed[i]] = 1;
    }
  }

  /** The cells of a tuple, from its last axis to its first. */
  cellsOf(tuple: number): Cells {
    const { before } = this;
    const cells = [];
    for (let n = this.strength, rest = tuple - this.first; n > 0; n--) {
      const axis = runOf(before[n], rest);
      rest -= before[n][axis];
      cells.push(axis, (rest / before[n - 1][axis]) | 0);
      rest %= before[n - 1][axis];
    }
    return cells;
  }

  /**
   * Adds up terms for every `strength - 1` of `count` places, in colexicographic order. In that
   * order the choices among fewer places come first, so each length is made from the last in place.
   * `listed` starts with the first term of each place.
   */
  #sumTerms(count: number): number {
    const { listed, terms, strength } = this;
    const spare = count - strength + 1;
    if (spare < 0) return 0;
    let length = spare + 1;
    for (let n = 2; n < strength; n++) {
      const at = n * this.sizes.length;
      let shorter = length;
      let to = (length = (length * (spare + n)) / n) | 0;
      for (let place = spare + n - 1; to > 0; place--) {
        const term = terms[at + place];
        for (let i = shorter; i-- > 0;) listed[--to] = listed[i] + term;
        shorter = ((shorter * (place - n + 1)) / place) | 0;
      }
    }
    return length | 0;
  }
}
