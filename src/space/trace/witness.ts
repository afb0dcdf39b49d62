// Keeps one row that all the rules so far allow, so that a callback is only ever run on values that
// would reach it in nested loops. After a change the row is mended by a backtracking search over
// the rules that the change broke; the axes of the other rules stay as they are.

import { strategy } from '../strategy';
import { ACCEPT, childAt, type Diagram, evaluate, REJECT } from './diagram';
import type { Formula } from './formula';

const OUT_OF_STEPS = Symbol();
/** The search recurses once for each axis that it pins. */
const MAX_PINNED = 1500;
const VALUES_TRIED_FIRST = 16;

export class Witness {
  /** The axes that must keep their values. */
  readonly pinned: boolean[] = [];
  private readonly rulesOn: Diagram[][];
  private readonly rules: Diagram[] = [];
  private isEmpty = false;
  private steps = 0;

  constructor(
    private readonly formula: Formula,
    private readonly row: number[],
  ) {
    this.rulesOn = row.map(() => []);
  }

  /** Takes in the formula's newer rules. False if they leave no row. */
  catchUp(): boolean {
    const { clauses } = this.formula;
    while (!this.isEmpty && this.rules.length < clauses.length) {
      const rule = clauses[this.rules.length].diagram;
      this.rules.push(rule);
      for (const axis of rule.axes) this.rulesOn[axis].push(rule);
      this.isEmpty = !this.mended([rule]);
    }
    return !this.isEmpty;
  }

  /** Gives a pinned axis a value, if some allowed row has it beside the other pinned values. */
  move(axis: number, value: number): boolean {
    const old = this.row[axis];
    this.row[axis] = value;
    if (this.mended(this.rulesOn[axis])) return true;
    this.row[axis] = old;
    return false;
  }

  private mended(suspects: readonly Diagram[]): boolean {
    this.steps = strategy.mendingSteps;
    try {
      return this.search(suspects, 0);
    } catch (thrown) {
      if (thrown !== OUT_OF_STEPS) throw thrown;
    } finally {
      this.formula.spendMending(strategy.mendingSteps - this.steps);
    }
    const pins = this.row.map((value, axis) => (this.pinned[axis] ? value : -1));
    const found = this.formula.solve(this.rules, pins);
    found?.forEach((value, axis) => (this.row[axis] = value));
    return found !== undefined;
  }

  /** Leaves the row as it was, unless it succeeds. */
  private search(suspects: readonly Diagram[], depth: number): boolean {
    const { row, pinned } = this;
    const broken = suspects.filter((rule) => evaluate(rule, row) !== ACCEPT);
    this.steps -= suspects.length;
    if (broken.length === 0) return true;
    if (this.steps < 0 || depth > MAX_PINNED) throw OUT_OF_STEPS;

    // The rule with the least room goes first, so that forced values are followed up at once.
    const rooms = broken.map((rule) => this.looseAxesOf(rule));
    const tightest = rooms.reduce((a, room, i) => (room.length < rooms[a].length ? i : a), 0);
    const [axis] = rooms[tightest];
    if (axis === undefined) return false;
    const old = row[axis];
    const size = Number(this.formula.domains[axis].size());
    const touched = [...new Set([...broken, ...this.rulesOn[axis]])];
    // A value that breaks nothing else spares a long chain of further changes.
    for (let turn = 1; turn < Math.min(size, VALUES_TRIED_FIRST); turn++) {
      row[axis] = (old + turn) % size;
      this.steps -= touched.length;
      if (touched.every((rule) => evaluate(rule, row) === ACCEPT)) return true;
    }
    let isMended = false;
    pinned[axis] = true;
    try {
      for (let turn = 0; turn < size && !isMended; turn++) {
        row[axis] = (old + turn) % size;
        if (this.steps < 0) throw OUT_OF_STEPS;
        isMended =
          this.canAccept(broken[tightest], new Set()) &&
          this.search(turn === 0 ? broken : touched, depth + 1);
      }
    } finally {
      pinned[axis] = false;
      if (!isMended) row[axis] = old;
    }
    return isMended;
  }

  /** The axes that a rule reads in the row, and that may still change. */
  private looseAxesOf(diagram: Diagram): number[] {
    const axes: number[] = [];
    for (; diagram.axis >= 0; diagram = childAt(diagram, this.row[diagram.axis])) {
      if (!this.pinned[diagram.axis]) axes.push(diagram.axis);
      this.steps--;
    }
    return axes;
  }

  private canAccept(diagram: Diagram, seen: Set<Diagram>): boolean {
    for (this.steps--; diagram.axis >= 0 && this.pinned[diagram.axis]; this.steps--) {
      diagram = childAt(diagram, this.row[diagram.axis]);
    }
    if (diagram.axis < 0) return diagram !== REJECT;
    if (seen.has(diagram)) return false;
    seen.add(diagram);
    return diagram.children.some((child) => this.canAccept(child, seen));
  }
}
