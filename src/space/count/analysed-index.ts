// Finds the combination at a position by conditional counts (unranking). If 10 combinations have
// the first axis's first value, position 13 is position 3 among those with its later values; and so
// on for each axis. Rules that share no axis are counted apart, and their counts multiply. Each
// such group is counted by `ModelCounter` or by `Tables`, whichever turns out to be cheaper.

import { atMost } from '../../support/limits';
import type { Index, SeekTarget } from '../walk/walked-index';
import { annealOrder, isWorthAnnealing } from './annealing';
import { TooWide } from '../trace/budget';
import { runOf } from '../trace/diagram';
import type { Formula } from '../trace/formula';
import type { GroupBranch, ModelCounter, RuleGroup } from './model-counter';
import { Tables } from './tables';

/** How many cells of a table cost as much as one step of the counter. */
const CELLS_PER_STEP = 10;
/** A group that the counter finishes in this many steps is not worth planning tables for. */
const TRIVIAL_STEPS = 5_000;
/** Raising this spares annealing where the counter would finish, and wastes time where not. */
const STEPS_BEFORE_ANNEALING = 300_000;
/** Larger tables take too much memory and time. Above `HOPELESS_CELLS`, no order can help. */
const MAX_CELLS = 100_000_000;
const HOPELESS_CELLS = 1000 * MAX_CELLS;

/** The branches on a group's first axis that have any combinations, and how many they have. */
interface BranchCounts {
  readonly branches: readonly GroupBranch[];
  readonly starts: readonly number[];
  /** The group's combinations for each single value in a branch. */
  readonly weights: readonly bigint[];
  /** The group's combinations before each branch. */
  readonly before: readonly bigint[];
}

/** The exact count of a model's combinations, and the one at any position, from its analysis. */
export class AnalysedIndex implements Index {
  private readonly counter: ModelCounter;
  /** The groups that the counter counts. `tables` has those of the other groups, by axis. */
  private readonly roots: RuleGroup[] = [];
  private readonly tables: (Tables | undefined)[] = [];
  private readonly total: bigint;
  private readonly branchCounts = new Map<RuleGroup, BranchCounts>();

  constructor(private readonly formula: Formula) {
    const counter = (this.counter = formula.counter);
    const groups = counter.split(formula.rules());
    const bound = new Set(groups?.flatMap(({ axes }) => axes));
    const free = counter.sizes.reduce(
      (all, size, axis) => (bound.has(axis) ? all : all * size),
      1n,
    );
    this.total = groups?.reduce((all, group) => all && all * this.#count(group), free) ?? 0n;
  }

  /** The counter gets as long as the tables would take. If it does not finish, they take over. */
  #count(group: RuleGroup): bigint {
    const { formula, counter } = this;
    const tryCounter = (steps?: number): bigint | undefined => {
      try {
        const count = formula.withinBudget(() => counter.count(group), steps);
        this.roots.push(group);
        return count;
      } catch (thrown) {
        if (steps === undefined || !(thrown instanceof TooWide)) throw thrown;
        return undefined;
      }
    };
    let count = tryCounter(TRIVIAL_STEPS);
    if (count !== undefined) return count;
    let tables = formula.withinBudget(() => counter.tablesFor(group));
    if (!tables || tables.cost > HOPELESS_CELLS) return tryCounter()!;
    count = tryCounter(Math.min(tables.cost / CELLS_PER_STEP, STEPS_BEFORE_ANNEALING));
    if (count !== undefined) return count;
    if (isWorthAnnealing(tables)) {
      tables = new Tables(tables.rules, annealOrder(tables.rules, tables.order, counter.sizes));
    }
    count = tables.cost > MAX_CELLS ? tryCounter() : tryCounter(tables.cost / CELLS_PER_STEP);
    if (count !== undefined) return count;
    for (const axis of group.axes) this.tables[axis] = tables;
    return tables.reset();
  }

  size(cap?: bigint): bigint {
    return atMost(this.total, cap);
  }

