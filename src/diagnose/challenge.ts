// Looks in earnest for a passing row that refutes a cause. `confirm` runs only a few rows, which is
// enough unless the cause hides many faults: six faults on flags leave one row in 64 to pass. That
// is likely in two cases. The cause's rows have values that no passing row has, as with the empty
// cause or an alternative of a `oneOf`. Or the cause is one choice, which faults may share.

import { OPEN, openRow, range } from '../cover/cells';
import type { Random } from '../support/random';
import { assignedAxes, restrictTo, sortedBy, withCell } from './partial-rows';
import type { Region } from './region';

/**
 * The failing rows after which the search gives up, shared among the doubted causes. It finds one
 * row in 64 in 99 cases of 100. More find rarer rows, and a test that always fails pays for them.
 */
const MAX_ROWS = 300;
/**
 * With this many causes, some of them longer, a cause of one choice may be several faults that
 * share it, and gets more rows. Lowering this finds more such faults, and costs more runs.
 */
const MANY_CAUSES = 4;
/** How many rows such a cause gets, with the same trade. */
const MAX_ROWS_AMONG_MANY = 64;
/** Rows that may run side by side. More of them waste more runs after the one that passes. */
const MAX_BATCH = 16;
/** An opposite differs from a failing row wherever it can. Raising this leaves fewer samples. */
const MAX_OPPOSITES = 32;

/** The values of a dependent axis in the matrix's order, given the earlier choices of `row`. */
export type ListLookUp = (axis: number, row: Int32Array) => readonly number[] | undefined;

/** The values of an axis, in the order in which to try them. */
type ValueOrder = (axis: number, row: Int32Array) => readonly number[];

interface Suspect {
  readonly region: Region;
  readonly cause: Int32Array;
}

/** Tries to refute the causes that may hide other faults. It stops at the first passing row. */
export async function challengeAll(
  suspects: readonly Suspect[],
  listAt: ListLookUp,
  random: Random,
): Promise<void> {
  const isRefuted = ({ region, cause }: Suspect): boolean => region.passing(cause).length > 0;
  const unproven = suspects
    .map((suspect) => ({ suspect, axes: unprovenAxes(suspect) }))
    .filter(({ axes }) => axes.length > 0)
    .sort((a, b) => a.axes.length - b.axes.length);
  // The causes with few rows go first, and leave the rest of their share to the others.
  let left = MAX_ROWS;
  for (const [i, { suspect, axes }] of unproven.entries()) {
    const share = left / (unproven.length - i);
    const tried = await challenge(suspect, axes, share, searchOrders(suspect, listAt, random));
    left -= Math.min(share, tried);
    if (isRefuted(suspect)) return;
  }

  const lengths = suspects.map(({ cause }) => assignedAxes(cause).length);
  const single = suspects.filter((_, i) => lengths[i] === 1);
  const isAmongMany = suspects.length >= MANY_CAUSES && lengths.some((length) => length > 1);
  const share = isAmongMany ? Math.min(MAX_ROWS_AMONG_MANY, MAX_ROWS / single.length) : 0;
  for (const suspect of single) {
    const { region, cause } = suspect;
    // Its first and last rows are always tried: faults often lie all on "on", or all on "off".
    const limit = Math.max(share, region.failing(cause).length + 2);
    await challenge(suspect, range(cause.length), limit, searchOrders(suspect, listAt, random));
    if (isRefuted(suspect)) return;
  }
}

/** The axes on which a row with the cause can have a value that no passing row has. */
function unprovenAxes({ region, cause }: Suspect): number[] {
  const passing = region.passing(openRow(cause.length));
  return range(cause.length).filter((axis) => {
    if (cause[axis] !== OPEN) return false;
    const proven = new Set(passing.map(({ cells }) => cells[axis]));
    return range(region.model.sizes[axis]).some(
      (value) => !proven.has(value) && region.solver.allows(withCell(cause, axis, value)),
    );
  });
}

/**
 * Runs rows that hold the cause and differ on `axes`, until one passes, none is left, or `limit`
 * such rows have been tried, earlier ones included. Returns how many have.
 */
async function challenge(
  { region, cause }: Suspect,
  axes: readonly number[],
  limit: number,
  orders: Iterator<ValueOrder>,
): Promise<number> {
  const keyOf = (row: Int32Array): string => String(restrictTo(row, axes));
  const tried = new Set(region.failing(cause).map(({ cells }) => keyOf(cells)));
  const isUntried = (row: Int32Array): boolean => !tried.has(keyOf(row));
  const open = openRow(cause.length);
  // The other axes take values that are known to pass together.
  const rest = region.passing(open)[0]?.cells ?? open;
  for (let size = 1; region.passing(cause).length === 0; size = Math.min(2 * size, MAX_BATCH)) {
    const batch: Int32Array[] = [];
    while (batch.length < size && tried.size < limit) {
      const partial = firstRow(region, cause, axes, isUntried, orders.next().value);
      if (!partial) break;
      tried.add(keyOf(partial));
      batch.push(region.solver.complete(partial, rest)!);
    }
    if (batch.length === 0) break;
    await region.trials.run(batch, 'sample');
  }
  return tried.size;
}

/** Orders that lead to the first row, the last, the opposites of failing rows, and then samples. */
function* searchOrders(
  { region, cause }: Suspect,
  listAt: ListLookUp,
  random: Random,
): Generator<ValueOrder> {
  const failing = region.failing(cause).slice(0, MAX_OPPOSITES);
  // The list only gives the order: it may leave values out while earlier axes are open.
  const forwards: ValueOrder = (axis, row) => [
    ...new Set([...(listAt(axis, row) ?? []), ...range(region.model.sizes[axis])]),
  ];
  yield forwards;
  yield (axis, row) => [...forwards(axis, row)].reverse();
  for (const { cells } of failing) {
    yield (axis, row) =>
      sortedBy(forwards(axis, row), (v) => (v === cells[axis] ? 1 : random.float()));
  }
  for (;;) yield (axis, row) => sortedBy(forwards(axis, row), () => random.float());
}

/** Whether every row of the region has run. */
export function isExhausted(region: Region): boolean {
  const { sizes } = region.model;
  const isUntried = (row: Int32Array): boolean => !region.trials.of(row);
  const order: ValueOrder = (axis) => range(sizes[axis]);
  return !firstRow(region, openRow(sizes.length), range(sizes.length), isUntried, order);
}

/** The first allowed way to fill `axes` of `partial` that is wanted, by a depth-first search. */
function firstRow(
  { solver }: Region,
  partial: Int32Array,
  axes: readonly number[],
  isWanted: (row: Int32Array) => boolean,
  order: ValueOrder,
): Int32Array | undefined {
  const row = partial.slice();
  const fill = (depth: number): boolean => {
    if (!solver.allows(row)) return false;
    if (depth === axes.length) return isWanted(row);
    const axis = axes[depth];
    if (partial[axis] !== OPEN) return fill(depth + 1);
    for (const value of order(axis, row)) {
      row[axis] = value;
      if (fill(depth + 1)) return true;
    }
    row[axis] = OPEN;
    return false;
  };
  return fill(0) ? row : undefined;
}
