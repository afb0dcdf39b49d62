// The fallback for a cover when a rule is too wide to trace: one clause stands for all the rules,
// and its decision diagram is built from the rows that a walk finds. Those come in order, so only
// the nodes on the latest row's path are unfinished (as when building a trie from sorted words).

import type { Model } from '../model';
import { walkerFor } from '../ruled-space';
import { type AnalysisFailure, FullWalk } from '../walk/full-walk';
import type { TooWide } from './budget';
import { ACCEPT, type Diagram, MAX_DEPTH, REJECT, Runs } from './diagram';
import { type Formula, isChosenIn, buildFormula } from './formula';

/** Raising this avoids some RULE_TOO_WIDE errors, and takes more memory. */
const BUILDING_STEPS = 150_000_000;

/** `tooWide` is thrown if this fails too. With `isShort`, the walk is never given up. */
export function walkedFormula(model: Model, tooWide: TooWide, isShort: boolean): Formula {
  if (model.axes.length > MAX_DEPTH) throw tooWide;
  const analysisFailure = isShort ? undefined : tooWide;
  return buildFormula(model, 'cover', (formula) => {
    const { dependents, domains } = formula;
    // The number for "idle" comes after all the values, so a first walk must collect those.
    for (const [axis, values] of dependents) domains[axis] = values.growingDomain();
    if (dependents.size > 0 || analysisFailure) eachRow(formula, analysisFailure);
    for (const [axis, values] of dependents)
      domains[axis] = formula.withIdle(axis, values.finalDomain());
    const diagram = formula.budget.within(
      BUILDING_STEPS,
      () => tooWide,
      () => diagramOfRows(formula),
    );
    formula.clauses.push({ what: undefined, diagram });
  });
}

/**
 * Puts each allowed row into `formula.traceRow`, and calls `visit` with the first axis that
 * changed. Without `visit`, it only learns the dependent axes' lists, and whether the walk ends.
 */
function eachRow(
  formula: Formula,
  analysisFailure: AnalysisFailure | undefined,
  visit?: (moved: number) => void,
): void {
  const { model, traceRow, dependents } = formula;
  const { row } = traceRow;
  const walker = walkerFor(model);
  const walk = new FullWalk(walker, analysisFailure);
  const end = visit ? row.length : Math.max(-1, ...dependents.keys()) + 1;
  while (walk.next()) {
    for (let axis = walker.moved; axis < end; axis++) {
      const digit = Number(walker.dials[axis].digit());
      if (!isChosenIn(model.axes[axis].when, row)) row[axis] = visit ? formula.idleOf(axis)! : -1;
      else row[axis] = dependents.get(axis)?.currentList().numbers[digit] ?? digit;
    }
    formula.abortIfOutdated();
    visit?.(walker.moved);
  }
}

function diagramOfRows(formula: Formula): Diagram {
  const { domains, diagrams, traceRow } = formula;
  const sizes = domains.map((domain) => Number(domain.size()));
  /** For each axis, the finished children of its node on the path of the previous row. */
  const open = sizes.map((): [value: number, child: Diagram][] => []);
  const previous = [...traceRow.row];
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
    for (let axis = moved; axis < sizes.length; axis++) previous[axis] = traceRow.row[axis];
    isEmpty = false;
  });
  if (isEmpty || sizes.length === 0) return isEmpty ? REJECT : ACCEPT;
  closeDownTo(0);
  return finish(0);
}
