// The starter vector method: only a few rows are searched for, and their images under a symmetry
// make the table. An *orbit* is a class of tuples that the symmetry maps to each other. Invariant:
// `counts` holds how many tuples of each orbit the starters show, plus 1 if it needs no starter.

import type { Random } from '../../support/random';
import { randomBelow } from '../task';
import { times } from '../cells';
import { power } from './direct';
import type { Symmetry } from './symmetry';

/**
 * Looks for a few *starter* rows that show a tuple of every orbit, so that their images make a
 * cover of fewer than `limit` rows. It is simulated annealing at one temperature.
 */
export class StarterSearch {
  /** About how many rows the cover will have. */
  readonly height: number;
  /** The fewest orbits that were ever missing. */
  fewestMissing: number;
  private missing = 0;
  /** How many values get a row of that value alone. */
  private readonly constants: number;
  private readonly counts: Int32Array;
  private readonly rows: Int32Array[];
  /** The tuple that each starter shows in each set. */
  private readonly shown: Int32Array[];
  /** How much a tuple's number grows when an axis's value grows by 1, in each of its sets. */
  private readonly strides: Int32Array[];

  constructor(
    readonly symmetry: Symmetry,
    strength: number,
    limit: number,
    private readonly random: Random,
  ) {
    const { tuples, period, cycle, orbits, spans } = symmetry;
    const { size, width, members } = tuples;
    // Some rows are reserved for the tuples of values that do not rotate. If no value rotates, the
    // rows that remain below the limit each repeat one value instead.
    const fixed = size - cycle;
    const reserved = cycle === 1 ? size >> 1 : fixed < 2 ? fixed : 2 * power(fixed, strength);
    const count = Math.max(0, Math.floor((limit - 1 - reserved) / (period * cycle)));
    const images = count * period * cycle;
    this.constants = cycle === 1 ? Math.min(size, limit - 1 - images) : 0;
    this.height = images + (cycle === 1 ? this.constants : reserved);
    this.counts = new Int32Array(
      spans.map(
        ([low, high]) => +(cycle === 1 ? low === high && low < this.constants : low >= cycle),
      ),
    );

    this.strides = tuples.setsOf.map((sets, axis) =>
      sets.map((set) =>
        power(size, (set + 1) * strength - 1 - members.indexOf(axis, set * strength)),
      ),
    );
    this.rows = times(count, () => new Int32Array(width).map(() => randomBelow(random, size)));
    this.shown = this.rows.map(
      (row) => new Int32Array(times(tuples.sets, (set) => tuples.tupleAt(row, set))),
    );
    for (const shown of this.shown) shown.forEach((tuple) => this.counts[orbits[tuple]]++);
    this.fewestMissing = this.missing = this.counts.filter(
      (shows, orbit) => orbit > 0 && shows === 0,
    ).length;
  }

  /** Searches until no orbit is missing or `budget` is spent, and returns the steps it took. */
  run(budget: number): number {
    const { random, rows, strides } = this;
    const { size } = this.symmetry.tuples;
    // More cells need a lower temperature.
    const odds = 8 + Math.floor((rows.length * strides.length) / 6);
    let work = 0;
    while (this.missing > 0 && work < budget) {
      const starter = randomBelow(random, rows.length);
      const axis = randomBelow(random, strides.length);
      const before = rows[starter][axis];
      let slack = 0;
      while (randomBelow(random, odds) === 0) slack++;
      const value = (before + 1 + randomBelow(random, size - 1)) % size;
      work += 30 + 3 * strides[0].length;
      if (this.#change(starter, axis, value, true) > slack) continue;
      if (this.#change(starter, axis, value, false) > slack)
        this.#change(starter, axis, before, false);
      if (this.missing < this.fewestMissing) this.fewestMissing = this.missing;
      work += 8 * strides[0].length;
    }
    return work;
  }

  table(): Int32Array[] {
    return [
      ...this.rows.flatMap((row) => this.symmetry.develop(row)),
      ...times(this.constants, (value) => this.rows[0].map(() => value)),
    ];
  }

  /**
   * Makes a change, and returns how many more orbits are missing. A `trial` changes nothing and is
   * quicker, but is a little off where it meets an orbit twice.
   */
  #change(starter: number, axis: number, value: number, trial: boolean): number {
    const { counts } = this;
    const { orbits, tuples } = this.symmetry;
    const sets = tuples.setsOf[axis];
    const strides = this.strides[axis];
    const shown = this.shown[starter];
    const shift = value - this.rows[starter][axis];
    let more = 0;
    for (let i = 0; i < sets.length; i++) {
      const tuple = shown[sets[i]];
      const next = tuple + shift * strides[i];
      if (trial) more += +(counts[orbits[tuple]] === 1) - +(counts[orbits[next]] === 0);
      else {
        shown[sets[i]] = next;
        more += +(--counts[orbits[tuple]] === 0) - +(counts[orbits[next]]++ === 0);
      }
    }
    if (!trial) {
      this.missing += more;
      this.rows[starter][axis] = value;
    }
    return more;
  }
}
