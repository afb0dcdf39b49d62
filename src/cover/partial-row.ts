import { type Cells, OPEN } from './cells';
import { QUESTION_STEPS, type RowMender } from './row-mender';

/** A row is finished once its refusals took this many steps. More fills rows better, but slowly. */
const PATIENCE = 20_000;

/** A partial row that the rules allow, with the cells that plainly follow from it filled in. */
export class PartialRow {
  /** Under rules, an allowed complete row that agrees with the cells. */
  private readonly witness?: Int32Array;
  private filled = 0;
  private patience = PATIENCE;

  /** Takes over `cells`. Unless they are known to be `allowed`, it opens those that the rules refuse. */
  constructor(
    readonly cells: Int32Array,
    private readonly solver: RowMender,
    allowed: boolean,
  ) {
    if (solver.rules.length === 0) return;
    const witness = (this.witness = solver.witness!.slice());
    const axes = solver.everyAxis.filter((axis) => cells[axis] !== OPEN);
    if (allowed ? solver.decide(witness, cells, axes) : solver.force(witness, cells, axes)) {
      solver.imply(cells, witness, axes);
      return;
    }
    const wanted = cells.slice();
    cells.fill(OPEN);
    // The values that the fewest rules watch go first, so that no one cell costs many others.
    const risk = (axis: number): number => solver.threats(axis, wanted[axis]).length;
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
    const { cells, witness, solver } = this;
    for (let i = 0; i < wanted.length; i += 2) {
      if (cells[wanted[i]] !== OPEN && cells[wanted[i]] !== wanted[i + 1]) return false;
    }
    const added = [];
    let moves = false;
    for (let i = 0; i < wanted.length; i += 2) {
      const axis = wanted[i];
      if (witness && cells[axis] === OPEN) added.push(axis);
      cells[axis] = wanted[i + 1];
      moves ||= cells[axis] !== witness?.[axis];
    }
    if (!witness) return true;
    if (wanted.length === 2 && solver.rulesOn[wanted[0]].length === 0) {
      // No rule reads this axis, as with most in a wide model. It is charged like any other.
      if (moves) solver.work += QUESTION_STEPS;
      witness[wanted[0]] = wanted[1];
      return true;
    }
    const before = solver.work;
    const placed = !moves || solver.force(witness, cells, added, 2 * PATIENCE);
    if (placed) solver.imply(cells, witness, added);
    else if ((this.patience -= solver.work - before) < 0) cells.set(witness);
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
