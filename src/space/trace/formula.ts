import { absent } from '../../values/markers';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import type { Guard, Model, Span } from '../model';
import { Budget, TooWide } from './budget';
import { DependentValues } from './dependent-values';
import { ACCEPT, type Diagram, Diagrams, REJECT, Runs } from './diagram';
import { ModelCounter } from '../count/model-counter';
import { TraceRow } from './trace-row';

/**
 * For counting, the values of an axis are its positions, and an idle axis stays on the first. For
 * covering, they are its distinct values, and an axis that can be idle has one more for that.
 */
export type Purpose = 'count' | 'cover';

/** More steps refuse fewer tangled rules, and later. These take some seconds. */
const SOLVING_STEPS = 20_000_000;
const MENDING_STEPS = 300_000_000;

/** A rule, or what a dependent axis or an alternative demands of an axis. */
export interface Clause {
  readonly what: (() => string) | undefined;
  readonly diagram: Diagram;
}

/**
 * What the values of dependent axes turn out to keep of their callbacks' arguments. The analysis
 * learns that too late for what it has done, so it starts again whenever this grows.
 */
export class Kept {
  /** By dependent axis, those that are read through its values. */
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

/** Makes a formula by `fill`, as often as it takes. */
export function settled(model: Model, purpose: Purpose, fill: (formula: Formula) => void): Formula {
  for (const kept = new Kept(); ; kept.hasGrown = false) {
    const formula = new Formula(model, purpose, kept);
    try {
      fill(formula);
    } catch (thrown) {
      if (!kept.hasGrown) throw thrown;
    }
    if (!kept.hasGrown) return formula;
  }
}

/** The rules of a model, none of whose axes is empty, as decision diagrams over value numbers. */
export class Formula {
  readonly domains: Domain[];
  readonly clauses: Clause[] = [];
  readonly budget = new Budget();
  readonly diagrams = new Diagrams(this.budget);
  readonly specimen: TraceRow;
  readonly dependents = new Map<number, DependentValues>();
  private solverFor: { last: Clause | undefined; solver: ModelCounter } | undefined;
  private mendingLeft = MENDING_STEPS;

  constructor(
    readonly model: Model,
    readonly purpose: Purpose,
    readonly kept: Kept,
  ) {
    this.domains = model.axes.map((declared, axis) => {
      if (declared.domain) return this.withIdle(axis, declared.domain);
      this.dependents.set(axis, new DependentValues(this, declared, axis));
      return new ListDomain([undefined]);
    });
    this.specimen = new TraceRow(model, this.domains, kept.spans);
  }

  get solver(): ModelCounter {
    // The size of a dependent axis is known only from its clause on.
    const last = this.clauses.at(-1);
    if (!this.solverFor || this.solverFor.last !== last) {
      const sizes = this.domains.map((domain) => domain.size());
      const solver = new ModelCounter(sizes, this.rules(), this.diagrams, this.budget);
      this.solverFor = { last, solver };
    }
    return this.solverFor.solver;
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

  /** `inside` where an alternative is chosen, and `outside` elsewhere. Neither may read its forks. */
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

  /** Runs a question to the solver, within a budget. */
  solving<T>(task: () => T, steps = SOLVING_STEPS): T {
    return this.budget.within(steps, this.tangled, task);
  }

  /** A row that the rules allow, with the values of `pins` where those are not negative. */
  solve(rules: readonly Diagram[], pins: readonly number[]): number[] | undefined {
    return this.solving(() => {
      const row = this.solver.witness(rules.map((rule) => this.diagrams.restrict(rule, pins)));
      this.spendMending(10 * (SOLVING_STEPS - this.budget.left));
      return row?.map((value, axis) => (pins[axis] < 0 ? value : pins[axis]));
    });
  }

  spendMending(steps: number): void {
    if ((this.mendingLeft -= steps) < 0) throw this.tangled();
  }

  /** Ends the work at once if it is to start again. */
  checkCurrent(): void {
    if (this.kept.hasGrown) throw START_AGAIN;
  }

  private readonly tangled = (): TooWide => {
    const named = this.clauses.filter(({ what, diagram }) => what && diagram.axis >= 0);
    const widest = named.reduce<Clause | undefined>(
      (a, b) => (a && a.diagram.axes.length >= b.diagram.axes.length ? a : b),
      undefined,
    );
    const others = named.length > 1 ? ` and ${named.length - 1} more` : '';
    return new TooWide(
      `${widest?.what!() ?? 'The rules'}${others} tie too many slots together to analyse`,
      'Use fewer values or rules, or list the allowed combinations of some slots with merge().',
    );
  };
}

export function isChosenIn(guard: Guard | undefined, row: ArrayLike<number>): boolean {
  while (guard && row[guard.axis] === guard.index) guard = guard.outer;
  return !guard;
}
