// Nested loops that can pause and resume: backtracking with backjumping. A rule that rejects a
// combination also rejects every other that agrees with it up to the deepest axis that the rule
// read, so the walk goes straight on to that axis's next value. A search that uses up the work
// allowed to it ends as 'stalled', and the caller may resume it or turn to the analysis.

import { MAX_HELD } from '../../support/limits';
import { absent } from '../../values/markers';
import type { WalkState } from './caller';
import { DependentList } from './dependent-list';
import { RuleCheck } from './rule-check';
import type { Dial } from '../domains/domain';
import { type ListDial, ListDomain } from '../domains/list';
import { GuardedDial, SharedArrayDial } from '../domains/wrappers';
import { failureWithChoices, impureCallbackError } from '../callback-failure';
import { type DependentAxis, isChosen, type Model, type Read, type Span } from '../model';

export type WalkOutcome = 'found' | 'ended' | 'stalled';

const IDLE = /* @__PURE__ */ new ListDomain([absent]);
/** The size assumed for a dependent or lazy axis whose real size is not known yet. */
export const GUESSED_SIZE = 4;

const NO_CHECKS: readonly RuleCheck[] = [];

/**
 * Groups checks, which are in order, by how many axes precede them. Each `at()` makes a walker, so
 * positions with no rule share one list. A new `[]` for each makes V8 keep walkers alive.
 */
function byPosition(checks: readonly RuleCheck[], axes: number): (readonly RuleCheck[])[] {
  const lists = new Array<readonly RuleCheck[]>(axes + 1).fill(NO_CHECKS);
  for (let from = 0, to = 0; from < checks.length; from = to) {
    const { after } = checks[from].rule;
    while (checks[to]?.rule.after === after) to++;
    lists[after] = checks.slice(from, to);
  }
  return lists;
}

export class Walker implements WalkState {
  readonly dials: readonly Dial[];
  readonly values: unknown[];
  /** Counts dial moves and calls: a clock that runs the same on every machine. */
  work = 0;
  /** The axes before this one are unchanged since the previous combination. */
  moved = 0;
  private invalidAxis = -1;
  private readonly mayBeInvalid: boolean;
  /** How many leading axes a rule or dependent axis can see. Only those are kept in `values`. */
  private readonly visibleAxes: number;
  /** `checks[n]` has the rules that were declared after exactly `n` axes. */
  private readonly checks: readonly (readonly RuleCheck[])[];
  private readonly lists: (DependentList | undefined)[];
  private readonly arrayDials: [axis: number, dial: SharedArrayDial][] = [];
  private readonly shared = new Map<Span, { movedAt: number; object: object }>();
  /** For each axis, the value of `work` when it last moved. */
  private readonly movedAt: number[];
  /** The axis to advance next; -1 at the end. */
  private nextAxis = -1;
  private isOnRow = false;
  /** Generated code may have turned the axes after this one without telling the walker. */
  private floor = Infinity;

  /** With `strict`, nothing is skipped: each rule sees every combination that reaches it. */
  constructor(
    private readonly model: Model,
    strict: boolean,
  ) {
    const { axes, rules } = model;
    this.visibleAxes = Math.max(
      rules.at(-1)?.after ?? 0,
      axes.findLastIndex(({ domain }) => !domain),
    );
    const readDial: Read = (axis) => this.dials[axis].read();
    this.dials = axes.map((axis, i) => {
      if (!axis.domain) return IDLE.dial();
      let dial = axis.domain.dial();
      if (axis.arranges && i < this.visibleAxes)
        this.arrayDials.push([i, (dial = new SharedArrayDial(dial))] as never);
      return axis.when ? new GuardedDial(dial, axis.when, readDial) : dial;
    });
    this.values = axes.map(() => undefined);
    this.movedAt = axes.map(() => 0);
    this.lists = axes.map((axis, i) =>
      axis.domain ? undefined : new DependentList(axis, i, this, strict),
    );
    this.mayBeInvalid = axes.some(({ domain }) => !domain || domain.invalid);
    this.checks = byPosition(
      rules.map((rule) => new RuleCheck(rule, this, strict)),
      axes.length,
    );
  }

