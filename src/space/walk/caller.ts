import { runGenerated } from '../../support/generated';
import { ROWS_BEFORE_CODE } from '../../support/threshold';
import type { Callback, Combination } from '../model';

/** What a callback needs from the walker that runs it. */
export interface WalkState extends Combination {
  work: number;
  /** How many combinations the axes from `from` up to `to` have, or `cap` if that is less. */
  combinationsIn(from: number, to: number, cap: number): number;
}

/** A watched call costs about this many plain calls, plus one for each key of its argument. */
const WATCHING_COST = 32;
/** Raising this spends less on watched calls, and notices later that a prefix can be skipped. */
export const MAX_UNWATCHED = 4096;

/** Calls a user's callback, and switches to generated code once it has been called often. */
export class Caller<T> {
  private calls = 0;
  private readonly cost: number;
  private call: Callback<T>['run'];

  constructor(readonly callback: Callback<T>) {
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

  /** About how many plain calls a watched one costs. */
  get watchingCost(): number {
    return WATCHING_COST + (this.callback.isWide ? 0 : this.callback.width);
  }

  /** Calls it, and tells `onRead` the axes that it reads. */
  watch(walk: WalkState, onRead: (axis: number) => unknown): T {
    walk.work += 4 * this.watchingCost;
    return this.callback.watch(walk, { read: onRead });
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
  return runGenerated(`return (combination)=>{${body}}`, values);
}
