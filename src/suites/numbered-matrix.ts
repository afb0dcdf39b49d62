import { checkTrackable, combinedAxes } from '../cover';
import { constraintsOf } from '../cover/constraints';
import type { IntegerModel, Problem } from '../cover/problem';
import type { Plan } from '../plan/plan';
import { ValueSpace } from '../space/trace/value-space';
import { isEmptyAxis } from '../space/model';
import { Numbering } from './numbering';

/** A matrix whose values are numbered: each axis counts its distinct values from 0. */
export interface NumberedMatrix {
  /** The values behind the numbers, and the rules over those numbers. */
  readonly space: ValueSpace;
  readonly numbering: Numbering;
  /** All that the covering search sees of the matrix. */
  readonly model: IntegerModel;
}

/** Returns `undefined` if an axis is empty. Throws TOO_LARGE if there are too many combinations. */
export function numberMatrix(
  method: string,
  plan: Plan,
  strength: number,
  groups: Problem['groups'],
): NumberedMatrix | undefined {
  const { axes } = plan.model;
  if (axes.some(isEmptyAxis)) return undefined;
  // Check the declared sizes first, so that a huge axis is refused before its values are listed.
  checkTrackable(
    method,
    axes.map(({ domain }) => domain?.size() || 1n),
    strength,
    groups,
  );
  const space = new ValueSpace(plan.model);
  const sizes = space.values.map((values) => values.length);
  const { formula } = space;
  const idle = sizes.map((_, axis) => formula.idleOf(axis));
  const invalid = formula.domains.map(({ invalid: marks }) =>
    marks?.flatMap((isInvalid, number) => (isInvalid ? number : [])),
  );
  const asked = new Set([
    ...combinedAxes({ sizes, strength, idle, invalid }),
    ...groups.flatMap((group) => group.axes),
  ]);
  const tracked = sizes.map((size, axis) => BigInt(asked.has(axis) ? size : 1));
  checkTrackable(method, tracked, strength, groups);
  const model = {
    sizes,
    strength,
    constraints: constraintsOf(formula),
    idle: plan.forks.length > 0 ? idle : undefined,
    invalid: invalid.some(Boolean) ? invalid : undefined,
  };
  return { space, numbering: new Numbering(plan, space), model };
}
