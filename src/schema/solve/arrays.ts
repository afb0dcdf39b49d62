import { StructuralMap } from '../../values/equality';
import { isObject } from '../../values/equality/kind';
import { LENGTH_LIMIT, noCandidates, badLength, type Candidates } from '../candidates/candidates';
import { between, clamp } from '../candidates/ranges';
import { memoized } from '../memoized';
import { asHint, notSchema, type Schema, sizeRange } from '../schema';
import { surelyAccepts } from '../validate';
import { type Conjunction, demandsOf, demandsOnIndex } from './conjunction';
import type { SolveContext } from './context';
import { childPlace, type Place } from './place';
import { distinctValues, isEmptySet, plainValue, type ValueSet, coveringValues } from './value-set';

/** The most values in one array, nested ones included. It limits the memory of nested arrays. */
const MAX_NESTED_SIZE = 2_000_000;

type Contains = NonNullable<Schema['contains']>;
type FixedItem = readonly [index: number, value: unknown];

const nestedSizeOfObject = memoized((value: object): number =>
  Object.values(value).reduce((sum: number, each) => sum + nestedSize(each), 1),
);

/** How many values this one holds, at any depth. A hundred characters count as one. */
function nestedSize(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length / 100;
  return isObject(value) ? nestedSizeOfObject(value) : 1;
}

/** The index from which all items have the same schemas. */
export function restIndex(conjunction: Conjunction): number {
  return Math.max(0, ...demandsOf(conjunction).map((schema) => schema.prefixItems?.length ?? 0));
}

export function placeOfItem(place: Place, index: number, conjunction: Conjunction): Place {
  const isPrefix = conjunction.parts.some(({ prefixItems = [] }) => index < prefixItems.length);
  return childPlace(place, isPrefix ? String(index) : '*', conjunction);
}

class ArrayBuilder {
  readonly rest: number;
  readonly contains: Contains[];
  private readonly isUnique: boolean;
  private readonly cache = new Map<string, ValueSet>();

  constructor(
    private readonly context: SolveContext,
    private readonly place: Place,
    private readonly conjunction: Conjunction,
  ) {
    const demands = demandsOf(conjunction);
    this.rest = restIndex(conjunction);
    this.contains = demands.flatMap((schema) => schema.contains ?? []);
    this.isUnique = demands.some((schema) => schema.uniqueItems);
  }

  /** The items for an index that fit some of the `contains` schemas, and miss others. */
  valuesAt(index: number, fit: readonly Contains[] = [], miss: readonly Contains[] = []): ValueSet {
    const at = Math.min(index, this.rest);
    const key =
      at +
      this.contains.map((c) => (fit.includes(c) ? '+' : miss.includes(c) ? '-' : ' ')).join('');
    if (!this.cache.has(key)) {
      const hints = [...fit.map((c) => c.schema), ...miss.map((c) => notSchema(c.schema))];
      const schemas = [...demandsOnIndex(this.conjunction, at), ...hints.map(asHint)];
      const place = placeOfItem(this.place, at, this.conjunction);
      this.cache.set(key, this.context.valuesAt(place, schemas));
    }
    return this.cache.get(key)!;
  }

