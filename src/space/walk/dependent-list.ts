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
  /** The list to reuse, until the axis at `depth` moves. */
  reusable: ListDomain | undefined;
  depth = -1;
  /** The value of `walk.work` when `reusable` was made, which serves as a timestamp. */
  madeAt = -1;
  private readonly caller: Caller<ListDomain>;
  private interval = strategy.minListUses;
  private wait: number;

  /** With `strict`, the callback runs on every combination that reaches it. */
  constructor(
    private readonly declared: DependentAxis,
    private readonly axis: number,
    private readonly walk: WalkState,
    strict: boolean,
  ) {
    this.caller = new Caller(declared.list);
    this.wait = strict ? Infinity : strategy.minListUses;
  }

  make(): ListDomain {
    this.reusable = undefined;
    const list = this.caller.run(this.walk);
    if (--this.wait > 0) return list;
    if (list.values.every((value) => Object(value) !== value) && this.repaysReuse(list)) {
      this.reusable = list;
      this.madeAt = this.walk.work;
    } else this.wait = this.interval = Math.min(2 * this.interval, MAX_UNWATCHED);
    return list;
  }

  private repaysReuse({ values }: ListDomain): boolean {
    const { caller, walk } = this;
    this.depth = this.declared.when?.axis ?? -1;
    const again = caller.watch(walk, (axis) => (this.depth = Math.max(this.depth, axis))).values;
    // A callback that counts or draws numbers is not pure, but iterating it can still work.
    const repeats =
      again.length === values.length && again.every((v, i) => Object.is(v, values[i]));
    const uses = strategy.minListUses;
    return repeats && walk.combinationsIn(this.depth + 1, this.axis, uses) === uses;
  }
}
