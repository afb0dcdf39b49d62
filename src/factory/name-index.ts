// What a factory knows of a matrix before any override: its names, and the values that they list.

import { flattenForks, isFork, isSlot, type Layout, nestedLayouts, type Slot } from '../plan/slots';
import type { Domain } from '../space/domains/domain';
import type { ListDomain } from '../space/domains/list';
import { isEqual } from '../values/equality';
import { isObject } from '../values/equality/kind';

/** What the slots of one name hold. There are several if alternatives of a `oneOf` declare it. */
export interface NameInfo {
  readonly slots: Slot[];
  /** The names inside those of the slots that are nested matrices. */
  inner?: NameIndex;
  /** The objects among its listed values, which all rows share. */
  readonly shared: Set<unknown>;
  /** Its values that are marked with `invalid()`. */
  readonly invalid: unknown[];
  /** Whether it is declared in an alternative of a `oneOf`, or in a matrix that is. */
  inFork: boolean;
}

export type NameIndex = ReadonlyMap<string, NameInfo>;

/** Indexes layouts that share one place in a row. `inFork` says that this is in an alternative. */
export function indexNames(layouts: readonly Layout[], inFork = false): NameIndex {
  const names = new Map<string, NameInfo>();
  for (const outer of layouts.flatMap(({ entries }) => entries.all)) {
    for (const { name, slot } of flattenForks([outer]).filter(isSlot)) {
      const info = names.get(name) ?? { slots: [], shared: new Set(), invalid: [], inFork };
      names.set(name, info);
      info.slots.push(slot);
      info.inFork ||= isFork(outer);
      for (const value of listedValues(slot) ?? []) if (isObject(value)) info.shared.add(value);
      for (const value of invalidValues(slot)) info.invalid.push(value);
    }
  }
  for (const info of names.values()) {
    const nested = new Set(nestedLayouts(info.slots));
    if (nested.size > 0) info.inner = indexNames([...nested], info.inFork);
  }
  return names;
}

/** The shared objects of every name, at any depth. */
export function sharedObjectsIn(names: NameIndex, all = new Set<unknown>()): Set<unknown> {
  for (const { shared, inner } of names.values()) {
    for (const object of shared) all.add(object);
    if (inner) sharedObjectsIn(inner, all);
  }
  return all;
}

/** Not `instanceof`, since the matrix may come from another copy of the package. */
export function isListDomain(domain: Domain): domain is ListDomain {
  return 'labels' in domain;
}

/** A slot's values, where they are all written out. */
export function listedValues(slot: Slot): readonly unknown[] | undefined {
  if (slot.kind === 'constant') return [slot.value];
  if (slot.kind === 'axis' && isListDomain(slot.domain)) return slot.domain.values;
  if (slot.kind !== 'column') return undefined;
  return slot.table.domain.values.map((cells) => (cells as unknown[])[slot.column]);
}

export function invalidIn({ values, invalid }: ListDomain): unknown[] {
  return invalid ? values.filter((_, i) => invalid[i]) : [];
}

/** The invalid values that a slot is known to have before any callback runs. */
export function invalidValues(slot: Slot): unknown[] {
  return slot.kind === 'axis' && isListDomain(slot.domain) ? invalidIn(slot.domain) : [];
}

/** Whether an override is one of a slot's invalid values. `invalid(-0)` may stand beside `0`. */
export function isInvalidValue(marked: unknown, given: unknown): boolean {
  return given === 0 ? Object.is(marked, given) : isEqual(marked, given);
}
