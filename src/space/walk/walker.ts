// Nested loops as a machine that can pause: backtracking with backjumping. When a rule rejects a
// combination, every one that agrees up to the deepest axis that the rule read is dead too.

import { MAX_HELD } from '../../support/limits';
import { absent } from '../../values/markers';
import { Caller, Check, type Walk } from './check';
import type { Dial } from '../domains/domain';
import { type ListDial, ListDomain } from '../domains/list';
import { GuardedDial, LendingDial } from '../domains/wrappers';
import { blameCall, impure } from '../fault';
import { type DependentAxis, isChosen, type Model, type Read, type Span } from '../model';

export type Outcome = 'found' | 'ended' | 'stalled';

const IDLE = /* @__PURE__ */ new ListDomain([absent]);
/** What a dependent or lazy axis is taken to hold, before it is known. */
export const GUESSED_SIZE = 4;

export class Walker implements Walk {
  readonly dials: readonly Dial[];
  readonly values: unknown[];
  /** Dial moves and calls so far: a measure of time that is the same on every machine. */
  work = 0;
  /** The axes before this one are as in the combination found before. */
  moved = 0;
  private invalidAxis = -1;
  private readonly mayBeInvalid: boolean;
  /** How many axes some callback can see. The others need no value before a row is built. */
  private readonly seen: number;
  /** By the number of axes that precede them. */
  private readonly checks: Check[][];
  private readonly lists: (Caller<ListDomain> | undefined)[];
  private readonly lenders: [axis: number, dial: LendingDial][] = [];
  private readonly shared = new Map<Span, { movedAt: number; object: object }>();
  private readonly movedAt: number[];
  /** The axis to advance next; -1 at the end. */
  private pending = -1;
  private isOnRow = false;
  /** Generated code may have turned the axes after this one. */
  private floor = Infinity;

  /** With `strict`, nothing is skipped: each rule sees every combination that reaches it. */
  constructor(
    private readonly model: Model,
    strict: boolean,
  ) {
    const { axes, rules } = model;
    this.seen = Math.max(
      rules.at(-1)?.after ?? 0,
      axes.findLastIndex(({ domain }) => !domain),
    );
    const readDial: Read = (axis) => this.dials[axis].read();
    this.dials = axes.map((axis, i) => {
      if (!axis.domain) return IDLE.dial();
      let dial = axis.domain.dial();
      if (axis.arranges && i < this.seen)
        this.lenders.push([i, (dial = new LendingDial(dial))] as never);
      return axis.when ? new GuardedDial(dial, axis.when, readDial) : dial;
    });
    this.values = axes.map(() => undefined);
    this.movedAt = axes.map(() => 0);
    this.lists = axes.map((axis) => (axis.domain ? undefined : new Caller(axis.list)));
    this.mayBeInvalid = axes.some(({ domain }) => !domain || domain.invalid);
    this.checks = Array.from({ length: axes.length + 1 }, () => []);
    for (const rule of rules) this.checks[rule.after].push(new Check(rule, this, strict));
  }

  get invalid(): string | undefined {
    return this.invalidAxis < 0 ? undefined : this.model.axes[this.invalidAxis].name;
  }

  readonly read: Read = (axis) => this.values[axis];

