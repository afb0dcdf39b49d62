// Keeps one row that all the rules so far allow, so that a callback is only traced on values that
// would reach it in nested loops: after `where(r => r.user !== null)`, no later rule sees null.
// When a change breaks some rules, the row is mended by a backtracking search over their axes. If
// that takes too long, the model counter is asked for a row.

import { strategy } from '../strategy';
import { ACCEPT, childAt, type Diagram, evaluate, REJECT } from './diagram';
import type { Formula } from './formula';

const OUT_OF_STEPS = Symbol();
/** The search recurses once for each axis that it pins, and more would overflow the stack. */
const MAX_PINNED = 1500;
/** Raising this finds more one-step repairs, and costs more where there is none. */
const VALUES_TRIED_FIRST = 16;

/** Rules on the same axes, up to this many, are checked as one. More could make that one huge. */
const MAX_JOINED_AXES = 3;

export class AllowedRow {
  /** The axes that must keep their values. */
  readonly pinned: boolean[] = [];
  private readonly rulesOn: Diagram[][];
  private readonly rules: Diagram[] = [];
  /** For each set of few axes, the one rule that stands for all the rules on them. */
  private readonly joined = new Map<string, Diagram>();
  private isEmpty = false;
  private steps = 0;

  constructor(
    private readonly formula: Formula,
    private readonly row: number[],
  ) {
    this.rulesOn = row.map(() => []);
  }

  /** Mends the row to satisfy the clauses added since the last call. False if no row does. */
  applyNewRules(): boolean {
    const { clauses } = this.formula;
    while (!this.isEmpty && this.rules.length < clauses.length) {
      const rule = clauses[this.rules.length].diagram;
      this.rules.push(rule);
      this.#index(rule);
      this.isEmpty = !this.#mend([rule]);
    }
    return !this.isEmpty;
  }

  /** Without joining, n rules on the same axes would cost n checks at each move of each trace. */
  #index(rule: Diagram): void {
    const key = rule.axes.length <= MAX_JOINED_AXES ? rule.axes.join() : undefined;
    const earlier = key === undefined ? undefined : this.joined.get(key);
    const joined = earlier ? this.formula.diagrams.both(earlier, rule) : rule;
    if (key !== undefined) this.joined.set(key, joined);
    for (const axis of rule.axes) {
      const rules = this.rulesOn[axis];
      rules[earlier ? rules.indexOf(earlier) : rules.length] = joined;
    }
  }

  /** Whether the row would be allowed with this one value changed. */
  allowsWith(axis: number, value: number): boolean {
    const { row } = this;
    const rules = this.rulesOn[axis];
    if (rules.length === 0) return true;
    const old = row[axis];
    row[axis] = value;
    const isAllowed = rules.every((rule) => evaluate(rule, row) === ACCEPT);
    row[axis] = old;
    this.formula.spendMending(rules.length);
    return isAllowed;
  }

  /** Sets a pinned axis, and mends the row. False if the other pinned values do not allow that. */
  move(axis: number, value: number): boolean {
    const old = this.row[axis];
    this.row[axis] = value;
    if (this.#mend(this.rulesOn[axis])) return true;
    this.row[axis] = old;
    return false;
  }

  #mend(suspects: readonly Diagram[]): boolean {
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

  /** `suspects` are the rules that may be broken. If it fails, the row is left as it was. */
  private search(suspects: readonly Diagram[], depth: number): boolean {
    const { row, pinned } = this;
    const broken = suspects.filter((rule) => evaluate(rule, row) !== ACCEPT);
    this.steps -= suspects.length;
    if (broken.length === 0) return true;
    if (this.steps < 0 || depth > MAX_PINNED) throw OUT_OF_STEPS;

    // Start with the rule that has the fewest axes to change, so that forced values come first.
    const looseAxes = broken.map((rule) => this.#looseAxesOf(rule));
    const tightest = looseAxes.reduce(
      (a, axes, i) => (axes.length < looseAxes[a].length ? i : a),
      0,
    );
    const [axis] = looseAxes[tightest];
    if (axis === undefined) return false;
    const old = row[axis];
    const size = Number(this.formula.domains[axis].size());
    const touched = [...new Set([...broken, ...this.rulesOn[axis]])];
    // A value that breaks nothing else spares a long chain of further changes.
    for (let offset = 1; offset < Math.min(size, VALUES_TRIED_FIRST); offset++) {
      row[axis] = (old + offset) % size;
      this.steps -= touched.length;
      if (touched.every((rule) => evaluate(rule, row) === ACCEPT)) return true;
    }
    let isMended = false;
    pinned[axis] = true;
    try {
      for (let offset = 0; offset < size && !isMended; offset++) {
        row[axis] = (old + offset) % size;
        if (this.steps < 0) throw OUT_OF_STEPS;
        isMended =
          this.#canAccept(broken[tightest], new Set()) &&
          this.search(offset === 0 ? broken : touched, depth + 1);
      }
    } finally {
      pinned[axis] = false;
      if (!isMended) row[axis] = old;
    }
    return isMended;
  }

  /** The axes that a rule reads in the row, and that may still change. */
  #looseAxesOf(diagram: Diagram): number[] {
    const axes: number[] = [];
    for (; diagram.axis >= 0; diagram = childAt(diagram, this.row[diagram.axis])) {
      if (!this.pinned[diagram.axis]) axes.push(diagram.axis);
      this.steps--;
    }
    return axes;
  }

  /** Whether some values of the unpinned axes satisfy a rule. */
  #canAccept(diagram: Diagram, seen: Set<Diagram>): boolean {
    for (this.steps--; diagram.axis >= 0 && this.pinned[diagram.axis]; this.steps--) {
      diagram = childAt(diagram, this.row[diagram.axis]);
    }
    if (diagram.axis < 0) return diagram !== REJECT;
    if (seen.has(diagram)) return false;
    seen.add(diagram);
    return diagram.children.some((child) => this.#canAccept(child, seen));
  }
}
