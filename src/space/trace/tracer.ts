// Learns a pure function of a row as a decision diagram, by a depth-first search over what it reads
// (as in concolic testing). The function gets one row. The last axis that it read then takes
// each of its other values, and so on upwards. Axes that it does not read cost nothing.

import { strategy } from '../strategy';
import { type Diagram, MAX_DEPTH, Runs } from './diagram';
import type { Formula } from './formula';
import type { OnRead } from './trace-row';
import type { AllowedRow } from './allowed-row';

const COST_OF_A_CALL = 2;
/** At this interval of steps, a trace gives up if it looks set to go far beyond its budget. */
const REVIEW_INTERVAL = 500_000;

/** An axis on the current path, whose values are being tried in turn. */
interface Branching {
  readonly axis: number;
  readonly size: number;
  readonly runs: Runs;
  /** The value that the axis had when it was first read, and what that led to. */
  readonly first: number;
  firstChild?: Diagram;
  /** The value that is being tried, after the first. */
  value: number;
}

/**
 * Gives the leaf for each value of an axis, with the rest of the row as it is now. That is quicker
 * than a watched call, but `undefined` if the function may have read an axis that is not `pinned`.
 */
export type SweepMaker = (
  axis: number,
  pinned: readonly boolean[],
) => (value: number) => Diagram | undefined;

export class Tracer {
  /** The axes that the function has read so far, to name in an error. */
  readonly axesRead = new Set<number>();
  private readonly path: Branching[] = [];
  private readonly pinned: boolean[];
  private hasReadHugeAxis = false;
  private hasSweepMissed = false;

  /**
   * With `allowedRow`, only rows that earlier rules allow are tried, and only they are learnt.
   * `makeSweep` may be given only together with it.
   */
  constructor(
    private readonly formula: Formula,
    private readonly row: number[],
    private readonly allowedRow?: AllowedRow,
    private makeSweep?: SweepMaker,
  ) {
    this.pinned = allowedRow?.pinned ?? [];
  }

  get isTooDeep(): boolean {
    return this.path.length > MAX_DEPTH;
  }

  /** `leafOfRow` returns the leaf for the current row, and reports each axis that it reads. */
  trace(leafOfRow: (onRead: OnRead) => Diagram): Diagram {
    const { budget, diagrams } = this.formula;
    const initialBudget = budget.left;
    for (let reviews = 1; ;) {
      const depth = this.path.length;
      let diagram = this.callOnce(leafOfRow);
      // A sweep that misses where nothing new is read would only go on missing.
      if (this.hasSweepMissed && this.path.length === depth) this.makeSweep = undefined;
      this.hasSweepMissed = false;
      const spent = initialBudget - budget.left;
      if (spent > reviews * REVIEW_INTERVAL) {
        if (spent / this.#progress() > 100 * initialBudget) budget.giveUp();
        reviews++;
      }
      for (let isLastRead = true; ; isLastRead = false) {
        const top = this.path.at(-1);
        if (!top) return diagram;
        if (top.firstChild) this.#add(top, diagram);
        else top.firstChild = diagram;
        if (isLastRead) this.#sweep(top);
        if (this.#nextValue(top)) break;
        diagram = diagrams.node(top.axis, top.runs);
        this.pinned[top.axis] = false;
        this.path.pop();
      }
    }
  }

  /** A value that no allowed row has joins the range before it, which keeps the diagram small. */
  #add({ runs, value }: Branching, child: Diagram): void {
    runs.add(runs.starts.length > 0 ? value : 0, child);
  }

  /** Learns the next values of the axis that was read last, while they need no full call. */
  #sweep(top: Branching): void {
    const { axis, size } = top;
    if (!this.makeSweep || size < strategy.minSweptValues) return;
    const combinations = this.path.reduce((product, each) => product * each.size, 1);
    if (combinations < strategy.minSweptCombinations) return;
    const leafOf = this.makeSweep(axis, this.pinned);
    for (let value = top.value + 1; value < size; value++) {
      if (value !== top.first && !this.allowedRow!.allowsWith(axis, value)) return;
      const leaf = value === top.first ? top.firstChild : leafOf(value);
      this.hasSweepMissed = !leaf;
      if (!leaf) return;
      this.formula.budget.spend(1 + COST_OF_A_CALL + this.path.length);
      top.value = value;
      this.#add(top, leaf);
    }
  }

  /** Moves on to the next value that needs a call. */
  #nextValue(top: Branching): boolean {
    const { axis, size } = top;
    while (++top.value < size) {
      this.formula.budget.spend(1);
      if (top.value === top.first) this.#add(top, top.firstChild!);
      else if (!this.allowedRow) {
        this.row[axis] = top.value;
        return true;
      } else if (this.allowedRow.move(axis, top.value)) return true;
    }
    return false;
  }

  private callOnce(leafOfRow: (onRead: OnRead) => Diagram): Diagram {
    const { budget } = this.formula;
    const leaf = leafOfRow(this.onRead);
    const isHopeless = this.isTooDeep || this.hasReadHugeAxis;
    budget.spend(isHopeless ? Infinity : COST_OF_A_CALL + this.path.length);
    return leaf;
  }

  private readonly onRead: OnRead = (axis) => {
    if (this.pinned[axis]) return;
    this.pinned[axis] = true;
    this.axesRead.add(axis);
    const size = Number(this.formula.domains[axis].size());
    this.path.push({ axis, size, runs: new Runs(), first: this.row[axis], value: -1 });
    this.hasReadHugeAxis ||= COST_OF_A_CALL * size > this.formula.budget.left;
  };

  /** The share of the tree that is done, if its branches are alike. */
  #progress(): number {
    let done = 0;
    let share = 1;
    for (const { size, value, first } of this.path) {
      share /= size;
      done += share * (value < 0 ? 0 : value + Number(value < first));
    }
    return done + share;
  }
}