  readonly share = (span: Span, make: () => object): object => {
    const movedAt = this.movedAt[span[1] - 1];
    let kept = this.shared.get(span);
    if (!kept || kept.movedAt !== movedAt)
      this.shared.set(span, (kept = { movedAt, object: make() }));
    return kept.object;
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
  start(patience: number): Outcome {
    this.moved = 0;
    this.floor = Infinity;
    this.isOnRow = this.descend(0);
    return this.isOnRow ? 'found' : this.advance(patience);
  }

  /** Goes to the next combination, giving up after `patience` units of work. */
  advance(patience: number): Outcome {
    const deadline = this.work + patience;
    if (this.isOnRow) this.moved = this.pending;
    this.isOnRow = false;
    for (let axis = this.pending; axis >= 0; axis = this.pending) {
      if (this.work > deadline) return 'stalled';
      if (axis < this.moved) this.moved = axis;
      if (!this.dials[axis].next()) this.pending--;
      else if (this.land(axis) && this.descend(axis + 1)) {
        this.isOnRow = true;
        return 'found';
      }
    }
    return 'ended';
  }

  /**
   * On a row: lets generated code turn the axes after the one returned, which is `least` or more.
   * Of the rules after the last axis, it can test those in `can`, and must test those in `runs`.
   */
  delegate(least: number, can: readonly boolean[], runs: boolean[]): number {
    const last = this.dials.length - 1;
    let floor = (this.dials[last] as Partial<ListDial>).hasInvalid ? last : least;
    this.checks[last + 1].forEach(({ rule, depth }, i) => {
      runs[i] = can[i] && (depth === last || 'test' in rule);
      if (!runs[i]) floor = Math.max(floor, depth);
    });
    return (this.floor = floor);
  }

  /** Catches up with the axes before `end` that generated code has turned. */
  reclaim(end = this.dials.length): void {
    for (let axis = this.floor + 1; axis < end; axis++) this.land(axis);
    this.floor = Infinity;
  }

  /**
   * Goes on where generated code has left the axes before `from` on values that it has not judged,
   * or with -1, where it has used up all of its axes. Says whether that is a row already.
   */
  takeOver(from: number): boolean {
    this.pending = this.floor;
    this.reclaim(from);
    return (this.isOnRow = from >= 0 && this.descend(from));
  }

  /** After 'stalled': the work that the whole walk will take, if the rest is like the part so far. */
  projectedWork(): number {
    let done = 0;
    let share = 1;
    for (let axis = 0; axis <= this.pending; axis++) {
      const { domain, when } = this.model.axes[axis];
      const dial = this.dials[axis];
      if (!isChosen(when, (selector) => this.dials[selector].read())) continue;
      share /= domain ? Number(domain.knownSize ?? MAX_HELD) : (dial as ListDial).values.length;
      done += share * Number(dial.digit());
    }
    return this.work / done;
  }

  /** Goes to a combination that is known to be allowed. */
  moveTo(digits: readonly bigint[]): void {
    this.moved = 0;
    this.floor = Infinity;
    this.isOnRow = this.descend(0, digits);
    if (!this.isOnRow) throw impure();
  }

  /** Sets the axes from `axis` on, checking each rule on the way. If one fails, notes where to go on. */
  private descend(axis: number, digits?: readonly bigint[]): boolean {
    for (const { dials } = this; ; axis++) {
      const checks = this.checks[axis];
      this.work += checks.length >> 1;
      for (let i = 0; i < checks.length; i++) {
        if (!this.passes(checks[i])) return this.backUp(checks[i].depth);
      }
      if (axis === dials.length) return !this.backUp(axis - 1);
      const dial = dials[axis];
      const isDependent = this.lists[axis] !== undefined;
      if (isDependent) this.load(axis);
      if (!dial.first()) {
        return this.backUp(isDependent ? axis - 1 : (this.model.axes[axis].when?.axis ?? -1));
      }
      if (digits) {
        if (isDependent && digits[axis] >= (dial as ListDial).values.length) return false;
        dial.seek(digits[axis]);
      }
      if (!this.land(axis)) return this.backUp(axis);
    }
  }

  private backUp(axis: number): false {
    this.pending = axis;
    return false;
  }

  /** Takes note of a dial's new place. False if that would be the row's second invalid value. */
  private land(axis: number): boolean {
    const dial = this.dials[axis];
    this.movedAt[axis] = this.work += 2;
    if (this.mayBeInvalid) {
      if (this.invalidAxis >= axis) this.invalidAxis = -1;
      if (dial.isInvalid?.()) {
        if (this.invalidAxis >= 0) return false;
        this.invalidAxis = axis;
      }
    }
    if (axis < this.seen) this.values[axis] = dial.read();
    return true;
  }

  private passes(check: Check): boolean {
    if (check.ranAt >= (check.depth < 0 ? 0 : this.movedAt[check.depth])) return check.accepted;
    const { rule } = check;
    if (this.lenders.length > 0) this.lend(rule.after);
    try {
      check.run();
    } catch (thrown) {
      throw blameCall(this.model, rule, this, thrown);
    }
    return check.accepted;
  }

  private load(axis: number): void {
    const declared = this.model.axes[axis] as DependentAxis;
    if (this.lenders.length > 0) this.lend(axis);
    let list = IDLE;
    try {
      if (isChosen(declared.when, this.read)) list = this.lists[axis]!.run(this);
    } catch (thrown) {
      throw blameCall(this.model, declared, this, thrown);
    }
    (this.dials[axis] as ListDial).load(list);
    for (const [lender, dial] of this.lenders) {
      const lent = this.values[lender];
      if (lender < axis && lent !== absent && list.values.includes(lent)) dial.isKept = true;
    }
  }

  private lend(before: number): void {
    for (const [axis, dial] of this.lenders) {
      if (axis < before && this.values[axis] !== absent) this.values[axis] = dial.lend();
    }
  }
}
