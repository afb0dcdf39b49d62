// Takes needless choices out of a cause. Whatever causes a failure differs from every passing row,
// so the candidates are the minimal hitting sets of those differences (Berge's algorithm), among the
// cause's choices and those that follow from them. Invariant: the cause is confirmed. Each step
// refutes a candidate, or moves to one that more rows hold, or that says the same in fewer choices.

import { OPEN } from '../cover';
import { openRow } from '../cover/cells';
import type { Random } from '../support/random';
import { confirm } from './confirm';
import type { Finding } from './isolate';
import { axesOf, lowest, only, withCell } from './partials';
import { invalidAxis, Region } from './region';

/** Hitting sets kept at a time. More can find a shorter cause among many tied choices, more slowly. */
const MAX_CANDIDATES = 64;
/** How many valid values a cause may name, before it is simply a cause in valid rows. */
const MAX_VALID_CHOICES = 2;

export async function widen(
  region: Region,
  { cause, row }: Finding,
  random: Random,
): Promise<Int32Array> {
  for (;;) {
    const closed = region.closure(cause, row);
    const rank = (partial: Int32Array): number =>
      axesOf(region.closure(partial, closed)).length * (row.length + 1) + axesOf(partial).length;
    const shorter = axesOf(cause).map((axis) => withCell(cause, axis, OPEN));
    const candidates = [...shorter, ...unrefuted(region, closed)].filter(
      (partial) => region.passing(partial).length === 0,
    );
    const best = lowest([cause, ...candidates], rank)!;
    if (best === cause) return cause;

    const beyond = region.without([cause]);
    // If the nearest row passes, it refutes many candidates at once.
    const nearest = beyond.solver.complete(best, row);
    if (nearest) await region.trials.run([nearest], 'probe');
    if (await confirm(beyond, best, random)) cause = best;
  }
}

/** The shortest parts of `partial` that no passing row holds. */
function unrefuted(region: Region, partial: Int32Array): Int32Array[] {
  const axes = axesOf(partial);
  const gaps = new Map<string, number[]>();
  for (const { cells } of region.passing(openRow(partial.length))) {
    const gap = axes.filter((axis) => cells[axis] !== partial[axis]);
    gaps.set(String(gap), gap);
  }
  const byLength = (a: number[], b: number[]): number => a.length - b.length;
  let sets: number[][] = [[]];
  for (const gap of [...gaps.values()].sort(byLength)) {
    const hitting = sets.filter((set) => set.some((axis) => gap.includes(axis)));
    const grown = sets
      .filter((set) => !hitting.includes(set))
      .flatMap((set) => gap.map((axis) => [...set, axis]))
      .filter((set) => !hitting.some((other) => other.every((axis) => set.includes(axis))));
    sets = [...hitting, ...grown].sort(byLength).slice(0, MAX_CANDIDATES);
  }
  return sets.map((set) => only(partial, set));
}

/**
 * Among valid rows, a slot's only valid value looks like a constant. It belongs in the cause if rows
 * pass once it is invalid, unless that goes for many slots: then any refusal comes before the fault.
 */
export async function withValidChoices(
  region: Region,
  { cause, row }: Finding,
  random: Random,
): Promise<Int32Array> {
  const { model, trials } = region;
  const { invalid } = model;
  if (!invalid || invalidAxis(model, row) !== OPEN) return cause;
  const anywhere = new Region(model, trials, region.known);
  const closed = region.closure(cause, row);
  const sparing = (): number[] => [
    ...new Set(anywhere.passing(cause).map(({ cells }) => invalidAxis(model, cells))),
  ];
  const canName = (axes: number[]): boolean =>
    axes.length <= MAX_VALID_CHOICES && axes.every((axis) => closed[axis] >= 0);
  const spoilt = (axis: number): Int32Array => withCell(cause, axis, invalid[axis]![0]);
  const axes = axesOf(row).filter((axis) => invalid[axis]?.length && cause[axis] === OPEN);

  for (const axis of axes.filter((each) => closed[each] !== OPEN)) {
    if (!canName(sparing())) return cause;
    const isTried = anywhere.witnesses(spoilt(axis)).length > 0 || sparing().includes(axis);
    const probe = isTried ? undefined : anywhere.solver.complete(spoilt(axis), row);
    if (probe) await trials.run([probe], 'probe');
  }
  const named = sparing();
  if (named.length === 0 || !canName(named)) return cause;
  for (const axis of axes.filter((each) => closed[each] === OPEN)) {
    if (!(await confirm(anywhere, spoilt(axis), random))) return cause;
  }
  return only(row, [...axesOf(cause), ...named]);
}
