// Finds allowed rows by mending a complete one, so that a question costs only as much as the rules
// that it breaks. A *pin* is a cell that must keep its value. The mender takes a broken rule, finds
// a nearby accepting path in its diagram, and pins the first axis on which that path differs. Rules
// with one unpinned axis go first (unit propagation). Invariant: every rule that the row breaks is
// in a queue. A dead end names the pins that caused it, so the search can go straight back to one
// of them (conflict-directed backjumping) and remember them (nogood learning).

import { UNTANGLING_ADVICE } from '../space/trace/budget';
import { runOf } from '../space/trace/diagram';
import { CombinatorError } from '../support/errors';
import { axesOfCells, type Cells, OPEN, openRow, range } from './cells';
import type { Conflict, PinDecision } from './pin-decision';
import { passes, mayReject, type MenderNode, type MenderRule, YES } from './mender-rule';

/** The steps counted for any question, before it looks at a rule. */
export const QUESTION_STEPS = 100;
/** Steps before `force` gives up. Raising this finds rarer rows, but makes each failure slower. */
const QUICK_STEPS = 200_000;
/** Steps before `decide` retries in hard mode. Lowering this slows easy questions down. */
const EASY_STEPS = 20_000;
/** All steps in hard mode. Raising this avoids some RULE_TOO_WIDE errors, and delays the rest. */
const HARD_STEPS = 1e9;
/** A dead end that took this many steps is remembered. Lowering this leaves more to check. */
const WORTH_LEARNING = 2000;
/** Dead ends remembered per value. Raising this avoids repeated searches, but slows each pin. */
const NOGOODS_KEPT = 50;

// `imply` skips a rule with more axes than this until only one of them is open. Raising this fills
// more cells without a search, but makes each placement slower.
const PROBED_AXES = 6;

/** Shared, so that the inner loop makes no array. */
const NONE: Cells[] = [];

export interface RowMender {
  readonly sizes: readonly number[];
  readonly rules: readonly MenderRule[];
  readonly everyAxis: number[];
  readonly rulesOn: MenderRule[][];
  /** One allowed row, or undefined if the rules allow none. */
  witness?: Int32Array;
  /** Steps spent so far, for the caller's budget. */
  work: number;
  /** The unpinned axes that the last successful `force` changed. */
  moved: number[];
  /** Whether some allowed row agrees with `partial`. If so, the witness becomes such a row. */
  allows(partial: Int32Array, pinned?: readonly number[]): boolean;
  /** Like `force`, but false proves that there is no such row. Throws RULE_TOO_WIDE if unsure. */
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
  threats(axis: number, value: number): MenderRule[];
}

export function rulesTooWide(): CombinatorError {
  return new CombinatorError(
    'RULE_TOO_WIDE',
    'The rules tie too many slots together to tell which combinations they allow. ' +
      UNTANGLING_ADVICE,
  );
}

