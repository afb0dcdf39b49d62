// Turns each rule and dependent axis into a clause of its own, in the order of their declaration.

import { formatCount, listed } from '../../support/limits';
import { absent } from '../../values/markers';
import { blameCall } from '../fault';
import type { Callback, DependentAxis, FixedAxis, Model, Read, Rule, Sum } from '../model';
import { strategy } from '../strategy';
import { TooWide } from './budget';
import { ACCEPT, type Diagram, MAX_DEPTH, REJECT } from './diagram';
import { type Formula, type Purpose, settled } from './formula';
import type { Note } from './trace-row';
import { restsOf, sumDiagram, tooManySums, type Weights } from './sums';
import { Tracer } from './tracer';
import { Witness } from './witness';

/** All the callbacks together get the steps of this many; after that each gets only a few. */
const FULL_TRACES = 3;
const LEAST_STEPS = 10_000;
const MAX_WEIGHED = 1_000_000;

/**
 * Throws TooWide, or the Fault of a callback that throws on a combination that reaches it.
 * `steps` lowers what one callback may take.
 */
export function tracedFormula(model: Model, purpose: Purpose, steps = Infinity): Formula {
  const each = Math.min(steps, strategy.tracingSteps);
  const allowance = { each, left: FULL_TRACES * each };
  return settled(model, purpose, (formula) => new Tracing(formula, allowance).addAll());
}

class Tracing {
  private readonly witness: Witness;
  /** The axes so far that have invalid values, and how many of them a clause already covers. */
  private readonly marked: number[] = [];
  private limited = 0;
  private readonly outdated: number[] = [];

  constructor(
    private readonly formula: Formula,
    private readonly allowance: { readonly each: number; left: number },
  ) {
    this.witness = new Witness(formula, formula.specimen.row);
  }

  addAll(): void {
    const { axes, rules } = this.formula.model;
    for (let axis = 0, rule = 0; axis <= axes.length; axis++) {
      for (; rules[rule]?.after === axis; rule++) this.addRule(rules[rule]);
      const declared = axes.at(axis);
      if (declared?.domain) this.addFixed(declared, axis);
      else if (declared) this.addDependent(declared, axis);
      if (this.formula.domains[axis]?.invalid) this.marked.push(axis);
    }
    this.limitInvalid();
    for (const index of this.outdated.slice(0, -1).reverse()) this.formula.clauses.splice(index, 1);
  }

  private add(diagram: Diagram, what?: () => string): void {
    this.formula.clauses.push({ what, diagram });
  }

  /** Whether any combination gets this far. If so, the specimen is one. */
  private isReached(): boolean {
    this.limitInvalid();
    return this.witness.catchUp();
  }

  private limitInvalid(): void {
    const { formula, marked } = this;
    if (marked.length < 2 || marked.length === this.limited) return;
    this.limited = marked.length;
    const weights = new Map(
      marked.map((axis) => {
        const domain = formula.domains[axis];
        const length = Number(domain.size());
        return [axis, Array.from({ length }, (_, i) => Number(domain.invalid![i] === true))];
      }),
    );
    const what = (): string => 'The limit of one invalid value in a row';
    this.outdated.push(formula.clauses.length);
    this.add(sumDiagram(formula, weights, { min: -Infinity, max: 1 }, what));
  }

  /** An axis is idle exactly where its alternative is not chosen. */
  private addFixed({ when, domain }: FixedAxis, axis: number): void {
    if (!when) return;
    const { formula } = this;
    const idle = formula.among(axis, [formula.idleOf(axis)!]);
    const awake =
      formula.purpose === 'cover'
        ? formula.diagrams.mapLeaves(idle, (leaf) => (leaf === ACCEPT ? REJECT : ACCEPT))
        : ACCEPT;
    this.add(formula.guarded(when, domain.size(1n) > 0n ? awake : REJECT, idle));
  }

  private addDependent(declared: DependentAxis, axis: number): void {
    const { formula } = this;
    const { diagrams, specimen } = formula;
    const values = formula.dependents.get(axis)!;
    const what = (): string => declared.what;
    const leaves = new Map<string, Diagram>();
    const lists = new Map<Diagram, readonly number[]>();
    const leafFor = (note: Note): Diagram => {
      if (!specimen.chooses(declared.when, note)) return ACCEPT;
      const { numbers, axes } = values.listing();
      axes.forEach(note);
      const key = numbers.join();
      if (!leaves.has(key)) leaves.set(key, diagrams.newLeaf());
      lists.set(leaves.get(key)!, numbers);
      return leaves.get(key)!;
    };
    const tree = this.isReached() ? this.trace(what, leafFor, this.witness) : REJECT;
    formula.domains[axis] = formula.withIdle(axis, values.final());
    const numbersAt = (leaf: Diagram): readonly number[] =>
      leaf === ACCEPT ? [formula.idleOf(axis)!] : (lists.get(leaf) ?? []);
    this.add(
      diagrams.mapLeaves(tree, (leaf) => formula.among(axis, numbersAt(leaf))),
      what,
    );
  }

