import { ListDomain } from '../domains/list';
import type { FixedAxis, Model } from '../model';
import { isWalkable } from '../ruled-space';
import { reportingTooWide, TooWide } from './budget';
import type { Formula } from './formula';
import { identityOf } from './value-keys';
import { tracedFormula } from './traced-formula';
import { walkedFormula } from './walked-formula';

/** The distinct values of an axis, and the digit at which each first occurs. */
interface DistinctValues {
  readonly domain: ListDomain;
  readonly digits: readonly number[];
}

/**
 * A model as a cover sees it. A value that an axis repeats, as in `[1, 1, 2]`, counts once, and is
 * known by its *value number*: its index in `values`. No axis may be empty.
 */
export class ValueSpace {
  /** The distinct values of each axis. A dependent axis has those of all its lists. */
  readonly values: readonly (readonly unknown[])[];
  readonly formula: Formula;
  private readonly distinct: readonly (DistinctValues | undefined)[];

  constructor(model: Model) {
    this.distinct = model.axes.map((axis) => axis.domain && distinctValues(axis));
    const axes = model.axes.map((axis, i) =>
      axis.domain ? { ...axis, domain: this.distinct[i]!.domain } : axis,
    );
    this.formula = reportingTooWide(() => formulaOf({ axes, rules: model.rules }));
    this.values = this.formula.domains.map((domain) => (domain as ListDomain).values);
  }

  /** The digits of an allowed row of value numbers. */
  digitsOf(row: Int32Array): bigint[] {
    return Array.from(row, (number, axis) => {
      const list = this.formula.listAt(axis, row);
      return BigInt(list ? list.indexOf(number) : (this.distinct[axis]!.digits[number] ?? 0));
    });
  }

  /** The value number at a digit. It is `undefined` for a repeat, or a list not yet decided. */
  numberAt(axis: number, digit: number, row: Int32Array): number | undefined {
    const number = this.distinct[axis]?.digits.indexOf(digit);
    if (number === undefined) return this.formula.listAt(axis, row)?.[digit];
    return number < 0 ? undefined : number;
  }
}

function formulaOf(model: Model): Formula {
  try {
    return tracedFormula(model, 'cover');
  } catch (thrown) {
    if (!(thrown instanceof TooWide)) throw thrown;
    return walkedFormula(model, thrown, isWalkable(model));
  }
}

function distinctValues({ domain, partsOf }: FixedAxis): DistinctValues {
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => {
    const identity = identityOf(part);
    if (!numbers.has(identity)) numbers.set(identity, numbers.size);
    return numbers.get(identity)!;
  };
  // An invalid value is not the same choice as an equal valid one.
  const seen = [new Set<unknown>(), new Set<unknown>()];
  const values: unknown[] = [];
  const digits: number[] = [];
  const dial = domain.dial();
  for (let more = dial.first(), digit = 0; more; more = dial.next(), digit++) {
    const value = dial.read();
    const key = partsOf ? partsOf(value).map(numberOf).join() : identityOf(value);
    const others = seen[Number(domain.invalid?.[digit] === true)];
    if (others.has(key)) continue;
    others.add(key);
    values.push(value);
    digits.push(digit);
  }
  const invalid = domain.invalid && digits.map((digit) => domain.invalid![digit]);
  return { domain: new ListDomain(values, undefined, invalid), digits };
}
