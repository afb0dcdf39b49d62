import { ACCEPT } from '../space/trace/diagram';
import type { Formula } from '../space/trace/formula';
import { range } from './cells';
import { joinSums } from './join-sums';
import { type RuleDiagram, projectRules } from './mender-rule';
import { createRowMender, type RowMender } from './row-mender';

/** Which rows the rules allow. A row holds one value number for each axis. */
export interface Constraints {
  readonly diagrams: readonly RuleDiagram[];
  /**
   * The axes that rules touch, in independent groups: a row is allowed if its part in each group
   * is. An axis in no group is free.
   */
  readonly groups: readonly (readonly number[])[];
  /** Whether some allowed row agrees with `partial`. */
  allows(partial: Int32Array): boolean;
}

export function constraintsOf(formula: Formula): Constraints | undefined {
  const diagrams = joinSums(formula.rules().filter((rule) => rule !== ACCEPT));
  if (diagrams.length === 0) return undefined;
  const sizes = formula.domains.map((domain) => Number(domain.size()));
  let made: RowMender | undefined;
  const mender = (): RowMender => (made ??= menderFor(sizes, diagrams));
  return {
    diagrams,
    get groups() {
      return groupsOf(mender());
    },
    allows: (partial) => mender().allows(partial),
  };
}

function groupsOf({ everyAxis, rulesOn }: RowMender): number[][] {
  const left = new Set(everyAxis.filter((axis) => rulesOn[axis].length > 0));
  const groups = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const axis of group) {
      left.delete(axis);
      for (const rule of rulesOn[axis]) rule.axes.forEach((other) => group.add(other));
    }
    groups.push([...group].sort((a, b) => a - b));
  }
  return groups;
}

/** A mender for the whole model, with no axis or value left out. */
export function menderFor(sizes: readonly number[], diagrams: readonly RuleDiagram[]): RowMender {
  return createRowMender(sizes, projectRules(diagrams, sizes.map(range), range(sizes.length)));
}