  private addRule(rule: Rule): void {
    let diagram = ACCEPT;
    if ('test' in rule) diagram = this.traceTest(rule, rule.test);
    else if (this.isReached()) {
      diagram =
        'sum' in rule ? this.sumRule(rule, rule.sum) : this.traceCallback(rule, rule.callback);
    }
    this.add(diagram, rule.what);
  }

  /** It runs on any row, allowed or not, so its diagram is the same wherever it stands. */
  private traceTest(rule: Rule, test: (read: Read) => boolean): Diagram {
    const { specimen } = this.formula;
    const { row } = specimen;
    const allowed = row.slice();
    const diagram = this.trace(rule.what, (note) => {
      const read: Read = (axis) =>
        specimen.consult(axis, note) ? specimen.valueOf(axis, row[axis]) : absent;
      return !specimen.chooses(rule.when, note) || test(read) ? ACCEPT : REJECT;
    });
    allowed.forEach((number, axis) => (row[axis] = number));
    return diagram;
  }

  private traceCallback(rule: Rule, callback: Callback<boolean>): Diagram {
    const { specimen, model } = this.formula;
    const verdict = (note: Note): Diagram => {
      if (!specimen.chooses(rule.when, note)) return ACCEPT;
      let isRunning = true;
      const read = (axis: number): unknown => isRunning && specimen.consult(axis, note);
      specimen.load(rule.after);
      try {
        return callback.watch(specimen, { read }) ? ACCEPT : REJECT;
      } catch (thrown) {
        throw blameCall(model, rule, specimen, thrown);
      } finally {
        isRunning = false;
      }
    };
    return this.trace(rule.what, verdict, this.witness);
  }

  /** Weighs only the values that reach the rule. The others weigh nothing. */
  private sumRule(rule: Rule, sum: Sum): Diagram {
    const { formula, witness } = this;
    const { specimen, model } = formula;
    const weights: Weights = new Map();
    const forks: number[] = [];
    let constant = 0;
    const layers = sum.terms.map(({ axis, weigh }) => {
      const size = axis < 0 ? 1 : Number(formula.domains[axis].size());
      if (size > MAX_WEIGHED) throw tooManySums(rule.what());
      const layer = Array<number>(size).fill(0);
      const weighHere = (note: Note): Diagram => {
        if (!specimen.chooses(rule.when, note) || !(axis < 0 || specimen.consult(axis, note))) {
          return ACCEPT;
        }
        const number = specimen.row[axis] ?? 0;
        try {
          layer[number] = weigh(axis < 0 ? undefined : specimen.valueOf(axis, number));
        } catch (thrown) {
          throw blameCall(model, rule, specimen.load(rule.after), thrown);
        }
        return ACCEPT;
      };
      this.trace(rule.what, weighHere, witness);
      if (axis < 0) constant = layer[0];
      else weights.set(axis, layer);
      return axis >= 0 && model.axes[axis].when ? [0, ...layer] : layer;
    });
    sum.rest = restsOf(layers);
    const bounds = { min: sum.min - constant, max: sum.max - constant };
    for (let guard = rule.when; guard; guard = guard.outer) forks[guard.axis] = guard.index;
    const whole = sumDiagram(formula, weights, bounds, rule.what);
    return formula.guarded(rule.when, formula.diagrams.restrict(whole, forks), ACCEPT);
  }

  private trace(what: () => string, run: (note: Note) => Diagram, witness?: Witness): Diagram {
    const { formula, allowance } = this;
    const { budget, model, specimen } = formula;
    const tracer = new Tracer(formula, specimen.row, witness);
    const complaint = (): TooWide => {
      const names = listed([...tracer.asked].map((axis) => model.axes[axis].name));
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
    return budget.within(steps, complaint, () => {
      try {
        return tracer.trace((note) => {
          const leaf = run(note);
          formula.checkCurrent();
          return leaf;
        });
      } finally {
        allowance.left -= steps - budget.left;
      }
    });
  }
}
