// Where a rule is too wide to trace, one clause stands for all the rules: the decision diagram of
// the rows that a walk finds. They come in order, so each node is finished before the next begins.

import type { Model } from '../model';
import { walkerFor } from '../ruled-space';
import { type Refusal, Survey } from '../walk/survey';
import type { TooWide } from './budget';
import { ACCEPT, type Diagram, MAX_DEPTH, REJECT, Runs } from './diagram';
import { type Formula, isChosenIn, settled } from './formula';

/** More nodes refuse less, and take more memory. */
const BUILDING_STEPS = 150_000_000;

/** A formula for covering. `complaint` is what tracing said, and is thrown if this fails too. */
export function walkedFormula(model: Model, complaint: TooWide, isShort: boolean): Formula {
  if (model.axes.length > MAX_DEPTH) throw complaint;
  const refusal = isShort ? undefined : complaint;
  return settled(model, 'cover', (formula) => {
    const { dependents, domains } = formula;
    // The values of dependent axes must all be known before any can be numbered as idle.
    for (const [axis, values] of dependents) domains[axis] = values.growing();
    if (dependents.size > 0 || refusal) eachRow(formula, refusal);
    for (const [axis, values] of dependents) domains[axis] = formula.withIdle(axis, values.final());
    const diagram = formula.budget.within(
      BUILDING_STEPS,
      () => complaint,
      () => diagramOfRows(formula),
    );
    formula.clauses.push({ what: undefined, diagram });
  });
}

/**
 * Puts each allowed row into the specimen. `visit` gets the first axis on which it is new. Without
 * it, the walk only learns the lists of dependent axes, and whether it ends in time.
 */
function eachRow(
  formula: Formula,
  refusal: Refusal | undefined,
  visit?: (moved: number) => void,
): void {
  const { model, specimen, dependents } = formula;
  const { row } = specimen;
  const walker = walkerFor(model);
  const survey = new Survey(walker, refusal);
  const end = visit ? row.length : Math.max(-1, ...dependents.keys()) + 1;
  while (survey.next()) {
    for (let axis = walker.moved; axis < end; axis++) {
      const digit = Number(walker.dials[axis].digit());
      if (!isChosenIn(model.axes[axis].when, row)) row[axis] = visit ? formula.idleOf(axis)! : -1;
      else row[axis] = dependents.get(axis)?.listing().numbers[digit] ?? digit;
    }
    formula.checkCurrent();
    visit?.(walker.moved);
  }
}

function diagramOfRows(formula: Formula): Diagram {
  const { domains, diagrams, specimen } = formula;
  const sizes = domains.map((domain) => Number(domain.size()));
  /** For each axis, the finished children of its node on the path of the previous row. */
  const open = sizes.map((): [value: number, child: Diagram][] => []);
  const previous = [...specimen.row];
  let isEmpty = true;

  const finish = (axis: number): Diagram => {
    const runs = new Runs();
    let next = 0;
    for (const [value, child] of open[axis].sort((a, b) => a[0] - b[0])) {
      if (value < next) continue;
      if (value > next) runs.add(next, REJECT);
      runs.add(value, child);
      next = value + 1;
    }
    if (next < sizes[axis]) runs.add(next, REJECT);
    open[axis] = [];
    return diagrams.node(axis, runs);
  };
  const closeDownTo = (moved: number): void => {
    for (let axis = sizes.length - 1; axis >= moved; axis--) {
      open[axis].push([previous[axis], axis + 1 < sizes.length ? finish(axis + 1) : ACCEPT]);
    }
  };

  eachRow(formula, undefined, (moved) => {
    if (!isEmpty) closeDownTo(moved);
    for (let axis = moved; axis < sizes.length; axis++) previous[axis] = specimen.row[axis];
    isEmpty = false;
  });
  if (isEmpty || sizes.length === 0) return isEmpty ? REJECT : ACCEPT;
  closeDownTo(0);
  return finish(0);
}
