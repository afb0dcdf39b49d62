// Covers from linear algebra. In a *block* each axis is a point, a vector over a field; the block
// has a row for every vector, and a cell is the dot product of the two. Axes whose points are
// independent show all their combinations there.

import { times } from '../cells';
import { power } from './direct';
import { type GaloisField, galoisField } from './galois-field';

export type Point = number[];
export type PointBlock = Point[];

export function linearRows(order: number, blocks: PointBlock[]): Int32Array[] {
  const { add, multiply } = galoisField(order);
  const strength = blocks[0][0].length;
  return blocks.flatMap((block) =>
    times(power(order, strength), (rest) => {
      const row = new Int32Array(block.length);
      for (let i = 0; i < strength; i++, rest = Math.floor(rest / order)) {
        const factor = (rest % order) * order;
        for (let axis = 0; axis < row.length; axis++) {
          row[axis] = add[row[axis] * order + multiply[factor + block[axis][i]]];
        }
      }
      return row;
    }),
  );
}

/** How many points `curvePoint` can give. Any `strength` of them are independent. */
export function curveLength(order: number, strength: number): number {
  return order + (strength === 3 && order % 2 === 0 ? 2 : 1);
}

/** Bush's construction: the powers of each element, and then the one or two points at infinity. */
function curvePoint({ order, multiply }: GaloisField, strength: number, index: number): Point {
  if (index >= order) return times(strength, (i) => +(i === strength - 1 - index + order));
  const point = [1];
  while (point.length < strength) point.push(multiply[point.at(-1)! * order + index]);
  return point;
}

/**
 * Writes each axis number in `count` digits, and gives the axis the point of one digit in each
 * block. Any two axes differ in some block, so several blocks are a whole cover at strength 2. A
 * single block is one at any strength.
 */
export function curveBlocks(
  order: number,
  strength: number,
  count: number,
  width: number,
): PointBlock[] {
  const field = galoisField(order);
  const length = curveLength(order, strength);
  // Later blocks avoid infinity where they can, since their constant rows are then not needed.
  const base = length * power(order, count - 1) < width ? length : order;
  const fitting = Math.min(width, length * power(base, count - 1));
  return times(count, (block) =>
    times(fitting, (axis) => {
      const digit = block
        ? Math.floor(axis / length / power(base, block - 1)) % base
        : axis % length;
      return curvePoint(field, strength, digit);
    }),
  );
}
