// An alias shares its target's register, which will not do where an override patches the alias, or
// replaces a nested matrix that its path leads into. It then becomes a slot derived from its target.

import { entriesOf } from '../plan/entries';
import { slotsNamed } from '../plan/layout';
import { headOf } from '../plan/paths';
import {
  type AliasSlot,
  type Layout,
  nestedLayouts,
  type NestedSlot,
  type SlotEntry,
} from '../plan/slots';
import { valueAtPath } from '../values/paths';
import type { Override } from './order';

/** A matrix as it was declared, with its overrides. */
export interface Level {
  readonly layouts: readonly Layout[];
  readonly overrides: readonly Override[];
  /** The matrix around it, if it can see out. */
  readonly outer: Level | undefined;
}

/** A nested matrix; or the keys that are left where a path meets an override's value; or neither. */
type Reached = Level | string[] | undefined;

export interface Course {
  /** The end of the path, as far as it lies inside an override's value. */
  readonly keys: readonly string[];
  /** Whether the target may be declared after the alias. */
  readonly leadsForward: boolean;
}

export function courseOf(alias: AliasSlot, level: Level): Course {
  const passed = new Set<AliasSlot>();
  const reached = followAlias(alias, level, passed);
  return {
    keys: Array.isArray(reached) ? reached : [],
    leadsForward: [...passed].some(({ outward }) => outward === undefined),
  };
}

/** A longer chain of aliases is taken to be a cycle, which compiling reports. */
const MAX_PASSED = 500;

function followAlias(alias: AliasSlot, from: Level, passed: Set<AliasSlot>, depth = 0): Reached {
  if (depth > MAX_PASSED) return undefined;
  passed.add(alias);
  let level: Level | undefined = from;
  for (let skip = alias.outward ?? 0; level; level = level.outer) {
    if (skip-- <= 0 && headIn(level, alias.path)) return follow(level, alias.path, passed, depth);
  }
  return undefined;
}

function headIn({ layouts }: Level, path: string): ReturnType<typeof headOf<SlotEntry[]>> {
  return headOf(path, (name) => {
    const found = layouts.flatMap((layout) => slotsNamed(layout, name));
    return found.length > 0 ? found : undefined;
  });
}

function follow(level: Level, path: string, passed: Set<AliasSlot>, depth: number): Reached {
  const head = headIn(level, path);
  if (!head) return undefined;
  const { found, rest } = head;
  const slots = found.map(({ slot }) => slot);
  const override = level.overrides.find(({ name }) => name === found[0].name);
  const alias = slots.find((slot) => slot.kind === 'alias');
  let reached: Reached;
  if (alias) reached = followAlias(alias, level, passed, depth + 1);
  else reached = { layouts: nestedLayouts(slots), overrides: override?.inner ?? [], outer: level };
  if (Array.isArray(reached) || (override && !override.inner)) return rest?.split('.') ?? [];
  return reached && rest !== undefined ? follow(reached, rest, passed, depth) : reached;
}

const SOURCE = '~source';

/** A slot whose value is `finish` of the alias's. It is a nested matrix of that one alias. */
export function derivedFrom(
  entry: SlotEntry,
  { keys }: Course,
  { options }: Layout,
  finish: (value: unknown) => unknown,
): NestedSlot {
  const { path, outward } = entry.slot as AliasSlot;
  const slot: AliasSlot = {
    kind: 'alias',
    path: keys.length > 0 ? path.slice(0, -keys.join('.').length - 1) : path,
    outward: (outward ?? 0) + 1,
  };
  const layout: Layout = {
    entries: entriesOf([
      { name: SOURCE, method: entry.method, numbered: false, optional: true, slot },
    ]),
    shape: { kind: 'into', fn: (view) => finish(valueAtPath(view, [SOURCE, ...keys])) },
    options,
    enclosing: undefined,
    inline: false,
  };
  return { kind: 'nested', layout, cache: false, enclosed: true };
}
