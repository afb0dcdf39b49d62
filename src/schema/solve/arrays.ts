import { LENGTH_LIMIT, noCandidates, badLength, type Candidates } from '../candidates/candidates';
import { between, clamp } from '../candidates/ranges';
import { asHint, notSchema, type Schema, sizeRange } from '../schema';
import { surelyAccepts } from '../validate';
import { valueMap } from '../value-map';
import { type Conjunction, demandsOf, demandsOnIndex, restIndex } from './conjunction';
import type { SolveContext } from './context';
import { MAX_UNEQUAL, pairwiseItems, unequalItems } from './items';
import { childPlace, type Place } from './place';
import {
  distinctFitting,
  distinctValues,
  isEmptySet,
  leanValues,
  nestedSize,
  plainValue,
  type ValueCheck,
  type ValueGroup,
  type ValueSet,
  coveringValues,
} from './value-set';

/** The most values in one array, nested ones included. It limits the memory of nested arrays. */
const MAX_NESTED_SIZE = 2_000_000;
/** Up to this many values of an item each get an array. Raising this makes covers longer. */
const MAX_SINGLES = 10;
/** The pairs of an item's keys are covered if `maxItems` lets this many arrays hold them. */
const MAX_PAIRED_ARRAYS = 4;

type Contains = NonNullable<Schema['contains']>;
type FixedItem = readonly [index: number, value: unknown];

/** The negation of a tuple also sets places apart, which are none in the schema as it is written. */
function isTuplePlace({ parts }: Conjunction, index: number): boolean {
  return parts.some(({ prefixItems = [] }) => index < prefixItems.length);
}

export function placeOfItem(place: Place, index: number, conjunction: Conjunction): Place {
  return childPlace(place, conjunction, index, isTuplePlace(conjunction, index) ? `${index}` : '*');
}

class ArrayBuilder {
  readonly rest: number;
  readonly contains: Contains[];
  readonly isUnique: boolean;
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

  /** The values that the validator does not reject as the item at an index. */
  accepted(index: number, values: readonly unknown[]): FixedItem[] {
    const place = placeOfItem(this.place, index, this.conjunction);
    const schemas = demandsOnIndex(this.conjunction, index);
    const isAccepted: ValueCheck = (value) =>
      !this.context.settings.judge?.(place, schemas, value)?.length;
    return (this.isUnique ? [...distinctFitting(values, () => true)] : values)
      .filter(isAccepted)
      .map((value) => [index, value]);
  }

