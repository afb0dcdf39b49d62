// An overwrite keeps the old slot's place, so callbacks declared since then see the new slot. They
// must still be able to: rules see only choices, and lambdas see no aliases.

import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { slotsNamed } from './layout';
import {
  callOf,
  type Entry,
  flattenForks,
  isChoice,
  isFork,
  isRule,
  isSlot,
  type Slot,
  type SlotEntry,
} from './slots';

export function checkOverwrite(old: SlotEntry, entry: SlotEntry, since: readonly Entry[]): void {
  const call = callOf(entry.method, entry.name);
  if (hidesChoices(old.slot, entry.slot) && since.some((each) => mayReadInChoose(each, old.name))) {
    throw new CombinatorError(
      'INVALID_OVERWRITE',
      `${call} would hide ${show(old.name)}, or a part of it, from a rule or dependent axis ` +
        'declared after it: those see only choices. Overwrite it with a choice, or use ' +
        'another name.',
    );
  }
  if (entry.slot.kind === 'alias' && old.slot.kind !== 'alias' && since.some(mayReadInBuild)) {
    throw new CombinatorError(
      'INVALID_OVERWRITE',
      `${call} would hide ${show(old.name)} from a lambda declared after it: lambdas see no ` +
        'aliases. Overwrite it with a lambda, or use another name.',
    );
  }
}

function hidesChoices(old: Slot, replacement: Slot | undefined): boolean {
  if (!isChoice(old)) return false;
  if (!replacement || !isChoice(replacement)) return true;
  if (old.kind !== 'nested' || replacement.kind !== 'nested') return false;
  return flattenForks(old.layout.entries.all).some(
    (e) => isSlot(e) && hidesChoices(e.slot, slotsNamed(replacement.layout, e.name)[0]?.slot),
  );
}

/** Whether an entry holds a rule or dependent axis that may read `name`. */
export function mayReadInChoose(entry: Entry, name: string): boolean {
  if (isRule(entry)) return entry.reads?.includes(name) ?? true;
  const isDependent = isSlot(entry) && entry.slot.kind === 'dependent';
  return isDependent || innerEntries(entry).some((each) => mayReadInChoose(each, name));
}

/** Whether an entry holds a lambda, which may read other slots while a row is built. */
export function mayReadInBuild(entry: Entry): boolean {
  const isLambda = isSlot(entry) && entry.slot.kind === 'lambda';
  return isLambda || innerEntries(entry).some(mayReadInBuild);
}

/** The entries of a fork's alternatives, or of a nested matrix that sees the slots around it. */
export function innerEntries(entry: Entry): readonly Entry[] {
  if (isFork(entry)) return flattenForks([entry]);
  const slot = isSlot(entry) ? entry.slot : undefined;
  return slot?.kind === 'nested' && slot.enclosed ? slot.layout.entries.all : [];
}
