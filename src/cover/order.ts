// Puts the best rows of a cover first, greedily: the next row shows the most new values, and among
// those the most new tuples (combinations of values). Invariant: a row's gain is the weight of its
// values and tuples that no row taken so far has. Each of those has a linked list of its rows,
// whose gains it lowers once, so the work is linear in what the rows hold.

import { holdsPartial } from './cells';
import { combinedAxes, type Problem } from './problem';
import { Tuples } from './tuples';

/**
 * A link is one tuple of one row, and a row costs as much as `ROW_LINKS` more. Above `MAX_LINKS`,
 * shorter tuples stand in, or only values count. Raising it orders large covers better, but slowly.
 */
const MAX_LINKS = 1e6;
const ROW_LINKS = 200;

/** The rows that hold `include` go ahead of all others. */
export function bestFirst(problem: Problem, rows: readonly Int32Array[]): Int32Array[] {
  const { sizes, idle, invalid } = problem;
  const axes = combinedAxes(problem);
  const activeSizes = sizes.map((size, axis) => idle?.[axis] ?? size);
  const values = new Tuples(activeSizes, { axes, strength: 1 });
  const kinds = [values];
  /** The room that each row has among the links. It also makes a value outweigh all its tuples. */
  let stride = axes.length + 1;
  for (let strength = 2, perRow = axes.length; strength <= problem.strength; strength++) {
    perRow = (perRow * (axes.length + 1 - strength)) / strength;
    if ((perRow + ROW_LINKS) * rows.length > MAX_LINKS) break;
    kinds[1] = new Tuples(activeSizes, { axes, strength }, values.end);
    stride = axes.length + 1 + perRow;
  }
  const heads = new Int32Array(kinds.at(-1)!.end);
  const links = new Int32Array(rows.length * stride);
  const gains = new Float64Array(rows.length);
  const ordered: Int32Array[] = [];
  let lastLink = 0;

  function link(listed: Int32Array, count: number, weight: number): void {
    gains[(lastLink / stride) | 0] += count * weight;
    while (count-- > 0) {
      links[++lastLink] = heads[listed[count]];
      heads[listed[count]] = lastLink;
    }
  }

  function strike(listed: Int32Array, count: number, weight: number): void {
    while (count-- > 0) {
      for (let at = heads[listed[count]]; at; at = links[at]) gains[(at / stride) | 0] -= weight;
      heads[listed[count]] = 0;
    }
  }

  function visit(row: Int32Array, use: typeof link): void {
    // A row with an invalid value shows only what includes that value.
    const spoilt = invalid && axes.find((axis) => invalid[axis]?.includes(row[axis]));
    for (const kind of kinds) {
      for (const axis of spoilt === undefined ? axes : [spoilt]) {
        const count = kind.list(row, axis, row[axis], axis === spoilt ? row.length : axis);
        use(kind.listed, count, kind === values ? stride : 1);
      }
    }
  }

  function take(index: number): void {
    if (gains[index] > 0) visit(rows[index], strike);
    if (gains[index] === 0) ordered.push(rows[index]);
    gains[index] = -1;
  }

  rows.forEach((row, index) => {
    lastLink = index * stride;
    visit(row, link);
  });
  for (const partial of problem.include) take(rows.findIndex((row) => holdsPartial(row, partial)));
  while (ordered.length < rows.length) {
    const best = gains.reduce((a, b) => Math.max(a, b));
    for (let index = 0; (index = gains.indexOf(best, index)) >= 0;) take(index);
  }
  return ordered;
}