  /** Fills an array greedily from the left. It is shorter than `length` if the items run out. */
  array(length: number, fixedItems: readonly FixedItem[] = [], isVaried = false): unknown[] {
    const fixed = new Map(fixedItems);
    const items: unknown[] = [];
    const used = valueMap();
    const iterators = new Map<ValueSet, Iterator<unknown>>();
    const counts = new Map(this.contains.map((each) => [each, 0]));
    const note = (value: unknown): void => {
      if (this.isUnique || (isVaried && items.length < MAX_UNEQUAL)) used.set(value, true);
      for (const [each, count] of counts)
        counts.set(each, count + +surelyAccepts([each.schema], value));
    };
    const next = (values: ValueSet): [unknown] | undefined => {
      if (isEmptySet(values)) return undefined;
      // The places of a tuple have values of their own, and need not differ from each other.
      const differs = isVaried && items.length >= this.rest && items.length < MAX_UNEQUAL;
      if (!this.isUnique && !differs) return [plainValue(values)];
      if (!iterators.has(values)) {
        iterators.set(
          values,
          this.isUnique ? distinctValues(values) : unequalItems(values)[Symbol.iterator](),
        );
      }
      for (let step; !(step = iterators.get(values)!.next()).done;) {
        if (!used.has(step.value)) return [step.value];
      }
      return this.isUnique ? undefined : [plainValue(values)];
    };

    fixed.forEach(note);
    while (items.length < length) {
      const index = items.length;
      if (fixed.has(index)) {
        items.push(fixed.get(index));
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

export type ArrayCandidates = Candidates & Pick<ValueGroup, 'items'>;

export function arrayCandidates(
  context: SolveContext,
  place: Place,
  of: Conjunction,
  fits: ValueCheck,
): ArrayCandidates {
  const [min, max] = sizeRange(demandsOf(of), 'Items');
  const impossible = badLength('Items', min, max);
  if (impossible) return impossible;
  const items = new ArrayBuilder(context, place, of);
  const { rest, contains } = items;
  const contained = contains.reduce((sum, each) => sum + each.min, 0);
  if (contained > LENGTH_LIMIT) {
    return noCandidates('minContains', `${contained} is above the limit of ${LENGTH_LIMIT}`, false);
  }

  const { arrayStyle, maxDepth, wantedDepth } = context.settings;
  /** A refinement may want the items equal or unequal, so both are proposed. */
  function* filled(length: number, fixed: readonly FixedItem[] = []): Iterable<unknown[]> {
    const hasChoice = !items.isUnique && length > Math.max(1, rest, fixed.length);
    yield items.array(length, fixed, hasChoice && arrayStyle === 'varied');
    if (hasChoice) yield items.array(length, fixed, arrayStyle !== 'varied');
  }

  /** An array of about that length, and longer ones in case `contains` needs more room. */
  function* arraysFrom(length: number, fixed?: readonly FixedItem[]): Iterable<unknown[]> {
    const least = clamp(Math.max(length, ...contains.map((each) => each.min)), min, max);
    const most = clamp(Math.max(length, rest) + contained, least, max);
    for (const each of between(least, contains.length > 0 ? most : least, 12)) {
      yield* filled(each, fixed);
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
  /** Items for the index `rest` go one after the other. */
  function arraysWith(wanted: readonly FixedItem[]): Iterable<unknown[]> {
    let next = rest;
    const fixed = wanted.map(([index, value]): FixedItem => [index < rest ? index : next++, value]);
    return arraysFrom(Math.max(usual, next), fixed);
  }

  /** One array with all these items, or where that does not fit, arrays with half of them. */
  function* splitToFit(wanted: readonly FixedItem[]): Iterable<unknown> {
    for (const array of distinctFitting(arraysWith(wanted), fits)) return yield array;
    if (wanted.length <= 1) return;
    yield* splitToFit(wanted.slice(0, wanted.length >> 1));
    yield* splitToFit(wanted.slice(wanted.length >> 1));
  }

  /** The n-th array has the n-th value for each place of a tuple, and as many others as fit. */
  function* packed(columns: readonly (readonly FixedItem[])[]): Iterable<unknown> {
    for (let n = 0; ; n++) {
      const wanted = columns.flatMap((column) => {
        const count = column[0]?.[0] < rest ? 1 : Math.min(max - rest, LENGTH_LIMIT);
        return column.slice(n * count, (n + 1) * count);
      });
      if (wanted.length === 0) return;
      yield* splitToFit(wanted);
    }
  }

  /** For each array that shows values of the items, its candidates. */
  function* showingItems(): Iterable<Iterable<unknown>> {
    const sets = indexes.map((index) => [
      items.valuesAt(index),
      ...contains.map((each) => items.valuesAt(index, [each])),
    ]);
    const isFew = (valuesOf: (set: ValueSet) => unknown[]): boolean =>
      sets.flat().flatMap(valuesOf).length <= MAX_SINGLES;
    const areSingle = arrayStyle === 'single' || (isFew(leanValues) && isFew(coveringValues));
    // A schema that is over the limit on parts does without the pairs, to save time.
    const wantsPairs = arrayStyle === 'varied' && maxDepth === wantedDepth && max - rest > 1;
    const pairs = wantsPairs ? pairwiseItems(filler, MAX_PAIRED_ARRAYS * (max - rest)) : undefined;
    let columns: FixedItem[][];
    if (areSingle) {
      for (const index of indexes) {
        for (const value of sets[index].flatMap(coveringValues)) yield arraysWith([[index, value]]);
      }
      columns = pairs ? [items.accepted(rest, pairs)] : [];
    } else {
      const valuesOf = (set: ValueSet): unknown[] =>
        arrayStyle === 'first'
          ? leanValues(set).slice(0, 1)
          : (set === filler && pairs) || leanValues(set);
      columns = indexes
        .filter((index) => index === indexes.at(-1) || isTuplePlace(of, index))
        .map((index) => items.accepted(index, sets[index].flatMap(valuesOf)));
    }
    for (const array of packed(columns)) yield [array];
  }

  return {
    items: indexes.map((index) => items.valuesAt(index)),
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
        for (const value of distinctValues(items.valuesAt(index)))
          yield* arraysWith([[index, value]]);
      }
      for (const length of between(min, Math.min(max, min + 100))) yield* filled(length);
    },
    *boundaries() {
      yield { role: 'shortest', candidates: arraysFrom(min) };
      if (max <= LENGTH_LIMIT && !isTooLarge(max))
        yield { role: 'longest', candidates: filled(max) };
      let number = 0;
      for (const candidates of showingItems()) yield { role: `item ${++number}`, candidates };
    },
  };
}

/** The shortest array first. If that is the empty one, the items are solved only for the others. */
export function shortArrayCandidates(
  context: SolveContext,
  place: Place,
  of: Conjunction,
  fits: ValueCheck,
): Candidates {
  if (!fits([])) return arrayCandidates(context, place, of, fits);
  return {
    failure: { keyword: 'type', reason: 'no array fits', isCertain: true },
    *plain() {
      yield [];
      yield* arrayCandidates(context, place, of, fits).plain();
    },
  };
}
