// Turns each rule and dependent axis into a clause of its own, in the order of their declaration.
// Each callback is traced only on rows that the clauses before it allow, so its diagram is right
// only together with them.

import { formatCount, formatNames } from '../../support/limits';
import { absent } from '../../values/markers';
import { failureWithChoices } from '../callback-failure';
import type { Callback, DependentAxis, FixedAxis, Model, Read, Rule, Sum } from '../model';
import { strategy } from '../strategy';
import { TooWide } from './budget';
import { ACCEPT, type Diagram, MAX_DEPTH, REJECT } from './diagram';
import { type Formula, type FormulaPurpose, buildFormula } from './formula';
import type { OnRead } from './trace-row';
import { remainingRanges, sumDiagram, tooManySums, type Weights } from './sums';
import { type SweepMaker, Tracer } from './tracer';
import { AllowedRow } from './allowed-row';

/** All the callbacks share this many full budgets. After that, each gets `LEAST_STEPS`. */
const FULL_TRACES = 3;
const LEAST_STEPS = 10_000;
/** A sum weighs every value of its axes, so a larger axis is too wide. */
const MAX_WEIGHED = 1_000_000;

/**
 * Throws `TooWide`, or a `CallbackFailure` if a callback throws on a combination that reaches it.
 * `steps` lowers the budget for tracing one callback.
 */
export function tracedFormula(model: Model, purpose: FormulaPurpose, steps = Infinity): Formula {
  const each = Math.min(steps, strategy.tracingSteps);
  const allowance = { each, left: FULL_TRACES * each };
  return buildFormula(model, purpose, (formula) => new FormulaTracer(formula, allowance).addAll());
}

class FormulaTracer {
  private readonly allowedRow: AllowedRow;
  /** The axes so far that have invalid values, and how many of them `limitInvalid` has seen. */
  private readonly axesWithInvalid: number[] = [];
  private axesLimited = 0;
  private readonly limitClauses: number[] = [];

  constructor(
    private readonly formula: Formula,
    private readonly allowance: { readonly each: number; left: number },
  ) {
    this.allowedRow = new AllowedRow(formula, formula.traceRow.row);
  }

  addAll(): void {
    const { axes, rules } = this.formula.model;
    for (let axis = 0, rule = 0; axis <= axes.length; axis++) {
      for (; rules[rule]?.after === axis; rule++) this.#addRule(rules[rule]);
      const declared = axes.at(axis);
      if (declared?.domain) this.#addFixed(declared, axis);
      else if (declared) this.#addDependent(declared, axis);
      if (this.formula.domains[axis]?.invalid) this.axesWithInvalid.push(axis);
    }
    this.#limitInvalid();
    for (const index of this.limitClauses.slice(0, -1).reverse())
      this.formula.clauses.splice(index, 1);
  }