export function createRowMender(
  sizes: readonly number[],
  rules: readonly MenderRule[],
  hardSteps = HARD_STEPS,
): RowMender {
  const everyAxis = range(sizes.length);
  const rulesOn = sizes.map((): MenderRule[] => []);
  // By axis and value: the cached results of `threats`, and the remembered dead ends.
  const threatCache = sizes.map((): MenderRule[][] => []);
  const nogoods = sizes.map((): Cells[][] => []);
  let row: Int32Array;
  let pins: Int32Array;
  let limit = 0;
  let hardWork = 0;
  /** Advances when the row or the pins change, which expires the marks on rules and nodes. */
  let clock = 0;
  /** Hard mode also propagates from unbroken rules: slower per pin, but it prunes far more. */
  let isHard = false;
  /** Broken rules with one unpinned axis, and in hard mode the axes that must keep their value. */
  let urgent: (MenderRule | number)[];
  let later: MenderRule[];
  // What `findPath` found: the first cell to change, or the pinned axes that were in the way.
  let nextAxis = 0;
  let nextValue = 0;
  let blockers: number[];

  const state = { sizes, rules, everyAxis, rulesOn, work: 0, moved: [], witness: undefined };
  const mender: RowMender = Object.assign(state, { allows, decide, force, imply, threats });
  for (const rule of rules) for (const axis of rule.axes) rulesOn[axis].push(rule);
  const first = new Int32Array(sizes.length);
  if (rules.every(({ axes }) => axes.length > 0) && decide(first, openRow(sizes.length))) {
    mender.witness = first;
  }
  return mender;

  function allows(partial: Int32Array, pinned?: readonly number[]): boolean {
    const { witness } = mender;
    pinned ??= everyAxis.filter((axis) => partial[axis] !== OPEN);
    return !!witness && decide(witness, partial, pinned);
  }

  function decide(
    target: Int32Array,
    partial: Int32Array,
    changed: readonly number[] = everyAxis,
  ): boolean {
    const before = mender.work;
    let found = force(target, partial, changed, EASY_STEPS);
    if (found || mender.work <= limit) return found;
    isHard = true;
    found = force(target, partial, changed, hardSteps - hardWork);
    isHard = false;
    hardWork += mender.work - before;
    if (found || mender.work <= limit) return found;
    throw rulesTooWide();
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
    limit = (mender.work += QUESTION_STEPS) + steps;
    urgent = [];
    later = [];
    mender.moved = [];
    for (const axis of changed) {
      if (pins[axis] === OPEN || pins[axis] === row[axis]) continue;
      undo.push(axis, row[axis]);
      row[axis] = pins[axis];
    }
    clock++;
    if (!changed.some((axis) => checkAxis(axis)) && mend()) return true;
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
          } while (!findPath(rule.root));
          if (row[axis] === value) queue.push(axis);
          else partial[axis] = OPEN;
          row[axis] = value;
        }
      }
    }
  }

  function threats(axis: number, value: number): MenderRule[] {
    return threatCache[axis][value] ?? cacheThreats(axis, value);
  }

  function cacheThreats(axis: number, value: number): MenderRule[] {
    const rules = rulesOn[axis].filter((rule) => mayReject(rule, axis, value));
    return (threatCache[axis][value] = rules);
  }

  /** The one axis of `rule` that is not pinned: -1 if there is none, -2 if several. */
  function lastOpen({ axes }: MenderRule): number {
    let open = -1;
    for (let i = axes.length; i-- > 0;) {
      if (pins[axes[i]] !== OPEN) continue;
      if (open >= 0) return -2;
      open = axes[i];
    }
    return open;
  }

  /** Queues the rules on `axis` that the row breaks. Returns a conflict that needs no search. */
  function checkAxis(axis: number): Conflict | undefined {
    for (const rule of threats(axis, row[axis])) {
      if (rule.checkedAt === clock) continue;
      rule.checkedAt = clock;
      if (passes(rule, row, mender)) {
        if (isHard) queueIfForced(rule);
        continue;
      }
      const open = lastOpen(rule);
      if (open === -1) return rule.axes;
      (open < 0 ? later : urgent).push(rule);
    }
    next: for (const cells of nogoods[axis][row[axis]] ?? NONE) {
      mender.work += 3;
      for (let i = 0; i < cells.length; i += 2) if (pins[cells[i]] !== cells[i + 1]) continue next;
      return axesOfCells(cells);
    }
    return undefined;
  }

  /** Queues the last open axis of an unbroken rule, if the rule needs it to stay as it is. */
  function queueIfForced(rule: MenderRule): void {
    const axis = lastOpen(rule);
    if (axis < 0) return;
    const value = row[axis];
    row[axis] = (value + 1) % sizes[axis];
    if (!passes(rule, row, mender)) urgent.push(axis);
    row[axis] = value;
  }

  /** Mends the rules in the queues. Changes nothing if it fails. */
  function mend(): boolean {
    // An explicit stack, since one change can force thousands of others.
    const trail: PinDecision[] = [];
    for (;;) {
      let decision = trail.at(-1);
      let nextUrgent = decision?.nextUrgent ?? 0;
      let nextLater = decision?.nextLater ?? 0;
      let next: MenderRule | number | undefined;
      for (; (next = urgent[nextUrgent]) !== undefined; nextUrgent++) {
        if (typeof next === 'number' ? pins[next] === OPEN : !passes(next, row, mender)) break;
      }
      if (next === undefined) {
        while (nextLater < later.length && passes(later[nextLater], row, mender)) nextLater++;
        if (nextLater === later.length) break;
        next = later[nextLater];
      }
      const workBefore = (mender.work += 60);
      clock++;
      let conflict: Conflict | undefined = (blockers = []);
      if (typeof next === 'number') nextValue = row[(nextAxis = next)];
      if (workBefore <= limit && (typeof next === 'number' || findPath(next.root))) {
        decision = {
          axis: nextAxis,
          value: nextValue,
          tried: 0,
          oldValue: row[nextAxis],
          workBefore,
          nextUrgent,
          nextLater,
          urgentLength: urgent.length,
          laterLength: later.length,
          blamed: [],
        };
        trail.push(decision);
        conflict = pinNextValue(decision);
      }
      while (conflict) {
        if (!(decision = trail.at(-1))) return false;
        const { axis, blamed } = decision;
        pins[axis] = OPEN;
        row[axis] = decision.oldValue;
        while (urgent.length > decision.urgentLength) urgent.pop();
        while (later.length > decision.laterLength) later.pop();
        mender.work += 40 + conflict.length * (5 + (blamed.length >> 2));
        // A pin that has no part in the conflict is undone without trying its other values.
        if (conflict.includes(axis)) {
          for (const other of conflict)
            if (other !== axis && !blamed.includes(other)) blamed.push(other);
          if (decision.tried < sizes[axis]) {
            conflict = pinNextValue(decision);
            continue;
          }
          if (mender.work - decision.workBefore > WORTH_LEARNING) learn(blamed);
          conflict = blamed;
        }
        trail.pop();
      }
    }
    for (const { axis, oldValue } of trail.reverse()) {
      pins[axis] = OPEN;
      if (row[axis] !== oldValue) mender.moved.push(axis);
    }
    return true;
  }

  function pinNextValue(decision: PinDecision): Conflict | undefined {
    const { axis } = decision;
    row[axis] = pins[axis] = (decision.value + decision.tried++) % sizes[axis];
    clock++;
    return checkAxis(axis);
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

  /** Whether the pins leave a path from `node` to YES. Values near the row's are tried first. */
  function findPath(node: MenderNode): boolean {
    const { axis, starts, children } = node;
    if (axis < 0) return node === YES;
    if (node.deadAt === clock) return false;
    mender.work += 8;
    const run = runOf(starts, row[axis]);
    if (findPath(children[run])) return true;
    if (pins[axis] !== OPEN) blockers.push(axis);
    else {
      for (let i = 1; i < 2 * children.length; i++) {
        // Alternately one run further below and one further above.
        const other = i % 2 ? run - ((i + 1) >> 1) : run + (i >> 1);
        mender.work += 2;
        if (other < 0 || other >= children.length || !findPath(children[other])) continue;
        nextAxis = axis;
        nextValue = other > run ? starts[other] : starts[other + 1] - 1;
        return true;
      }
    }
    node.deadAt = clock;
    return false;
  }
}
