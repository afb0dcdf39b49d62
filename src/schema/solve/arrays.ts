import { StructuralMap } from '../../values/equality';
import { hint, not, type Schema, sizeRange } from '../schema';
import { between, clamp, MAX_LENGTH, nothing, outOfRange, type Candidates } from '../supply/supply';
import { accepts } from '../validate';
import { type Branch, demandsOf, demandsOnIndex } from './branch';
import type { Place } from './place';
import { distinctValues, isEmpty, plainOf, type Stock, sweepOf, weightOf } from './stock';

/** The most values that one array may hold, nested ones included. It bounds arrays of arrays. */
const MAX_WEIGHT = 2_000_000;

type Contains = NonNullable<Schema['contains']>;
type Pinned = readonly [index: number, value: unknown];

/** The index from which all items have the same schemas. */
export function restIndex(branch: Branch): number {
  return Math.max(0, ...demandsOf(branch).map((schema) => schema.prefixItems?.length ?? 0));
}

export function placeOfItem(branch: Branch, place: Place, index: number): Place {
  const isPrefix = branch.parts.some(({ prefixItems = [] }) => index < prefixItems.length);
  return place.at(isPrefix ? String(index) : '*', branch);
}

class Items {
  readonly rest: number;
  readonly contains: Contains[];
  private readonly isUnique: boolean;
  private readonly stocks = new Map<string, Stock>();

  constructor(
    private readonly branch: Branch,
    private readonly place: Place,
  ) {
    const demands = demandsOf(branch);
    this.rest = restIndex(branch);
    this.contains = demands.flatMap((schema) => schema.contains ?? []);
    this.isUnique = demands.some((schema) => schema.uniqueItems);
  }

  /** The items for an index that fit some of the `contains` schemas, and miss others. */
  stock(index: number, fit: readonly Contains[] = [], miss: readonly Contains[] = []): Stock {
    const at = Math.min(index, this.rest);
    const key =
      at +
      this.contains.map((c) => (fit.includes(c) ? '+' : miss.includes(c) ? '-' : ' ')).join('');
    if (!this.stocks.has(key)) {
      const steering = [...fit.map((c) => c.schema), ...miss.map((c) => not(c.schema))].map(hint);
      const schemas = [...demandsOnIndex(this.branch, at), ...steering];
      this.stocks.set(key, placeOfItem(this.branch, this.place, at).stock(schemas));
    }
    return this.stocks.get(key)!;
  }

  /** An array of that length, or as far as there are items. */
  array(length: number, pinned?: Pinned): unknown[] {
    const items: unknown[] = [];
    const used = new StructuralMap<true>();
    const streams = new Map<Stock, Iterator<unknown>>();
    const counts = new Map(this.contains.map((each) => [each, 0]));
    const note = (value: unknown): void => {
      if (this.isUnique) used.set(value, true);
      for (const [each, count] of counts) counts.set(each, count + +accepts([each.schema], value));
    };
    const next = (stock: Stock): [unknown] | undefined => {
      if (isEmpty(stock)) return undefined;
      if (!this.isUnique) return [plainOf(stock)];
      if (!streams.has(stock)) streams.set(stock, distinctValues(stock));
      for (let step; !(step = streams.get(stock)!.next()).done;) {
        if (!used.has(step.value)) return [step.value];
      }
      return undefined;
    };

    if (pinned) note(pinned[1]);
    while (items.length < length) {
      const index = items.length;
      if (index === pinned?.[0]) {
        items.push(pinned[1]);
        continue;
      }
      const wanted = this.contains.filter((each) => counts.get(each)! < each.min);
      const full = this.contains.filter((each) => counts.get(each)! >= each.max);
      let found: [unknown] | undefined;
      for (const fit of [wanted, ...wanted.map((each) => [each]), []]) {
        found ??= next(this.stock(index, fit, full));
      }
      if (!found) break;
      note(found[0]);
      items.push(found[0]);
    }
    return items;
  }
}

export function arraySupply(branch: Branch, place: Place): Candidates {
  const [min, max] = sizeRange(demandsOf(branch), 'Items');
  const refusal = outOfRange('Items', min, max);
  if (refusal) return refusal;
  const items = new Items(branch, place);
  const { rest, contains } = items;
  const contained = contains.reduce((sum, each) => sum + each.min, 0);
  if (contained > MAX_LENGTH) {
    return nothing('minContains', `${contained} is above the limit of ${MAX_LENGTH}`, false);
  }

  /** From `length` on, as long as more room may help to fit what `contains` asks for. */
  function* growing(length: number, pinned?: Pinned): Iterable<unknown[]> {
    const least = clamp(Math.max(length, ...contains.map((each) => each.min)), min, max);
    const most = clamp(Math.max(length, rest) + contained, least, max);
    for (const each of between(least, contains.length > 0 ? most : least, 12)) {
      yield items.array(each, pinned);
    }
  }

  const indexes = [...between(0, rest)].filter((index) => index < max);
  const isHopeless = (each: Contains): boolean =>
    each.min > Math.min(each.max, max) ||
    (each.min > 0 && indexes.every((index) => isEmpty(items.stock(index, [each]))));
  if (contains.some(isHopeless)) return nothing('contains', 'too few items can fit it');

  const filler = items.stock(rest);
  const isTooHeavy = (length: number): boolean =>
    length > 1 && !isEmpty(filler) && length * weightOf(plainOf(filler)) > MAX_WEIGHT;
  if (isTooHeavy(min)) {
    return nothing('minItems', `${min} such items hold over ${MAX_WEIGHT} values`, false);
  }

  const usual = Math.max(1, rest);
  return {
    lack: {
      keyword: contains.length > 0 ? 'contains' : 'minItems',
      reason: 'no array was found with enough items that fit',
      isCertain: false,
    },
    cause:
      indexes.map((index) => index < min && items.stock(index).lack).find(Boolean) || undefined,
    *plain() {
      yield* growing(usual);
      for (const index of indexes) {
        for (const value of distinctValues(items.stock(index))) {
          yield* growing(Math.max(usual, index + 1), [index, value]);
        }
      }
      for (const length of between(min, Math.min(max, min + 100))) yield items.array(length);
    },
    *edges() {
      yield { role: 'shortest', candidates: growing(min) };
      if (max <= MAX_LENGTH && !isTooHeavy(max))
        yield { role: 'longest', candidates: [items.array(max)] };
      let number = 0;
      for (const index of indexes) {
        const stocks = [items.stock(index), ...contains.map((each) => items.stock(index, [each]))];
        for (const value of stocks.flatMap(sweepOf)) {
          const candidates = growing(Math.max(usual, index + 1), [index, value]);
          yield { role: `item ${++number}`, candidates };
        }
      }
    },
  };
}
