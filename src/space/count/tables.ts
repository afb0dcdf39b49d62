// Counts one group of rules by summing out one axis after another (bucket elimination). A table has
// one cell for each combination of *classes*: the values of an axis that its rules treat alike. The
// bucket of an axis multiplies the tables that have that axis, and passes their sum over it to a
// later bucket, so the last has one cell: the count. This visits every cell, where `ModelCounter`
// skips dead branches, but a cell is far cheaper than a branch.

import { ACCEPT, childAt, type Diagram, type Diagrams, evaluate } from '../trace/diagram';

/** A count for each cell. Where the float is too large to be exact, `exact` has the count. */
interface CellCounts {
  readonly floats: Float64Array;
  exact?: bigint[];
}

interface ValueClasses {
  /** The class of each value. */
  readonly of: readonly number[];
  /** The first value of each class. */
  readonly firsts: readonly number[];
}

/** A rule as zeros and ones, or the sum that a bucket passes on. The last axis varies fastest. */
export interface CountTable {
  readonly classes: ReadonlyMap<number, ValueClasses>;
  readonly cells: number;
  readonly rule?: Diagram;
  counts?: CellCounts;
}

/** Multiplies the tables that have `axis`, and sums over its values. */
interface Bucket extends CountTable {
  readonly axis: number;
  readonly own: ValueClasses;
  readonly inputs: readonly CountTable[];
  parent?: Bucket;
  /** For each axis and class, what it adds to the cell index of each input, and then of the sum. */
  offsets?: Map<number, Int32Array[]>;
  /** The sum over all values, which is kept, and the sum under the current pins, which is not. */
  whole?: CellCounts;
  narrowed?: CellCounts;
  isStale?: boolean;
}

function classesBy(keys: readonly unknown[]): ValueClasses {
  const firsts = [...keys.keys()].filter((value) => keys.indexOf(keys[value]) === value);
  return { of: keys.map((key) => firsts.indexOf(keys.indexOf(key))), firsts };
}

function tableOf(classes: ReadonlyMap<number, ValueClasses>): CountTable {
  const cells = [...classes.values()].reduce((product, { firsts }) => product * firsts.length, 1);
  return { classes, cells };
}

export function ruleTable(rule: Diagram, sizes: readonly bigint[], diagrams: Diagrams): CountTable {
  const classes = rule.axes.map((axis): [number, ValueClasses] => {
    const cofactors = diagrams.cofactorsOf(rule, axis);
    const length = Number(sizes[axis]);
    return [axis, classesBy(Array.from({ length }, (_, value) => childAt(cofactors, value)))];
  });
  return { ...tableOf(new Map(classes)), rule };
}

export class Tables {
  /** The cells that one count visits. */
  readonly cost: number;
  private readonly buckets = new Map<number, Bucket>();
  private readonly pinned = new Map<number, number>();
  private readonly root: Bucket;

  /** Fills no table, so that `cost` can be checked first. Axes are summed out in `order`. */
  constructor(
    readonly rules: readonly CountTable[],
    readonly order: readonly number[],
  ) {
    // Each table goes to the bucket of whichever of its axes is summed out first.
    const places = new Map(order.map((axis, place) => [axis, place]));
    const inputsAt = order.map((): CountTable[] => []);
    const pass = (table: CountTable): void => {
      const first = Math.min(...Array.from(table.classes.keys(), (axis) => places.get(axis)!));
      inputsAt[first]?.push(table);
    };
    rules.forEach(pass);
    let cost = rules.reduce((sum, { cells }) => sum + 4 * cells, 0);
    for (const [place, axis] of order.entries()) {
      const inputs = inputsAt[place];
      const classes = new Map<number, ValueClasses>();
      for (const [each, finer] of inputs.flatMap((input) => [...input.classes])) {
        const sofar = classes.get(each);
        const both = sofar?.of.map((one, value) => one * finer.of.length + finer.of[value]);
        classes.set(each, both ? classesBy(both) : finer);
      }
      const own = classes.get(axis)!;
      classes.delete(axis);
      const bucket: Bucket = { ...tableOf(classes), axis, own, inputs };
      for (const input of inputs) if (!input.rule) (input as Bucket).parent = bucket;
      pass(bucket);
      this.buckets.set(axis, bucket);
      cost += own.firsts.length * bucket.cells;
    }
    this.root = this.buckets.get(order.at(-1)!)!;
    this.cost = cost;
  }

  /** Removes all pins, and returns the group's count. */
  reset(): bigint {
    this.pinned.clear();
    for (const bucket of this.buckets.values()) {
      bucket.counts = bucket.whole ??= this.fill(bucket, emptyCounts(bucket));
      bucket.isStale = false;
    }
    return exactCount(this.root.counts!, 0);
  }

  /** Holds an axis to one value from now on. */
  pin(axis: number, value: number): void {
    this.pinned.set(axis, value);
    this.#markStale(axis);
  }

  /** The count with `axis` limited to `values`. Pin that axis before asking about another. */
  countWith(axis: number, values: readonly number[]): bigint {
    this.#markStale(axis);
    for (const bucket of this.buckets.values()) {
      if (!bucket.isStale) continue;
      bucket.narrowed ??= emptyCounts(bucket);
      bucket.counts = this.fill(bucket, bucket.narrowed, bucket.axis === axis ? values : undefined);
      bucket.isStale = false;
    }
    return exactCount(this.root.counts!, 0);
  }

