import type { Matrix } from 'data-combinator';
import { oneLine } from '../values/show/text';
import { loadSources } from './formats';
import { columnsIn, joinSources } from './join';
import type { Covering, NamedValues } from './library';
import { MemoryBudget } from './memory-budget';
import type { Flags, SourceArgument } from './options';
import { applyFlags, type SelectedRows } from './select';
import { usageError } from './usage-error';
import { zipAxes } from './zip';

export interface Result extends SelectedRows {
  /** Every key that a row can have, in order, where that is known. */
  columns(): string[] | undefined;
  readonly warnings: readonly string[];
}

/** The rows that the sources and the flags give, and their keys in order. */
export async function choose(given: readonly SourceArgument[], flags: Flags): Promise<Result> {
  const budget = new MemoryBudget();
  const sources = await loadSources(given, flags, budget);
  if (flags.job !== undefined && sources.every(({ job }) => job === undefined)) {
    throw usageError('--job does nothing without a workflow among the sources.');
  }
  const all = joinSources(flags.zip ? zipAxes(sources, flags.zip, budget) : sources, budget);
  const needs = sources.flatMap(({ coverNeeds }) => coverNeeds ?? []);
  return {
    ...applyFlags(all, flags, needs, await savedCovering(flags)),
    columns: () => columnsIn(sources, all),
    warnings: sources.flatMap(({ warnings = [] }) => warnings.map(oneLine)),
  };
}

async function savedCovering({ saved, frozen }: Flags): Promise<Covering | undefined> {
  if (saved === undefined) return undefined;
  const { savedCover } = await import('../node/saved');
  return (matrix, options) =>
    savedCover(saved, matrix as unknown as Matrix<NamedValues>, { ...options, frozen });
}
