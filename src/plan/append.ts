import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { withEntry } from './declare';
import { emptyLayout, nextNumber } from './layout';
import { innerEntries } from './overwrite';
import { type Entry, isFork, isRule, isSlot, type Layout } from './slots';

/** Adds another matrix's slots and rules, as if they had been declared here. */
export function appendLayout(layout: Layout, other: Layout): Layout {
  /** The highest index in `layout` that a slot of `other` has taken so far. */
  let furthest = -1;
  let renumbered = false;
  for (const declared of other.entries.all) {
    let entry = declared;
    if (isSlot(entry) && entry.numbered) entry = { ...entry, name: nextNumber(layout) };
    if (isFork(entry)) {
      const start = (): Layout => emptyLayout(layout.options, layout, true);
      const alternatives = entry.alternatives.map((each) => appendLayout(start(), each));
      entry = { ...entry, alternatives: alternatives.map(asAlternative) };
    }
    if (renumbered && (readsSlots(entry) || isAlias(entry))) {
      throw conflict('its null names get new numbers here, which its callbacks and aliases miss');
    }
    renumbered ||= entry.name !== declared.name;
    const before = layout;
    layout = withEntry(layout, entry);
    if (!isSlot(entry)) continue;
    const place = layout.entries.indexOf(entry.name);
    if (layout !== before && place < furthest && readsSlots(entry)) {
      throw conflict(
        `its ${show(entry.name)} would take an earlier place, before slots that it sees`,
      );
    }
    furthest = Math.max(furthest, place);
  }
  return layout;
}

/** Marks an alternative as one whose callbacks were written without the slots around it. */
export function asAlternative(layout: Layout): Layout {
  return { ...layout, enclosing: undefined, inline: false };
}

function isAlias(entry: Entry): boolean {
  return isSlot(entry) && entry.slot.kind === 'alias';
}

/** Whether an entry may read other slots. A lambda with no parameters is taken not to. */
function readsSlots(entry: Entry): boolean {
  const slot = isSlot(entry) ? entry.slot : undefined;
  if (slot?.kind === 'lambda') return slot.fn.length > 0;
  return (
    isRule(entry) ||
    slot?.kind === 'dependent' ||
    innerEntries(entry).some((e) => readsSlots(e) || isAlias(e))
  );
}

function conflict(problem: string): CombinatorError {
  return new CombinatorError(
    'INVALID_OVERWRITE',
    `merge: cannot append this matrix: ${problem}. Rename its slots, or nest it with matrix().`,
  );
}