  /** Earlier buckets have a cell for each class of the axis, so they need no refilling. */
  #markStale(axis: number): void {
    for (let bucket = this.buckets.get(axis); bucket; bucket = bucket.parent) bucket.isStale = true;
  }

  /** Works out the cells of a bucket's sum that agree with the pinned axes. */
  private fill(bucket: Bucket, sum: CellCounts, values?: readonly number[]): CellCounts {
    const { axis, own, classes, inputs } = bucket;
    const offsets = (bucket.offsets ??= offsetsIn(bucket));
    const factors = inputs.map((input) => (input.counts ??= verdictsOf(input)));
    const weights = own.firsts.map(() => 0);
    const pin = this.pinned.get(axis);
    for (const value of values ?? (pin === undefined ? own.of.keys() : [pin])) {
      weights[own.of[value]]++;
    }
    const summands = offsets.get(axis)!.map((steps, i) => ({ steps, weight: weights[i] }));
    const live = summands.filter(({ weight }) => weight > 0);

    const indexes = new Int32Array(inputs.length + 1);
    const freeAxes: FreeAxis[] = [];
    for (const [each, { of }] of classes) {
      const held = this.pinned.get(each);
      const steps = offsets.get(each)!;
      if (held === undefined) freeAxes.push({ steps, at: 0 });
      else indexes.forEach((_, i) => (indexes[i] += steps[of[held]][i]));
    }
    const floats = factors.map((factor) => factor.floats);
    do {
      const cell = indexes[inputs.length];
      const total = (sum.floats[cell] = floatSum(floats, indexes, live));
      if (total <= Number.MAX_SAFE_INTEGER) continue;
      (sum.exact ??= new Array<bigint>(bucket.cells))[cell] = exactSum(factors, indexes, live);
    } while (nextCell(freeAxes, indexes));
    return sum;
  }
}

function emptyCounts({ cells }: CountTable): CellCounts {
  return { floats: new Float64Array(cells) };
}

function strideOf({ classes }: CountTable, axis: number): number {
  let stride = 0;
  for (const [each, { firsts }] of classes) stride = each === axis ? 1 : stride * firsts.length;
  return stride;
}

function offsetsIn(bucket: Bucket): Map<number, Int32Array[]> {
  const tables = [...bucket.inputs, bucket];
  return new Map(
    [...bucket.classes, [bucket.axis, bucket.own] as const].map(([axis, { firsts }]) => {
      const strides = tables.map((table) => strideOf(table, axis));
      const stepsFor = (value: number): Int32Array =>
        Int32Array.from(
          tables,
          ({ classes }, i) => strides[i] * (classes.get(axis)?.of[value] ?? 0),
        );
      return [axis, firsts.map(stepsFor)];
    }),
  );
}

function verdictsOf(table: CountTable): CellCounts {
  const counts = emptyCounts(table);
  const axes = [...table.classes].reverse();
  const row: number[] = [];
  for (let cell = 0; cell < table.cells; cell++) {
    let rest = cell;
    for (const [axis, { firsts }] of axes) {
      row[axis] = firsts[rest % firsts.length];
      rest = Math.floor(rest / firsts.length);
    }
    counts.floats[cell] = Number(evaluate(table.rule!, row) === ACCEPT);
  }
  return counts;
}

/** An axis that is not pinned. `nextCell` turns these like an odometer; `at` is the class. */
interface FreeAxis {
  readonly steps: readonly Int32Array[];
  at: number;
}

function nextCell(freeAxes: readonly FreeAxis[], indexes: Int32Array): boolean {
  for (let w = freeAxes.length - 1; w >= 0; w--) {
    const free = freeAxes[w];
    const from = free.steps[free.at];
    if (++free.at === free.steps.length) free.at = 0;
    const to = free.steps[free.at];
    for (let i = 0; i < indexes.length; i++) indexes[i] += to[i] - from[i];
    if (free.at > 0) return true;
  }
  return false;
}

/** One class of the axis that is summed out, and how many of its values count. */
interface Summand {
  readonly steps: Int32Array;
  readonly weight: number;
}

/** Exact if the result is a safe integer, since then every step on the way is one. */
function floatSum(
  factors: readonly Float64Array[],
  indexes: Int32Array,
  summands: Summand[],
): number {
  let total = 0;
  for (let t = 0; t < summands.length; t++) {
    const { steps } = summands[t];
    let product = summands[t].weight;
    for (let i = 0; i < factors.length; i++) product *= factors[i][indexes[i] + steps[i]];
    // Infinity times zero is NaN, where zero is meant.
    if (product > 0) total += product;
  }
  return total;
}

/** Bigints are slow, so it multiplies floats for as long as they are exact. */
function exactSum(
  factors: readonly CellCounts[],
  indexes: Int32Array,
  summands: Summand[],
): bigint {
  let total = 0n;
  for (const { steps, weight } of summands) {
    let small = weight;
    let large: bigint | undefined;
    for (let i = 0; i < factors.length && small > 0; i++) {
      const cell = indexes[i] + steps[i];
      const product = small * factors[i].floats[cell];
      if (product <= Number.MAX_SAFE_INTEGER) small = product;
      else
        large =
          large === undefined ? exactCount(factors[i], cell) : large * exactCount(factors[i], cell);
    }
    if (small > 0)
      total += large === undefined ? BigInt(small) : small > 1 ? large * BigInt(small) : large;
  }
  return total;
}

function exactCount({ floats, exact }: CellCounts, cell: number): bigint {
  return floats[cell] > Number.MAX_SAFE_INTEGER ? exact![cell] : BigInt(floats[cell]);
}
