// A function given to `with` runs after the object is built. Where it adds an object, or switches a
// union, the schema still has to give the other required keys, and take away the old alternative's.
import { absent } from '../../values/markers';
import { isReplacement } from '../../values/replacement';
import { namedKeys } from '../solve/conjunction';
import {
  closestGroup,
  type KeyPath,
  partAt,
  type Position,
  positionOfKey,
  withPart,
} from '../solve/parts';
import type { SchemaSolver } from '../solve/solver';
import { isPlainRecord, objectFrom } from '../solve/value-set';
import { brokenKeyword } from '../validate';
import type { BuildState, FixtureMaker } from './fixture-maker';
import { type Given, overridden } from './overrides';

/** One object before and after a function's overrides, `derived`, were merged into it. */
export interface Derivation {
  readonly before: unknown;
  readonly after: Given;
  readonly derived: Given;
}

/** An object that is new, or is of another alternative than before. */
interface ChangedObject {
  readonly keys: KeyPath;
  readonly derived: Given;
  /** The keys that it had, and that do not belong to its new alternative. */
  readonly stale: readonly string[];
}

function* changedObjects(
  solver: SchemaSolver,
  at: Position,
  { before, after, derived }: Derivation,
  keys: KeyPath,
): Iterable<ChangedObject> {
  const conjunction = closestGroup(solver, at, after, derived).group?.conjunction;
  if (!conjunction) return;
  const old = isPlainRecord(before) ? before : undefined;
  if (!old || closestGroup(solver, at, old).group?.conjunction !== conjunction) {
    const isStale = (key: string): boolean =>
      !Object.hasOwn(derived, key) &&
      (!namedKeys(conjunction).has(key) ||
        !!brokenKeyword(positionOfKey(at.place, conjunction, key).schemas, after[key]));
    yield { keys, derived, stale: Object.keys(old ?? {}).filter(isStale) };
  }
  for (const [key, value] of Object.entries(derived)) {
    if (!isPlainRecord(value) || isReplacement(value) || !isPlainRecord(after[key])) continue;
    const inner = { before: old?.[key], after: after[key], derived: value };
    yield* changedObjects(solver, positionOfKey(at.place, conjunction, key), inner, [...keys, key]);
  }
}

/** The overrides that make each changed object whole. They leave all other values as they are. */
export function completionOf(
  maker: FixtureMaker,
  build: BuildState,
  derivation: Derivation,
): Given {
  const changed = [...changedObjects(maker.solution.solver, maker.root, derivation, [])];
  if (changed.length === 0) return {};
  const kept = changed
    .flatMap(({ keys, stale }) => stale.map((key) => [...keys, key]))
    .reduce<unknown>((whole, keys) => withPart(whole, keys, absent), derivation.after) as Given;
  const value = maker.make(build, kept);
  return changed.reduce<unknown>((all, { keys, derived, stale }) => {
    const added = Object.entries(partAt(value, keys) ?? {}).filter(
      ([key]) => !Object.hasOwn(partAt(kept, keys) as Given, key) && !Object.hasOwn(derived, key),
    );
    const own = objectFrom([...stale.map((key) => [key, absent] as const), ...added]);
    return overridden(
      all,
      keys.reduceRight((inner, key) => objectFrom([[String(key), inner]]), own),
    );
  }, {}) as Given;
}
