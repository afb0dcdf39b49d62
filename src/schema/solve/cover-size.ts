// Estimates the pairwise cover of a set of values from the matrix that slots.ts would make of it.
import { compareLists, type PropertyList, propertyListsIn } from './slots';
import { allListed, type ValueSet } from './value-set';

export interface CoverSize {
  /** The number of values on all axes. The index is how many forks are around the axis. */
  readonly widths: readonly number[];
  /** The rows needed to show each value, and each pair. */
  readonly singles: number;
  readonly pairs: number;
}

const totalOf = (numbers: readonly number[]): number =>
  numbers.reduce((all, each) => all + each, 0);

function totalWidths(parts: readonly CoverSize[]): number[] {
  const total: number[] = [];
  for (const { widths } of parts)
    widths.forEach((width, i) => (total[i] = (total[i] ?? 0) + width));
  return total;
}

/** Parts that are in one row together. */
function sizeOfAll(parts: readonly CoverSize[]): CoverSize {
  const [first = 1, second = 1] = parts.map(({ singles }) => singles).sort((a, b) => b - a);
  const pairs = parts.reduce((most, part) => Math.max(most, part.pairs), first * second);
  return { widths: totalWidths(parts), singles: first, pairs };
}

/** Parts of which a row has one. */
function sizeOfEither(parts: readonly CoverSize[]): CoverSize {
  if (parts.length === 1) return parts[0];
  const [singles, pairs] = [
    totalOf(parts.map((p) => p.singles)),
    totalOf(parts.map((p) => p.pairs)),
  ];
  return { widths: [parts.length, ...totalWidths(parts)], singles, pairs };
}

/** An axis counts as `maxAxis` values at most. */
export function coverSize(values: ValueSet, maxAxis = Infinity, isOptional = false): CoverSize {
  const ofKeys = (list: PropertyList): CoverSize[] =>
    list.map((each) => coverSize(each.values, maxAxis, each.isOptional));
  const count = Math.min(allListed(values).length + +isOptional, maxAxis);
  const listed = { widths: [count > 1 ? count : 0], singles: count, pairs: count };
  const { lists, isCommon } = compareLists(propertyListsIn(values));
  if (lists.length === 0) return listed;
  const own = lists.map((list) => sizeOfAll(ofKeys(list.filter((each) => !isCommon(each)))));
  const objects = sizeOfAll([...ofKeys(lists[0].filter(isCommon)), sizeOfEither(own)]);
  return count > 0 ? sizeOfEither([objects, listed]) : objects;
}