  get invalid(): string | undefined {
    return this.invalidAxis < 0 ? undefined : this.model.axes[this.invalidAxis].name;
  }

  readonly read: Read = (axis) => this.values[axis];

  readonly share = (span: Span, make: () => object): object => {
    const movedAt = this.movedAt[span[1] - 1];
    let cached = this.shared.get(span);
    if (!cached || cached.movedAt !== movedAt)
      this.shared.set(span, (cached = { movedAt, object: make() }));
    return cached.object;
  };

  combinationsIn(from: number, to: number, cap: number): number {
    let count = 1;
    for (let axis = from; axis < to && count < cap; axis++) {
      const { domain, when } = this.model.axes[axis];
      if (isChosen(when, this.read)) count *= Number(domain?.knownSize ?? GUESSED_SIZE);
    }
    return Math.min(count, cap);
  }

  /** Goes to the first combination. After 'stalled', `advance` carries on with the search. */
  start(maxWork: number): WalkOutcome {
    this.moved = 0;
    this.floor = Infinity;
    this.isOnRow = this.#descend(0);
    return this.isOnRow ? 'found' : this.advance(maxWork);
  }

  /** Goes to the next combination, or stalls after `maxWork` units of work. */
  advance(maxWork: number): WalkOutcome {
    const deadline = this.work + maxWork;
    if (this.isOnRow) this.moved = this.nextAxis;
    this.isOnRow = false;
    for (let axis = this.nextAxis; axis >= 0; axis = this.nextAxis) {
      if (this.work > deadline) return 'stalled';
      if (axis < this.moved) this.moved = axis;
      if (!this.dials[axis].next()) this.nextAxis--;
      else if (this.recordMove(axis) && this.#descend(axis + 1)) {
        this.isOnRow = true;
        return 'found';
      }
    }
    return 'ended';
  }

  /**
   * Called on a row, to let generated code turn the axes after the one returned, which is `least`
   * or more. `canTest` says which of the rules after the last axis that code can test. `mustTest`
   * is filled with those that it has to; the others keep their verdicts while those axes turn.
   */
  delegate(least: number, canTest: readonly boolean[], mustTest: boolean[]): number {
    const last = this.dials.length - 1;
    let floor = (this.dials[last] as Partial<ListDial>).hasInvalid ? last : least;
    this.checks[last + 1].forEach(({ rule, depth }, i) => {
      mustTest[i] = canTest[i] && (depth === last || 'test' in rule);
      if (!mustTest[i]) floor = Math.max(floor, depth);
    });
    // Generated code makes lists without watching, so it would never find one to reuse.
    if (this.lists[last]?.watchNext()) floor = Math.max(floor, last - 1);
    if (this.reusesLastList) floor = Math.max(floor, this.lists[last]!.lastAxisRead);
    return (this.floor = floor);
  }

  /** Whether the last axis is dependent, and keeps its list while generated code turns axes. */
  get reusesLastList(): boolean {
    const last = this.dials.length - 1;
    const list = this.lists[last]?.reusable;
    return list !== undefined && list.values === (this.dials[last] as ListDial).values;
  }

  /** Records the moves that generated code has made on the axes before `end`. */
  reclaim(end = this.dials.length): void {
    for (let axis = this.floor + 1; axis < end; axis++) this.recordMove(axis);
    this.floor = Infinity;
  }

