import { isChosen, type Rule, type Sum } from '../model';
import { Caller, MAX_UNWATCHED, type WalkState } from './caller';

/**
 * One rule during one walk. Its verdict is reused until the axis at `depth` moves. A plain call may
 * have read any axis before the rule. A watched call records what it reads, so its verdict lasts
 * longer, but it is slower. The rule is therefore watched for as long as that saves calls, and
 * otherwise tried again at doubling intervals.
 */
export class RuleCheck {
  accepted = false;
  depth = -1;
  /** The value of `walk.work` when the rule last ran, which serves as a timestamp. */
  ranAt = -1;
  private readonly caller: Caller<boolean> | undefined;
  private watching: boolean;
  /** Plain calls between watched ones, as [rejecting, accepting]. Rejections can save more. */
  private readonly intervals = [1, 1];
  private readonly waits = [1, 1];

  /** With `strict`, the rule runs on every combination that reaches it. */
  constructor(
    readonly rule: Rule,
    private readonly walk: WalkState,
    private readonly strict: boolean,
  ) {
    this.caller = 'callback' in rule ? new Caller(rule.callback) : undefined;
    this.watching = !strict;
  }

  /** After a jump nothing is known of where the walk goes next, so watching may not repay. */
  run(isJump: boolean): void {
    const { rule, walk, caller } = this;
    this.depth = rule.when?.axis ?? -1;
    if (!isChosen(rule.when, walk.read)) this.accepted = true;
    else if (!caller) this.accepted = 'test' in rule ? rule.test(this.read) : this.#isSumInBounds();
    else if (isJump && !caller.callback.isWide) {
      this.accepted = caller.run(walk);
      this.depth = rule.after - 1;
    } else if (this.watching) this.watch(caller);
    else {
      this.accepted = caller.run(walk);
      if (this.strict || --this.waits[+this.accepted] > 0) this.depth = rule.after - 1;
      else this.watch(caller);
    }
    if (this.strict) this.depth = rule.after - 1;
    this.ranAt = walk.work;
  }

  private readonly read = (axis: number): unknown => {
    if (axis > this.depth) this.depth = axis;
    this.walk.work++;
    return this.walk.values[axis];
  };

  private watch(caller: Caller<boolean>): void {
    const { rule, walk, intervals } = this;
    this.accepted = caller.watch(walk, this.read);
    const cost = caller.watchingCost;
    const saved = walk.combinationsIn(this.depth + 1, rule.after, cost);
    const verdict = +this.accepted;
    this.watching = caller.callback.isWide || saved === cost;
    intervals[verdict] = this.watching ? 1 : Math.min(2 * intervals[verdict], MAX_UNWATCHED);
    this.waits[verdict] = intervals[verdict];
  }

  /** Adds the terms up, as far as it takes to know whether the sum is within its bounds. */
  #isSumInBounds(): boolean {
    const { terms, min, max, remaining } = (this.rule as { sum: Sum }).sum;
    let total = 0;
    for (let i = 0; i < terms.length; i++) {
      const rest = remaining?.[i];
      if (rest && (total + rest[0] > max || total + rest[1] < min)) return false;
      const { axis, weigh } = terms[i];
      total += weigh(axis < 0 ? undefined : this.read(axis));
    }
    return total >= min && total <= max;
  }
}
