import { runOf } from '../space/trace/diagram';
import { axesOfCells, type Cells, OPEN, openRow, range, times } from './cells';
import type { Demand, IntegerModel } from './problem';
import { type RuleDiagram, projectRules } from './mender-rule';
import { createRowMender, type RowMender } from './row-mender';

/** `axes`, and then the others that have several `values`, which a submodel cannot leave out. */
export function withVarying(axes: readonly number[], values: readonly unknown[][]): number[] {
  return [...new Set([...axes, ...range(values.length).filter((axis) => values[axis].length > 1)])];
}

/** A model reduced to some of its axes and values, both renumbered from 0. */
export class Submodel {
  readonly sizes: number[];
  /** The sizes without the idle value, which is last and means "not in this alternative". */
  readonly activeSizes: number[];
  readonly mender: RowMender;
  private readonly question: Int32Array;
  /** The cached results of `impliedBy`, which reject most forbidden pairs without a search. */
  private readonly implied: Int32Array[][];

  /** `values` lists the values kept on every axis of the model. An axis not in `axes` has one. */
  constructor(
    { idle }: IntegerModel,
    diagrams: readonly RuleDiagram[],
    private readonly values: readonly (readonly number[])[],
    readonly axes: readonly number[],
  ) {
    this.sizes = axes.map((axis) => values[axis].length);
    this.activeSizes = axes.map(
      (axis, i) => this.sizes[i] - +(values[axis].at(-1) === idle?.[axis]),
    );
    this.mender = createRowMender(this.sizes, projectRules(diagrams, values, axes));
    this.question = openRow(axes.length);
    this.implied = axes.map(() => []);
  }

  /** Renumbers a row of the model. All its values must be in the submodel. */
  fromModel(row: Int32Array): Int32Array {
    return Int32Array.from(this.axes, (axis) =>
      row[axis] === OPEN ? OPEN : runOf(this.values[axis], row[axis]),
    );
  }

  /** Writes `cells` into a row of the model. */
  toModel(cells: Int32Array, row: Int32Array): Int32Array {
    const { axes, values } = this;
    for (let i = 0; i < axes.length; i++) {
      row[axes[i]] = cells[i] === OPEN ? OPEN : values[axes[i]][cells[i]];
    }
    return row;
  }

  /** Whether some allowed row holds `cells`. If so, the mender's witness becomes such a row. */
  allows(cells: Cells): boolean {
    const { question, mender } = this;
    if (mender.rules.length === 0) return true;
    for (let i = 0; i < cells.length - 2; i += 2) {
      const implied = (this.implied[cells[i]][cells[i + 1]] ??= this.#impliedBy(
        cells[i],
        cells[i + 1],
      ));
      if (implied[cells[i]] === OPEN) return false;
      for (let j = i + 2; j < cells.length; j += 2) {
        if (implied[cells[j]] !== OPEN && implied[cells[j]] !== cells[j + 1]) return false;
      }
    }
    const axes = axesOfCells(cells);
    axes.forEach((axis, i) => (question[axis] = cells[2 * i + 1]));
    const allowed = mender.allows(question, axes);
    for (const axis of axes) question[axis] = OPEN;
    return allowed;
  }

  /** By axis and value, whether some allowed row holds it. There must be an allowed row. */
  possibleValues(): boolean[][] {
    const { mender } = this;
    const possible = this.sizes.map((): boolean[] => []);
    return possible.map((known, axis) =>
      times(this.sizes[axis], (value) => {
        if (known[value] || mender.rulesOn[axis].length === 0) return true;
        if (!this.allows([axis, value])) return false;
        // The row found also proves every value that it changed, which saves asking about them.
        for (const other of mender.moved) possible[other][mender.witness![other]] = true;
        return true;
      }),
    );
  }

  /**
   * The combinations of fewer values than a demand's strength that no allowed row extends on its
   * axes, as partial rows. They arise where an alternative of a `oneOf` has too few axes.
   */
  shortCombinations({ axes, strength }: Demand): Int32Array[] {
    const { sizes, activeSizes, mender } = this;
    const found: Int32Array[] = [];
    const partial = openRow(sizes.length);
    const optional = axes.filter((axis) => activeSizes[axis] < sizes[axis]);
    const order = [...axes.filter((axis) => activeSizes[axis] === sizes[axis]), ...optional];
    const visit = (depth: number, cells: Cells): void => {
      if (depth < order.length) {
        const axis = order[depth];
        const from = cells.length < 2 * strength - 2 ? 0 : activeSizes[axis];
        for (let value = from; value < sizes[axis]; value++) {
          partial[axis] = value;
          if (!mender.allows(partial)) continue;
          visit(depth + 1, value < activeSizes[axis] ? [...cells, axis, value] : cells);
        }
        partial[axis] = OPEN;
        return;
      }
      const canExtend = (axis: number): boolean =>
        partial[axis] === activeSizes[axis] &&
        range(activeSizes[axis]).some((value) => this.allows([...cells, axis, value]));
      if (optional.some(canExtend)) return;
      found.push(partial.map((value, axis) => (value < activeSizes[axis] ? value : OPEN)));
    };
    if (axes.length - optional.length < strength) visit(0, []);
    return found;
  }

  /** A partial row of one value and the cells that it forces. All open if it is not allowed. */
  #impliedBy(axis: number, value: number): Int32Array {
    const { mender } = this;
    const partial = openRow(this.sizes.length);
    partial[axis] = value;
    if (mender.allows(partial, [axis])) mender.imply(partial, mender.witness!, [axis]);
    else partial[axis] = OPEN;
    return partial;
  }
}
