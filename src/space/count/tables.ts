// Counts one group of rules by summing out one axis after another (bucket elimination). A table has
// one cell for each combination of *classes*: the values of an axis that its rules treat alike. It
// visits every cell where the solver skips what is dead, but a cell costs a hundredth as much.

import { ACCEPT, childAt, type Diagram, type Diagrams, evaluate } from '../trace/diagram';

/** Counts for each cell. Where a float is too large to be exact, `exact` has it. */
interface Counts {
  readonly floats: Float64Array;
  exact?: bigint[];
}

interface Classes {
  /** By value, its class. */
  readonly of: readonly number[];
  /** By class, its first value. */
  readonly firsts: readonly number[];
}

/** A rule as zeros and ones, or the sum that a bucket passes on. The last axis varies fastest. */
export interface Table {
  readonly classes: ReadonlyMap<number, Classes>;
  readonly cells: number;
  readonly rule?: Diagram;
  counts?: Counts;
}

/** Multiplies the tables that have `axis`, and sums over its values. */
interface Bucket extends Table {
  readonly axis: number;
  readonly own: Classes;
  readonly inputs: readonly Table[];
  parent?: Bucket;
  /** By axis and then by class: what it adds to the place in each input, and then in the sum. */
  offsets?: Map<number, Int32Array[]>;
  /** The sum with no axis narrowed, and room for the sum with some. */
  whole?: Counts;
  narrowed?: Counts;
  isStale?: boolean;
}

function classesBy(keys: readonly unknown[]): Classes {
  const firsts = [...keys.keys()].filter((value) => keys.indexOf(keys[value]) === value);
  return { of: keys.map((key) => firsts.indexOf(keys.indexOf(key))), firsts };
}

function tableOf(classes: ReadonlyMap<number, Classes>): Table {
  const cells = [...classes.values()].reduce((product, { firsts }) => product * firsts.length, 1);
  return { classes, cells };
}

export function ruleTable(rule: Diagram, sizes: readonly bigint[], diagrams: Diagrams): Table {
  const classes = rule.axes.map((axis): [number, Classes] => {
    const cases = diagrams.casesOf(rule, axis);
    const length = Number(sizes[axis]);
    return [axis, classesBy(Array.from({ length }, (_, value) => childAt(cases, value)))];
  });
  return { ...tableOf(new Map(classes)), rule };
}

export class Tables {
  /** The cells that one count visits. */
  readonly cost: number;
  private readonly buckets = new Map<number, Bucket>();
  private readonly pinned = new Map<number, number>();
  private readonly root: Bucket;

  /** Only plans, so that `cost` can be weighed. `order` is the group's axes, first to be summed first. */
  constructor(
    readonly rules: readonly Table[],
    readonly order: readonly number[],
  ) {
    let open = rules;
    let cost = rules.reduce((sum, { cells }) => sum + 4 * cells, 0);
    for (const axis of order) {
      const inputs = open.filter(({ classes }) => classes.has(axis));
      const classes = new Map<number, Classes>();
      for (const [each, finer] of inputs.flatMap((input) => [...input.classes])) {
        const sofar = classes.get(each);
        const both = sofar?.of.map((one, value) => one * finer.of.length + finer.of[value]);
        classes.set(each, both ? classesBy(both) : finer);
      }
      const own = classes.get(axis)!;
      classes.delete(axis);
      const bucket: Bucket = { ...tableOf(classes), axis, own, inputs };
      for (const input of inputs) if (!input.rule) (input as Bucket).parent = bucket;
      open = [...open.filter((table) => !inputs.includes(table)), bucket];
      this.buckets.set(axis, bucket);
      cost += own.firsts.length * bucket.cells;
    }
    this.root = open[0] as Bucket;
    this.cost = cost;
  }

  /** Frees every axis, and gives the group's count. */
  reset(): bigint {
    this.pinned.clear();
    for (const bucket of this.buckets.values()) {
      bucket.counts = bucket.whole ??= this.fill(bucket, roomFor(bucket));
      bucket.isStale = false;
    }
    return exactly(this.root.counts!, 0);
  }

  /** Holds an axis to one value from now on. */
  pin(axis: number, value: number): void {
    this.pinned.set(axis, value);
    this.outdate(axis);
  }

