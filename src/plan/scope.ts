// Which slots a callback sees in its argument. This is lexical scoping: it sees the earlier slots
// of its own matrix and, if that was nested as `m => ...`, of those around it. The nearest wins.

import type { Guard, Span } from '../space/model';
import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import type { Block, Field } from './plan';
import { isChoice, type Slot } from './slots';

/** What one callback sees: some of the first `limit` fields of `block`, and of those around. */
export interface Scope {
  readonly block: Block;
  readonly limit: number;
  /** Which kinds of slot it sees: rules see only choices, and lambdas see no aliases. */
  readonly sees: (slot: Slot) => boolean;
  /** Whether the matrices around `block` are in scope. They are not for the `user` in `r.user`. */
  readonly outward: boolean;
  /** The `oneOf` alternative that the callback is declared in. */
  readonly when?: Guard;
  /**
   * The axes of nested matrices that a dependent axis could return, as in `(r) => [r.user]`.
   * Callbacks must then share one `r.user` for each combination, so that `===` holds.
   */
  readonly shared?: ReadonlySet<Span>;
}

/** The choices of a nested matrix, as a callback with `scope` sees them. */
export function scopeInside({ child, when }: Field, { shared }: Partial<Scope> = {}): Scope {
  const limit = child!.fields.length;
  return { block: child!, limit, outward: false, when, shared, sees: isChoice };
}

export function lambdaScope({ block, order }: Field): Scope {
  return { block, limit: order, outward: true, sees: (slot) => slot.kind !== 'alias' };
}

/** `into` sees all of its own matrix, and aliases. */
export function shapeScope(block: Block): Scope {
  return { block, limit: block.fields.length, outward: true, sees: () => true };
}

/** The field that holds a nested block, if the block can see the slots around that field. */
export function enclosingOf({ owner }: Block): Field | undefined {
  return owner?.slot.kind === 'nested' && owner.slot.enclosed ? owner : undefined;
}

export function isCached({ slot }: Field): boolean {
  return slot.kind === 'nested' && slot.cache;
}

/** One block of a scope. `cached` is a matrix with `cache: true`, which may not read this block. */
interface ScopeLevel {
  readonly block: Block;
  readonly limit: number;
  readonly cached?: Field;
}

/** Innermost first. */
function levelsOf({ block, limit, outward }: Scope): ScopeLevel[] {
  const levels: ScopeLevel[] = [{ block, limit }];
  let cached: Field | undefined;
  for (let owner = outward && enclosingOf(block); owner; owner = enclosingOf(owner.block)) {
    if (isCached(owner)) cached = owner;
    levels.push({ block: owner.block, limit: owner.order, cached });
  }
  return levels;
}

/** An upper bound on the number of fields in a scope. */
export function widthOf(scope: Scope): number {
  return levelsOf(scope).reduce((sum, { limit }) => sum + limit, 0);
}

/** Whether a field's alternative is chosen whenever the scope's callback runs. */
export function isAlwaysChosen({ when }: Field, scope: Scope): boolean {
  let guard = scope.when;
  while (guard && guard !== when) guard = guard.outer;
  return guard === when;
}

/** The fields that a name can mean, nearest first. The first in a chosen alternative wins. */
export function lookUp(scope: Scope, name: string): Field[] {
  const found: Field[] = [];
  for (const { block, limit, cached } of levelsOf(scope)) {
    for (let field = block.byName.get(name); field; field = field.namesake) {
      if (field.order >= limit || !scope.sees(field.slot)) continue;
      if (cached && found.length === 0) throw readPastCacheError(cached, name);
      if (cached) return found;
      found.push(field);
      if (isAlwaysChosen(field, scope)) return found;
    }
  }
  return found;
}

export function readPastCacheError(cached: Field, name: string): CombinatorError {
  return new CombinatorError(
    'INVALID_ARGUMENT',
    `matrix(${show(cached.path)}) is cached, so its rows are the same under every outer row, ` +
      `and it cannot read the enclosing slot ${show(name)}. Remove { cache: true }.`,
  );
}

/** Every field in scope, outermost first. Where names repeat, the last that is chosen wins. */
export function fieldsIn(scope: Scope): Field[] {
  const levels = levelsOf(scope).filter(({ cached }) => !cached);
  const fields = levels
    .reverse()
    .flatMap(({ block, limit }) => block.fields.slice(0, limit))
    .filter(({ slot }) => scope.sees(slot));
  if (levels.length === 1 || !fields.every((field) => isAlwaysChosen(field, scope))) return fields;
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

/** Libraries read these from any object, as lodash does `length`, so to read one is no mistake. */
const isProbed = (name: string): boolean =>
  ['length', 'then', 'toJSON'].includes(name) || name in Object.prototype;

/** The derived slots that a rule or dependent axis must not read. A choice's name may hide one. */
export function derivedFieldsIn(scope: Scope): Field[] {
  const derived = levelsOf(scope).flatMap(({ block, limit }) =>
    block.fields.slice(0, limit).filter(({ slot }) => !isChoice(slot)),
  );
  const choices = derived.length > 0 ? fieldsIn(scope) : [];
  const hiding = new Set(choices.flatMap((each) => (isAlwaysChosen(each, scope) ? each.name : [])));
  return derived.filter(({ name }) => !hiding.has(name) && !isProbed(name));
}

/** A slot around a cached matrix. Reading it throws, where `undefined` would mislead. */
export interface ForbiddenKey {
  readonly name: string;
  get(): unknown;
}

export function forbiddenKeys(scope: Scope): ForbiddenKey[] {
  const outside = levelsOf(scope).flatMap(({ block, limit, cached }) =>
    cached ? block.fields.slice(0, limit) : [],
  );
  return outside.flatMap(({ name }) => {
    const get = (): unknown => lookUp(scope, name);
    try {
      get();
      return [];
    } catch {
      return { name, get };
    }
  });
}

/** Adds forbidden keys to a view. They are not enumerable, so `{ ...r }` does not throw. */
export function forbid(view: object, forbidden: readonly ForbiddenKey[]): object {
  for (const { name, get } of forbidden) {
    if (!Object.hasOwn(view, name)) Object.defineProperty(view, name, { get, configurable: true });
  }
  return view;
}
