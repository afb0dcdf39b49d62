// Adds an entry to a layout. The invariant: for any choice of alternatives, each name occurs once.
// A slot that reuses a name takes the place of the old one. If an alternative reuses it, as in
// `.set('x', [1]).oneOf({ x: 2 }, { y: 3 })`, the old slot moves into the alternatives that lack
// it, and a PlaceEntry keeps its position among the keys.

import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { entriesOf } from './entries';
import { slotsNamed, withEntries } from './layout';
import { checkOverwrite, mayReadInChoose, mayReadInBuild } from './overwrite';
import {
  callOf,
  type Entry,
  flattenForks,
  type ForkEntry,
  isChoice,
  isFork,
  isSlot,
  type Layout,
  type SlotEntry,
} from './slots';

/** Appends an entry, or applies `onDuplicate` if it reuses a name. */
export function withEntry(layout: Layout, entry: Entry): Layout {
  if (isFork(entry)) return withFork(layout, entry);
  if (!isSlot(entry) || layout.entries.indexOf(entry.name) < 0) return append(layout, entry);
  return mayOverwrite(layout, entry) ? overwrite(layout, entry) : layout;
}

function append(layout: Layout, entry: Entry): Layout {
  return withEntries(layout, layout.entries.appended(Object.freeze(entry)));
}

function replaceAt(layout: Layout, index: number, ...replacement: Entry[]): Layout {
  const { all } = layout.entries;
  return withEntries(
    layout,
    entriesOf([...all.slice(0, index), ...replacement, ...all.slice(index + 1)]),
  );
}

function mapAlternatives(fork: ForkEntry, edit: (alternative: Layout) => Layout): ForkEntry {
  return { ...fork, alternatives: fork.alternatives.map(edit) };
}

function mayOverwrite(layout: Layout, { method, name }: SlotEntry): boolean {
  const { onDuplicate } = layout.options;
  if (onDuplicate !== 'error') return onDuplicate === 'overwrite';
  throw new CombinatorError(
    'DUPLICATE_NAME',
    `${callOf(method, name)}: ${show(name)} was already declared by ` +
      `${slotsNamed(layout, name)[0].method}(), and onDuplicate is "error". ` +
      'Rename one, or choose "overwrite" or "skip".',
  );
}

function replacementFor(old: SlotEntry, entry: SlotEntry): SlotEntry {
  return { ...entry, numbered: old.numbered, transient: entry.transient || old.transient };
}

/** Replaces the slot of the same name, whatever `onDuplicate` says, or appends if there is none. */
export function overwrite(layout: Layout, entry: SlotEntry): Layout {
  const { name } = entry;
  const index = layout.entries.indexOf(name);
  if (index < 0) return append(layout, entry);
  const { all } = layout.entries;
  const old = all[index] as SlotEntry | ForkEntry;
  for (const slot of slotsNamed(layout, name)) checkOverwrite(slot, entry, all.slice(index + 1));
  if (!isFork(old)) return replaceAt(layout, index, replacementFor(old, entry));
  const place = all.findIndex((each) => 'of' in each && each.of === name);
  if (place >= 0) checkReadyInTime(entry, all.slice(place, index));
  // Alternatives that lack the name gain it, as transient only if it is so in all the others.
  const olds = slotsNamed(layout, name);
  const replacement = replacementFor(olds.find(({ transient }) => !transient) ?? olds[0], entry);
  return replaceAt(
    layout,
    index,
    mapAlternatives(old, (alternative) => overwrite(alternative, replacement)),
  );
}

/** Appends a fork. An earlier slot whose name any alternative reuses moves into all of them. */
function withFork(layout: Layout, fork: ForkEntry): Layout {
  const declared = layout.entries;
  const reusing = flattenForks([fork])
    .filter(isSlot)
    .filter(({ name }) => declared.indexOf(name) >= 0);
  const names = [...new Set(reusing.map(({ name }) => name))];
  // Go from the last name to the first, since each is put at the front of an alternative.
  for (const name of names.sort((a, b) => declared.indexOf(b) - declared.indexOf(a))) {
    const newcomers = reusing.filter((entry) => entry.name === name);
    if (!mayOverwrite(layout, newcomers[0])) {
      fork = mapAlternatives(fork, (alternative) => withoutSlot(alternative, name));
      continue;
    }
    const index = declared.indexOf(name);
    const old = declared.all[index];
    const since = declared.all.slice(index + 1);
    if (!isSlot(old)) throw cannotReuse(name, 'it belongs to an earlier oneOf');
    if (isChoice(old.slot) && since.some((e) => mayReadInChoose(e, name))) throw readTooSoon(name);
    for (const entry of newcomers) checkReadyInTime(entry, since);
    fork = mapAlternatives(fork, (alternative) => inheritSlot(alternative, old));
    layout = replaceAt(layout, index, { method: 'place', of: name });
  }
  return append(layout, fork);
}

function withoutSlot(alternative: Layout, name: string): Layout {
  const index = alternative.entries.indexOf(name);
  const entry = alternative.entries.at(index);
  if (!entry) return alternative;
  const left = isFork(entry) ? [mapAlternatives(entry, (inner) => withoutSlot(inner, name))] : [];
  return replaceAt(alternative, index, ...left);
}

/** Gives an alternative the slot `old`, unless it overwrites that with a slot of its own. */
function inheritSlot(alternative: Layout, old: SlotEntry): Layout {
  const { name } = old;
  const { all } = alternative.entries;
  const index = alternative.entries.indexOf(name);
  const first = (entry: Entry): Layout =>
    withEntries(alternative, entriesOf([entry, ...all.filter((_, i) => i !== index)]));
  if (index < 0) return first({ ...old, inherited: true });

  const own = all[index] as SlotEntry | ForkEntry;
  // Only an alternative that was written as a function has callbacks that expect outer slots.
  const before = alternative.enclosing ? all.slice(0, index) : [];
  for (const entry of slotsNamed(alternative, name)) checkReadyInTime(entry, before);
  const isReadSooner = isChoice(old.slot) && before.some((each) => mayReadInChoose(each, name));
  if (isFork(own)) {
    if (isReadSooner) throw readTooSoon(name);
    const fork = mapAlternatives(own, (inner) => inheritSlot(inner, old));
    return replaceAt(alternative, index, fork);
  }
  if (!isReadSooner) return replaceAt(alternative, index, replacementFor(old, own));
  if (!isChoice(own.slot) || mayReadInChoose(own, name)) throw readTooSoon(name);
  return first(replacementFor(old, own));
}

/** A value that is derived inside an alternative comes too late for the lambdas before it. */
function checkReadyInTime(entry: SlotEntry, between: readonly Entry[]): void {
  const isLate = !entry.inherited && (mayReadInBuild(entry) || entry.slot.kind === 'alias');
  if (isLate && between.some(mayReadInBuild)) {
    throw cannotReuse(entry.name, 'an earlier lambda may read it before it has been derived');
  }
}

function readTooSoon(name: string): CombinatorError {
  return cannotReuse(name, 'a rule or dependent axis may read it before it has been chosen');
}

function cannotReuse(name: string, reason: string): CombinatorError {
  return new CombinatorError(
    'INVALID_OVERWRITE',
    `oneOf: an alternative cannot overwrite ${show(name)}, since ${reason}. ` +
      'Declare the oneOf sooner, or use another name.',
  );
}