  /** The count with an axis held to some values. That axis must be pinned before another is asked. */
  narrow(axis: number, values: readonly number[]): bigint {
    this.outdate(axis);
    for (const bucket of this.buckets.values()) {
      if (!bucket.isStale) continue;
      bucket.narrowed ??= roomFor(bucket);
      bucket.counts = this.fill(bucket, bucket.narrowed, bucket.axis === axis ? values : undefined);
      bucket.isStale = false;
    }
    return exactly(this.root.counts!, 0);
  }

  /** The buckets before its own have the axis in their sums, which so hold for any of its values. */
  private outdate(axis: number): void {
    for (let bucket = this.buckets.get(axis); bucket; bucket = bucket.parent) bucket.isStale = true;
  }

  /** Works out the cells of a bucket's sum that agree with the pinned axes. */
  private fill(bucket: Bucket, sum: Counts, values?: readonly number[]): Counts {
    const { axis, own, classes, inputs } = bucket;
    const offsets = (bucket.offsets ??= offsetsIn(bucket));
    const factors = inputs.map((input) => (input.counts ??= verdictsOf(input)));
    const weights = own.firsts.map(() => 0);
    const pin = this.pinned.get(axis);
    for (const value of values ?? (pin === undefined ? own.of.keys() : [pin])) {
      weights[own.of[value]]++;
    }
    const terms = offsets.get(axis)!.map((steps, i) => ({ steps, weight: weights[i] }));
    const live = terms.filter(({ weight }) => weight > 0);

    const places = new Int32Array(inputs.length + 1);
    const wheels: Wheel[] = [];
    for (const [each, { of }] of classes) {
      const held = this.pinned.get(each);
      const steps = offsets.get(each)!;
      if (held === undefined) wheels.push({ steps, at: 0 });
      else places.forEach((_, i) => (places[i] += steps[of[held]][i]));
    }
    const floats = factors.map((factor) => factor.floats);
    do {
      const cell = places[inputs.length];
      const total = (sum.floats[cell] = floatSum(floats, places, live));
      if (total <= Number.MAX_SAFE_INTEGER) continue;
      (sum.exact ??= new Array<bigint>(bucket.cells))[cell] = exactSum(factors, places, live);
    } while (turn(wheels, places));
    return sum;
  }
}

function roomFor({ cells }: Table): Counts {
  return { floats: new Float64Array(cells) };
}

function strideOf({ classes }: Table, axis: number): number {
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

function verdictsOf(table: Table): Counts {
  const counts = roomFor(table);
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

interface Wheel {
  readonly steps: readonly Int32Array[];
  at: number;
}

function turn(wheels: readonly Wheel[], places: Int32Array): boolean {
  for (let w = wheels.length - 1; w >= 0; w--) {
    const wheel = wheels[w];
    const from = wheel.steps[wheel.at];
    if (++wheel.at === wheel.steps.length) wheel.at = 0;
    const to = wheel.steps[wheel.at];
    for (let i = 0; i < places.length; i++) places[i] += to[i] - from[i];
    if (wheel.at > 0) return true;
  }
  return false;
}

/** One class of the axis that is summed out, and how many of its values count. */
interface Term {
  readonly steps: Int32Array;
  readonly weight: number;
}

/** Exact if the result is a safe integer, since then every step on the way is one. */
function floatSum(factors: readonly Float64Array[], places: Int32Array, terms: Term[]): number {
  let total = 0;
  for (let t = 0; t < terms.length; t++) {
    const { steps } = terms[t];
    let product = terms[t].weight;
    for (let i = 0; i < factors.length; i++) product *= factors[i][places[i] + steps[i]];
    // Infinity times zero is NaN, where zero is meant.
    if (product > 0) total += product;
  }
  return total;
}

/** Bigints are slow, so it multiplies floats for as long as they are exact. */
function exactSum(factors: readonly Counts[], places: Int32Array, terms: Term[]): bigint {
  let total = 0n;
  for (const { steps, weight } of terms) {
    let small = weight;
    let large: bigint | undefined;
    for (let i = 0; i < factors.length && small > 0; i++) {
      const cell = places[i] + steps[i];
      const product = small * factors[i].floats[cell];
      if (product <= Number.MAX_SAFE_INTEGER) small = product;
      else
        large = large === undefined ? exactly(factors[i], cell) : large * exactly(factors[i], cell);
    }
    if (small > 0)
      total += large === undefined ? BigInt(small) : small > 1 ? large * BigInt(small) : large;
  }
  return total;
}

function exactly({ floats, exact }: Counts, cell: number): bigint {
  return floats[cell] > Number.MAX_SAFE_INTEGER ? exact![cell] : BigInt(floats[cell]);
}
