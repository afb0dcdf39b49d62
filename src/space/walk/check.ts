import { generated } from '../../support/generated';
import { ROWS_BEFORE_CODE } from '../../support/threshold';
import { type Callback, type Combination, isChosen, type Rule, type Sum } from '../model';

/** What a check needs of the walk that it is part of. */
export interface Walk extends Combination {
  work: number;
  /** How many combinations the axes from `from` up to `to` have, or `cap` if that is less. */
  combinationsIn(from: number, to: number, cap: number): number;
}

/** A watched call costs about this many plain ones and one for each key, which it must save to pay. */
const WATCHING_COST = 32;
/** More plain calls between watched ones cost less, and notice a dead prefix later. */
const MAX_UNWATCHED = 4096;

/** A callback that turns to generated code once it has been called often. */
export class Caller<T> {
  private calls = 0;
  private readonly cost: number;
  private call: Callback<T>['run'];

  constructor(private readonly callback: Callback<T>) {
    this.call = callback.run;
    this.cost = 2 + (callback.width >> 2);
  }

  run(walk: Walk): T {
    walk.work += this.cost;
    if (this.calls < ROWS_BEFORE_CODE && ++this.calls === ROWS_BEFORE_CODE) {
      this.call = compiled(this.callback) ?? this.call;
    }
    return this.call(walk);
  }
}

function compiled<T>(callback: Callback<T>): Callback<T>['run'] | undefined {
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
 * One rule during one walk. Its verdict stands until the axis at `depth` moves. After a plain call
 * that is the last axis before the rule; after a watched one, the deepest that the rule read. It
 * watches for as long as that saves calls, and otherwise tries again at doubling intervals.
 */
export class Check {
  accepted = false;
  depth = -1;
  /** The walk's work when it last ran. */
  ranAt = -1;
  private readonly caller: Caller<boolean> | undefined;
  private watching: boolean;
  /** By verdict, since to skip dead combinations is worth more than to keep an acceptance. */
  private readonly intervals = [1, 1];
  private readonly waits = [1, 1];

  /** With `strict`, it never looks for what it could skip. */
  constructor(
    readonly rule: Rule,
    private readonly walk: Walk,
    private readonly strict: boolean,
  ) {
    this.caller = 'callback' in rule ? new Caller(rule.callback) : undefined;
    this.watching = !strict;
  }

  run(): void {
    const { rule, walk, caller } = this;
    this.depth = rule.when?.axis ?? -1;
    if (!isChosen(rule.when, walk.read)) this.accepted = true;
    else if (!caller) this.accepted = 'test' in rule ? rule.test(this.read) : this.isWithin();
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
  private isWithin(): boolean {
    const { terms, min, max, rest } = (this.rule as { sum: Sum }).sum;
    let total = 0;
    for (let i = 0; i < terms.length; i++) {
      if (rest && (total + rest[i][0] > max || total + rest[i][1] < min)) return false;
      const { axis, weigh } = terms[i];
      total += weigh(axis < 0 ? undefined : this.read(axis));
    }
    return total >= min && total <= max;
  }
}
