// The solver looks at one rule at a time, so it is slow to see that two sums over the same axes leave
// no room between them. Their product, a diagram with a node for each pair of nodes, shows it at once.

import { ACCEPT, type Diagram, MAX_DEPTH, REJECT, runOf, union } from '../space/trace/diagram';
import type { Branch } from './rule';

/** Rules that share more axes than this are joined. Fewer joins rules that were no trouble apart. */
const SHARED_AXES = 4;
/** The largest product. More spares the solver harder searches, but is slow to make or to give up. */
const MOST_NODES = 30_000;

/** The same rules, with wide ones over the same axes made into one where that stays small. */
export function joinSums(diagrams: readonly Diagram[]): Branch[] {
  const rules: Branch[] = [...diagrams];
  const wide: number[] = [];
  const read = diagrams.map(({ axes }) => axes);
  diagrams.forEach((diagram, i) => {
    if (diagram.axes.length <= SHARED_AXES || isChain(diagram)) return;
    const other = wide.find(
      (j) => diagram.axes.filter((axis) => diagrams[j].axes.includes(axis)).length > SHARED_AXES,
    );
    const axes = [...new Set([...read[other ?? i], ...diagram.axes])];
    const product = other !== undefined && axes.length <= MAX_DEPTH && both(rules[other], diagram);
    if (product) [rules[other], rules[i], read[other]] = [product, ACCEPT, axes];
    else wide.unshift(i);
  });
  return rules;
}

function isChain({ children }: Branch): boolean {
  const rest = children.filter((child) => child !== ACCEPT);
  return rest.length < 2 && rest.every(isChain);
}

/** Where the two ask for axes in different orders, a path may ask twice. The solver allows that. */
function both(first: Branch, second: Branch): Branch | false {
  const known = new Map<Branch, Map<Branch, Branch>>();
  let left = MOST_NODES;
  const join = (a: Branch, b: Branch): Branch => {
    if (a === ACCEPT || b === REJECT || left < 0) return b;
    if (b === ACCEPT || a === REJECT) return a;
    const pairs = known.get(a) ?? known.set(a, new Map()).get(a)!;
    let node = pairs.get(b);
    if (!node) {
      left--;
      const axis = Math.min(a.axis, b.axis);
      const starts = union([a, b].map((side) => (side.axis === axis ? side.starts : [0])));
      const after = (side: Branch, value: number): Branch =>
        side.axis === axis ? side.children[runOf(side.starts, value)] : side;
      const children = starts.map((value) => join(after(a, value), after(b, value)));
      pairs.set(b, (node = { axis, starts, children }));
    }
    return node;
  };
  const product = join(first, second);
  return left >= 0 && product;
}