  #add(diagram: Diagram, what?: () => string): void {
    this.formula.clauses.push({ what, diagram });
  }

  /** Whether the clauses so far allow any row. If so, `formula.traceRow` is now such a row. */
  #isReached(): boolean {
    this.#limitInvalid();
    return this.allowedRow.applyNewRules();
  }

  /** Adds the rule that a row has at most one invalid value. It supersedes the previous one. */
  #limitInvalid(): void {
    const { formula, axesWithInvalid } = this;
    if (axesWithInvalid.length < 2 || axesWithInvalid.length === this.axesLimited) return;
    this.axesLimited = axesWithInvalid.length;
    const weights = new Map(
      axesWithInvalid.map((axis) => {
        const domain = formula.domains[axis];
        const length = Number(domain.size());
        return [axis, Array.from({ length }, (_, i) => Number(domain.invalid![i] === true))];
      }),
    );
    const what = (): string => 'The limit of one invalid value in a row';
    this.limitClauses.push(formula.clauses.length);
    this.#add(sumDiagram(formula, weights, { min: -Infinity, max: 1 }, what));
  }

  /** An axis is idle exactly where its alternative is not chosen. */
  #addFixed({ when, domain }: FixedAxis, axis: number): void {
    if (!when) return;
    const { formula } = this;
    const idle = formula.among(axis, [formula.idleOf(axis)!]);
    const active =
      formula.purpose === 'cover'
        ? formula.diagrams.mapLeaves(idle, (leaf) => (leaf === ACCEPT ? REJECT : ACCEPT))
        : ACCEPT;
    // In a cover, a fork is idle unless the forks around it choose it, so the nearest one decides.
    // Naming them all would tie independent alternatives together, deep in a schema.
    const guard = formula.purpose === 'cover' ? { ...when, outer: undefined } : when;
    this.#add(formula.guarded(guard, domain.size(1n) > 0n ? active : REJECT, idle));
  }

  /** Traces which list the callback returns, then requires the axis's value to be in that list. */
  #addDependent(declared: DependentAxis, axis: number): void {
    const { formula } = this;
    const { diagrams, traceRow } = formula;
    const values = formula.dependents.get(axis)!;
    const what = (): string => declared.what;
    const leaves = new Map<string, Diagram>();
    const lists = new Map<Diagram, readonly number[]>();
    const leafFor = (onRead: OnRead): Diagram => {
      if (!traceRow.chooses(declared.when, onRead)) return ACCEPT;
      const { numbers, axes } = values.currentList();
      axes.forEach(onRead);
      const key = numbers.join();
      if (!leaves.has(key)) leaves.set(key, diagrams.newLeaf());
      lists.set(leaves.get(key)!, numbers);
      return leaves.get(key)!;
    };
    const tree = this.#isReached() ? this.#trace(what, leafFor, this.allowedRow) : REJECT;
    formula.domains[axis] = formula.withIdle(axis, values.finalDomain());
    const numbersAt = (leaf: Diagram): readonly number[] =>
      leaf === ACCEPT ? [formula.idleOf(axis)!] : (lists.get(leaf) ?? []);
    this.#add(
      diagrams.mapLeaves(tree, (leaf) => formula.among(axis, numbersAt(leaf))),
      what,
    );
  }

  #addRule(rule: Rule): void {
    let diagram = ACCEPT;
    if ('test' in rule) diagram = this.#traceTest(rule, rule.test);
    else if (this.#isReached()) {
      diagram =
        'sum' in rule ? this.#sumRule(rule, rule.sum) : this.#traceCallback(rule, rule.callback);
    }
    this.#add(diagram, rule.what);
  }

  /** A test, as from `exclude`, is safe on any row, so it is traced without regard to others. */
  #traceTest(rule: Rule, test: (read: Read) => boolean): Diagram {
    const { traceRow } = this.formula;
    const { row } = traceRow;
    const allowed = row.slice();
    const diagram = this.#trace(rule.what, (onRead) => {
      const read: Read = (axis) =>
        traceRow.recordRead(axis, onRead) ? traceRow.valueOf(axis, row[axis]) : absent;
      return !traceRow.chooses(rule.when, onRead) || test(read) ? ACCEPT : REJECT;
    });
    allowed.forEach((number, axis) => (row[axis] = number));
    return diagram;
  }

  #traceCallback(rule: Rule, callback: Callback<boolean>): Diagram {
    const { formula } = this;
    const { traceRow, model } = formula;
    const verdict = (onRead: OnRead): Diagram => {
      if (!traceRow.chooses(rule.when, onRead)) return ACCEPT;
      const read: OnRead = (axis) => traceRow.recordRead(axis, onRead);
      try {
        return callback.watch(traceRow.load(rule.after), { read }) ? ACCEPT : REJECT;
      } catch (thrown) {
        throw failureWithChoices(model, rule, traceRow, thrown);
      }
    };
    const makeSweep: SweepMaker = (axis, pinned) => {
      // The choice of alternative decides which keys there are, so it needs a full call.
      if ('selects' in model.axes[axis]) return () => undefined;
      const accepts = callback.sweep(axis, traceRow.snapshot(), pinned);
      return (number) => {
        const answer = accepts(traceRow.valueOf(axis, number));
        formula.abortIfOutdated();
        return answer === undefined ? undefined : answer ? ACCEPT : REJECT;
      };
    };
    return this.#trace(rule.what, verdict, this.allowedRow, makeSweep);
  }

  /** Calls `weigh` only on values that earlier rules allow. The others get the weight 0. */
  #sumRule(rule: Rule, sum: Sum): Diagram {
    const { formula, allowedRow } = this;
    const { traceRow, model } = formula;
    const weights: Weights = new Map();
    const forks: number[] = [];
    let constant = 0;
    const layers = sum.terms.map(({ axis, weigh }) => {
      const size = axis < 0 ? 1 : Number(formula.domains[axis].size());
      if (size > MAX_WEIGHED) throw tooManySums(rule.what());
      const layer = Array<number>(size).fill(0);
      const weighHere = (onRead: OnRead): Diagram => {
        if (
          !traceRow.chooses(rule.when, onRead) ||
          !(axis < 0 || traceRow.recordRead(axis, onRead))
        ) {
          return ACCEPT;
        }
        const number = traceRow.row[axis] ?? 0;
        try {
          layer[number] = weigh(axis < 0 ? undefined : traceRow.valueOf(axis, number));
        } catch (thrown) {
          throw failureWithChoices(model, rule, traceRow.load(rule.after), thrown);
        }
        return ACCEPT;
      };
      this.#trace(rule.what, weighHere, allowedRow);
      if (axis < 0) constant = layer[0];
      else weights.set(axis, layer);
      return axis >= 0 && model.axes[axis].when ? [0, ...layer] : layer;
    });
    sum.remaining = remainingRanges(layers);
    const bounds = { min: sum.min - constant, max: sum.max - constant };
    for (let guard = rule.when; guard; guard = guard.outer) forks[guard.axis] = guard.index;
    const whole = sumDiagram(formula, weights, bounds, rule.what);
    return formula.guarded(rule.when, formula.diagrams.restrict(whole, forks), ACCEPT);
  }

  #trace(
    what: () => string,
    run: (onRead: OnRead) => Diagram,
    allowedRow?: AllowedRow,
    makeSweep?: SweepMaker,
  ): Diagram {
    const { formula, allowance } = this;
    const { budget, model, traceRow } = formula;
    const tracer = new Tracer(formula, traceRow.row, allowedRow, makeSweep);
    const tooWide = (): TooWide => {
      const names = formatNames([...tracer.axesRead].map((axis) => model.axes[axis].name));
      const problem = tracer.isTooDeep
        ? `reads more than ${formatCount(MAX_DEPTH)} slots at once, too many to analyse`
        : `reads too many combinations to analyse (of ${names})`;
      const filter = formula.purpose === 'count' ? ', or apply it afterwards with filter()' : '';
      return new TooWide(
        `${what()} ${problem}`,
        `Write a count or a total with whereSum(). Otherwise split it so that each part reads a few small slots${filter}.`,
      );
    };
    const steps = Math.min(allowance.each, Math.max(allowance.left, LEAST_STEPS));
    return budget.within(steps, tooWide, () => {
      try {
        return tracer.trace((onRead) => {
          const leaf = run(onRead);
          formula.abortIfOutdated();
          return leaf;
        });
      } finally {
        allowance.left -= steps - budget.left;
      }
    });
  }
}
