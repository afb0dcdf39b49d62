/** Pinned axes whose values no allowed row holds together. */
export type Conflict = readonly number[];

/** One level of the backtracking in row-mender.ts: a pinned axis, and how to undo the pin. */
export interface PinDecision {
  readonly axis: number;
  /** The first value to try, and how many have been tried. */
  readonly value: number;
  tried: number;
  /** The cell's value, the step count, and the queues' positions and lengths, before the pin. */
  readonly oldValue: number;
  readonly workBefore: number;
  readonly nextUrgent: number;
  readonly nextLater: number;
  readonly urgentLength: number;
  readonly laterLength: number;
  /** The other pinned axes that ruled out the values tried so far. */
  readonly blamed: number[];
}
