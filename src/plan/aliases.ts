// Aliases are resolved once for a plan, and cost nothing per row: each shares the register (the
// place for a value while a row is built) of the slot that it leads to. The search is depth-first.

import { CombinatorError } from '../support/errors';
import { absent } from '../values/markers';
import { show } from '../values/show';
import { type PathHead, headOf } from './paths';
import type { Block, Field } from './plan';
import { enclosingOf, isCached, readPastCacheError } from './scope';
import { type AliasSlot, callOf, type Slot } from './slots';

/** What an alias becomes when its target is in a `oneOf` alternative that is not chosen. */
const MISSING: Slot = { kind: 'constant', value: absent };

/** Points each alias at the register of the slot that it finally names. */
export function resolveAliases(fields: readonly Field[]): void {
  const targets = new Map<Field, Field>();
  for (const field of fields) {
    if (field.slot.kind !== 'alias') continue;
    // Each alias here waits for the next. Recursion would overflow on a chain of thousands.
    const waiting = new Set([field]);
    const stack = [field];
    while (stack.length > 0) {
      const alias = stack[stack.length - 1];
      const reached = follow(alias, targets);
      if (!reached) {
        alias.slot = MISSING;
        waiting.delete(stack.pop()!);
      } else if (reached.slot.kind !== 'alias') {
        pointAt(alias, reached);
        targets.set(alias, reached);
        waiting.delete(stack.pop()!);
      } else if (waiting.has(reached)) {
        throw cycleError([...stack.slice(stack.indexOf(reached)), reached]);
      } else {
        waiting.add(reached);
        stack.push(reached);
      }
    }
  }
}

/** Follows a path to its end, or to the first alias on it that has no target yet. */
function follow(alias: Field, targets: ReadonlyMap<Field, Field>): Field | undefined {
  const search: PathSearch = { mayBeElsewhere: false };
  let head = startOf(alias, search);
  while (head) {
    const field: Field = targets.get(head.found) ?? head.found;
    if (head.rest === undefined || field.slot.kind === 'alias') return field;
    const { child } = field;
    if (field.slot === MISSING) return undefined;
    search.mayBeElsewhere ||= field.block.fullPlanByName?.get(field.name)?.when !== undefined;
    head = child && headOf(head.rest, (name) => fieldIn(child, name, search));
  }
  if (search.mayBeElsewhere) return undefined;
  const { path } = alias.slot as AliasSlot;
  throw new CombinatorError(
    'UNRESOLVED_ALIAS',
    `${callOf(alias.method, alias.path)}: the path ${show(path)} names no slot. ` +
      'Declare that slot, or correct the path; it reaches only into nested matrices.',
  );
}

/** Notes whether a path that leads nowhere here might lead somewhere in another alternative. */
interface PathSearch {
  mayBeElsewhere: boolean;
}

function fieldIn(block: Block, name: string, search: PathSearch): Field | undefined {
  const field = block.byName.get(name);
  search.mayBeElsewhere ||= !field && block.fullPlanByName?.has(name) === true;
  return field;
}

/** Finds the slot that a path starts with: in the alias's own matrix, then in those around it. */
function startOf(alias: Field, search: PathSearch): PathHead<Field> | undefined {
  const { path, outward } = alias.slot as AliasSlot;
  let block: Block = alias.block;
  let limit = Infinity;
  let cached: Field | undefined;
  for (let level = 0; ; level++) {
    const head =
      level >= (outward ?? 0) &&
      headOf(path, (name) => {
        const field = fieldIn(block, name, search);
        return field && field.order < limit ? field : undefined;
      });
    if (head && cached) throw readPastCacheError(cached, head.found.name);
    if (head) return head;
    const owner = enclosingOf(block);
    if (!owner) return undefined;
    if (isCached(owner)) cached = owner;
    ({ block, order: limit } = owner);
  }
}

/** Gives an alias its target's register, once sure that the value will be there in time. */
function pointAt(alias: Field, target: Field): void {
  // A nested row is built before the slots after it, so its aliases cannot point at those.
  const finished = alias.block.registers[1];
  const ready = target.child ? target.child.registers[1] <= finished : target.register < finished;
  if (contains(target, alias)) throw cycleError([alias, target, alias]);
  if (!ready) {
    throw new CombinatorError(
      'UNRESOLVED_ALIAS',
      `${callOf(alias.method, alias.path)} leads to ${show(target.path)}, which is declared ` +
        'after the nested matrix that holds the alias. Declare it before that matrix.',
    );
  }
  alias.register = target.register;
  alias.optional = target.optional;
}

function contains(outer: Field, inner: Field): boolean {
  let owner = inner.block.owner;
  while (owner && owner !== outer) owner = owner.block.owner;
  return owner !== undefined;
}

function cycleError(fields: readonly Field[]): CombinatorError {
  const names = fields.map(({ path }) => show(path));
  const shown = names.length > 12 ? [...names.slice(0, 10), '…', names[0]] : names;
  return new CombinatorError(
    'ALIAS_CYCLE',
    `Aliases form a cycle: ${shown.join(' → ')}. Give one of them a value of its own.`,
  );
}
