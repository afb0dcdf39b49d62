// An alias normally reads its target slot directly. That fails where an override patches the alias,
// or replaces a nested matrix on its path, as `{ home: null }` does for the path 'home.city'. The
// alias is then rewritten as a slot that computes its value from the rest of the path.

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
import type { Override } from './parse-overrides';

/** A matrix in which an alias's path may start, as it was declared, with its overrides. */
export interface AliasScope {
  readonly layouts: readonly Layout[];
  readonly overrides: readonly Override[];
  /** The matrix around this one, if this one can see its slots. */
  readonly outer: AliasScope | undefined;
}

/** A nested matrix, the keys to read inside an override's value, or undefined if not found. */
type PathEnd = AliasScope | string[] | undefined;

export interface AliasTarget {
  /** The last keys of the path, which lie inside an override's value and so name no slot. */
  readonly keys: readonly string[];
  /** Whether the target may be declared after the alias. */
  readonly mayComeLater: boolean;
}

export function targetOf(alias: AliasSlot, scope: AliasScope): AliasTarget {
  const visited = new Set<AliasSlot>();
  const end = followAlias(alias, scope, visited);
  return {
    keys: Array.isArray(end) ? end : [],
    mayComeLater: [...visited].some(({ outward }) => outward === undefined),
  };
}

/** A longer chain of aliases is taken to be a cycle, which compiling reports. */
const MAX_ALIAS_DEPTH = 500;

function followAlias(
  alias: AliasSlot,
  from: AliasScope,
  visited: Set<AliasSlot>,
  depth = 0,
): PathEnd {
  if (depth > MAX_ALIAS_DEPTH) return undefined;
  visited.add(alias);
  let scope: AliasScope | undefined = from;
  for (let skip = alias.outward ?? 0; scope; scope = scope.outer) {
    if (skip-- <= 0 && headIn(scope, alias.path)) {
      return followPath(scope, alias.path, visited, depth);
    }
  }
  return undefined;
}

function headIn({ layouts }: AliasScope, path: string): ReturnType<typeof headOf<SlotEntry[]>> {
  return headOf(path, (name) => {
    const found = layouts.flatMap((layout) => slotsNamed(layout, name));
    return found.length > 0 ? found : undefined;
  });
}

function followPath(
  scope: AliasScope,
  path: string,
  visited: Set<AliasSlot>,
  depth: number,
): PathEnd {
  const head = headIn(scope, path);
  if (!head) return undefined;
  const { found, rest } = head;
  const slots = found.map(({ slot }) => slot);
  const override = scope.overrides.find(({ name }) => name === found[0].name);
  const alias = slots.find((slot) => slot.kind === 'alias');
  let end: PathEnd;
  if (alias) end = followAlias(alias, scope, visited, depth + 1);
  else end = { layouts: nestedLayouts(slots), overrides: override?.inner ?? [], outer: scope };
  if (Array.isArray(end) || (override && !override.inner)) return rest?.split('.') ?? [];
  return end && rest !== undefined ? followPath(end, rest, visited, depth) : end;
}

const SOURCE = '~source';

/** A slot that holds `finish` of the alias's value: a nested matrix of one alias and `into`. */
export function derivedSlot(
  entry: SlotEntry,
  { keys }: AliasTarget,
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
    shape: {
      kind: 'into',
      fn: (view) => finish(valueAtPath(view, [SOURCE, ...keys])),
    },
    options,
    enclosing: undefined,
    inline: false,
  };
  return { kind: 'nested', layout, cache: false, enclosed: true };
}
