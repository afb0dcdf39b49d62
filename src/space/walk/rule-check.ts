import { generated } from '../../support/generated';
import { ROWS_BEFORE_CODE } from '../../support/threshold';
import { type Callback, type Combination, isChosen, type Rule, type Sum } from '../model';

/** What a rule needs from the walker that runs it. */
export interface WalkState extends Combination {
  work: number;
  /** How many combinations the axes from `from` up to `to` have, or `cap` if that is less. */
  combinationsIn(from: number, to: number, cap: number): number;
}

/** A watched call costs about this many plain calls, plus one for each key of its argument. */
const WATCHING_COST = 32;
/** Raising this spends less on watched calls, and notices later that a prefix can be skipped. */
const MAX_UNWATCHED = 4096;

/** Calls a user's callback, and switches to generated code once it has been called often. */
export class CompilingCaller<T> {
  private calls = 0;
  private readonly cost: number;
  private call: Callback<T>['run'];

  constructor(private readonly callback: Callback<T>) {
    this.call = callback.run;
    this.cost = 2 + (callback.width >> 2);
  }

  run(walk: WalkState): T {
    walk.work += this.cost;
    if (this.calls < ROWS_BEFORE_CODE && ++this.calls === ROWS_BEFORE_CODE) {
      this.call = compileCall(this.callback) ?? this.call;
    }
    return this.call(walk);
  }
}

function compileCall<T>(callback: Callback<T>): Callback<T>['run'] | undefined {
  const values: unknown[] = [callback.run];
  const call = callback.inline({
    readAxis: (axis) => `a[${axis}]`,
    value: (value) => `v${values.push(value) - 1}`,
  });
  if (!call) return undefined;
  const body = `const a=combination.values;return ${call.isUnsure}?v0(combination):${call.result}`;
  return generated(`return (combination)=>{${body}}`, values);
}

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
  private readonly caller: CompilingCaller<boolean> | undefined;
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
    this.caller = 'callback' in rule ? new CompilingCaller(rule.callback) : undefined;
    this.watching = !strict;
  }

  run(): void {
    const { rule, walk, caller } = this;
    this.depth = rule.when?.axis ?? -1;
    if (!isChosen(rule.when, walk.read)) this.accepted = true;
    else if (!caller) this.accepted = 'test' in rule ? rule.test(this.read) : this.isSumInBounds();
    else if (this.watching) this.watch();
    else {
      this.accepted = caller.run(walk);
      if (this.strict || --this.waits[+this.accepted] > 0) this.depth = rule.after - 1;
      else this.watch();
    }
    if (this.strict) this.depth = rule.after - 1;
    this.ranAt = walk.work;
  }

  private readonly read = (axis: number): unknown => {
    if (axis > this.depth) this.depth = axis;
    this.walk.work++;
    return this.walk.values[axis];
  };

  private watch(): void {
    const { rule, walk, intervals } = this;
    const { callback } = rule as { callback: Callback<boolean> };
    let isRunning = true;
    try {
      this.accepted = callback.watch(walk, { read: (axis) => isRunning && this.read(axis) });
    } finally {
      isRunning = false;
    }
    const cost = WATCHING_COST + (callback.isWide ? 0 : callback.width);
    walk.work += 4 * cost;
    const saved = walk.combinationsIn(this.depth + 1, rule.after, cost);
    const verdict = +this.accepted;
    this.watching = callback.isWide || saved === cost;
    intervals[verdict] = this.watching ? 1 : Math.min(2 * intervals[verdict], MAX_UNWATCHED);
    this.waits[verdict] = intervals[verdict];
  }

  /** Adds the terms up, as far as it takes to know whether the sum is within its bounds. */
  private isSumInBounds(): boolean {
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
