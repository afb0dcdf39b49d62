// Reduced multi-valued decision diagrams (MDDs) with hash-consing. No axis occurs twice on a path,
// but the order of axes is free, since it is the order in which a callback happened to read them.

import type { Budget } from './budget';

/**
 * A decision diagram: `children[i]` follows where the value of `axis` is from `starts[i]` up to the
 * next start. Equal diagrams are one object. A leaf has no children.
 */
export interface Diagram {
  readonly id: number;
  readonly axis: number;
  readonly starts: readonly number[];
  readonly children: readonly Diagram[];
  /** Every axis that is tested here or below, ascending. */
  readonly axes: readonly number[];
  /** The results of `cofactorsOf`, by axis. */
  cofactors?: Map<number, Cofactors>;
}

/** What remains of a diagram once one axis has a value, for each run of that axis's values. */
export type Cofactors = Pick<Diagram, 'starts' | 'children'>;

function leaf(id: number): Diagram {
  return { id, axis: -1, starts: [], children: [], axes: [], cofactors: undefined };
}

export const REJECT = /* @__PURE__ */ leaf(0);
export const ACCEPT = /* @__PURE__ */ leaf(1);

/** The most axes on one path. Diagrams are walked by recursion, which must fit on the stack. */
export const MAX_DEPTH = 1200;

/** The index of the last of the ascending `starts` that is not above `value`. */
export function runOf<T extends number | bigint>(starts: readonly T[], value: T): number {
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

export function childAt(cofactors: Cofactors, value: number): Diagram {
  return cofactors.children[runOf(cofactors.starts, value)];
}

/** The leaf that a whole row reaches. */
export function evaluate(diagram: Diagram, row: ArrayLike<number>): Diagram {
  while (diagram.axis >= 0) diagram = childAt(diagram, row[diagram.axis]);
  return diagram;
}

/** The distinct numbers of several ascending lists, ascending. */
export function union(lists: readonly (readonly number[])[]): readonly number[] {
  let merged = lists[0] ?? [];
  if (lists.length > 8) return [...new Set(lists.flat())].sort((a, b) => a - b);
  for (const list of lists) {
    if (list === merged) continue;
    const both: number[] = [];
    for (let i = 0, j = 0; i < merged.length || j < list.length;) {
      const least = j === list.length || merged[i] <= list[j] ? merged[i] : list[j];
      if (i < merged.length && merged[i] === least) i++;
      if (j < list.length && list[j] === least) j++;
      both.push(least);
    }
    merged = both;
  }
  return merged;
}

/** Collects the children of a node in order of value, joining equal neighbours. */
export class Runs {
  readonly starts: number[] = [];
  readonly children: Diagram[] = [];

  add(start: number, child: Diagram): void {
    if (this.children.at(-1) === child) return;
    this.starts.push(start);
    this.children.push(child);
  }
}

/** Makes diagrams, and returns the same object for equal ones. */
export class Diagrams {
  private readonly known = new Map<string, Diagram>();
  private nextId = ACCEPT.id + 1;

  constructor(private readonly budget: Budget) {}

  newLeaf(): Diagram {
    return leaf(this.nextId++);
  }

  node(axis: number, { starts, children }: Runs): Diagram {
    if (children.length === 1) return children[0];
    this.budget.spend(2 * children.length);
    let key = String(axis);
    for (let i = 0; i < starts.length; i++) key += `,${starts[i]}:${children[i].id}`;
    let node = this.known.get(key);
    if (!node) {
      const axes = union([[axis], ...new Set(children.map((child) => child.axes))]);
      this.budget.spend(10 + axes.length);
      node = { id: this.nextId++, axis, starts, children, axes, cofactors: undefined };
      this.known.set(key, node);
    }
    return node;
  }

  /** The same decisions with other leaves. */
  mapLeaves(root: Diagram, replace: (leaf: Diagram) => Diagram): Diagram {
    const done = new Map<Diagram, Diagram>();
    const visit = (diagram: Diagram): Diagram => {
      let mapped = done.get(diagram);
      if (!mapped) {
        mapped = diagram.axis < 0 ? replace(diagram) : this.#withChildren(diagram, visit);
        done.set(diagram, mapped);
      }
      return mapped;
    };
    return visit(root);
  }

  /** Splits a diagram by the values of an axis, wherever in it that axis is tested. */
  cofactorsOf(diagram: Diagram, axis: number): Cofactors {
    if (diagram.axis === axis) return diagram;
    if (!diagram.axes.includes(axis)) return { starts: [0], children: [diagram] };
    let cofactors = diagram.cofactors?.get(axis);
    if (!cofactors) {
      const below = diagram.children.map((child) => this.cofactorsOf(child, axis));
      const runs = new Runs();
      for (const value of union(below.map(({ starts }) => starts))) {
        runs.add(
          value,
          this.#withChildren(diagram, (_, i) => childAt(below[i], value)),
        );
      }
      (diagram.cofactors ??= new Map()).set(axis, (cofactors = runs));
    }
    return cofactors;
  }

  /** The rule that accepts what both accept. Keep it to a few axes: shared parts are not cached. */
  both(a: Diagram, b: Diagram): Diagram {
    if (a === ACCEPT || b === REJECT || a === b) return b;
    if (b === ACCEPT || a === REJECT) return a;
    const others = this.cofactorsOf(b, a.axis);
    const runs = new Runs();
    for (const value of union([a.starts, others.starts])) {
      runs.add(value, this.both(childAt(a, value), childAt(others, value)));
    }
    return this.node(a.axis, runs);
  }

  /** What remains of a diagram given the values in `partial`. A negative one is not given. */
  restrict(diagram: Diagram, partial: ArrayLike<number>): Diagram {
    while (diagram.axis >= 0 && partial[diagram.axis] >= 0) {
      diagram = childAt(diagram, partial[diagram.axis]);
    }
    for (const axis of diagram.axes) {
      if (partial[axis] >= 0) diagram = childAt(this.cofactorsOf(diagram, axis), partial[axis]);
    }
    return diagram;
  }

  #withChildren(diagram: Diagram, replace: (child: Diagram, i: number) => Diagram): Diagram {
    this.budget.spend(diagram.children.length);
    const runs = new Runs();
    diagram.children.forEach((child, i) => runs.add(diagram.starts[i], replace(child, i)));
    return this.node(diagram.axis, runs);
  }
}
