// Finds allowed rows by mending a complete one, so that a question costs as much as the rules that
// it disturbs. It takes a broken rule, finds a nearby path through its diagram, and pins the first
// axis on which that path differs. Rules with one way out go first, which is unit propagation.
// Invariant: every rule that the row breaks is in a queue. A dead end names the pins to blame, for
// conflict-directed backjumping and nogood learning.

import { runOf } from '../space/trace/diagram';
import { CombinatorError } from '../support/errors';
import { axesOf, type Cells, OPEN, openRow, range } from './cells';
import type { Conflict, Guess } from './guess';
import { accepts, mayReject, type Node, type Rule, YES } from './rule';

/** What any question costs, before it looks at a rule. */
export const QUESTION_STEPS = 100;
/** Steps for a question whose answer may be "no" in doubt. More finds rarer rows, more slowly. */
const QUICK_STEPS = 200_000;
/** Steps before an exact question also follows unbroken rules, which is surer but far slower. */
const EASY_STEPS = 20_000;
/** Steps for all such hard questions. More answers harder rules, but a refusal comes later. */
const HARD_STEPS = 1e9;
/** A dead end is remembered if it took this many steps. Fewer makes more to check at each pin. */
const WORTH_LEARNING = 2000;
/** How many dead ends each value remembers, with the same trade. */
const NOGOODS_KEPT = 50;

/** A rule of more axes implies only its last open one. More spares questions, but slows each cell. */
const PROBED_AXES = 6;

/** Shared, so that the inner loop makes no array. */
const NONE: Cells[] = [];

export interface RowMender {
  readonly sizes: readonly number[];
  readonly rules: readonly Rule[];
  readonly everyAxis: number[];
  readonly rulesOn: Rule[][];
  /** One allowed row, if there is any. */
  witness?: Int32Array;
  /** Steps spent so far, for the caller's budget. */
  work: number;
  /** The unpinned axes that the last successful `force` changed. */
  moved: number[];
  /** Whether some allowed row agrees with `partial`. If so, the witness becomes such a row. */
  allows(partial: Int32Array, pinned?: readonly number[]): boolean;
  /** `force` with an exact answer, or else RULE_TOO_WIDE. */
  decide(row: Int32Array, pins: Int32Array, changed?: readonly number[]): boolean;
  /**
   * Gives `row` the values that `pins` has at `changed`, and moves a few unpinned cells to make it
   * allowed. The row must agree with the other pins, and obey the rules that touch no changed axis.
   * Returns false, and leaves the row alone, if no such row is found within `steps`.
   */
  force(row: Int32Array, pins: Int32Array, changed: readonly number[], steps?: number): boolean;
  /**
   * Fills the open cells of `partial` that follow from those at `changed`, one rule at a time.
   * The allowed `row` agrees with it.
   */
  imply(partial: Int32Array, row: Int32Array, changed: readonly number[]): void;
  /** The rules that a row may break by having this value. */
  threats(axis: number, value: number): Rule[];
}

export function tooTangled(): CombinatorError {
  return new CombinatorError(
    'RULE_TOO_WIDE',
    'The rules tie too many slots together to tell which combinations they allow. ' +
      'Use fewer values or rules, or list the allowed combinations of some slots with merge().',
  );
}

