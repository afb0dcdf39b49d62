import { checkEnds } from '../node/known-rows';
import { exclude } from './exclude';
import { isMatrix, type AnyRows, type CoverNeeds, type Covering } from './library';
import type { Flags } from './options';
import { COMMAND, usageError } from './usage-error';

export interface SelectedRows {
  /** The sources under --exclude. */
  readonly allowed: AnyRows;
  readonly rows: AnyRows;
}

export function applyFlags(
  all: AnyRows,
  flags: Flags,
  needs: readonly CoverNeeds[] = [],
  cover: Covering = (matrix, options) => matrix.cover(options),
): SelectedRows {
  const allowed = exclude(all, flags.exclude ?? []);
  const seed = flags.seed === undefined ? {} : { seed: flags.seed };
  let rows = allowed;
  if (flags.cover !== undefined) {
    if (!isMatrix(allowed)) {
      throw usageError('--cover needs a Matrix, but the module exports Rows. Export the matrix.');
    }
    const strength = flags.cover;
    const asked = needs.map((need) => need(allowed, strength));
    const include = asked.flatMap((one) => one.include ?? []);
    const groups = asked.flatMap((one) => one.groups ?? []);
    rows = cover(allowed, { strength, include, groups, ...seed });
  }
  const needsAll = flags.sample !== undefined || flags.shuffle || flags.shard;
  if (needsAll) checkEnds(COMMAND, rows, 'Call take(n) in the module.');
  if (flags.sample !== undefined) rows = rows.sample(flags.sample, seed);
  if (flags.shuffle) rows = rows.shuffle(seed);
  if (flags.shard) rows = rows.shard(...flags.shard);
  if (flags.limit !== undefined) rows = rows.take(flags.limit);
  if (flags.count || flags.out !== undefined) checkEnds(COMMAND, rows, 'Add --limit.');
  return { allowed, rows };
}
