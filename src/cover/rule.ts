import { ACCEPT, REJECT, runOf } from '../space/trace/diagram';
import { OPEN } from './cells';

/** What covers need of a decision diagram. Its leaves are ACCEPT and REJECT. */
export interface Branch {
  readonly axis: number;
  readonly starts: readonly number[];
  readonly children: readonly Branch[];
}

/** A branch of the solver's own, on which it can note things. */
export interface Node extends Branch {
  readonly children: readonly Node[];
  /** The last walk that found no way from here to YES. */
  deadIn: number;
}

export interface Rule {
  readonly root: Node;
  readonly axes: readonly number[];
  /** The last round in which the solver looked at this rule. */
  seenIn: number;
}

export const YES: Node = { axis: -1, starts: [], children: [], deadIn: 0 };
const NO: Node = { axis: -1, starts: [], children: [], deadIn: 0 };

/** The diagram that rejects the rows that hold `partial`. */
export function forbidding(partial: Int32Array): Branch {
  return partial.reduceRight<Branch>(
    (rest, value, axis) =>
      value === OPEN
        ? rest
        : { axis, starts: [0, value, value + 1], children: [ACCEPT, rest, ACCEPT] },
    REJECT,
  );
}

/**
 * The rules for rows that hold only `axes`, in that order, and number only the given `values` of
 * each. Every other axis must have one value. Rules that can no longer reject are left out.
 */
export function project(
  diagrams: readonly Branch[],
  values: readonly (readonly number[])[],
  axes: readonly number[],
): Rule[] {
  const positions: number[] = [];
  axes.forEach((axis, position) => (positions[axis] = position));
  return diagrams.flatMap((diagram) => {
    const copies = new Map<Branch, Node>();
    const read = new Set<number>();
    const copy = (branch: Branch): Node => {
      if (branch.axis < 0) return branch === ACCEPT ? YES : NO;
      let node = copies.get(branch);
      if (node) return node;
      const starts: number[] = [];
      const children: Node[] = [];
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
        node = { axis: positions[branch.axis], starts, children, deadIn: 0 };
        read.add(node.axis);
      }
      copies.set(branch, node);
      return node;
    };
    const root = copy(diagram);
    return root === YES ? [] : { root, axes: [...read], seenIn: 0 };
  });
}

/** False if the rule plainly accepts every row with this value, as most do for an `exclude`. */
export function mayReject({ root }: Rule, axis: number, value: number): boolean {
  let node = root;
  while (node.axis !== axis) {
    const risky = node.children.filter((child) => child !== YES);
    if (risky.length !== 1) return true;
    [node] = risky;
  }
  return node.children[runOf(node.starts, value)] !== YES;
}

export function accepts({ root }: Rule, row: Int32Array, meter: { work: number }): boolean {
  let node = root;
  let work = 4;
  for (; node.axis >= 0; work += 3) node = node.children[runOf(node.starts, row[node.axis])];
  meter.work += work;
  return node === YES;
}
