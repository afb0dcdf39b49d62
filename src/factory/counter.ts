import type { Origin } from '../engine/context';

/** What a factory has counted since it was last reset. */
export interface Counts extends Origin {
  /** How many objects it has built. */
  objects: number;
}

// `resetAll` only counts its calls, and each factory notices that at its next build. So there is no
// list that would keep factories alive. The count is global, to reach the package's other copies.
const RESETS = /* @__PURE__ */ Symbol.for('data-combinator.resets');
const globals = globalThis as { [RESETS]?: number };

export function resetAll(): void {
  globals[RESETS] = (globals[RESETS] ?? 0) + 1;
}

/** The counts that a factory shares with its traits. */
export class Counter {
  private readonly counts: Counts = { ids: { last: 0 }, base: 0n, objects: 0 };
  private resetsSeen: number | undefined;

  constructor(private readonly firstId: number) {
    this.reset();
  }

  reset(): void {
    this.resetsSeen = globals[RESETS];
    this.counts.ids.last = this.firstId - 1;
    this.counts.objects = 0;
  }

  current(): Counts {
    if (this.resetsSeen !== globals[RESETS]) this.reset();
    return this.counts;
  }
}
