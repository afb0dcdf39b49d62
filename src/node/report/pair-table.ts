// Counts the rows that hold each pair of values. The values of all axes are numbered in one run, and
// those numbers are their *places*. A pair is two places, the later one first. A place paired with
// itself stands for a value that must be shown alone, since nothing can be combined with it.

/** How many rows are remembered for a pair, where any are. */
const MAX_ROWS_NAMED = 10;

export class PairTable {
  /** The first place of each axis, and then the number of places. */
  readonly starts = [0];
  /** For each place, its axis. */
  readonly axisAt: number[] = [];
  /** For each place, where its pairs start in the arrays below. */
  private readonly offsets = [0];
  private readonly allowed: Uint8Array;
  private readonly counts: Int32Array;
  private readonly firstRows: Int32Array;
  private readonly lastRows: Int32Array;
  private readonly namedRows = new Map<number, number[]>();

  constructor(
    sizes: readonly number[],
    private readonly namesRows: boolean,
  ) {
    sizes.forEach((size, axis) => {
      const start = this.starts[axis];
      for (let value = 0; value < size; value++) {
        this.offsets.push(this.offsets[start + value] + start + 1);
        this.axisAt.push(axis);
      }
      this.starts.push(start + size);
    });
    const length = this.offsets.at(-1)!;
    this.allowed = new Uint8Array(length);
    this.counts = new Int32Array(length);
    this.firstRows = new Int32Array(length);
    this.lastRows = new Int32Array(length);
  }

  /** Notes that the row of this number, from 1, holds a pair. A second note of it adds nothing. */
  hold(later: number, earlier: number, row: number): void {
    const pair = this.#indexOf(later, earlier);
    if (this.lastRows[pair] === row) return;
    this.lastRows[pair] = row;
    this.firstRows[pair] ||= row;
    if (++this.counts[pair] > MAX_ROWS_NAMED || !this.namesRows) return;
    if (!this.namedRows.get(pair)?.push(row)) this.namedRows.set(pair, [row]);
  }

  allow(later: number, earlier: number): void {
    this.allowed[this.#indexOf(later, earlier)] = 1;
  }

  /** How many rows hold a pair. Undefined if no row may. */
  countOf(later: number, earlier: number): number | undefined {
    const pair = this.#indexOf(later, earlier);
    return this.allowed[pair] ? this.counts[pair] : undefined;
  }

  /** The numbers of the first rows that hold a pair. */
  rowsOf(later: number, earlier: number): readonly number[] {
    return this.namedRows.get(this.#indexOf(later, earlier)) ?? [];
  }

  /** Visits each allowed pair with the first row that holds it, or with 0. */
  forEachAllowed(visit: (later: number, earlier: number, firstRow: number) => void): void {
    this.axisAt.forEach((axis, later) => {
      const start = this.starts[axis];
      for (let earlier = 0; earlier <= start; earlier++) {
        const pair = this.offsets[later] + earlier;
        if (this.allowed[pair])
          visit(later, earlier < start ? earlier : later, this.firstRows[pair]);
      }
    });
  }

  #indexOf(later: number, earlier: number): number {
    return this.offsets[later] + (earlier === later ? this.starts[this.axisAt[later]] : earlier);
  }
}
