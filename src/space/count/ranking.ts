// Unranking by conditional counts: the first axis takes the value under which the position falls,
// which leaves a smaller position among the combinations with that value, and so on for each axis.

import { atMost } from '../../support/limits';
import type { Index, Place } from '../walk/walked-index';
import { annealed } from './annealing';
import { TooWide } from '../trace/budget';
import { runOf } from '../trace/diagram';
import type { Formula } from '../trace/formula';
import type { Branch, Group, ModelCounter } from './model-counter';
import { Tables } from './tables';

/** How many cells of a table cost as much as one step of the solver. */
const CELLS_PER_STEP = 10;
/** A group that the solver counts this soon stays with it, since it then seeks from memory. */
const TRIVIAL_STEPS = 5_000;
/** More spares the search for an order where the solver would do, and wastes time where not. */
const STEPS_BEFORE_ANNEALING = 300_000;
/** A limit on memory and time, and the size from which no better order gets below it. */
const MAX_CELLS = 100_000_000;
const HOPELESS_CELLS = 1000 * MAX_CELLS;

/** The live branches of a group on its first axis, with what each weighs. */
interface Fork {
  readonly branches: readonly Branch[];
  readonly starts: readonly number[];
  /** The group's combinations for each single value in a branch. */
  readonly weights: readonly bigint[];
  /** The group's combinations before each branch. */
  readonly before: readonly bigint[];
}

/** The exact count of a model's combinations, and the one at any position, from its analysis. */
export class Ranking implements Index {
  private readonly solver: ModelCounter;
  /** The independent groups that the solver counts, and by axis those that tables do. */
  private readonly roots: Group[] = [];
  private readonly tables: (Tables | undefined)[] = [];
  private readonly total: bigint;
  private readonly forks = new Map<Group, Fork>();

  constructor(private readonly formula: Formula) {
    const solver = (this.solver = formula.solver);
    const groups = solver.split(formula.rules());
    const bound = new Set(groups?.flatMap(({ axes }) => axes));
    const free = solver.sizes.reduce((all, size, axis) => (bound.has(axis) ? all : all * size), 1n);
    this.total = groups?.reduce((all, group) => all && all * this.count(group), free) ?? 0n;
  }

  /** The solver gets as long as the tables would take, and they take over if that is not enough. */
  private count(group: Group): bigint {
    const { formula, solver } = this;
    const solved = (steps?: number): bigint | undefined => {
      try {
        const count = formula.solving(() => solver.count(group), steps);
        this.roots.push(group);
        return count;
      } catch (thrown) {
        if (steps === undefined || !(thrown instanceof TooWide)) throw thrown;
        return undefined;
      }
    };
    let count = solved(TRIVIAL_STEPS);
    if (count !== undefined) return count;
    let tables = formula.solving(() => solver.tablesFor(group));
    if (!tables || tables.cost > HOPELESS_CELLS) return solved()!;
    count = solved(Math.min(tables.cost / CELLS_PER_STEP, STEPS_BEFORE_ANNEALING));
    if (count !== undefined) return count;
    tables = new Tables(tables.rules, annealed(tables.rules, tables.order, solver.sizes));
    count = tables.cost > MAX_CELLS ? solved() : solved(tables.cost / CELLS_PER_STEP);
    if (count !== undefined) return count;
    for (const axis of group.axes) this.tables[axis] = tables;
    return tables.reset();
  }

  size(cap?: bigint): bigint {
    return atMost(this.total, cap);
  }

  /** Settles the axes in order. `left` is the number of combinations that share the prefix so far. */
  locate(position: bigint): Place | undefined {
    if (position >= this.total) return undefined;
    const { solver } = this;
    if (solver.forgetIfFull()) this.forks.clear();
    const counts = new Map(Array.from(new Set(this.tables), (each) => [each, each?.reset()]));
    const byFirstAxis = new Map(this.roots.map((group) => [group.axes[0], group]));
    const row: number[] = [];
    let left = this.total;

    const digits = solver.sizes.map((size, axis) => {
      const group = byFirstAxis.get(axis);
      const tables = this.tables[axis];
      const list = this.formula.listAt(axis, row);
      const outside = left / (counts.get(tables) ?? (group ? solver.count(group) : size));
      const within = position / outside;
      let found: Found = { digit: within, before: within, weight: 1n };
      if (tables) {
        const values = list ?? [...Array(Number(size)).keys()];
        found = findInTables(tables, axis, values, within, counts.get(tables)!);
        counts.set(tables, found.weight);
      } else if (group) {
        const fork = this.fork(group);
        found = list ? findInList(fork, list, within) : findInOrder(fork, within);
        for (const part of found.parts!) byFirstAxis.set(part.axes[0], part);
      }
      const { digit, before, weight } = found;
      position -= before * outside;
      left = weight * outside;
      row.push(list ? list[Number(digit)] : Number(digit));
      return digit;
    });
    return { digits, skip: 0 };
  }

  private fork(group: Group): Fork {
    let fork = this.forks.get(group);
    if (!fork) {
      const [axis] = group.axes;
      const branches: Branch[] = [];
      const weights: bigint[] = [];
      const before: bigint[] = [];
      let sum = 0n;
      for (const branch of this.solver.branches(group, axis)) {
        const weight = this.solver.countOver(group.axes, branch.parts, axis);
        if (weight === 0n) continue;
        branches.push(branch);
        weights.push(weight);
        before.push(sum);
        sum += weight * branch.width;
      }
      fork = { branches, starts: branches.map(({ start }) => start), weights, before };
      this.forks.set(group, fork);
    }
    return fork;
  }
}

/** The digit that holds one of a group's combinations. */
interface Found {
  readonly digit: bigint;
  /** How many of the group's combinations have an earlier digit, and how many have this one. */
  readonly before: bigint;
  readonly weight: bigint;
  /** What is left of the group. */
  readonly parts?: readonly Group[];
}

function findInOrder(fork: Fork, position: bigint): Found {
  const branch = runOf(fork.before, position);
  const { start, parts } = fork.branches[branch];
  const weight = fork.weights[branch];
  const steps = (position - fork.before[branch]) / weight;
  return {
    digit: BigInt(start) + steps,
    before: fork.before[branch] + steps * weight,
    weight,
    parts,
  };
}

/** A dependent axis varies in the order of its list, which is not that of the value numbers. */
function findInList(fork: Fork, list: readonly number[], position: bigint): Found {
  let before = 0n;
  for (let digit = 0; ; digit++) {
    const branch = runOf(fork.starts, list[digit]);
    const { start, end, parts } = fork.branches[branch];
    if (list[digit] < start || list[digit] >= end) continue;
    const weight = fork.weights[branch];
    if (before + weight > position) return { digit: BigInt(digit), before, weight, parts };
    before += weight;
  }
}

/** Halves the list until one value is left, and pins the axis to it. `weight` is that of them all. */
function findInTables(
  tables: Tables,
  axis: number,
  list: readonly number[],
  position: bigint,
  weight: bigint,
): Found {
  let before = 0n;
  let low = 0;
  for (let high = list.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    const lower = tables.narrow(axis, list.slice(low, middle));
    if (before + lower > position) [high, weight] = [middle, lower];
    else [before, low, weight] = [before + lower, middle, weight - lower];
  }
  tables.pin(axis, list[low]);
  return { digit: BigInt(low), before, weight };
}
