// Model counting by branching with component caching (as in #SAT solvers): branch on an axis, split
// the remaining rules into groups that share no axis, and remember the answer for each group.

import type { Budget } from '../trace/budget';
import {
  ACCEPT,
  childAt,
  type Diagram,
  type Diagrams,
  MAX_DEPTH,
  REJECT,
  union,
} from '../trace/diagram';
import { eliminationRanks } from './elimination-order';
import { ruleTable, Tables } from './tables';

/** Rules connected by shared axes. Equal groups are one object, which caches its answers. */
export interface RuleGroup {
  /** Ascending by id. */
  readonly rules: readonly Diagram[];
  /** Ascending. */
  readonly axes: readonly number[];
  count: bigint | undefined;
  satisfiable: boolean | undefined;
}

/** The values of an axis from `start` up to `end`, which all leave the same `parts` to solve. */
export interface GroupBranch {
  readonly start: number;
  readonly end: number;
  /** `end - start`, which stays exact on an axis too large for a number. */
  readonly width: bigint;
  readonly parts: readonly RuleGroup[];
}

/** Raising this takes more memory, and counts the same group again less often. */
const MAX_CACHED_GROUPS = 400_000;
/** Beyond these, a table would be too large in any order. */
const MAX_TABLE_AXIS_SIZE = 100;
const MAX_TABLE_AXES = 26;

export class ModelCounter {
  private readonly groups = new Map<string, RuleGroup>();
  private readonly ranks: Int32Array;
  /** Scratch space, all -1 between calls. In `split`, it gives for each axis a rule that has it. */
  private readonly holders: Int32Array;

  constructor(
    readonly sizes: readonly bigint[],
    rules: readonly Diagram[],
    readonly diagrams: Diagrams,
    private readonly budget: Budget,
  ) {
    this.ranks = eliminationRanks(sizes, rules);
    this.holders = new Int32Array(sizes.length).fill(-1);
  }

  /** Empties the cache if it is full, so that many seeks do not exhaust memory. Says if it did. */
  forgetIfFull(): boolean {
    if (this.groups.size < MAX_CACHED_GROUPS) return false;
    this.groups.clear();
    return true;
  }

  /** Groups the rules by shared axes (union-find); `undefined` if one rejects everything. */
  split(all: readonly Diagram[]): RuleGroup[] | undefined {
    if (all.includes(REJECT)) return undefined;
    const rules = distinctById(all);
    const { holders } = this;
    const leaders = rules.map((_, i) => i);
    const leaderOf = (i: number): number => {
      while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
      return i;
    };
    let work = 4;
    for (let i = 0; i < rules.length; i++) {
      for (const axis of rules[i].axes) {
        if (holders[axis] >= 0) leaders[leaderOf(holders[axis])] = i;
        holders[axis] = i;
      }
      work += 1 + rules[i].axes.length;
    }
    const members: Diagram[][] = [];
    const slots = new Array<Diagram[] | undefined>(rules.length);
    for (let i = 0; i < rules.length; i++) {
      for (const axis of rules[i].axes) holders[axis] = -1;
      const leader = leaderOf(i);
      if (!slots[leader]) members.push((slots[leader] = []));
      slots[leader].push(rules[i]);
    }
    this.budget.spend(work);
    return members.map((part) => this.#groupOf(part));
  }

  /** The runs of an axis's values that no rule rejects outright. */
  branches(group: RuleGroup, axis: number): GroupBranch[] {
    const others = group.rules.filter((rule) => !rule.axes.includes(axis));
    const cofactors = group.rules
      .filter((rule) => rule.axes.includes(axis))
      .map((rule) => this.diagrams.cofactorsOf(rule, axis));
    const starts = union(cofactors.map((each) => each.starts));
    const branches: GroupBranch[] = [];
    starts.forEach((start, i) => {
      const parts = this.split(others.concat(cofactors.map((each) => childAt(each, start))));
      const end = i + 1 < starts.length ? BigInt(starts[i + 1]) : this.sizes[axis];
      if (parts) branches.push({ start, end: Number(end), width: end - BigInt(start), parts });
    });
    return branches;
  }

  /** Plans tables for a group, if it has several rules, and small enough axes and rules. */
  tablesFor({ rules, axes }: RuleGroup): Tables | undefined {
    const { sizes, ranks } = this;
    const suits =
      axes.every((axis) => sizes[axis] <= MAX_TABLE_AXIS_SIZE) &&
      rules.every((rule) => rule.axes.length <= MAX_TABLE_AXES);
    if (rules.length === 1 || !suits) return undefined;
    return new Tables(
      rules.map((rule) => ruleTable(rule, sizes, this.diagrams)),
      axes.toSorted((a, b) => ranks[a] - ranks[b]),
    );
  }

  /** The number of allowed combinations of a group's axes. */
  count(group: RuleGroup, depth = 0): bigint {
    if (group.count !== undefined) return group.count;
    const axis = this.#axisToBranchOn(group, depth);
    let count = 0n;
    for (const { width, parts } of this.branches(group, axis)) {
      count += width * this.countOver(group.axes, parts, axis, depth + 1);
    }
    return (group.count = count);
  }

  /** Counts the combinations of `axes`, other than `exceptAxis`, that the `parts` allow. */
  countOver(
    axes: readonly number[],
    parts: readonly RuleGroup[],
    exceptAxis: number,
    depth = 0,
  ): bigint {
    let count = 1n;
    let bound = 1;
    for (const part of parts) {
      count *= this.count(part, depth);
      if (count === 0n) return 0n;
      bound += part.axes.length;
    }
    if (bound === axes.length) return count;
    const { holders } = this;
    for (const part of parts) for (const axis of part.axes) holders[axis] = 0;
    for (const axis of axes) {
      if (holders[axis] < 0 && axis !== exceptAxis) count *= this.sizes[axis];
      holders[axis] = -1;
    }
    return count;
  }

  satisfiable(rules: readonly Diagram[]): boolean {
    return this.split(rules)?.every((group) => this.#isSatisfiable(group, 0)) ?? false;
  }

  /** A value for each axis that satisfies the rules, if there is one. */
  findRow(rules: readonly Diagram[]): number[] | undefined {
    if (!this.satisfiable(rules)) return undefined;
    const row = this.sizes.map(() => 0);
    const open = this.split(rules)!;
    for (let group = open.pop(); group; group = open.pop()) {
      const axis = this.#axisToBranchOn(group, 0);
      const branch = this.#liveBranch(group, axis, 0)!;
      row[axis] = branch.start;
      open.push(...branch.parts);
    }
    return row;
  }

  #isSatisfiable(group: RuleGroup, depth: number): boolean {
    // A reduced diagram that is not a leaf has a path to each leaf.
    if (group.rules.length === 1) return true;
    return (group.satisfiable ??= !!this.#liveBranch(
      group,
      this.#axisToBranchOn(group, depth),
      depth,
    ));
  }

