import { ACCEPT, REJECT, runOf } from '../space/trace/diagram';
import { OPEN } from './cells';

/** A rule as a decision diagram with leaves ACCEPT and REJECT. See `Diagram` for the members. */
export interface RuleDiagram {
  readonly axis: number;
  readonly starts: readonly number[];
  readonly children: readonly RuleDiagram[];
}

/** A mender's private copy of a diagram node, which it can mark. The leaves are YES and NO. */
export interface MenderNode extends RuleDiagram {
  readonly children: readonly MenderNode[];
  /** The mender's clock when it last found no path from here to YES. */
  deadAt: number;
}

export interface MenderRule {
  readonly root: MenderNode;
  readonly axes: readonly number[];
  /** The mender's clock when it last checked this rule. */
  checkedAt: number;
}

export const YES: MenderNode = { axis: -1, starts: [], children: [], deadAt: 0 };
const NO: MenderNode = { axis: -1, starts: [], children: [], deadAt: 0 };

/** The diagram that rejects the rows that hold `partial`. */
export function forbidding(partial: Int32Array): RuleDiagram {
  return partial.reduceRight<RuleDiagram>(
    (rest, value, axis) =>
      value === OPEN
        ? rest
        : { axis, starts: [0, value, value + 1], children: [ACCEPT, rest, ACCEPT] },
    REJECT,
  );
}

/**
 * Copies the diagrams for rows that have only `axes`, in that order, with the `values` of each
 * renumbered from 0. Every other axis must have one value. Rules that cannot reject are dropped.
 */
export function projectRules(
  diagrams: readonly RuleDiagram[],
  values: readonly (readonly number[])[],
  axes: readonly number[],
): MenderRule[] {
  const positions: number[] = [];
  axes.forEach((axis, position) => (positions[axis] = position));
  return diagrams.flatMap((diagram) => {
    const copies = new Map<RuleDiagram, MenderNode>();
    const read = new Set<number>();
    const copy = (branch: RuleDiagram): MenderNode => {
      if (branch.axis < 0) return branch === ACCEPT ? YES : NO;
      let node = copies.get(branch);
      if (node) return node;
      const starts: number[] = [];
      const children: MenderNode[] = [];
      const kept = values[branch.axis];
      for (let i = 0; i < kept.length;) {
        const run = runOf(branch.starts, kept[i]);
        const child = copy(branch.children[run]);
        if (child !== children.at(-1)) {
          starts.push(i);
          children.push(child);
        }
        i = runOf(kept, (branch.starts[run + 1] ?? Infinity) - 1) + 1;
      }
      node = children[0];
      if (children.length > 1) {
        node = { axis: positions[branch.axis], starts, children, deadAt: 0 };
        read.add(node.axis);
      }
      copies.set(branch, node);
      return node;
    };
    const root = copy(diagram);
    return root === YES ? [] : { root, axes: [...read], checkedAt: 0 };
  });
}

/** False only if all rows with this value pass, as when an `exclude` names another value. */
export function mayReject({ root }: MenderRule, axis: number, value: number): boolean {
  let node = root;
  while (node.axis !== axis) {
    const risky = node.children.filter((child) => child !== YES);
    if (risky.length !== 1) return true;
    [node] = risky;
  }
  return node.children[runOf(node.starts, value)] !== YES;
}

export function passes({ root }: MenderRule, row: Int32Array, meter: { work: number }): boolean {
  let node = root;
  let work = 4;
  for (; node.axis >= 0; work += 3) node = node.children[runOf(node.starts, row[node.axis])];
  meter.work += work;
  return node === YES;
}
