// Sorts tuples into orbits under a group of rotations. A table that the group maps to itself shows
// either all of an orbit or none of it.

import { times } from '../cells';
import { power } from './direct';
import type { AxisSets } from './axis-sets';

/**
 * A group of symmetries of a table whose axes all have one size. The axes rotate in runs of
 * `period`, and the first `cycle` values rotate while the others stay fixed.
 */
export class Symmetry {
  /** The orbit of each tuple, from 1. */
  readonly orbits: Int32Array;
  /** The least and the greatest value in some tuple of each orbit. */
  readonly spans: [number, number][] = [[0, 0]];

  constructor(
    readonly tuples: AxisSets,
    readonly period: number,
    readonly cycle: number,
  ) {
    const sets = times(tuples.sets, (set) => tuples.axesOf(set));
    const numbers = new Map(sets.map((axes, set) => [axes.join(), set]));
    const rotated = sets.map((axes) => {
      const moved = axes.map((axis) => this.#axisAfter(axis, 1));
      return numbers.get(moved.sort((a, b) => a - b).join())!;
    });
    const orbits = (this.orbits = new Int32Array(tuples.total));
    const { size, strength } = tuples;
    const image = new Int32Array(tuples.width);
    const units = times(strength, (m) => power(size, strength - 1 - m));
    for (let tuple = 0; tuple < tuples.total; tuple++) {
      if (orbits[tuple]) continue;
      const set = Math.floor(tuple / tuples.tuplesPerSet);
      const axes = sets[set];
      const values = units.map((unit) => Math.floor(tuple / unit) % size);
      const orbit = this.spans.push([Math.min(...values), Math.max(...values)]) - 1;
      for (let turns = 0, at = set; turns < period; turns++, at = rotated[at]) {
        for (let steps = 0; steps < cycle; steps++) {
          for (let i = 0; i < axes.length; i++) {
            image[this.#axisAfter(axes[i], turns)] = this.#valueAfter(values[i], steps);
          }
          orbits[tuples.tupleAt(image, at)] = orbit;
        }
      }
    }
  }

  /** Every image of `row`. */
  develop(row: Int32Array): Int32Array[] {
    const { period } = this;
    return times(period * this.cycle, (i) =>
      row.map((_, axis) => this.#valueAfter(row[this.#axisAfter(axis, i)], Math.floor(i / period))),
    );
  }

  #axisAfter(axis: number, turns: number): number {
    return axis - (axis % this.period) + ((axis + turns) % this.period);
  }

  #valueAfter(value: number, steps: number): number {
    return value < this.cycle ? (value + steps) % this.cycle : value;
  }
}