  /** Fills an array greedily from the left. It is shorter than `length` if the items run out. */
  array(length: number, fixed?: FixedItem): unknown[] {
    const items: unknown[] = [];
    const used = new StructuralMap<true>();
    const iterators = new Map<ValueSet, Iterator<unknown>>();
    const counts = new Map(this.contains.map((each) => [each, 0]));
    const note = (value: unknown): void => {
      if (this.isUnique) used.set(value, true);
      for (const [each, count] of counts)
        counts.set(each, count + +surelyAccepts([each.schema], value));
    };
    const next = (values: ValueSet): [unknown] | undefined => {
      if (isEmptySet(values)) return undefined;
      if (!this.isUnique) return [plainValue(values)];
      if (!iterators.has(values)) iterators.set(values, distinctValues(values));
      for (let step; !(step = iterators.get(values)!.next()).done;) {
        if (!used.has(step.value)) return [step.value];
      }
      return undefined;
    };

    if (fixed) note(fixed[1]);
    while (items.length < length) {
      const index = items.length;
      if (index === fixed?.[0]) {
        items.push(fixed[1]);
        continue;
      }
      const wanted = this.contains.filter((each) => counts.get(each)! < each.min);
      const full = this.contains.filter((each) => counts.get(each)! >= each.max);
      let found: [unknown] | undefined;
      for (const fit of [wanted, ...wanted.map((each) => [each]), []]) {
        found ??= next(this.valuesAt(index, fit, full));
      }
      if (!found) break;
      note(found[0]);
      items.push(found[0]);
    }
    return items;
  }
}

export function arrayCandidates(context: SolveContext, place: Place, of: Conjunction): Candidates {
  const [min, max] = sizeRange(demandsOf(of), 'Items');
  const impossible = badLength('Items', min, max);
  if (impossible) return impossible;
  const items = new ArrayBuilder(context, place, of);
  const { rest, contains } = items;
  const contained = contains.reduce((sum, each) => sum + each.min, 0);
  if (contained > LENGTH_LIMIT) {
    return noCandidates('minContains', `${contained} is above the limit of ${LENGTH_LIMIT}`, false);
  }

  /** An array of about that length, and longer ones in case `contains` needs more room. */
  function* arraysFrom(length: number, fixed?: FixedItem): Iterable<unknown[]> {
    const least = clamp(Math.max(length, ...contains.map((each) => each.min)), min, max);
    const most = clamp(Math.max(length, rest) + contained, least, max);
    for (const each of between(least, contains.length > 0 ? most : least, 12)) {
      yield items.array(each, fixed);
    }
  }

  const indexes = [...between(0, rest)].filter((index) => index < max);
  const isUnsatisfiable = (each: Contains): boolean =>
    each.min > Math.min(each.max, max) ||
    (each.min > 0 && indexes.every((index) => isEmptySet(items.valuesAt(index, [each]))));
  if (contains.some(isUnsatisfiable)) return noCandidates('contains', 'too few items can fit it');

  const filler = items.valuesAt(rest);
  const isTooLarge = (length: number): boolean =>
    length > 1 && !isEmptySet(filler) && length * nestedSize(plainValue(filler)) > MAX_NESTED_SIZE;
  if (isTooLarge(min)) {
    return noCandidates('minItems', `${min} such items hold over ${MAX_NESTED_SIZE} values`, false);
  }

  const usual = Math.max(1, rest);
  return {
    failure: {
      keyword: contains.length > 0 ? 'contains' : 'minItems',
      reason: 'no array was found with enough items that fit',
      isCertain: false,
    },
    itemProblem:
      indexes.map((index) => index < min && items.valuesAt(index).problem).find(Boolean) ||
      undefined,
    *plain() {
      yield* arraysFrom(usual);
      for (const index of indexes) {
        for (const value of distinctValues(items.valuesAt(index))) {
          yield* arraysFrom(Math.max(usual, index + 1), [index, value]);
        }
      }
      for (const length of between(min, Math.min(max, min + 100))) yield items.array(length);
    },
    *boundaries() {
      yield { role: 'shortest', candidates: arraysFrom(min) };
      if (max <= LENGTH_LIMIT && !isTooLarge(max))
        yield { role: 'longest', candidates: [items.array(max)] };
      let number = 0;
      for (const index of indexes) {
        const sets = [
          items.valuesAt(index),
          ...contains.map((each) => items.valuesAt(index, [each])),
        ];
        for (const value of sets.flatMap(coveringValues)) {
          const candidates = arraysFrom(Math.max(usual, index + 1), [index, value]);
          yield { role: `item ${++number}`, candidates };
        }
      }
    },
  };
}
