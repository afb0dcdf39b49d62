import { runOf } from '../space/trace/diagram';
import { axesOf, type Cells, OPEN, openRow, range, times } from './cells';
import type { Demand, IntegerModel } from './problem';
import { type Branch, project } from './rule';
import { createSolver, type RowMender } from './row-mender';

/** A model cut down to some axes and some of their values, all numbered afresh. */
export class View {
  readonly sizes: number[];
  /** How many values of each axis are not idle. The idle one is the next. */
  readonly counted: number[];
  readonly solver: RowMender;
  private readonly asked: Int32Array;
  /** What follows from each value alone, once asked for. */
  private readonly implied: Int32Array[][];

  /** An axis that is not among `axes` has one of `values`. */
  constructor(
    { idle }: IntegerModel,
    diagrams: readonly Branch[],
    private readonly values: readonly (readonly number[])[],
    readonly axes: readonly number[],
  ) {
    this.sizes = axes.map((axis) => values[axis].length);
    this.counted = axes.map((axis, i) => this.sizes[i] - +(values[axis].at(-1) === idle?.[axis]));
    this.solver = createSolver(this.sizes, project(diagrams, values, axes));
    this.asked = openRow(axes.length);
    this.implied = axes.map(() => []);
  }

  /** A row of the model in this view's numbers. Its values must be in the view. */
  narrow(row: Int32Array): Int32Array {
    return Int32Array.from(this.axes, (axis) =>
      row[axis] === OPEN ? OPEN : runOf(this.values[axis], row[axis]),
    );
  }

  /** Writes `cells` into a row of the model. */
  widen(cells: Int32Array, row: Int32Array): Int32Array {
    const { axes, values } = this;
    for (let i = 0; i < axes.length; i++) {
      row[axes[i]] = cells[i] === OPEN ? OPEN : values[axes[i]][cells[i]];
    }
    return row;
  }

  /** Whether some allowed row holds `cells`. If so, the solver's witness becomes such a row. */
  allows(cells: Cells): boolean {
    const { asked, solver } = this;
    if (solver.rules.length === 0) return true;
    for (let i = 0; i < cells.length - 2; i += 2) {
      const implied = (this.implied[cells[i]][cells[i + 1]] ??= this.follow(
        cells[i],
        cells[i + 1],
      ));
      if (implied[cells[i]] === OPEN) return false;
      for (let j = i + 2; j < cells.length; j += 2) {
        if (implied[cells[j]] !== OPEN && implied[cells[j]] !== cells[j + 1]) return false;
      }
    }
    const axes = axesOf(cells);
    axes.forEach((axis, i) => (asked[axis] = cells[2 * i + 1]));
    const allowed = solver.allows(asked, axes);
    for (const axis of axes) asked[axis] = OPEN;
    return allowed;
  }

  /** By axis and value, whether some allowed row holds it. There must be an allowed row. */
  possibleValues(): boolean[][] {
    const { solver } = this;
    const possible = this.sizes.map((): boolean[] => []);
    return possible.map((known, axis) =>
      times(this.sizes[axis], (value) => {
        if (known[value] || solver.rulesOn[axis].length === 0) return true;
        if (!this.allows([axis, value])) return false;
        // One answer settles every cell that it moved, which may be a whole alternative.
        for (const other of solver.moved) possible[other][solver.witness![other]] = true;
        return true;
      }),
    );
  }

  /**
   * The combinations of fewer values than a demand's strength to which no allowed row adds a value
   * of its axes, as partial rows. Only alternatives have any.
   */
  shortCombinations({ axes, strength }: Demand): Int32Array[] {
    const { sizes, counted, solver } = this;
    const found: Int32Array[] = [];
    const partial = openRow(sizes.length);
    const optional = axes.filter((axis) => counted[axis] < sizes[axis]);
    const order = [...axes.filter((axis) => counted[axis] === sizes[axis]), ...optional];
    const visit = (depth: number, cells: Cells): void => {
      if (depth < order.length) {
        const axis = order[depth];
        const from = cells.length < 2 * strength - 2 ? 0 : counted[axis];
        for (let value = from; value < sizes[axis]; value++) {
          partial[axis] = value;
          if (!solver.allows(partial)) continue;
          visit(depth + 1, value < counted[axis] ? [...cells, axis, value] : cells);
        }
        partial[axis] = OPEN;
        return;
      }
      const joins = (axis: number): boolean =>
        partial[axis] === counted[axis] &&
        range(counted[axis]).some((value) => this.allows([...cells, axis, value]));
      if (optional.some(joins)) return;
      found.push(partial.map((value, axis) => (value < counted[axis] ? value : OPEN)));
    };
    if (axes.length - optional.length < strength) visit(0, []);
    return found;
  }

  /** One value and the cells that it forces; nothing at all if it is not allowed. */
  private follow(axis: number, value: number): Int32Array {
    const { solver } = this;
    const partial = openRow(this.sizes.length);
    partial[axis] = value;
    if (solver.allows(partial, [axis])) solver.imply(partial, solver.witness!, [axis]);
    else partial[axis] = OPEN;
    return partial;
  }
}
