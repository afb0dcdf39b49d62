import { isObject } from '../../values/equality/kind';
import type { Domain } from '../domains/domain';
import { ListDomain } from '../domains/list';
import { blameCall, impure } from '../fault';
import type { DependentAxis, Span } from '../model';
import { TooWide } from './budget';
import type { Formula } from './formula';
import { identityOf, Likeness } from './likeness';
import type { Note } from './trace-row';

/** Up to this many combinations, a nested matrix that may be inside a value is taken to be. */
const MAX_KEPT_ON_SUSPICION = 1024n;

/** What one call gave, as value numbers, and the axes that it depended on. */
export interface Listing {
  readonly numbers: readonly number[];
  readonly axes: readonly number[];
}

type Node = Listing | { readonly axis: number; readonly children: Map<number, Node> };

/**
 * Numbers all the values that a dependent axis can take. The analysis then treats it as an ordinary
 * axis of those values, under a rule that the value is in the list for the outer choices.
 */
export class DependentValues {
  private readonly values: unknown[] = [];
  private readonly invalid: boolean[] = [];
  /** A decision tree over the axes that the callback reads. Its one child is the root. */
  private readonly top = new Map<number, Node>();
  /** By whether they are invalid, the numbers of the values that are the same. */
  private readonly same = [new Map<unknown, number[]>(), new Map<unknown, number[]>()];
  private readonly likeness = new Likeness();

  constructor(
    private readonly formula: Formula,
    private readonly declared: DependentAxis,
    private readonly axis: number,
  ) {}

  /** It grows as lists are learnt, so its size is not to be asked before that is over. */
  growing(): Domain {
    return new ListDomain(this.values);
  }

  /**
   * Never empty, so that later rules can be traced. And as with any axis, rules that leave it one
   * value do not make it a constant, which a cover would ignore. A filler is in no list.
   */
  final(): ListDomain {
    const { values, invalid } = this;
    const isNarrowed = values.length === 1 && this.lacksBranch(this.top.get(0)!);
    const filler = values.length === 0 || isNarrowed ? [Symbol()] : [];
    return new ListDomain(
      [...values, ...filler],
      undefined,
      invalid.includes(true) ? invalid : undefined,
    );
  }

  /** Whether rules have kept the callback from some value of an axis that it reads. */
  private lacksBranch(node: Node): boolean {
    if (!('children' in node)) return false;
    const { domains, model, purpose } = this.formula;
    const idle = model.axes[node.axis].when && purpose === 'cover' ? 1n : 0n;
    const children = [...node.children.values()];
    return (
      children.length < domains[node.axis].size() - idle ||
      children.some((child) => this.lacksBranch(child))
    );
  }

  /** The list for a row, if the row settles it and it has been learnt. */
  find(row: ArrayLike<number>): Listing | undefined {
    let node = this.top.get(0);
    while (node && 'children' in node) node = node.children.get(row[node.axis]);
    return node;
  }

  /** The list for the specimen, which must be an allowed prefix. */
  listing(): Listing {
    const { row } = this.formula.specimen;
    const known = this.find(row);
    if (known) return known;
    const listing = this.learn();
    let [children, key] = [this.top, 0];
    for (const axis of listing.axes) {
      if (!children.has(key)) children.set(key, { axis, children: new Map() });
      const node = children.get(key)!;
      if (!('children' in node) || node.axis !== axis) throw impure();
      [children, key] = [node.children, row[axis]];
    }
    children.set(key, listing);
    return listing;
  }

  private learn(): Listing {
    const { formula, declared } = this;
    const { specimen, kept } = formula;
    const axes = new Set<number>();
    const note: Note = (axis) => axes.add(axis);
    const opened: [Span, object?][] = [];
    const late = kept.axes.get(this.axis) ?? new Set();
    kept.axes.set(this.axis, late);
    specimen.load(this.axis);
    for (const axis of late) specimen.consult(axis, note);

    let isRunning = true;
    try {
      const list = declared.list.watch(specimen, {
        // A value that keeps the callback's argument depends on whatever is read from it later.
        read: (axis) => (isRunning ? specimen.consult(axis, note) : kept.add(late, axis)),
        opened: (span, object) =>
          isRunning ? opened.push([span, object]) : kept.add(kept.spans, span),
      });
      isRunning = false;
      const objects = list.values.filter((value) => Object(value) === value);
      for (const [span, object] of objects.length > 0 ? opened : []) {
        const isSmall = formula.combinationsIn(span) <= MAX_KEPT_ON_SUSPICION;
        if (isSmall || (object && holds(objects, object, 4))) kept.add(kept.spans, span);
      }
      formula.budget.spend(6 * list.values.length);
      const isCompared = formula.purpose === 'cover' && objects.length > 0;
      const again = isCompared ? declared.list.run(specimen.load(this.axis)) : list;
      return { numbers: this.numbersOf(list, again.values), axes: [...axes] };
    } catch (thrown) {
      throw thrown instanceof TooWide
        ? thrown
        : blameCall(formula.model, declared, specimen, thrown);
    }
  }

  /** For counting, each place in a list is a choice of its own. For covering, each value is. */
  private numbersOf({ values, invalid }: ListDomain, again: readonly unknown[]): number[] {
    const isCounted = this.formula.purpose === 'count';
    const used = new Map<number[], number>();
    const listed = [new Map<unknown, number>(), new Map<unknown, number>()];
    return values.map((value, i) => {
      const isInvalid = invalid?.[i] === true;
      const earlier = isCounted ? undefined : listed[+isInvalid].get(identityOf(value));
      if (earlier !== undefined) return earlier;
      const key = isCounted ? identityOf(value) : (this.likeness.keyOf(value, again[i]) ?? value);
      const same = this.same[+isInvalid];
      const numbers = same.get(key) ?? [];
      same.set(key, numbers);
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
function holds(data: unknown, part: object, depth: number): boolean {
  if (data === part || depth === 0 || !isObject(data)) return data === part;
  const fields = Object.values(Object.getOwnPropertyDescriptors(data));
  return fields.some(({ value }) => holds(value, part, depth - 1));
}
