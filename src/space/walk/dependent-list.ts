import type { ListDomain } from '../domains/list';
import type { DependentAxis } from '../model';
import { strategy } from '../strategy';
import { Caller, MAX_UNWATCHED, type WalkState } from './caller';

/**
 * One dependent axis during one walk. Where it reads only outer axes, as `r => sizes[r.os]` may,
 * its list is reused until one of those moves. That is done only for primitives, since each call
 * would make objects of its own. A second, watched call finds what it reads.
 */
export class DependentList {
  /** The list to reuse, until `lastAxisRead` moves. */
  reusable: ListDomain | undefined;
  lastAxisRead = -1;
  /** The value of `walk.work` when `reusable` was made, which serves as a timestamp. */
  madeAt = -1;
  private readonly caller: Caller<ListDomain>;
  private watchInterval = strategy.minListUses;
  private callsUntilWatch: number;
  private awaitsWatch: boolean;

  /** With `strict`, the callback runs on every combination that reaches it. */
  constructor(
    private readonly declared: DependentAxis,
    private readonly axis: number,
    private readonly walk: WalkState,
    strict: boolean,
  ) {
    this.caller = new Caller(declared.list);
    this.awaitsWatch = !strict;
    this.callsUntilWatch = strict ? Infinity : strategy.minListUses;
  }

  /** If the first watched call is still to come, makes it the next one, and returns true. */
  watchNext(): boolean {
    if (this.awaitsWatch) this.callsUntilWatch = 1;
    return this.awaitsWatch;
  }

  make(): ListDomain {
    this.reusable = undefined;
    const list = this.caller.run(this.walk);
    if (--this.callsUntilWatch > 0) return list;
    this.awaitsWatch = false;
    if (list.values.every((value) => Object(value) !== value) && this.#repaysReuse(list)) {
      this.reusable = list;
      this.madeAt = this.walk.work;
    } else
      this.callsUntilWatch = this.watchInterval = Math.min(2 * this.watchInterval, MAX_UNWATCHED);
    return list;
  }

  #repaysReuse({ values }: ListDomain): boolean {
    const { caller, walk } = this;
    this.lastAxisRead = this.declared.when?.axis ?? -1;
    const again = caller.watch(
      walk,
      (axis) => (this.lastAxisRead = Math.max(this.lastAxisRead, axis)),
    ).values;
    // A callback that counts or draws numbers is not pure, but iterating it can still work.
    const repeats =
      again.length === values.length && again.every((v, i) => Object.is(v, values[i]));
    const uses = strategy.minListUses;
    return repeats && walk.combinationsIn(this.lastAxisRead + 1, this.axis, uses) === uses;
  }
}
