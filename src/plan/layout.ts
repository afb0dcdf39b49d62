import { formatNames } from '../support/limits';
import { show } from '../values/show';
import { entriesOf } from './entries';
import {
  type Entries,
  flattenForks,
  isFork,
  isSlot,
  type Layout,
  type LayoutOptions,
  type SlotEntry,
} from './slots';

export function emptyLayout(options: LayoutOptions, enclosing?: Layout, inline = false): Layout {
  return { entries: entriesOf([]), shape: undefined, options, enclosing, inline };
}

export function withEntries(layout: Layout, entries: Entries): Layout {
  const { shape, options, enclosing, inline } = layout;
  return { entries, shape, options, enclosing, inline };
}

/** The slot of that name: none, one, or one for each alternative that has it. */
export function slotsNamed({ entries }: Layout, name: string): SlotEntry[] {
  const entry = entries.at(entries.indexOf(name));
  if (entry && isFork(entry)) return entry.alternatives.flatMap((each) => slotsNamed(each, name));
  return entry ? [entry as SlotEntry] : [];
}

/** The name that `null` stands for: the next of 0, 1, 2… that is free. */
export function nextNumber(layout: Layout): string {
  const sameRow = [layout];
  for (let last = layout; last.inline;) sameRow.push((last = last.enclosing!));
  let number = sameRow.reduce((sum, { entries }) => sum + entries.numbered, 0);
  while (sameRow.some(({ entries }) => entries.indexOf(String(number)) >= 0)) number++;
  return String(number);
}

/** What a new slot of this name can see: all so far, or what the slot it overwrites could. */
export function layoutBefore(layout: Layout, name: string): Layout {
  const index = layout.entries.indexOf(name);
  if (index < 0) return layout;
  const end = isFork(layout.entries.at(index)!) ? index + 1 : index;
  return withEntries(layout, entriesOf(layout.entries.all.slice(0, end)));
}

/** Innermost first. */
export function selfAndEnclosing(layout: Layout): Layout[] {
  const layouts = [layout];
  for (let { enclosing } = layout; enclosing; { enclosing } = enclosing) layouts.push(enclosing);
  return layouts;
}

/** `The slots are "a", "b".`, for a message about a name that is not one of them. */
export function describeSlots(layouts: readonly Layout[]): string {
  const slots = layouts.flatMap(({ entries }) => flattenForks(entries.all).filter(isSlot));
  const names = [...new Set(slots.map(({ name }) => name))];
  return names.length > 0
    ? `The slots are ${formatNames(names.map(show))}.`
    : 'There are no slots yet.';
}
