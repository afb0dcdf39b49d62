import { absent } from '../../values/markers';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import type { Guard, Model, Span } from '../model';
import { Budget, TooWide, UNTANGLING_ADVICE } from './budget';
import { DependentValues } from './dependent-values';
import { ACCEPT, type Diagram, Diagrams, REJECT, Runs } from './diagram';
import { ModelCounter } from '../count/model-counter';
import { TraceRow } from './trace-row';

/**
 * Decides what a *value number* is. For counting it is a position on the axis, and an idle axis has
 * 0. For covering it is the index of a distinct value, and an idle axis has one extra number.
 */
export type FormulaPurpose = 'count' | 'cover';

/** Raising these avoids some RULE_TOO_WIDE errors, and delays the rest. Each takes some seconds. */
const COUNTER_STEPS = 20_000_000;
const MENDING_STEPS = 300_000_000;

/** A constraint from a rule, a dependent axis or an alternative. `what` names it in errors. */
export interface Clause {
  readonly what: (() => string) | undefined;
  readonly diagram: Diagram;
}

/**
 * What the values of dependent axes keep of their callbacks' arguments. In `set('f', r => [() =>
 * r.x])`, the value depends on `x`, but that shows only when a later rule calls it. What was traced
 * until then is wrong, so the formula is built again whenever this grows.
 */
export class RetainedArguments {
  /** For each dependent axis, the axes that were read after its callback had returned. */
  readonly axes = new Map<number, Set<number>>();
  /** The nested matrices whose object of choices may be in a value. */
  readonly spans = new Set<Span>();
  hasGrown = false;

  add<T>(set: Set<T>, member: T): void {
    this.hasGrown ||= !set.has(member);
    set.add(member);
  }
}

const START_AGAIN = Symbol();

/** Makes a formula with `fill`, starting again until `RetainedArguments` stops growing. */
export function buildFormula(
  model: Model,
  purpose: FormulaPurpose,
  fill: (formula: Formula) => void,
): Formula {
  for (const retained = new RetainedArguments(); ; retained.hasGrown = false) {
    const formula = new Formula(model, purpose, retained);
    try {
      fill(formula);
    } catch (thrown) {
      if (!retained.hasGrown) throw thrown;
    }
    if (!retained.hasGrown) return formula;
  }
}

/** A model's rules as decision diagrams over value numbers. No axis may be empty. */
export class Formula {
  readonly domains: Domain[];
  readonly clauses: Clause[] = [];
  readonly budget = new Budget();
  readonly diagrams = new Diagrams(this.budget);
  readonly traceRow: TraceRow;
  readonly dependents = new Map<number, DependentValues>();
  private cachedCounter: { last: Clause | undefined; counter: ModelCounter } | undefined;
  private mendingLeft = MENDING_STEPS;

  constructor(
    readonly model: Model,
    readonly purpose: FormulaPurpose,
    readonly retained: RetainedArguments,
  ) {
    this.domains = model.axes.map((declared, axis) => {
      if (declared.domain) return this.withIdle(axis, declared.domain);
      this.dependents.set(axis, new DependentValues(this, declared, axis));
      return new ListDomain([undefined]);
    });
    this.traceRow = new TraceRow(model, this.domains, retained.spans);
  }

  get counter(): ModelCounter {
    // A dependent axis gets its size with its clause, so each new clause needs a new counter.
    const last = this.clauses.at(-1);
    if (!this.cachedCounter || this.cachedCounter.last !== last) {
      const sizes = this.domains.map((domain) => domain.size());
      const counter = new ModelCounter(sizes, this.rules(), this.diagrams, this.budget);
      this.cachedCounter = { last, counter };
    }
    return this.cachedCounter.counter;
  }

  rules(): Diagram[] {
    return this.clauses.map((clause) => clause.diagram);
  }

  /** The value numbers in a dependent axis's list, in order, given the numbers before it. */
  listAt(axis: number, row: ArrayLike<number>): readonly number[] | undefined {
    const dependent = this.dependents.get(axis);
    if (dependent && !isChosenIn(this.model.axes[axis].when, row)) return [this.idleOf(axis)!];
    return dependent?.find(row)?.numbers;
  }

  /** The number that an axis has while its alternative is not chosen. */
  idleOf(axis: number): number | undefined {
    if (!this.model.axes[axis].when) return undefined;
    return this.purpose === 'count' ? 0 : Number(this.domains[axis].size()) - 1;
  }

  /** A domain that also has the number for being idle, if the axis needs one. */
  withIdle(axis: number, domain: Domain): Domain {
    if (!this.model.axes[axis].when) return domain;
    if (this.purpose === 'count') return domain.size(1n) > 0n ? domain : new ListDomain([absent]);
    return new ListDomain([...(domain as ListDomain).values, absent], undefined, domain.invalid);
  }

  /** The rule that an axis has one of some values. */
  among(axis: number, numbers: Iterable<number>): Diagram {
    const runs = new Runs();
    let next = 0;
    for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
      if (number > next) runs.add(next, REJECT);
      runs.add(number, ACCEPT);
      next = number + 1;
    }
    if (next === 0 || next < this.domains[axis].size()) runs.add(next, REJECT);
    return this.diagrams.node(axis, runs);
  }

  /** `inside` where an alternative is chosen, else `outside`. Neither may read its forks. */
  guarded(guard: Guard | undefined, inside: Diagram, outside: Diagram): Diagram {
    for (; guard; guard = guard.outer) {
      const runs = new Runs();
      if (guard.index > 0) runs.add(0, outside);
      runs.add(guard.index, inside);
      if (guard.index + 1 < this.domains[guard.axis].size()) runs.add(guard.index + 1, outside);
      inside = this.diagrams.node(guard.axis, runs);
    }
    return inside;
  }

  combinationsIn(span: Span): bigint {
    return this.domains.slice(...span).reduce((product, domain) => product * domain.size(), 1n);
  }

  /** Runs a task that uses the counter, and throws `TooWide` if it takes more than `steps`. */
  withinBudget<T>(task: () => T, steps = COUNTER_STEPS): T {
    return this.budget.within(steps, this.tooTangled, task);
  }

  /** A row that the rules allow, with the values of `pins` where those are not negative. */
  solve(rules: readonly Diagram[], pins: readonly number[]): number[] | undefined {
    return this.withinBudget(() => {
      const row = this.counter.findRow(rules.map((rule) => this.diagrams.restrict(rule, pins)));
      this.spendMending(10 * (COUNTER_STEPS - this.budget.left));
      return row?.map((value, axis) => (pins[axis] < 0 ? value : pins[axis]));
    });
  }

  spendMending(steps: number): void {
    if ((this.mendingLeft -= steps) < 0) throw this.tooTangled();
  }

  /** Abandons this formula if `buildFormula` is going to start again anyway. */
  abortIfOutdated(): void {
    if (this.retained.hasGrown) throw START_AGAIN;
  }

  private readonly tooTangled = (): TooWide => {
    const named = this.clauses.filter(({ what, diagram }) => what && diagram.axis >= 0);
    const widest = named.reduce<Clause | undefined>(
      (a, b) => (a && a.diagram.axes.length >= b.diagram.axes.length ? a : b),
      undefined,
    );
    const others = named.length > 1 ? ` and ${named.length - 1} more` : '';
    return new TooWide(
      `${widest?.what!() ?? 'The rules'}${others} tie too many slots together to analyse`,
      UNTANGLING_ADVICE,
    );
  };
}

export function isChosenIn(guard: Guard | undefined, row: ArrayLike<number>): boolean {
  while (guard && row[guard.axis] === guard.index) guard = guard.outer;
  return !guard;
}