export function createSolver(
  sizes: readonly number[],
  rules: readonly Rule[],
  hardSteps = HARD_STEPS,
): RowMender {
  const everyAxis = range(sizes.length);
  const rulesOn = sizes.map((): Rule[] => []);
  // These two are by axis and value.
  const watching = sizes.map((): Rule[][] => []);
  const nogoods = sizes.map((): Cells[][] => []);
  let row: Int32Array;
  let pins: Int32Array;
  let limit = 0;
  let exactWork = 0;
  let clock = 0;
  let isHard = false;
  /** Broken rules that have one axis left to change, and in a hard question axes that must stay. */
  let urgent: (Rule | number)[];
  let later: Rule[];
  // What `reach` found: the first cell to change, or the pinned axes that were in the way.
  let nextAxis = 0;
  let nextValue = 0;
  let blockers: number[];

  const facts = { sizes, rules, everyAxis, rulesOn, work: 0, moved: [], witness: undefined };
  const solver: RowMender = Object.assign(facts, { allows, decide, force, imply, threats });
  for (const rule of rules) for (const axis of rule.axes) rulesOn[axis].push(rule);
  const first = new Int32Array(sizes.length);
  if (rules.every(({ axes }) => axes.length > 0) && decide(first, openRow(sizes.length))) {
    solver.witness = first;
  }
  return solver;

  function allows(partial: Int32Array, pinned?: readonly number[]): boolean {
    const { witness } = solver;
    pinned ??= everyAxis.filter((axis) => partial[axis] !== OPEN);
    return !!witness && decide(witness, partial, pinned);
  }

  function decide(
    target: Int32Array,
    partial: Int32Array,
    changed: readonly number[] = everyAxis,
  ): boolean {
    const before = solver.work;
    let found = force(target, partial, changed, EASY_STEPS);
    if (found || solver.work <= limit) return found;
    isHard = true;
    found = force(target, partial, changed, hardSteps - exactWork);
    isHard = false;
    exactWork += solver.work - before;
    if (found || solver.work <= limit) return found;
    throw tooTangled();
  }

  function force(
    target: Int32Array,
    partial: Int32Array,
    changed: readonly number[],
    steps = QUICK_STEPS,
  ): boolean {
    const undo: Cells = [];
    row = target;
    pins = partial;
    limit = (solver.work += QUESTION_STEPS) + steps;
    urgent = [];
    later = [];
    solver.moved = [];
    for (const axis of changed) {
      if (pins[axis] === OPEN || pins[axis] === row[axis]) continue;
      undo.push(axis, row[axis]);
      row[axis] = pins[axis];
    }
    clock++;
    if (!changed.some((axis) => inspect(axis)) && mend()) return true;
    for (let i = 0; i < undo.length; i += 2) row[undo[i]] = undo[i + 1];
    return false;
  }

  function imply(partial: Int32Array, target: Int32Array, changed: readonly number[]): void {
    const queue = [...changed];
    row = target;
    pins = partial;
    blockers = [];
    for (const from of queue) {
      for (const rule of threats(from, row[from])) {
        if (rule.axes.length > PROBED_AXES && lastOpen(rule) < 0) continue;
        for (const axis of rule.axes) {
          if (partial[axis] !== OPEN) continue;
          const value = row[axis];
          do {
            partial[axis] = row[axis] = (row[axis] + 1) % sizes[axis];
            clock++;
          } while (!reach(rule.root));
          if (row[axis] === value) queue.push(axis);
          else partial[axis] = OPEN;
          row[axis] = value;
        }
      }
    }
  }

  function threats(axis: number, value: number): Rule[] {
    return watching[axis][value] ?? watch(axis, value);
  }

  function watch(axis: number, value: number): Rule[] {
    const rules = rulesOn[axis].filter((rule) => mayReject(rule, axis, value));
    return (watching[axis][value] = rules);
  }

  /** The one axis of `rule` that is not pinned: -1 if there is none, -2 if several. */
  function lastOpen({ axes }: Rule): number {
    let open = -1;
    for (let i = axes.length; i-- > 0;) {
      if (pins[axes[i]] !== OPEN) continue;
      if (open >= 0) return -2;
      open = axes[i];
    }
    return open;
  }

  /** Queues the rules on `axis` that the row breaks. Returns a dead end, if one is plain to see. */
  function inspect(axis: number): Conflict | undefined {
    for (const rule of threats(axis, row[axis])) {
      if (rule.seenIn === clock) continue;
      rule.seenIn = clock;
      if (accepts(rule, row, solver)) {
        if (isHard) hold(rule);
        continue;
      }
      const open = lastOpen(rule);
      if (open === -1) return rule.axes;
      (open < 0 ? later : urgent).push(rule);
    }
    next: for (const cells of nogoods[axis][row[axis]] ?? NONE) {
      solver.work += 3;
      for (let i = 0; i < cells.length; i += 2) if (pins[cells[i]] !== cells[i + 1]) continue next;
      return axesOf(cells);
    }
    return undefined;
  }

  /** Queues the last open axis of an unbroken rule, if the rule needs it to stay as it is. */
  function hold(rule: Rule): void {
    const axis = lastOpen(rule);
    if (axis < 0) return;
    const value = row[axis];
    row[axis] = (value + 1) % sizes[axis];
    if (!accepts(rule, row, solver)) urgent.push(axis);
    row[axis] = value;
  }

  /** Mends the rules in the queues. Changes nothing if it fails. */
  function mend(): boolean {
    // Not recursion, since one change can call for thousands of others.
    const trail: Guess[] = [];
    for (;;) {
      let guess = trail.at(-1);
      let nextUrgent = guess?.nextUrgent ?? 0;
      let nextLater = guess?.nextLater ?? 0;
      let next: Rule | number | undefined;
      for (; (next = urgent[nextUrgent]) !== undefined; nextUrgent++) {
        if (typeof next === 'number' ? pins[next] === OPEN : !accepts(next, row, solver)) break;
      }
      if (next === undefined) {
        while (nextLater < later.length && accepts(later[nextLater], row, solver)) nextLater++;
        if (nextLater === later.length) break;
        next = later[nextLater];
      }
      const began = (solver.work += 60);
      clock++;
      let conflict: Conflict | undefined = (blockers = []);
      if (typeof next === 'number') nextValue = row[(nextAxis = next)];
      if (began <= limit && (typeof next === 'number' || reach(next.root))) {
        guess = {
          axis: nextAxis,
          value: nextValue,
          tried: 0,
          before: row[nextAxis],
          began,
          nextUrgent,
          nextLater,
          urgentLength: urgent.length,
          laterLength: later.length,
          blamed: [],
        };
        trail.push(guess);
        conflict = advance(guess);
      }
      while (conflict) {
        if (!(guess = trail.at(-1))) return false;
        const { axis, blamed } = guess;
        pins[axis] = OPEN;
        row[axis] = guess.before;
        while (urgent.length > guess.urgentLength) urgent.pop();
        while (later.length > guess.laterLength) later.pop();
        solver.work += 40 + conflict.length * (5 + (blamed.length >> 2));
        if (conflict.includes(axis)) {
          for (const other of conflict)
            if (other !== axis && !blamed.includes(other)) blamed.push(other);
          if (guess.tried < sizes[axis]) {
            conflict = advance(guess);
            continue;
          }
          if (solver.work - guess.began > WORTH_LEARNING) learn(blamed);
          conflict = blamed;
        }
        trail.pop();
      }
    }
    for (const { axis, before } of trail.reverse()) {
      pins[axis] = OPEN;
      if (row[axis] !== before) solver.moved.push(axis);
    }
    return true;
  }

  /** Pins the next value of a guess. */
  function advance(guess: Guess): Conflict | undefined {
    const { axis } = guess;
    row[axis] = pins[axis] = (guess.value + guess.tried++) % sizes[axis];
    clock++;
    return inspect(axis);
  }

  function learn(conflict: Conflict): void {
    const cells: Cells = [];
    for (const axis of conflict) {
      const value = pins[axis];
      cells.push(axis, value);
      const known = (nogoods[axis][value] ??= []);
      if (known.push(cells) > NOGOODS_KEPT) known.shift();
    }
  }

  /** Whether the pins leave a way from `node` to YES. It tries the values nearest the row's first. */
  function reach(node: Node): boolean {
    const { axis, starts, children } = node;
    if (axis < 0) return node === YES;
    if (node.deadIn === clock) return false;
    solver.work += 8;
    const run = runOf(starts, row[axis]);
    if (reach(children[run])) return true;
    if (pins[axis] !== OPEN) blockers.push(axis);
    else {
      for (let i = 1; i < 2 * children.length; i++) {
        const other = i % 2 ? run - ((i + 1) >> 1) : run + (i >> 1);
        solver.work += 2;
        if (other < 0 || other >= children.length || !reach(children[other])) continue;
        nextAxis = axis;
        nextValue = other > run ? starts[other] : starts[other + 1] - 1;
        return true;
      }
    }
    node.deadIn = clock;
    return false;
  }
}
