// Finds, for each key and item of a finished value, the place and the schemas that it came from.
import { isObject } from '../../values/equality/kind';
import { absent } from '../../values/markers';
import { flattenAllOf, type Schema, shortestEnum } from '../schema';
import { brokenKeyword } from '../validate';
import { placeOfItem } from './arrays';
import {
  type Conjunction,
  demandsOnIndex,
  demandsOnKey,
  namedKeys,
  restIndex,
} from './conjunction';
import { containersIn } from './containers';
import { discriminatorTags } from './discriminator';
import { childPlace, type Place, placeOfContents } from './place';
import type { SchemaSolver } from './solver';
import { isPlainRecord, objectFrom, type ValueGroup } from './value-set';

export type KeyPath = readonly (string | number)[];

export interface Position {
  readonly place: Place;
  readonly schemas: readonly Schema[];
}

export interface ValuePart extends Position {
  /** The keys and indexes that lead to it. */
  readonly keys: KeyPath;
  /** It is `absent` for a key that the schema names and the value lacks. */
  readonly value: unknown;
}

/** A wrong tag outweighs any number of other keys that do not fit. */
const TAG_MISFIT = 1e6;
const LATEST_WEIGHT = 100;

/** The depth is counted anew, since the value has come this far whatever the `depth` option. */
export function positionOfKey(place: Place, conjunction: Conjunction, key: string): Position {
  const step = namedKeys(conjunction).has(key) ? key : '*';
  return {
    place: { ...childPlace(place, conjunction, key, step), depth: 0, enclosing: [] },
    schemas: demandsOnKey(conjunction, key),
  };
}

interface GroupFit {
  readonly group?: ValueGroup;
  readonly misfit: number;
}

/**
 * The first alternative that the keys of an object fit best, though it may lack required ones. The
 * keys that `latest` has too weigh more than the others.
 */
export function closestGroup(
  solver: SchemaSolver,
  { place, schemas }: Position,
  record: Record<string, unknown>,
  latest: object = {},
): GroupFit {
  const misfitOf = (conjunction: Conjunction, key: string): number => {
    const [value, child] = [record[key], positionOfKey(place, conjunction, key)];
    const unnamed = +!namedKeys(conjunction).has(key);
    const inner = isPlainRecord(value) && closestGroup(solver, child, value);
    if (inner && inner.group) return unnamed + inner.misfit;
    const tags = discriminatorTags(conjunction, key);
    if (tags.length > 0 && !tags.includes(value as string)) return TAG_MISFIT;
    if (!brokenKeyword(child.schemas, value)) return unnamed;
    return shortestEnum(child.schemas.flatMap(flattenAllOf)) ? TAG_MISFIT : 1;
  };
  const weightOf = (key: string): number => (Object.hasOwn(latest, key) ? LATEST_WEIGHT : 1);
  const bestOf = (groups: Iterable<ValueGroup>, best: GroupFit): GroupFit => {
    for (const group of groups) {
      if (!group.properties) continue;
      const misfit = Object.keys(record).reduce(
        (sum, key) => sum + weightOf(key) * misfitOf(group.conjunction!, key),
        0,
      );
      if (misfit < best.misfit) best = { group, misfit };
      if (misfit === 0) break;
    }
    return best;
  };
  const best = bestOf(solver.groupsAt(place, schemas), { misfit: Infinity });
  return best.misfit === 0 ? best : bestOf(solver.incompleteGroupsAt(place, schemas), best);
}

/** The array in a Set or a Map, or a value that a library proposed, with the schema that it fits. */
function contentsOf(
  solver: SchemaSolver,
  { place, schemas }: Position,
  whole: unknown,
): (Position & { value: unknown }) | undefined {
  if (!isObject(whole)) return undefined;
  const isContainer = whole instanceof Set || whole instanceof Map;
  const value = isContainer ? [...whole] : whole;
  const sources = isContainer
    ? containersIn(schemas, [whole])
    : schemas.flatMap(flattenAllOf).flatMap(({ proposals }) => proposals ?? []);
  const schema = sources.find((each) => !brokenKeyword([each.schema], value))?.schema;
  if (!schema || solver.valuesAt(place, schemas).isFromOption) return undefined;
  return { place: placeOfContents(place), schemas: [schema], value };
}

/** All that is inside a value, outer parts first. */
export function* partsInside(
  solver: SchemaSolver,
  at: Position,
  value: unknown,
  keys: KeyPath = [],
): Iterable<ValuePart> {
  const inside: ValuePart[] = [];
  const contents = contentsOf(solver, at, value);
  if (contents) yield* partsInside(solver, contents, contents.value, keys);
  else if (isPlainRecord(value)) {
    const conjunction = closestGroup(solver, at, value).group?.conjunction;
    for (const key of conjunction
      ? new Set([...Object.keys(value), ...namedKeys(conjunction)])
      : []) {
      const part = Object.hasOwn(value, key) ? value[key] : absent;
      inside.push({
        ...positionOfKey(at.place, conjunction!, key),
        keys: [...keys, key],
        value: part,
      });
    }
  } else if (Array.isArray(value) && value.length > 0) {
    const conjunction = solver
      .valuesAt(at.place, at.schemas)
      .groups.find((group) => group.conjunction?.types?.[0] === 'array')?.conjunction;
    for (const [index, item] of conjunction ? value.entries() : []) {
      const position = Math.min(index, restIndex(conjunction!));
      const place = placeOfItem(at.place, position, conjunction!);
      inside.push({
        place,
        schemas: demandsOnIndex(conjunction!, position),
        keys: [...keys, index],
        value: item,
      });
    }
  }
  yield* inside;
  for (const part of inside) yield* partsInside(solver, part, part.value, part.keys);
}

/** A copy of `whole` with another value at the keys, or without the last key or item for `absent`. */
export function withPart(whole: unknown, [key, ...rest]: KeyPath, part: unknown): unknown {
  if (key === undefined) return part;
  if (whole instanceof Set) return new Set(withPart([...whole], [key, ...rest], part) as unknown[]);
  if (whole instanceof Map)
    return new Map(withPart([...whole], [key, ...rest], part) as [unknown, unknown][]);
  const inner = withPart((whole as Record<string, unknown>)[key], rest, part);
  if (Array.isArray(whole))
    return Object.assign([...whole], { [key]: inner }).filter((item) => item !== absent);
  const record = objectFrom([...Object.entries(whole as object), [String(key), inner]]);
  if (inner === absent) delete record[key];
  return record;
}

/** What a value holds at the keys, if it has them. */
export function partAt(whole: unknown, keys: KeyPath): unknown {
  return keys.reduce((outer, key) => (outer as Record<string, unknown> | undefined)?.[key], whole);
}