  #liveBranch(group: RuleGroup, axis: number, depth: number): GroupBranch | undefined {
    return this.branches(group, axis).find(({ parts }) =>
      parts.every((part) => this.#isSatisfiable(part, depth + 1)),
    );
  }

  #axisToBranchOn({ rules, axes }: RuleGroup, depth: number): number {
    if (depth > MAX_DEPTH) this.budget.giveUp();
    if (rules.length === 1) return rules[0].axis;
    // An axis with one possible value costs no branching (unit propagation).
    const forced = rules.find((rule) => this.#leavesOneValue(rule));
    return forced?.axis ?? axes.reduce((a, b) => (this.ranks[b] > this.ranks[a] ? b : a));
  }

  #leavesOneValue({ axis, starts, children }: Diagram): boolean {
    if (children.length > 3) return false;
    const live = children[0] === REJECT ? 1 : 0;
    if (children.some((child, i) => i !== live && child !== REJECT)) return false;
    return (starts[live + 1] ?? Number(this.sizes[axis])) - starts[live] === 1;
  }

  #axesOf(rules: readonly Diagram[]): number[] {
    const { holders } = this;
    const axes: number[] = [];
    for (const rule of rules) {
      for (const axis of rule.axes) {
        if (holders[axis] >= 0) continue;
        holders[axis] = 0;
        let place = axes.length;
        for (; place > 0 && axes[place - 1] > axis; place--) axes[place] = axes[place - 1];
        axes[place] = axis;
      }
    }
    for (const axis of axes) holders[axis] = -1;
    return axes;
  }

  #groupOf(rules: Diagram[]): RuleGroup {
    let key = '';
    for (const { id } of rules) key += String.fromCharCode(id & 0xffff, id >>> 16);
    let group = this.groups.get(key);
    if (!group) {
      const axes = this.#axesOf(rules);
      this.budget.spend(20);
      group = { rules, axes, count: undefined, satisfiable: undefined };
      this.groups.set(key, group);
    }
    return group;
  }
}

/** The rules other than ACCEPT, once each, by id. Insertion sort suits: they come nearly sorted. */
function distinctById(rules: readonly Diagram[]): Diagram[] {
  const sorted: Diagram[] = [];
  for (const rule of rules) {
    if (rule === ACCEPT) continue;
    let place = sorted.length;
    while (place > 0 && sorted[place - 1].id > rule.id) place--;
    if (place > 0 && sorted[place - 1] === rule) continue;
    for (let i = sorted.length; i > place; i--) sorted[i] = sorted[i - 1];
    sorted[place] = rule;
  }
  return sorted;
}
