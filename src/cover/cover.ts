// Builds a covering array. The problem is split into parts that share no combination: one for the
// valid rows, and one for each invalid value. Each part is reduced to the axes and values that its
// rules leave possible, and solve.ts then finds its rows.

import { Random } from '../support/random';
import { holdsPartial, OPEN, openRow, range } from './cells';
import { type ValidityPart, splitByValidity } from './validity-parts';
import { combinedAxes, type Demand, type Problem } from './problem';
import { passes, type RuleDiagram, forbidding } from './mender-rule';
import { solveTask } from './solve';
import type { RowMender } from './row-mender';
import { createTally } from './tally';
import type { Task } from './task';
import { Tuples } from './tuples';
import { Submodel, withVarying } from './submodel';

/** A short list of allowed rows that hold every allowed combination. It is deterministic. */
export function cover(problem: Problem): Int32Array[] {
  const { constraints, forbidden = [], shown = [] } = problem;
  const diagrams = [...(constraints?.diagrams ?? []), ...forbidden.map(forbidding)];
  const random = new Random('cover', problem.seed);
  const parts = splitByValidity(problem);
  // A partial row goes to the first part that allows it. That is not always the valid part, since
  // the rules may force an invalid value on an axis that the row leaves open.
  const include = problem.include.filter((part) => !shown.some((row) => holdsPartial(row, part)));
  const unplaced = [include, problem.unfinished, problem.mended].map((rows) => new Set(rows));
  // The invalid values divide the search budget, but the valid rows always get at least half.
  return parts.flatMap((part) => {
    const budgetShare = 1 / (part.axis === OPEN ? Math.min(2, parts.length) : parts.length);
    return coverPart(problem, part, diagrams, unplaced, random, budgetShare);
  });
}

function coverPart(
  problem: Problem,
  part: ValidityPart,
  diagrams: readonly RuleDiagram[],
  unplaced: readonly Set<Int32Array>[],
  random: Random,
  budgetShare: number,
): Int32Array[] {
  const everyAxis = range(problem.sizes.length);
  const shown = part.ownRows(problem.shown ?? []);
  const whole = new Submodel(problem, diagrams, part.values, everyAxis);
  if (!whole.mender.witness) return [];
  const placed = unplaced.map((rows) =>
    [...rows].filter(
      (row) =>
        row.every((value, axis) => value === OPEN || part.values[axis].includes(value)) &&
        whole.mender.allows(whole.fromModel(row)) &&
        rows.delete(row),
    ),
  );
  // Drop the values that no allowed row has, and then the axes that are left with one value.
  const possible = whole.possibleValues();
  const values = part.values.map((list, axis) =>
    list.filter((value, i) => possible[axis][i] || shown.some((row) => row[axis] === value)),
  );
  const main = { axes: combinedAxes(problem), strength: problem.strength };
  const [all, ...groups] = [main, ...problem.groups].map(part.restrict).map((demand) => {
    const axes = demand.axes.filter((axis) => values[axis].length > 1);
    return { axes, strength: Math.min(demand.strength, axes.length) };
  });
  const demands = [all, ...groups.filter(({ strength }) => strength > all.strength)];
  const needsAllRows = demands.some(
    ({ axes, strength }) =>
      strength === axes.length && all.axes.every((axis) => axes.includes(axis)),
  );

  // Starting tables are made for the first axes of the first demand. So the demand that needs the
  // most rows goes first, larger axes go before smaller ones, and axes of alternatives go last.
  const size = (axis: number): number => values[axis].length;
  const hasIdle = (axis: number): number => +(values[axis].at(-1) === problem.idle?.[axis]);
  const rowsFor = ({ axes, strength }: Demand): number =>
    axes.slice(0, strength).reduce((rows, axis) => rows * size(axis), 1);
  if (!needsAllRows) {
    for (const { axes } of demands)
      axes.sort((a, b) => hasIdle(a) - hasIdle(b) || size(b) - size(a));
    demands.sort((a, b) => rowsFor(b) - rowsFor(a));
  }
  const order = withVarying(needsAllRows ? all.axes : [...demands[0].axes, ...all.axes], values);
  const submodel = new Submodel(problem, diagrams, values, order);
  const [done, included, unfinished, mended] = [shown, ...placed].map((rows) =>
    rows.map((row) => submodel.fromModel(row)),
  );

  let rows: Int32Array[];
  if (needsAllRows) {
    const known = new Set(done.map(String));
    rows = allRows(submodel.mender, all.axes.length).filter(
      (row) => known.size === 0 || !known.has(String(row)),
    );
  } else {
    const positions = new Map(order.map((axis, position) => [axis, position]));
    let total = 0;
    const numbered = demands.flatMap(({ axes, strength }) => {
      if (strength === 0) return [];
      const demand = {
        axes: axes.map((axis) => positions.get(axis)!).sort((a, b) => a - b),
        strength,
      };
      const tuples = new Tuples(submodel.activeSizes, demand, total);
      total = tuples.end;
      return tuples;
    });
    const waived = new Uint8Array(total);
    for (const tuples of numbered) for (const row of done) tuples.mark(row, waived);
    const wanted = [
      ...included,
      ...numbered.flatMap((tuples) => submodel.shortCombinations(tuples)),
    ];
    if (all.strength === 0) wanted.push(openRow(order.length));
    const lacking = wanted.filter((partial) => !done.some((row) => holdsPartial(row, partial)));
    const earlier = [...unfinished, ...mended];
    const isStandalone = done.length + earlier.length === 0;
    const required = mergeRows(earlier, lacking, submodel.mender);
    const task = { submodel, demands: numbered, waived, required, random, isStandalone };
    rows = solveTask(task, problem.effort, budgetShare);
    if (mended.length > 0)
      rows = withoutSpare(task, rows, unfinished.length, earlier.length, lacking);
  }

  // Convert to the model's numbering, in place where possible, since there may be millions of rows.
  const blank = Int32Array.from(values, ([first]) => first);
  const spare = new Int32Array(order.length);
  return rows.map((cells) => {
    spare.set(cells);
    return submodel.toModel(spare, order.length < blank.length ? blank.slice() : cells);
  });
}

