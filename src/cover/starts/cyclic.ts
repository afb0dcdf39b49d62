// Searches for a cover that is unchanged by rotating its axes and values (a cyclic covering array).
// Such a cover is determined by a few of its rows, so the search is far smaller.

import type { Random } from '../../support/random';
import { power } from './direct';
import { Symmetry } from './symmetry';
import { AxisSets } from './axis-sets';
import { StarterSearch } from './starter-search';

/** Extra axes that a table may have. Raising this tries more symmetries, each for fewer steps. */
const SPARE_AXES = 3;
/** The most steps to spend on numbering orbits, which also bounds their memory. */
const MAX_SETUP_STEPS = 3e8;

/**
 * At most one table of fewer than `height` rows, for `minWidth` or more axes of `size` values. It
 * may lack tuples of the values that do not rotate. Symmetries race, and again after each find.
 */
export function cyclicRows(
  size: number,
  strength: number,
  minWidth: number,
  height: number,
  random: Random,
  budget: number,
): Int32Array[][] {
  const shapes: [width: number, period: number, cycle: number][] = [];
  for (let width = minWidth; width <= minWidth + SPARE_AXES; width++) {
    for (let period = width; period > 0; period--) {
      if (width % period > 0 || width - period >= minWidth) continue;
      for (let cycle = size; cycle > 0; cycle--) {
        const order = period * cycle;
        const fewFixed = cycle === 1 || 3 * (size - cycle) <= size;
        if (fewFixed && order > 2 && order < height) shapes.push([width, period, cycle]);
      }
    }
  }
  // The budget may not reach every shape, so large groups with few extra axes go first.
  const priority = ([width, period, cycle]: number[]): number =>
    (period * cycle) / (1 + (width - minWidth) / 2);
  shapes.sort((a, b) => priority(b) - priority(a));

  const symmetries: Symmetry[] = [];
  const tuplesOf: AxisSets[] = [];
  const reserve = budget - Math.min(budget / 4, MAX_SETUP_STEPS);
  for (const [width, period, cycle] of shapes) {
    const tuples = (tuplesOf[width] ??= new AxisSets(width, size, strength));
    budget -= strength * (15 * tuples.total + 400 * tuples.sets);
    symmetries.push(new Symmetry(tuples, period, cycle));
    if (budget < reserve) break;
  }

  let best: StarterSearch | undefined;
  // A small search that still misses some orbits is more likely to be stuck than a large one.
  const distance = ({ fewestMissing, symmetry }: StarterSearch): number =>
    (fewestMissing * fewestMissing) / symmetry.spans.length;
  while (budget > 0) {
    let racing = symmetries
      .map((symmetry) => new StarterSearch(symmetry, strength, height, random))
      .filter(
        (entry) =>
          entry.height > Math.max(0.75 * height, power(size, strength)) && entry.height < height,
      );
    for (const { tuples, spans } of symmetries)
      budget -= 100 * (spans.length + strength * tuples.sets);
    let found: StarterSearch[] = [];
    for (
      let slice = budget / 64;
      found.length === 0 && racing.length > 0 && budget > 0;
      slice *= 1.6
    ) {
      const share = Math.min(slice, budget) / racing.length;
      for (const entry of racing) budget -= entry.run(share);
      found = racing
        .filter(({ fewestMissing }) => fewestMissing === 0)
        .sort((a, b) => a.height - b.height);
      racing = racing.sort((a, b) => distance(a) - distance(b));
      racing = racing.slice(0, Math.ceil(racing.length * 0.6));
    }
    if (found.length === 0) break;
    height = (best = found[0]).height;
  }
  return best ? [best.table()] : [];
}
