import { isObject } from '../../values/equality/kind';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import { failureWithChoices } from '../callback-failure';
import type { DependentAxis, Span } from '../model';
import { TooWide } from './budget';
import type { Formula } from './formula';
import { identityOf, ValueKeys } from './value-keys';
import type { OnRead } from './trace-row';

/**
 * A nested matrix with at most this many combinations is assumed to be kept by any object that the
 * callback returns, since a closure cannot be searched. Raising it makes tracing slower.
 */
const MAX_ASSUMED_RETAINED = 1024n;

/** What one call gave, as value numbers, and the axes that it depended on. */
export interface NumberedList {
  readonly numbers: readonly number[];
  readonly labels: readonly string[] | undefined;
  readonly axes: readonly number[];
}

type ListBranch = { readonly axis: number; readonly children: Map<number, ListTree> };
type ListTree = NumberedList | ListBranch;

/**
 * Numbers all the values that a dependent axis can take. The analysis then treats it as an ordinary
 * axis of those values, under a rule that the value is in the list for the outer choices.
 */
export class DependentValues {
  private readonly values: unknown[] = [];
  private readonly invalid: boolean[] = [];
  /** The lists so far, as a decision tree over the axes that were read. The root is at key 0. */
  private readonly top = new Map<number, ListTree>();
  /** The value numbers for each key, as [valid, invalid]. A repeated value has several. */
  private readonly numbersByKey = [new Map<unknown, number[]>(), new Map<unknown, number[]>()];
  private readonly valueKeys = new ValueKeys();

  constructor(
    private readonly formula: Formula,
    private readonly declared: DependentAxis,
    private readonly axis: number,
  ) {}

  /** A live view of the values so far. It caches its size, so do not ask for that. */
  growingDomain(): Domain {
    return new ListDomain(this.values);
  }

  /**
   * All the values, with a filler that is in no list where needed. An empty axis would stop later
   * rules from being traced. One that rules leave a single value would look like a constant, which
   * a cover ignores.
   */
  finalDomain(): ListDomain {
    const { values, invalid } = this;
    const isNarrowed = values.length === 1 && this.#lacksBranch(this.top.get(0)!);
    const filler = values.length === 0 || isNarrowed ? [Symbol()] : [];
    return new ListDomain(
      [...values, ...filler],
      undefined,
      invalid.includes(true) ? invalid : undefined,
    );
  }

  /** Whether rules have kept the callback from some value of an axis that it reads. */
  #lacksBranch(node: ListTree): boolean {
    if (!('children' in node)) return false;
    const { domains, model, purpose } = this.formula;
    const idle = model.axes[node.axis].when && purpose === 'cover' ? 1n : 0n;
    const children = [...node.children.values()];
    // The callback runs in only one alternative of each fork around it, and no rule causes that.
    let guard = this.declared.when;
    while (guard && guard.axis !== node.axis) guard = guard.outer;
    return (
      (!guard && children.length < domains[node.axis].size() - idle) ||
      children.some((child) => this.#lacksBranch(child))
    );
  }

  /** The list for a row, if the row settles it and it has been learnt. */
  find(row: ArrayLike<number>): NumberedList | undefined {
    let node = this.top.get(0);
    while (node && 'children' in node) node = node.children.get(row[node.axis]);
    return node;
  }

  /** The list for `formula.traceRow`, which the earlier rules must allow. It is cached. */
  currentList(): NumberedList {
    const { row } = this.formula.traceRow;
    const known = this.find(row);
    if (known) return known;
    const learnt = this.learn();
    // Even a pure callback's reads may be reported in another order each time, as when a nested
    // matrix's object is cached. So follow the tree as far as it goes, and add the other axes.
    const axes = new Set<number>();
    let [children, key] = [this.top, 0];
    for (let node; (node = children.get(key) as ListBranch | undefined);) {
      axes.add(node.axis);
      [children, key] = [node.children, row[node.axis]];
    }
    for (const axis of learnt.axes.filter((each) => !axes.has(each))) {
      const node: ListBranch = { axis, children: new Map() };
      children.set(key, node);
      axes.add(axis);
      [children, key] = [node.children, row[axis]];
    }
    const list = { ...learnt, axes: [...axes] };
    children.set(key, list);
    return list;
  }

  private learn(): NumberedList {
    const { formula, declared } = this;
    const { traceRow, retained } = formula;
    const axes = new Set<number>();
    const onRead: OnRead = (axis) => axes.add(axis);
    const nested: [Span, object?][] = [];
    const readLater = retained.axes.get(this.axis) ?? new Set();
    retained.axes.set(this.axis, readLater);
    traceRow.load(this.axis);
    for (const axis of readLater) traceRow.recordRead(axis, onRead);

    let isRunning = true;
    try {
      const list = declared.list.watch(traceRow, {
        read: (axis) => traceRow.recordRead(axis, onRead),
        // A value that keeps the callback's argument depends on whatever is read from it later.
        readLater: (axis) => retained.add(readLater, axis),
        readNested: (span, object) =>
          isRunning ? nested.push([span, object]) : retained.add(retained.spans, span),
      });
      isRunning = false;
      const objects = list.values.filter((value) => Object(value) === value);
      for (const [span, object] of objects.length > 0 ? nested : []) {
        const isSmall = formula.combinationsIn(span) <= MAX_ASSUMED_RETAINED;
        if (isSmall || (object && contains(objects, object, 4))) retained.add(retained.spans, span);
      }
      formula.budget.spend(6 * list.values.length);
      const isCompared = formula.purpose === 'cover' && objects.length > 0;
      const again = isCompared ? declared.list.run(traceRow.load(this.axis)) : list;
      return { numbers: this.#numbersOf(list, again.values), labels: list.labels, axes: [...axes] };
    } catch (thrown) {
      throw thrown instanceof TooWide
        ? thrown
        : failureWithChoices(formula.model, declared, traceRow, thrown);
    }
  }

  /** When counting, a value that a list repeats gets a new number. When covering, it does not. */
  #numbersOf({ values, invalid }: ListDomain, again: readonly unknown[]): number[] {
    const isCounted = this.formula.purpose === 'count';
    const used = new Map<number[], number>();
    const listed = [new Map<unknown, number>(), new Map<unknown, number>()];
    return values.map((value, i) => {
      const isInvalid = invalid?.[i] === true;
      const earlier = isCounted ? undefined : listed[+isInvalid].get(identityOf(value));
      if (earlier !== undefined) return earlier;
      const key = isCounted ? identityOf(value) : (this.valueKeys.keyOf(value, again[i]) ?? value);
      const numbersByKey = this.numbersByKey[+isInvalid];
      const numbers = numbersByKey.get(key) ?? [];
      numbersByKey.set(key, numbers);
      const occurrence = used.get(numbers) ?? 0;
      used.set(numbers, occurrence + 1);
      if (numbers[occurrence] === undefined) {
        numbers[occurrence] = this.values.push(value) - 1;
        this.invalid.push(isInvalid);
      }
      listed[+isInvalid].set(identityOf(value), numbers[occurrence]);
      return numbers[occurrence];
    });
  }
}

/** Whether `part` is in some data, at most `depth` keys down. It runs no getter. */
function contains(data: unknown, part: object, depth: number): boolean {
  if (data === part || depth === 0 || !isObject(data)) return data === part;
  const fields = Object.values(Object.getOwnPropertyDescriptors(data));
  return fields.some(({ value }) => contains(value, part, depth - 1));
}
