// Covers a model again after an edit. The earlier rows become partial rows of the new cover, whose
// open cells are those of a new axis, and those that the edit has made impossible.

import { holdsPartial, OPEN } from './cells';
import { menderFor } from './constraints';
import { cover } from './cover';
import { GrowingRow } from './growing-row';
import type { Problem } from './problem';

/** One way to number a row of an earlier cover. Rows that look alike can have several. */
export interface PreviousRow {
  readonly cells: Int32Array;
  /** Whether the model still has all that the row had. The rules may yet forbid it. */
  readonly isIntact: boolean;
}

/**
 * New rows take the place of all the mended ones if that saves this many. Raising it changes fewer
 * rows, and lets a cover grow longer.
 */
const WORTH_REPLACING = 2;

/** The earlier rows that stay or are mended, in their order, and then the new rows. */
export function coverAfter(
  problem: Problem,
  previous: readonly (readonly PreviousRow[])[],
): Int32Array[] {
  const mender = menderFor(problem.sizes, problem.constraints?.diagrams ?? []);
  if (!mender.witness) return [];
  /** The rows that stay, by the text of their cells. Of equal rows, only this one is returned. */
  const owners = new Map<string, Int32Array>();
  const shown: Int32Array[] = [];
  const unfinished: Int32Array[] = [];
  const mended: Int32Array[] = [];
  const partials = previous.map((ways) => {
    const kept = ways.find(
      ({ cells, isIntact }) => isIntact && !owners.has(String(cells)) && mender.allows(cells),
    );
    const row = (kept ?? ways[0]).cells.slice();
    if (kept) owners.set(String(row), row);
    // This opens the cells that the rules reject, and fills those that they force.
    new GrowingRow(row, mender, !!kept);
    (kept ? (row.includes(OPEN) ? unfinished : shown) : mended).push(row);
    return row;
  });

  let found = cover({ ...problem, shown, unfinished, mended });
  // Each added value brings rows that must stay, so a cover can shrink again only where rows break.
  if (mended.length >= WORTH_REPLACING) {
    const replaced = cover({ ...problem, shown, unfinished });
    if (found.length - replaced.length >= WORTH_REPLACING) found = replaced;
  }

  const further = new Set(found);
  const finished = new Set(shown);
  for (const partial of [...unfinished, ...mended]) {
    for (const row of further) {
      if (!holdsPartial(row, partial)) continue;
      partial.set(row);
      finished.add(partial);
      further.delete(row);
      break;
    }
  }
  return [...partials.filter((row) => finished.has(row)), ...further].filter((row) => {
    const text = String(row);
    return (owners.get(text) ?? row) === row && owners.set(text, row);
  });
}
