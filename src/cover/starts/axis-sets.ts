import { times } from '../cells';
import { power } from './direct';

/**
 * A list of every *set* of `strength` among `width` axes of one size, for the searches that work
 * set by set. Sets are ordered by their last axis. The tuples (combinations of values) of a set are
 * numbered consecutively, with that axis changing fastest.
 */
export class AxisSets {
  /** The axes of all the sets, end to end. */
  readonly members: Int32Array;
  /** The sets that hold each axis. */
  readonly setsOf: Int32Array[];
  readonly sets: number;
  /** The number of tuples in each set, and in all. */
  readonly tuplesPerSet: number;
  readonly total: number;

  constructor(
    readonly width: number,
    readonly size: number,
    readonly strength: number,
  ) {
    const members: number[] = [];
    const setsOf = times(width, (): number[] => []);
    let sets = 0;
    const choose = (end: number, chosen: number[]): void => {
      if (chosen.length < strength) {
        for (let axis = 0; axis < end; axis++) choose(axis, [axis, ...chosen]);
        return;
      }
      for (const axis of chosen) {
        members.push(axis);
        setsOf[axis].push(sets);
      }
      sets++;
    };
    choose(width, []);
    this.members = new Int32Array(members);
    this.setsOf = setsOf.map((list) => new Int32Array(list));
    this.sets = sets;
    this.tuplesPerSet = power(size, strength);
    this.total = sets * this.tuplesPerSet;
  }

  /** The tuple that `row` shows in `set`. */
  tupleAt(row: Int32Array, set: number): number {
    const { members, size, strength } = this;
    let tuple = set;
    for (let m = 0; m < strength; m++) tuple = tuple * size + row[members[set * strength + m]];
    return tuple;
  }

  axesOf(set: number): number[] {
    return times(this.strength, (m) => this.members[set * this.strength + m]);
  }
}
