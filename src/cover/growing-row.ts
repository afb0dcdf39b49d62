import { type Cells, OPEN } from './cells';
import { QUESTION_STEPS, type RowMender } from './row-mender';

// Once failed placements have cost a row this many steps, its open cells are filled from its
// witness. Raising this packs more combinations into each row, but takes longer.
const PATIENCE = 20_000;

/** A partial row that stays allowed as it is filled. Cells that one rule forces are filled too. */
export class GrowingRow {
  /** Under rules, an allowed complete row that agrees with the cells. */
  private readonly witness?: Int32Array;
  private filled = 0;
  private patience = PATIENCE;

  /** Changes `cells` in place. Unless `isAllowed`, it reopens those that the rules reject. */
  constructor(
    readonly cells: Int32Array,
    private readonly mender: RowMender,
    isAllowed: boolean,
  ) {
    if (mender.rules.length === 0) return;
    const witness = (this.witness = mender.witness!.slice());
    const axes = mender.everyAxis.filter((axis) => cells[axis] !== OPEN);
    if (isAllowed ? mender.decide(witness, cells, axes) : mender.force(witness, cells, axes)) {
      mender.imply(cells, witness, axes);
      return;
    }
    const wanted = cells.slice();
    cells.fill(OPEN);
    // Place first the values that the fewest rules can reject, so that few cells are lost.
    const risk = (axis: number): number => mender.threats(axis, wanted[axis]).length;
    this.patience = Infinity;
    for (const axis of axes.sort((a, b) => risk(a) - risk(b))) this.place([axis, wanted[axis]]);
    this.patience = PATIENCE;
  }

  /** The first axis that is open, or else the number of axes. */
  firstOpen(): number {
    while (this.filled < this.cells.length && this.cells[this.filled] !== OPEN) this.filled++;
    return this.filled;
  }

  /** Takes the `wanted` cells, if there is room for them and the rules agree. */
  place(wanted: Cells): boolean {
    const { cells, witness, mender } = this;
    for (let i = 0; i < wanted.length; i += 2) {
      if (cells[wanted[i]] !== OPEN && cells[wanted[i]] !== wanted[i + 1]) return false;
    }
    const added = [];
    let changesWitness = false;
    for (let i = 0; i < wanted.length; i += 2) {
      const axis = wanted[i];
      if (witness && cells[axis] === OPEN) added.push(axis);
      cells[axis] = wanted[i + 1];
      changesWitness ||= cells[axis] !== witness?.[axis];
    }
    if (!witness) return true;
    if (wanted.length === 2 && mender.rulesOn[wanted[0]].length === 0) {
      // Fast path: no rule reads this axis. It counts the steps that asking the mender would.
      if (changesWitness) mender.work += QUESTION_STEPS;
      witness[wanted[0]] = wanted[1];
      return true;
    }
    const before = mender.work;
    const placed = !changesWitness || mender.force(witness, cells, added, 2 * PATIENCE);
    if (placed) mender.imply(cells, witness, added);
    else if ((this.patience -= mender.work - before) < 0) cells.set(witness);
    else for (const axis of added) cells[axis] = OPEN;
    return placed;
  }

  /** The complete row: an open cell takes `choose(axis)` where the rules agree. */
  finish(choose: (axis: number) => number): Int32Array {
    const { cells } = this;
    for (let axis = 0; axis < cells.length; axis++) {
      if (cells[axis] === OPEN && !this.place([axis, choose(axis)])) {
        cells[axis] = this.witness![axis];
      }
    }
    return cells;
  }
}
