// Splits a problem into parts that share no tuple, one for the valid rows and one for each invalid
// value, and cuts each down to the axes and values that its rules leave, before it is solved.

import { Random } from '../support/random';
import { holds, OPEN, openRow, range } from './cells';
import { type Part, partsOf } from './parts';
import type { Demand, Problem } from './problem';
import { accepts, type Branch, forbidding } from './rule';
import { solve } from './solve';
import type { RowMender } from './row-mender';
import { Tuples } from './tuples';
import { View } from './view';

/** Few allowed rows that show every allowed combination. Equal problems give equal rows. */
export function cover(problem: Problem): Int32Array[] {
  const { constraints, forbidden = [], shown = [] } = problem;
  const diagrams = [...(constraints?.diagrams ?? []), ...forbidden.map(forbidding)];
  const random = new Random('cover', problem.seed);
  const parts = partsOf(problem);
  // An included row goes to the first part that allows it: it may need an invalid value unnamed.
  const include = new Set(problem.include.filter((part) => !shown.some((row) => holds(row, part))));
  // The invalid values share a budget, and leave the valid rows half of theirs.
  return parts.flatMap((part) =>
    coverPart(
      problem,
      part,
      diagrams,
      include,
      random,
      1 / (part.axis === OPEN ? Math.min(2, parts.length) : parts.length),
    ),
  );
}

function coverPart(
  problem: Problem,
  part: Part,
  diagrams: readonly Branch[],
  include: Set<Int32Array>,
  random: Random,
  share: number,
): Int32Array[] {
  const everyAxis = range(problem.sizes.length);
  const shown = part.own(problem.shown ?? []);
  const whole = new View(problem, diagrams, part.values, everyAxis);
  if (!whole.solver.witness) return [];
  const included = [...include].filter(
    (row) =>
      row.every((value, axis) => value === OPEN || part.values[axis].includes(value)) &&
      whole.solver.allows(whole.narrow(row)) &&
      include.delete(row),
  );
  // Values that no row can have go, and with them the axes that are left with one.
  const possible = whole.possibleValues();
  const values = part.values.map((list, axis) =>
    list.filter((value, i) => possible[axis][i] || shown.some((row) => row[axis] === value)),
  );
  const [all, ...groups] = [{ axes: everyAxis, strength: problem.strength }, ...problem.groups]
    .map(part.share)
    .map((demand) => {
      const axes = demand.axes.filter((axis) => values[axis].length > 1);
      return { axes, strength: Math.min(demand.strength, axes.length) };
    });
  const demands = [all, ...groups.filter(({ strength }) => strength > all.strength)];
  const isFull = demands.some(({ strength }) => strength === all.axes.length);

  // The demand that needs the most rows leads. Larger axes go first, and those of alternatives last.
  const size = (axis: number): number => values[axis].length;
  const idles = (axis: number): number => +(values[axis].at(-1) === problem.idle?.[axis]);
  const rowsFor = ({ axes, strength }: Demand): number =>
    axes.slice(0, strength).reduce((rows, axis) => rows * size(axis), 1);
  if (!isFull) {
    for (const { axes } of demands) axes.sort((a, b) => idles(a) - idles(b) || size(b) - size(a));
    demands.sort((a, b) => rowsFor(b) - rowsFor(a));
  }
  const order = isFull ? all.axes : [...new Set([...demands[0].axes, ...all.axes])];
  const view = new View(problem, diagrams, values, order);
  const done = shown.map((row) => view.narrow(row));

  let rows: Int32Array[];
  if (isFull) {
    const known = new Set(done.map(String));
    rows = allRows(view.solver).filter((row) => known.size === 0 || !known.has(String(row)));
  } else {
    const positions = new Map(order.map((axis, position) => [axis, position]));
    let total = 0;
    const numbered = demands.flatMap(({ axes, strength }) => {
      if (strength === 0) return [];
      const demand = {
        axes: axes.map((axis) => positions.get(axis)!).sort((a, b) => a - b),
        strength,
      };
      const tuples = new Tuples(view.counted, demand, total);
      total = tuples.end;
      return tuples;
    });
    const waived = new Uint8Array(total);
    for (const tuples of numbered) for (const row of done) tuples.mark(row, waived);
    const wanted = [
      ...included.map((row) => view.narrow(row)),
      ...numbered.flatMap((tuples) => view.shortCombinations(tuples)),
    ];
    if (all.strength === 0) wanted.push(openRow(order.length));
    const pins = pack(
      wanted.filter((partial) => !done.some((row) => holds(row, partial))),
      view.solver,
    );
    const task = { view, demands: numbered, waived, pins, random, isFresh: done.length === 0 };
    rows = solve(task, problem.effort, share);
  }

  // Rows are put back in order in place where they can be, since there may be millions.
  const blank = Int32Array.from(values, ([first]) => first);
  const spare = new Int32Array(order.length);
  return rows.map((cells) => {
    spare.set(cells);
    return view.widen(spare, order.length < blank.length ? blank.slice() : cells);
  });
}

/** Every allowed row, the first axis slowest. */
function allRows(solver: RowMender): Int32Array[] {
  const { sizes, rules } = solver;
  const rows: Int32Array[] = [];
  const row = new Int32Array(sizes.length);
  const fill = (axis: number): void => {
    if (axis < sizes.length)
      for (row[axis] = 0; row[axis] < sizes[axis]; row[axis]++) fill(axis + 1);
    else if (rules.every((rule) => accepts(rule, row, solver))) rows.push(row.slice());
  };
  fill(0);
  return rows;
}

/** Lets partial rows share a row wherever their values and the rules agree. */
function pack(partials: Int32Array[], solver: RowMender): Int32Array[] {
  const pins: Int32Array[] = [];
  for (const row of partials) {
    const shared = pins.some((pin) => {
      if (row.some((value, axis) => value !== OPEN && pin[axis] !== OPEN && pin[axis] !== value)) {
        return false;
      }
      const both = pin.map((value, axis) => Math.max(value, row[axis]));
      if (!solver.allows(both)) return false;
      pin.set(both);
      return true;
    });
    if (!shared) pins.push(row);
  }
  return pins;
}
