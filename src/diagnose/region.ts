import { type Completer, completer, type IntegerModel, OPEN } from '../cover';
import { holdsPartial, openRow } from '../cover/cells';
import { assignedAxes, withCell } from './partial-rows';
import type { Trial, Trials } from './trials';

/** The axis on which a row has an invalid value, or OPEN. */
export function invalidAxis({ invalid = [] }: IntegerModel, row: Int32Array): number {
  return invalid.findIndex((values, axis) => values?.includes(row[axis]));
}

/** The allowed rows that can give evidence about one cause, and the results of those that ran. */
export class Region {
  private cachedSolver: Completer | undefined;

  /**
   * It leaves out rows that hold one of `excluded`, usually known causes, which fail anyway. Given
   * a `reference` row, it also leaves out rows with an invalid value that the reference lacks: the
   * system under test refuses those before it reaches the fault.
   */
  constructor(
    readonly model: IntegerModel,
    readonly trials: Trials,
    readonly excluded: readonly Int32Array[] = [],
    private readonly reference?: Int32Array,
  ) {}

  get solver(): Completer {
    return (this.cachedSolver ??= completer(this.model, [
      ...this.#excludedInvalidValues(),
      ...this.excluded,
    ]));
  }

  without(partials: readonly Int32Array[]): Region {
    return new Region(this.model, this.trials, [...this.excluded, ...partials], this.reference);
  }

  /** The passing rows that hold `partial`. A single one proves that it is not a cause. */
  passing(partial: Int32Array): Trial[] {
    return this.#holding(this.trials.passing, partial);
  }

  /** The failing rows that hold `partial` and none of `excluded`. */
  failing(partial: Int32Array): Trial[] {
    return this.#holding(this.trials.failing, partial).filter(
      ({ cells }) => !this.excluded.some((cause) => holdsPartial(cells, cause)),
    );
  }

  /** `partial`, plus each choice of `row` that all the region's rows with `partial` must have. */
  withForcedChoices(partial: Int32Array, row: Int32Array): Int32Array {
    const { sizes, idle } = this.model;
    const closed = partial.slice();
    const canDiffer = (axis: number): boolean => {
      for (let value = 0; value < sizes[axis]; value++) {
        if (value !== row[axis] && this.solver.allows(withCell(partial, axis, value))) return true;
      }
      return false;
    };
    for (const axis of assignedAxes(row)) {
      const isChoice = row[axis] !== idle?.[axis];
      if (partial[axis] === OPEN && isChoice && !canDiffer(axis)) closed[axis] = row[axis];
    }
    return closed;
  }

  #holding(trials: readonly Trial[], partial: Int32Array): Trial[] {
    const { model, reference } = this;
    const axes = assignedAxes(partial);
    return trials.filter(({ cells }) => {
      if (axes.some((axis) => cells[axis] !== partial[axis])) return false;
      const axis = invalidAxis(model, cells);
      return !reference || axis === OPEN || cells[axis] === reference[axis];
    });
  }

  #excludedInvalidValues(): Int32Array[] {
    const { model, reference } = this;
    if (!reference || !model.invalid) return [];
    return model.invalid.flatMap((values = [], axis) =>
      values
        .filter((value) => value !== reference[axis])
        .map((value) => withCell(openRow(reference.length), axis, value)),
    );
  }
}
