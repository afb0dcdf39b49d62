import { OPEN, range } from './cells';
import type { Demand, IntegerModel } from './problem';

/** The fully valid rows, or those with one given invalid value. Parts share no combination. */
export interface ValidityPart {
  /** The axis of the invalid value, or OPEN. */
  readonly axis: number;
  /** The values that each axis can have here, ascending. */
  readonly values: number[][];
  /** Those of `rows` that belong here. A partial row with no invalid value counts as valid. */
  ownRows(rows: readonly Int32Array[]): Int32Array[];
  /** What `demand` asks of the axes other than the invalid one. Strength 0 asks for one row. */
  restrict(demand: Demand): Demand;
}

export function splitByValidity({ sizes, invalid = [] }: IntegerModel): ValidityPart[] {
  const invalidSets = sizes.map((_, axis) => new Set(invalid[axis]));
  const valid = sizes.map((size, axis) =>
    range(size).filter((value) => !invalidSets[axis].has(value)),
  );
  const part = (axis: number, value: number): ValidityPart => ({
    axis,
    values: valid.map((values, other) => (other === axis ? [value] : values)),
    ownRows: (rows) =>
      rows.filter(
        (row) =>
          (axis === OPEN || row[axis] === value) &&
          invalid.every((_, other) => other === axis || !invalidSets[other].has(row[other])),
      ),
    restrict(demand) {
      const axes = demand.axes.filter((other) => other !== axis && sizes[other] > 1);
      const left = axis === OPEN ? demand.strength : demand.strength - 1;
      const applies = axis === OPEN || demand.axes.includes(axis);
      return { axes, strength: applies ? Math.min(left, axes.length) : 0 };
    },
  });
  return [
    part(OPEN, OPEN),
    ...invalidSets.flatMap((values, axis) => [...values].map((value) => part(axis, value))),
  ].filter(({ values }) => values.every(({ length }) => length > 0));
}
