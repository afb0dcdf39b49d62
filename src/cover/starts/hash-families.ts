// Searches for a covering perfect hash family: blocks (see linear.ts) such that every set of
// `strength` axes is independent in some block. It moves one point of a set that is independent in
// none, as in min-conflicts search, and drops a block whenever no such set is left.

import type { Random } from '../../support/random';
import { randomBelow } from '../task';
import { times } from '../cells';
import { type GaloisField, galoisField } from './galois-field';
import type { PointBlock, Point } from './linear';
import { AxisSets } from './axis-sets';

/** Points tried for each move. Raising this finds better moves, but fewer of them. */
const POINTS_TRIED = 16;

const matrix = new Int32Array(36);

/** Tests the points of the axes from `axes[from]` on, by Gaussian elimination without division. */
function areIndependent(
  field: GaloisField,
  block: PointBlock,
  axes: Int32Array,
  from: number,
): boolean {
  const { order, add, multiply, minusOne } = field;
  const n = block[0].length;
  for (let r = 0; r < n; r++) {
    const point = block[axes[from + r]];
    for (let c = 0; c < n; c++) matrix[r * n + c] = point[c];
  }
  for (let r = 0; r < n; r++) {
    let lead = 0;
    while (lead < n && matrix[r * n + lead] === 0) lead++;
    if (lead === n) return false;
    const pivot = matrix[r * n + lead] * order;
    for (let below = r + 1; below < n; below++) {
      const factor = multiply[minusOne * order + matrix[below * n + lead]] * order;
      for (let c = 0; factor > 0 && c < n; c++) {
        const scaled = multiply[pivot + matrix[below * n + c]];
        matrix[below * n + c] = add[scaled * order + multiply[factor + matrix[r * n + c]]];
      }
    }
  }
  return true;
}

/**
 * Looks for a family of as few blocks as it can, and at most `maxBlocks`. Returns the smallest that
 * it completed, if any, and then its unfinished attempt at one block fewer.
 */
export function searchBlocks(
  order: number,
  strength: number,
  maxBlocks: number,
  width: number,
  random: Random,
  budget: number,
): PointBlock[][] {
  const field = galoisField(order);
  const { sets, members, setsOf } = new AxisSets(width, 1, strength);
  // With a leading 1 in every point, all blocks have the same constant rows.
  const anyPoint = (): Point => times(strength, (i) => (i ? randomBelow(random, order) : 1));
  const blocks = times(Math.min(maxBlocks, 30), () => times(width, anyPoint));
  let work = 0;
  const independentIn = (block: number, set: number): number => {
    work += 5 * strength * strength;
    return +areIndependent(field, blocks[block], members, set * strength);
  };
  /** For each set, one bit for each block in which it is independent. */
  const bits = new Int32Array(sets);
  const update = (block: number, set: number): void => {
    bits[set] = (bits[set] & ~(1 << block)) | (independentIn(block, set) << block);
  };
  blocks.forEach((_, block) => bits.forEach((_, set) => update(block, set)));
  const limit = work + Math.min(budget, (budget / 200) * sets);

  let complete: PointBlock[][] = [];
  while (blocks.length > 0) {
    const start = randomBelow(random, sets);
    let set = bits.indexOf(0, start);
    if (set < 0) set = bits.indexOf(0);
    work += 300 + (sets >> 3);
    if (set < 0) {
      complete = [blocks.map((block) => [...block])];
      blocks.pop();
      bits.forEach((held, i) => (bits[i] = held & ~(1 << blocks.length)));
      continue;
    }
    if (work > limit) return [...complete, blocks];

    const axis = members[set * strength + randomBelow(random, strength)];
    const block = randomBelow(random, blocks.length);
    const points = blocks[block];
    const atStake = setsOf[axis].filter((other) => (bits[other] & ~(1 << block)) === 0);
    const before = points[axis];
    let best = before;
    // Now and then it takes a worse point, to leave a dead end.
    let fewest =
      atStake.filter((other) => bits[other] === 0).length + +(randomBelow(random, 16) === 0);
    work += 10 * setsOf[axis].length + 50 * POINTS_TRIED;
    for (let tries = 0; tries < POINTS_TRIED && fewest > 0; tries++) {
      points[axis] = anyPoint();
      let lost = 0;
      for (let i = 0; i < atStake.length && lost <= fewest; i++)
        lost += 1 - independentIn(block, atStake[i]);
      if (lost <= fewest) [best, fewest] = [points[axis], lost];
    }
    points[axis] = best;
    if (best !== before) for (const other of setsOf[axis]) update(block, other);
  }
  return complete;
}
