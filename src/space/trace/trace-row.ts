import { absent } from '../../values/markers';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import { Loan } from '../domains/wrappers';
import type { Combination, Guard, Model, Read, Span } from '../model';

export type Note = (axis: number) => void;

/**
 * The combination that the analysis calls callbacks on, given as a row of value numbers. A number
 * always gives the same object, so what callbacks compare by identity compares as in nested loops.
 */
export class TraceRow implements Combination {
  readonly values: unknown[];
  readonly row: number[];
  private readonly made: Map<number, unknown>[] = [];
  private readonly objects = new Map<Span, Map<string, object>>();

  /** `domains` grows as dependent axes are learnt. `kept` is the spans that have one object each. */
  constructor(
    private readonly model: Model,
    private readonly domains: readonly Domain[],
    private readonly kept: ReadonlySet<Span>,
  ) {
    this.values = model.axes.map(() => undefined);
    this.row = model.axes.map(() => 0);
  }

  readonly read: Read = (axis) => this.values[axis];

  readonly share = (span: Span, make: () => object): object | undefined => {
    if (!this.kept.has(span)) return undefined;
    const objects = this.objects.get(span) ?? new Map<string, object>();
    this.objects.set(span, objects);
    const key = this.row
      .slice(...span)
      .map((number, i) => (this.values[span[0] + i] === absent ? -1 : number))
      .join();
    if (!objects.has(key)) objects.set(key, make());
    return objects.get(key);
  };

  /** Brings the values of the first `count` axes into line with the row. */
  load(count: number): this {
    const { axes } = this.model;
    for (let axis = 0; axis < count; axis++) {
      const { when } = axes[axis];
      const isIdle = when && this.values[when.axis] !== when.index;
      this.values[axis] = isIdle ? absent : this.valueOf(axis, this.row[axis]);
    }
    return this;
  }

  /** Whether the row chooses an alternative. It notes the forks that decide that, outermost first. */
  chooses(guard: Guard | undefined, note: Note): boolean {
    if (!guard) return true;
    if (!this.chooses(guard.outer, note)) return false;
    note(guard.axis);
    return this.row[guard.axis] === guard.index;
  }

  /** Notes all that the value of an axis depends on. Says whether it has one, or is idle. */
  consult(axis: number, note: Note): boolean {
    if (!this.chooses(this.model.axes[axis].when, note)) return false;
    note(axis);
    return true;
  }

  valueOf(axis: number, number: number): unknown {
    const domain = this.domains[axis];
    const arranges = 'arranges' in this.model.axes[axis] && this.model.axes[axis].arranges;
    if (domain instanceof ListDomain && !arranges) return domain.values[number];
    const made = (this.made[axis] ??= new Map());
    if (!made.has(number)) {
      const dial = domain.dial();
      dial.seek(BigInt(number));
      made.set(number, arranges ? new Loan(dial.read() as unknown[]) : dial.read());
    }
    return arranges ? (made.get(number) as Loan).array() : made.get(number);
  }
}
