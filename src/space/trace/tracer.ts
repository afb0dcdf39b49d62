// Learns a pure function of a row as a decision diagram, by a depth-first search over what it reads
// (as in concolic testing). The function runs on one row. The last axis that it read then takes
// each of its other values, and so on upwards. Axes that it does not read cost nothing.

import { type Diagram, MAX_DEPTH, Runs } from './diagram';
import type { Formula } from './formula';
import type { OnRead } from './trace-row';
import type { AllowedRow } from './allowed-row';

const COST_OF_A_RUN = 2;
/** At this interval of steps, a trace gives up if it looks set to go far beyond its budget. */
const REVIEW_INTERVAL = 500_000;

/** An axis on the current path, whose values are being tried in turn. */
interface Branching {
  readonly axis: number;
  readonly runs: Runs;
  /** The value that the axis had when it was first read, and what that led to. */
  readonly first: number;
  firstChild?: Diagram;
  /** The value that is being tried, after the first. */
  value: number;
}

export class Tracer {
  /** The axes that the function has read so far, to name in an error. */
  readonly axesRead = new Set<number>();
  private readonly path: Branching[] = [];
  private readonly pinned: boolean[];

  /** With `allowedRow`, only rows that earlier rules allow are tried, and only they are learnt. */
  constructor(
    private readonly formula: Formula,
    private readonly row: number[],
    private readonly allowedRow?: AllowedRow,
  ) {
    this.pinned = allowedRow?.pinned ?? [];
  }

  get isTooDeep(): boolean {
    return this.path.length > MAX_DEPTH;
  }

  /** `run` returns the leaf for the current row, and reports each axis that it reads. */
  trace(run: (onRead: OnRead) => Diagram): Diagram {
    const { budget, diagrams } = this.formula;
    const allowed = budget.left;
    for (let reviews = 1; ;) {
      let diagram = this.runOnce(run);
      const spent = allowed - budget.left;
      if (spent > reviews * REVIEW_INTERVAL) {
        if (spent / this.progress() > 100 * allowed) budget.giveUp();
        reviews++;
      }
      for (;;) {
        const top = this.path.at(-1);
        if (!top) return diagram;
        if (top.firstChild) this.add(top, diagram);
        else top.firstChild = diagram;
        if (this.nextValue(top)) break;
        diagram = diagrams.node(top.axis, top.runs);
        this.pinned[top.axis] = false;
        this.path.pop();
      }
    }
  }

  /** A value that no allowed row has joins the run before it, which keeps the diagram small. */
  private add({ runs, value }: Branching, child: Diagram): void {
    runs.add(runs.starts.length > 0 ? value : 0, child);
  }

  /** Moves on to the next value that needs a run. */
  private nextValue(top: Branching): boolean {
    const { axis } = top;
    const size = this.sizeOf(axis);
    while (++top.value < size) {
      this.formula.budget.spend(1);
      if (top.value === top.first) this.add(top, top.firstChild!);
      else if (!this.allowedRow) {
        this.row[axis] = top.value;
        return true;
      } else if (this.allowedRow.move(axis, top.value)) return true;
    }
    return false;
  }

  private runOnce(run: (onRead: OnRead) => Diagram): Diagram {
    const { budget } = this.formula;
    let cost = COST_OF_A_RUN;
    const leaf = run((axis) => {
      if (this.pinned[axis]) return;
      this.pinned[axis] = true;
      this.axesRead.add(axis);
      this.path.push({ axis, runs: new Runs(), first: this.row[axis], value: -1 });
      if (COST_OF_A_RUN * this.sizeOf(axis) > budget.left) cost = Infinity;
    });
    budget.spend(this.isTooDeep ? Infinity : cost + this.path.length);
    return leaf;
  }

  private sizeOf(axis: number): number {
    return Number(this.formula.domains[axis].size());
  }

  /** The share of the tree that is done, if its branches are alike. */
  private progress(): number {
    let done = 0;
    let share = 1;
    for (const { axis, value, first } of this.path) {
      share /= this.sizeOf(axis);
      done += share * (value < 0 ? 0 : value + Number(value < first));
    }
    return done + share;
  }
}