  /** Decides the axes in order. `left` counts the combinations that share the digits so far. */
  locate(position: bigint): SeekTarget | undefined {
    if (position >= this.total) return undefined;
    const { counter } = this;
    if (counter.forgetIfFull()) this.branchCounts.clear();
    const counts = new Map(Array.from(new Set(this.tables), (each) => [each, each?.reset()]));
    const byFirstAxis = new Map(this.roots.map((group) => [group.axes[0], group]));
    const row: number[] = [];
    let left = this.total;

    const digits = counter.sizes.map((size, axis) => {
      const group = byFirstAxis.get(axis);
      const tables = this.tables[axis];
      const list = this.formula.listAt(axis, row);
      // Each combination of this axis's group goes with `outside` combinations of the other axes.
      const outside = left / (counts.get(tables) ?? (group ? counter.count(group) : size));
      const within = position / outside;
      let found: FoundDigit = { digit: within, before: within, weight: 1n };
      if (tables) {
        const values = list ?? [...Array(Number(size)).keys()];
        found = findInTables(tables, axis, values, within, counts.get(tables)!);
        counts.set(tables, found.weight);
      } else if (group) {
        const counted = this.#branchCountsOf(group);
        found = list ? findInList(counted, list, within) : findInOrder(counted, within);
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

  #branchCountsOf(group: RuleGroup): BranchCounts {
    let counted = this.branchCounts.get(group);
    if (!counted) {
      const [axis] = group.axes;
      const branches: GroupBranch[] = [];
      const weights: bigint[] = [];
      const before: bigint[] = [];
      let sum = 0n;
      for (const branch of this.counter.branches(group, axis)) {
        const weight = this.counter.countOver(group.axes, branch.parts, axis);
        if (weight === 0n) continue;
        branches.push(branch);
        weights.push(weight);
        before.push(sum);
        sum += weight * branch.width;
      }
      counted = { branches, starts: branches.map(({ start }) => start), weights, before };
      this.branchCounts.set(group, counted);
    }
    return counted;
  }
}

/** The digit of an axis under which a position falls, within one group. */
interface FoundDigit {
  readonly digit: bigint;
  /** How many of the group's combinations have an earlier digit, and how many have this one. */
  readonly before: bigint;
  readonly weight: bigint;
  /** The groups that remain once the axis has this digit. */
  readonly parts?: readonly RuleGroup[];
}

function findInOrder(counted: BranchCounts, position: bigint): FoundDigit {
  const branch = runOf(counted.before, position);
  const { start, parts } = counted.branches[branch];
  const weight = counted.weights[branch];
  const steps = (position - counted.before[branch]) / weight;
  return {
    digit: BigInt(start) + steps,
    before: counted.before[branch] + steps * weight,
    weight,
    parts,
  };
}

/** A dependent axis varies in the order of its list, which is not that of the value numbers. */
function findInList(counted: BranchCounts, list: readonly number[], position: bigint): FoundDigit {
  let before = 0n;
  for (let digit = 0; ; digit++) {
    const branch = runOf(counted.starts, list[digit]);
    const { start, end, parts } = counted.branches[branch];
    if (list[digit] < start || list[digit] >= end) continue;
    const weight = counted.weights[branch];
    if (before + weight > position) return { digit: BigInt(digit), before, weight, parts };
    before += weight;
  }
}

/** Finds the digit by binary search, and pins the axis. `weight` counts the whole list. */
function findInTables(
  tables: Tables,
  axis: number,
  list: readonly number[],
  position: bigint,
  weight: bigint,
): FoundDigit {
  let before = 0n;
  let low = 0;
  for (let high = list.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    const lower = tables.countWith(axis, list.slice(low, middle));
    if (before + lower > position) [high, weight] = [middle, lower];
    else [before, low, weight] = [before + lower, middle, weight - lower];
  }
  tables.pin(axis, list[low]);
  return { digit: BigInt(low), before, weight };
}
