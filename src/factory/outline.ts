// What a factory knows of a matrix before any override: its names, and the values that they list.

import { flattened, isFork, isSlot, type Layout, nestedLayouts, type Slot } from '../plan/slots';
import type { Domain } from '../space/domains/domain';
import type { ListDomain } from '../space/domains/list';
import { isObject } from '../values/equality/kind';

/** All that one name can be, in whichever alternative. */
export interface Named {
  readonly slots: Slot[];
  /** The outline of those that are nested matrices. */
  inner?: Outline;
  /** The objects among its listed values, which all rows share. */
  readonly shared: Set<unknown>;
  readonly invalid: unknown[];
  /** Whether it stands in an alternative, or in a matrix that does. */
  inFork: boolean;
}

/** The names of some layouts that stand in one place. */
export type Outline = ReadonlyMap<string, Named>;

/** `inFork` says that the layouts stand in an alternative. */
export function outlineOf(layouts: readonly Layout[], inFork = false): Outline {
  const names = new Map<string, Named>();
  for (const outer of layouts.flatMap(({ entries }) => entries.all)) {
    for (const { name, slot } of flattened([outer]).filter(isSlot)) {
      const named = names.get(name) ?? { slots: [], shared: new Set(), invalid: [], inFork };
      names.set(name, named);
      named.slots.push(slot);
      named.inFork ||= isFork(outer);
      for (const value of listedValues(slot) ?? []) if (isObject(value)) named.shared.add(value);
      for (const value of invalidValues(slot)) named.invalid.push(value);
    }
  }
  for (const named of names.values()) {
    const nested = new Set(nestedLayouts(named.slots));
    if (nested.size > 0) named.inner = outlineOf([...nested], named.inFork);
  }
  return names;
}

/** The shared objects of every name, at any depth. */
export function sharedIn(names: Outline, all = new Set<unknown>()): Set<unknown> {
  for (const { shared, inner } of names.values()) {
    for (const object of shared) all.add(object);
    if (inner) sharedIn(inner, all);
  }
  return all;
}

/** Not `instanceof`, since the matrix may come from another copy of the package. */
export function isList(domain: Domain): domain is ListDomain {
  return 'labels' in domain;
}

/** A slot's values, where they are all written out. */
export function listedValues(slot: Slot): readonly unknown[] | undefined {
  if (slot.kind === 'constant') return [slot.value];
  if (slot.kind === 'axis' && isList(slot.domain)) return slot.domain.values;
  if (slot.kind !== 'column') return undefined;
  return slot.table.domain.values.map((cells) => (cells as unknown[])[slot.column]);
}

export function invalidValues(slot: Slot): unknown[] {
  const marks = slot.kind === 'axis' ? slot.domain.invalid : undefined;
  return marks ? listedValues(slot)!.filter((_, i) => marks[i]) : [];
}