/** Drops the rows from `from` up to `to` that alone hold no tuple, and none of `wanted`. */
function withoutSpare(
  task: Task,
  rows: Int32Array[],
  from: number,
  to: number,
  wanted: readonly Int32Array[],
): Int32Array[] {
  const { used, rowLoss, drop } = createTally(task, rows);
  for (let i = Math.min(to, rows.length); i-- > from;) {
    const isLastHolder = (partial: Int32Array): boolean =>
      holdsPartial(rows[i], partial) &&
      !used.some((j) => j !== i && holdsPartial(rows[j], partial));
    if (rowLoss(i) === 0 && !wanted.some(isLastHolder)) drop(i);
  }
  return used.map((i) => rows[i]);
}

/** Every allowed row, the first axis slowest. The first `width` axes must decide the others. */
function allRows(mender: RowMender, width: number): Int32Array[] {
  const { sizes, rules } = mender;
  const rows: Int32Array[] = [];
  const row = openRow(sizes.length);
  const fill = (axis: number): void => {
    if (axis < width) for (row[axis] = 0; row[axis] < sizes[axis]; row[axis]++) fill(axis + 1);
    else if (axis < sizes.length) {
      if (mender.allows(row)) rows.push(mender.witness!.slice());
    } else if (rules.every((rule) => passes(rule, row, mender))) rows.push(row.slice());
  };
  fill(0);
  return rows;
}

/** Adds partial rows to `first`, merged wherever values and rules agree, to take fewer rows. */
function mergeRows(
  first: Int32Array[],
  partialRows: Int32Array[],
  mender: RowMender,
): Int32Array[] {
  const required = [...first];
  for (const row of partialRows) {
    const shared = required.some((partial) => {
      const differs = (value: number, axis: number): boolean =>
        value !== OPEN && partial[axis] !== OPEN && partial[axis] !== value;
      if (row.some(differs)) return false;
      const both = partial.map((value, axis) => Math.max(value, row[axis]));
      if (!mender.allows(both)) return false;
      partial.set(both);
      return true;
    });
    if (!shared) required.push(row);
  }
  return required;
}