  /**
   * Resumes after generated code, which has set the axes before `from` but not tested the rules on
   * them. With -1, it has run through all of its axes. Returns whether the dials are on a row.
   */
  takeOver(from: number): boolean {
    this.nextAxis = this.floor;
    this.reclaim(from);
    return (this.isOnRow = from >= 0 && this.#descend(from));
  }

  /** After 'stalled': the work of the whole walk, if the rest is like the part so far. */
  projectedWork(): number {
    let done = 0;
    let fraction = 1;
    for (let axis = 0; axis <= this.nextAxis; axis++) {
      const { domain, when } = this.model.axes[axis];
      const dial = this.dials[axis];
      if (!isChosen(when, (selector) => this.dials[selector].read())) continue;
      fraction /= domain ? Number(domain.knownSize ?? MAX_HELD) : (dial as ListDial).values.length;
      done += fraction * Number(dial.digit());
    }
    return this.work / done;
  }

  /** Goes to a combination that is known to be allowed. */
  moveTo(digits: readonly bigint[]): void {
    this.moved = 0;
    this.floor = Infinity;
    this.isOnRow = this.#descend(0, digits);
    if (!this.isOnRow) throw impureCallbackError();
  }

  /**
   * Sets the axes from `axis` on to their first values, or to `digits`, testing each rule on the
   * way. Returns whether that gave a row. `nextAxis` is left at the axis to advance next.
   */
  #descend(axis: number, digits?: readonly bigint[]): boolean {
    for (const { dials } = this; ; axis++) {
      const checks = this.checks[axis];
      this.work += checks.length >> 1;
      for (let i = 0; i < checks.length; i++) {
        if (!this.#passes(checks[i], digits !== undefined)) return this.#backUp(checks[i].depth);
      }
      if (axis === dials.length) {
        this.nextAxis = axis - 1;
        return true;
      }
      const dial = dials[axis];
      const isDependent = this.lists[axis] !== undefined;
      if (isDependent) this.#loadList(axis);
      if (!dial.first()) {
        return this.#backUp(isDependent ? axis - 1 : (this.model.axes[axis].when?.axis ?? -1));
      }
      if (digits) {
        if (isDependent && digits[axis] >= (dial as ListDial).values.length) return false;
        dial.seek(digits[axis]);
      }
      if (!this.recordMove(axis)) return this.#backUp(axis);
    }
  }

  #backUp(axis: number): false {
    this.nextAxis = axis;
    return false;
  }

  /** Records that a dial has moved. Returns false if the row would have two invalid values. */
  private recordMove(axis: number): boolean {
    const dial = this.dials[axis];
    this.movedAt[axis] = this.work += 2;
    if (this.mayBeInvalid) {
      if (this.invalidAxis >= axis) this.invalidAxis = -1;
      if (dial.isInvalid?.()) {
        if (this.invalidAxis >= 0) return false;
        this.invalidAxis = axis;
      }
    }
    if (axis < this.visibleAxes) this.values[axis] = dial.read();
    return true;
  }

  /** Runs a rule, unless no axis that its last verdict depends on has moved since. */
  #passes(check: RuleCheck, isJump: boolean): boolean {
    if (this.#isUnmoved(check.depth, check.ranAt)) return check.accepted;
    const { rule } = check;
    if (this.arrayDials.length > 0) this.#shareArrays(rule.after);
    try {
      check.run(isJump);
    } catch (thrown) {
      throw failureWithChoices(this.model, rule, this, thrown);
    }
    return check.accepted;
  }

  /** Whether the axes up to `depth` have stood still since `work` was at `time`. */
  #isUnmoved(depth: number, time: number): boolean {
    return time >= (depth < 0 ? 0 : this.movedAt[depth]);
  }

  #loadList(axis: number): void {
    const declared = this.model.axes[axis] as DependentAxis;
    if (this.arrayDials.length > 0) this.#shareArrays(axis);
    let list = IDLE;
    try {
      if (isChosen(declared.when, this.read)) {
        const { reusable, lastAxisRead, madeAt } = this.lists[axis]!;
        list =
          reusable && this.#isUnmoved(lastAxisRead, madeAt) ? reusable : this.lists[axis]!.make();
      }
    } catch (thrown) {
      throw failureWithChoices(this.model, declared, this, thrown);
    }
    (this.dials[axis] as ListDial).load(list);
    for (const [arrayAxis, dial] of this.arrayDials) {
      const array = this.values[arrayAxis];
      if (arrayAxis < axis && array !== absent && list.values.includes(array))
        dial.isSharedWithRow = true;
    }
  }

  /** Puts each permutation or subset into `values` as the array that callbacks share. */
  #shareArrays(before: number): void {
    for (const [axis, dial] of this.arrayDials) {
      if (axis < before && this.values[axis] !== absent) this.values[axis] = dial.sharedArray();
    }
  }
}
