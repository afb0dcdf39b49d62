// Chooses the items of arrays.
import { memoized, replayable } from '../memoized';
import { coverSize } from './cover-size';
import { pairwiseObjects } from './slots';
import {
  allListed,
  distinctFitting,
  distinctValues,
  nestedSize,
  objectFrom,
  plainValue,
  type ValueSet,
} from './value-set';

/** After this many unequal items an array repeats them. Raising it makes long arrays slower. */
export const MAX_UNEQUAL = 1000;
// Raising these covers the pairs of larger items, and makes each row that holds them larger.
const MAX_PAIRED_VALUES = 200;
const MAX_PAIRED_SIZE = 5000;

export const distinctOf = memoized((values: ValueSet) => replayable(distinctValues(values)));

/** The n-th value of each key, so that all keys differ from one object to the next. */
function nthValue(values: ValueSet, n: number): unknown {
  if (n === 0) return plainValue(values);
  const [{ properties }] = values.groups;
  if (properties) return objectFrom(properties.map((p) => [p.key, nthValue(p.values, n)]));
  const plain = plainValue(values);
  return Array.isArray(plain) ? plain : distinctOf(values).at(n);
}

/** Different values to fill an array with, the plain one first. */
export const unequalItems = memoized((values: ValueSet) => {
  function* all(): Iterable<unknown> {
    for (let n = 0; values.groups[0].properties && n < MAX_UNEQUAL; n++) yield nthValue(values, n);
  }
  function* both(): Iterable<unknown> {
    yield* distinctFitting(all(), () => true);
    yield* distinctOf(values);
  }
  return replayable(distinctFitting(both(), () => true));
});

/** Items that hold the pairs of their own keys, if there are such pairs and not too many. */
export function pairwiseItems(values: ValueSet, maxCount: number): unknown[] | undefined {
  const { widths, singles, pairs } = coverSize(values);
  const width = widths.reduce((sum, each) => sum + each, 0);
  if (pairs === singles || pairs > maxCount || width > MAX_PAIRED_VALUES) return undefined;
  if (pairs * nestedSize(plainValue(values)) > 2 * MAX_PAIRED_SIZE) return undefined;
  const items = [...pairwiseObjects(values), ...allListed(values).map(({ value }) => value)];
  return items.length <= maxCount && nestedSize(items) <= MAX_PAIRED_SIZE ? items : undefined;
}
