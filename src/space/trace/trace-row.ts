import { absent } from '../../values/markers';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import { SharedArray } from '../domains/wrappers';
import type { Combination, FixedAxis, Guard, Model, Read, Span } from '../model';

/** Tells the tracer that the result depends on an axis. */
export type OnRead = (axis: number) => void;

/** A new value of an axis, and the changes before it. */
interface ValueChange {
  readonly axis: number;
  readonly value: unknown;
  readonly earlier: ValueChange | undefined;
}

/**
 * The combination on which callbacks are traced. `row` holds the index of each axis's value. An
 * index always gives the same object, so a callback that uses `===` behaves as in nested loops.
 */
export class TraceRow implements Combination {
  readonly values: unknown[];
  readonly row: number[];
  /** `values` is `base` with `changes` applied. Neither is modified, so a snapshot keeps both. */
  private base: readonly unknown[];
  private changes: ValueChange | undefined;
  private changeCount = 0;
  /** The index that each of `values` was loaded from, if the index alone decides it. */
  private readonly loaded: (number | undefined)[];
  private readonly valueCache: unknown[][] = [];
  private readonly objects = new Map<Span, Map<string, object>>();

  /** `domains` grows as dependent axes are learnt. Only `sharedSpans` keep their objects. */
  constructor(
    private readonly model: Model,
    private readonly domains: readonly Domain[],
    private readonly sharedSpans: ReadonlySet<Span>,
  ) {
    this.values = model.axes.map(() => undefined);
    this.base = this.values.slice();
    this.row = model.axes.map(() => 0);
    this.loaded = model.axes.map(() => undefined);
  }

  readonly read: Read = (axis) => this.values[axis];

  readonly share = (span: Span, make: () => object): object | undefined => {
    if (!this.sharedSpans.has(span)) return undefined;
    const objects = this.objects.get(span) ?? new Map<string, object>();
    this.objects.set(span, objects);
    const key = this.row
      .slice(...span)
      .map((number, i) => (this.values[span[0] + i] === absent ? -1 : number))
      .join();
    if (!objects.has(key)) objects.set(key, make());
    return objects.get(key);
  };

  snapshot(): Read {
    const { base, changes } = this;
    return (axis) => {
      if (changes === this.changes && base === this.base) return this.values[axis];
      let change = changes;
      while (change && change.axis !== axis) change = change.earlier;
      return change ? change.value : base[axis];
    };
  }

  /** Updates the first `count` of `values` from `row`. */
  load(count: number): this {
    const { row, loaded } = this;
    for (let axis = 0; axis < count; axis++) if (loaded[axis] !== row[axis]) this.#loadAxis(axis);
    return this;
  }

  #loadAxis(axis: number): void {
    const { when, domain, arranges } = this.model.axes[axis] as FixedAxis;
    const isIdle = when && this.values[when.axis] !== when.index;
    const value = isIdle ? absent : this.valueOf(axis, this.row[axis]);
    if (domain && !when && !arranges) this.loaded[axis] = this.row[axis];
    if (Object.is(value, this.values[axis])) return;
    this.values[axis] = value;
    this.changes = { axis, value, earlier: this.changes };
    if (++this.changeCount <= this.values.length) return;
    this.base = this.values.slice();
    this.changes = undefined;
    this.changeCount = 0;
  }

  /** Whether the row is in an alternative. Reports the forks that decide it, outermost first. */
  chooses(guard: Guard | undefined, onRead: OnRead): boolean {
    if (!guard) return true;
    if (!this.chooses(guard.outer, onRead)) return false;
    onRead(guard.axis);
    return this.row[guard.axis] === guard.index;
  }

  /** Reports an axis and the forks around it as read. Returns false if the axis is idle. */
  recordRead(axis: number, onRead: OnRead): boolean {
    if (!this.chooses(this.model.axes[axis].when, onRead)) return false;
    onRead(axis);
    return true;
  }

  valueOf(axis: number, number: number): unknown {
    const domain = this.domains[axis];
    const { arranges } = this.model.axes[axis] as FixedAxis;
    if (!arranges && domain instanceof ListDomain) return domain.values[number];
    const cache = (this.valueCache[axis] ??= []);
    if (cache[number] === undefined && !(number in cache)) {
      const dial = domain.dial();
      dial.seek(BigInt(number));
      cache[number] = arranges ? new SharedArray(dial.read() as unknown[]) : dial.read();
    }
    return arranges ? (cache[number] as SharedArray).array() : cache[number];
  }
}
