// The row mender looks at one rule at a time, so it is slow to see that two sums over the same axes
// contradict each other, as `a + b + ... < 10` and `a + b + ... > 20` do. The product of their
// decision diagrams, which has a node for each pair of nodes, shows that at once.

import { ACCEPT, type Diagram, MAX_DEPTH, REJECT, runOf, union } from '../space/trace/diagram';
import type { RuleDiagram } from './mender-rule';

/** Rules that share more axes than this are joined. Lowering it wastes joins on easy rules. */
const SHARED_AXES = 4;
/** The size limit of a product. Raising it joins harder rules, but makes each attempt slower. */
const MAX_NODES = 30_000;

/** The same rules, with wide ones over the same axes made into one where that stays small. */
export function joinSums(diagrams: readonly Diagram[]): RuleDiagram[] {
  const rules: RuleDiagram[] = [...diagrams];
  const wide: number[] = [];
  const read = diagrams.map(({ axes }) => axes);
  diagrams.forEach((diagram, i) => {
    if (diagram.axes.length <= SHARED_AXES || isChain(diagram)) return;
    const other = wide.find(
      (j) => diagram.axes.filter((axis) => diagrams[j].axes.includes(axis)).length > SHARED_AXES,
    );
    const axes = [...new Set([...read[other ?? i], ...diagram.axes])];
    const product =
      other !== undefined && axes.length <= MAX_DEPTH && conjunction(rules[other], diagram);
    if (product) [rules[other], rules[i], read[other]] = [product, ACCEPT, axes];
    else wide.unshift(i);
  });
  return rules;
}

/** Whether the rule rejects along one path only, as an `exclude` does. Those are easy already. */
function isChain({ children }: RuleDiagram): boolean {
  const rest = children.filter((child) => child !== ACCEPT);
  return rest.length < 2 && rest.every(isChain);
}

/** The product, or false if it is too large. A path may read an axis twice, which is harmless. */
function conjunction(first: RuleDiagram, second: RuleDiagram): RuleDiagram | false {
  const known = new Map<RuleDiagram, Map<RuleDiagram, RuleDiagram>>();
  let left = MAX_NODES;
  const join = (a: RuleDiagram, b: RuleDiagram): RuleDiagram => {
    if (a === ACCEPT || b === REJECT || left < 0) return b;
    if (b === ACCEPT || a === REJECT) return a;
    const pairs = known.get(a) ?? known.set(a, new Map()).get(a)!;
    let node = pairs.get(b);
    if (!node) {
      left--;
      const axis = Math.min(a.axis, b.axis);
      const starts = union([a, b].map((side) => (side.axis === axis ? side.starts : [0])));
      const after = (side: RuleDiagram, value: number): RuleDiagram =>
        side.axis === axis ? side.children[runOf(side.starts, value)] : side;
      const children = starts.map((value) => join(after(a, value), after(b, value)));
      pairs.set(b, (node = { axis, starts, children }));
    }
    return node;
  };
  const product = join(first, second);
  return left >= 0 && product;
}
