import { type Completer, completer, type IntegerModel, OPEN } from '../cover';
import { holds, openRow } from '../cover/cells';
import { axesOf, withCell } from './partials';
import type { Trial, Trials } from './trials';

/** The axis on which a row has an invalid value, or OPEN. */
export function invalidAxis({ invalid = [] }: IntegerModel, row: Int32Array): number {
  return invalid.findIndex((values, axis) => values?.includes(row[axis]));
}

/** The allowed rows that can tell something about one cause, and what the test said of them. */
export class Region {
  private made: Completer | undefined;

  /**
   * No row of it holds one of the `known` causes, which fail anyway, or an invalid value that the
   * row `like` lacks: a system that refuses such a value never reaches the fault.
   */
  constructor(
    readonly model: IntegerModel,
    readonly trials: Trials,
    readonly known: readonly Int32Array[] = [],
    private readonly like?: Int32Array,
  ) {}

  get solver(): Completer {
    return (this.made ??= completer(this.model, [...this.barredValues(), ...this.known]));
  }

  without(partials: readonly Int32Array[]): Region {
    return new Region(this.model, this.trials, [...this.known, ...partials], this.like);
  }

  /** The passing rows that hold `partial`. One is proof that it is no cause. */
  passing(partial: Int32Array): Trial[] {
    return this.holding(this.trials.passing, partial);
  }

  /** The failing rows that hold `partial`, and that nothing else is known to explain. */
  witnesses(partial: Int32Array): Trial[] {
    return this.holding(this.trials.failing, partial).filter(
      ({ cells }) => !this.known.some((cause) => holds(cells, cause)),
    );
  }

  /** `partial`, with the other choices of `row` that no row here can do without while it holds it. */
  closure(partial: Int32Array, row: Int32Array): Int32Array {
    const { sizes, idle } = this.model;
    const closed = partial.slice();
    const canDiffer = (axis: number): boolean => {
      for (let value = 0; value < sizes[axis]; value++) {
        if (value !== row[axis] && this.solver.allows(withCell(partial, axis, value))) return true;
      }
      return false;
    };
    for (const axis of axesOf(row)) {
      const isChoice = row[axis] !== idle?.[axis];
      if (partial[axis] === OPEN && isChoice && !canDiffer(axis)) closed[axis] = row[axis];
    }
    return closed;
  }

  private holding(trials: readonly Trial[], partial: Int32Array): Trial[] {
    const { model, like } = this;
    const axes = axesOf(partial);
    return trials.filter(({ cells }) => {
      if (axes.some((axis) => cells[axis] !== partial[axis])) return false;
      const axis = invalidAxis(model, cells);
      return !like || axis === OPEN || cells[axis] === like[axis];
    });
  }

  private barredValues(): Int32Array[] {
    const { model, like } = this;
    if (!like || !model.invalid) return [];
    return model.invalid.flatMap((values = [], axis) =>
      values
        .filter((value) => value !== like[axis])
        .map((value) => withCell(openRow(like.length), axis, value)),
    );
  }
}
