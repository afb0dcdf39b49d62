// The min-fill heuristic for an elimination order. Two axes are neighbours if a rule reads both. To
// eliminate an axis links all of its neighbours, so the next to go is the one that adds the fewest
// new links.

import type { Diagram } from '../trace/diagram';

/** Above this many neighbours, counting the missing links costs more than it saves. */
const MAX_FILL_DEGREE = 24;

/**
 * Gives each axis its place in the order. Tables sum out the lowest first. The counter branches on
 * the highest first, which soon splits the rules into small independent groups.
 */
export function eliminationRanks(sizes: readonly bigint[], rules: readonly Diagram[]): Int32Array {
  const neighbours = new Map<number, Set<number>>();
  const link = (axes: Iterable<number>): void => {
    for (const axis of axes) {
      const linked = neighbours.get(axis) ?? new Set();
      for (const other of axes) if (other !== axis) linked.add(other);
      neighbours.set(axis, linked);
    }
  };
  for (const rule of rules) link(rule.axes);

  const bits = sizes.map((size) => size.toString(2).length);
  const heights = new Int32Array(sizes.length);
  const costs = new Float64Array(sizes.length);
  const assess = (axis: number): void => {
    const linked = [...neighbours.get(axis)!];
    let fill = 0;
    if (linked.length > MAX_FILL_DEGREE) fill = linked.length ** 2;
    else
      for (const a of linked)
        for (const b of linked) if (a < b && !neighbours.get(a)!.has(b)) fill++;
    const width = linked.reduce((sum, other) => sum + bits[other], 0);
    // Cutting a chain in the middle is as good as at its end, and keeps the recursion shallow.
    costs[axis] = linked.length <= 2 ? heights[axis] / sizes.length - 1 : fill * 1e6 + width;
  };
  for (const axis of neighbours.keys()) assess(axis);

  const ranks = new Int32Array(sizes.length);
  const left = [...neighbours.keys()].sort((a, b) => a - b);
  for (let rank = 1; left.length > 0; rank++) {
    let best = left.length - 1;
    for (let i = best - 1; i >= 0; i--) if (costs[left[i]] < costs[left[best]]) best = i;
    const [axis] = left.splice(best, 1);
    const linked = neighbours.get(axis)!;
    ranks[axis] = rank;
    // Far too dense to solve by decomposition, so the rest of the order no longer matters.
    if (linked.size > 4 * MAX_FILL_DEGREE) {
      for (const other of left.reverse()) ranks[other] = ++rank;
      break;
    }
    link(linked);
    for (const other of linked) {
      neighbours.get(other)!.delete(axis);
      heights[other] = Math.max(heights[other], heights[axis] + 1);
    }
    for (const other of linked) assess(other);
  }
  return ranks;
}
