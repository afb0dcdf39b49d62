import { feedOf } from '../sources/iterables';
import { checkFinite } from '../sources/size';
import { wholeList } from '../space/domains/iterables';
import { badArgument, isIterable } from '../values/checks';
import { checkTrackable } from '../cover';
import { constraintsOf } from '../cover/constraints';
import type { IntegerModel, Problem } from '../cover/problem';
import type { Plan } from '../plan/plan';
import { ValueSpace } from '../space/trace/value-space';
import { isEmpty } from '../space/model';
import { Numbering } from './numbering';

export function checkStrength(method: string, strength: unknown): asserts strength is number {
  if (!Number.isInteger(strength) || (strength as number) < 1 || (strength as number) > 6) {
    throw badArgument(method, 'strength must be a whole number from 1 to 6', strength);
  }
}

/** The members of an option that is a list. `expected` is what a message calls it. */
export function listOption(
  method: string,
  name: string,
  value: unknown = [],
  expected = 'an array',
): readonly unknown[] {
  if (typeof value === 'string' || !isIterable(value)) {
    throw badArgument(method, `${name} must be ${expected}`, value);
  }
  checkFinite(`${method}: ${name}`, feedOf(value).source);
  return wholeList(`${method}: ${name}`, value).values;
}

export interface Analysed {
  readonly space: ValueSpace;
  readonly numbering: Numbering;
  readonly model: IntegerModel;
}

/** What `cover` and `coverage` both work on; `undefined` if an axis is empty. */
export function analyse(
  method: string,
  plan: Plan,
  strength: number,
  groups: Problem['groups'],
): Analysed | undefined {
  const { axes } = plan.model;
  if (axes.some(isEmpty)) return undefined;
  // First by size alone, so that a huge axis is refused before its values are listed.
  checkTrackable(
    method,
    axes.map(({ domain }) => domain?.size() || 1n),
    strength,
    groups,
  );
  const space = new ValueSpace(plan.model);
  const sizes = space.values.map((values) => values.length);
  checkTrackable(method, sizes.map(BigInt), strength, groups);
  const { formula } = space;
  const idle = sizes.map((_, axis) => formula.idleOf(axis));
  const invalid = formula.domains.map(({ invalid: marks }) =>
    marks?.flatMap((isInvalid, number) => (isInvalid ? number : [])),
  );
  const model = {
    sizes,
    strength,
    constraints: constraintsOf(formula),
    idle: plan.forks.length > 0 ? idle : undefined,
    invalid: invalid.some(Boolean) ? invalid : undefined,
  };
  return { space, numbering: new Numbering(plan, space), model };
}
