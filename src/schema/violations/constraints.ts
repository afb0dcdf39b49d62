// Walks a schema's valid values from the root, and lists the constraints at each path. A value that
// breaks one of a key or an item is put into a valid parent, so that it is the only thing wrong.
import { between } from '../candidates/ranges';
import { idOf } from '../memoized';
import { unlessUnsupported, type ValuePath } from '../problem';
import { isNever, type Json, ownKeywords, type Schema, sizeRange } from '../schema';
import { placeOfItem } from '../solve/arrays';
import {
  demandsOf,
  demandsOnIndex,
  demandsOnKey,
  namedKeys,
  restIndex,
} from '../solve/conjunction';
import type { Solution } from '../solve';
import { containersIn } from '../solve/containers';
import type { SolveContext } from '../solve/context';
import { NormalForm } from '../solve/normal-form';
import { childPlace, type Place, placeOfContents } from '../solve/place';
import type { KeyPath, Position } from '../solve/parts';
import { repaired, validGoal } from '../solve/repair';
import { valueGroupsOf } from '../solve/value-groups';
import {
  allListed,
  isEmptySet,
  isPlainRecord,
  nestedSize,
  plainValue,
  smallObject,
  type ValueGroup,
  plainObject,
  objectFrom,
  type ValueSet,
  coveringValues,
} from '../solve/value-set';
import { OF_EACH_TYPE, surelyAccepts, typeOf } from '../validate';
import { type BreakableConstraint, LocalConstraints } from './local-constraints';

/** Above this size of the plain value, a violation has no optional keys that it does not need. */
const MAX_FULL_SIZE = 400;

/** A value that may break a constraint. */
export interface BrokenValue {
  readonly value: unknown;
  /** They lead to the part that has the constraint. */
  readonly keys: KeyPath;
}

export interface ConstraintWalk {
  readonly solution: Solution;
  /** Whether to skip a constraint, by its id, or some groups, which another path had too. */
  isRepeat(what: string | object): boolean;
}

export interface PlacedConstraint extends Omit<BreakableConstraint, 'candidates'> {
  /** Values that are valid where the constraint is. */
  readonly valid: readonly unknown[];
  /** The way on from `path` into a Set, a Map or a File, where each validator has its own. */
  readonly contentsPath?: ValuePath;
  candidates(): Iterable<BrokenValue>;
}

/** A key or an item. Each of `replacers` gives a valid parent with another value there. */
interface ChildValue extends Position {
  readonly step: string;
  readonly replacers: ((part: unknown) => unknown)[];
  /** Its values in the parents that had to change to pass a refinement. */
  readonly needed: unknown[];
}

/** The listed values, or two objects: one with all the keys, and one with only the required. */
function usualValues({ values }: Solution, { listed, properties }: ValueGroup): unknown[] {
  if (listed) return listed.map(({ value }) => value);
  if (nestedSize(plainValue(values)) > MAX_FULL_SIZE) return [smallObject(properties)];
  return [plainObject(properties), plainObject(properties.filter(({ isOptional }) => !isOptional))];
}

/** Those of the objects that pass the refinements across their keys, or others near them. */
function passingObjects({ solver, judge }: Solution, at: Position, objects: unknown[]): unknown[] {
  if (!judge) return objects;
  return objects.flatMap(
    (value) =>
      unlessUnsupported(() => repaired(solver, at, value, validGoal(at, value, judge))) ?? [],
  );
}

function childrenOf(
  group: ValueGroup,
  place: Place,
  valid: unknown[],
  changed: unknown[],
): ChildValue[] {
  const conjunction = group.conjunction!;
  if (group.properties) {
    const named = namedKeys(conjunction);
    return group.properties
      .filter(({ isPadding }) => !isPadding)
      .map(({ key }) => ({
        step: key,
        place: childPlace(place, conjunction, key, named.has(key) ? key : '*'),
        schemas: demandsOnKey(conjunction, key),
        needed: (changed as Json[])
          .filter((each) => Object.hasOwn(each, key))
          .map((each) => each[key]),
        replacers: valid.map(
          (record) => (part) => objectFrom([...Object.entries(record as object), [key, part]]),
        ),
      }));
  }
  const arrays = valid.filter((value) => Array.isArray(value));
  if (arrays.length === 0 || conjunction.types?.[0] !== 'array') return [];
  const rest = restIndex(conjunction);
  return [...between(0, rest)].flatMap((position) => {
    const schemas = demandsOnIndex(conjunction, position);
    const long = arrays.find((items) => items.length > position);
    if (!long || schemas.some(isNever)) return [];
    // A wrong item is appended where possible, since replacing one could break `contains` too.
    const hasRoom = long.length < sizeRange(conjunction.parts, 'Items')[1];
    const isAdded = position === rest && hasRoom && conjunction.parts.some((part) => part.contains);
    const index = isAdded ? long.length : position;
    const replace = (part: unknown): unknown[] => Object.assign([...long], { [index]: part });
    return {
      step: String(index),
      place: placeOfItem(place, position, conjunction),
      schemas,
      replacers: [replace],
      needed: [],
    };
  });
}

/** The user's values belong to no conjunction, so the place is solved as if there were none. */
function groupsForOption(
  context: SolveContext,
  place: Place,
  schemas: readonly Schema[],
  fromOption: ValueSet,
): ValueGroup[] {
  const split = unlessUnsupported(() => new NormalForm(context, place, false).of(schemas));
  return (split ?? []).flatMap((conjunction) => {
    const groups = unlessUnsupported(() => valueGroupsOf(context, place, conjunction, schemas));
    if (Array.isArray(groups)) return groups;
    return { conjunction, listed: coveringValues(fromOption).map((value) => ({ value })) };
  });
}

/** The type of a value that only the validator knows, and the limits of a Set, a Map or a File. */
function* constraintsOutsideJson(
  walk: ConstraintWalk,
  { place, schemas }: Position,
  values: ValueSet,
): Iterable<PlacedConstraint> {
  const isApproved = (value: unknown): boolean => schemas.some((s) => s.approved?.has(value));
  const valid = allListed(values)
    .map(({ value }) => value)
    .filter(isApproved);
  if (valid.length === 0) return;
  const whole = (value: unknown): BrokenValue => ({ value, keys: [] });
  // Where other alternatives have a `type`, they give this violation.
  if (valid.some((value) => value != null) && !values.groups.some((g) => g.conjunction?.types)) {
    const types = new Set(valid.map(typeOf));
    const others = OF_EACH_TYPE.filter((value) => !types.has(typeOf(value))).map(whole);
    const id = `${schemas.map(idOf).join()} type`;
    yield { valid, id, path: [], keyword: 'type', candidates: () => others };
  }
  for (const { schema, make } of containersIn(schemas, valid)) {
    const contents = { place: placeOfContents(place), schemas: [schema] };
    for (const constraint of constraintsAt(walk, contents)) {
      yield {
        ...constraint,
        id: `${constraint.id} ${constraint.path.join()}`,
        path: [],
        contentsPath: [...constraint.path, ...(constraint.contentsPath ?? [])],
        valid,
        *candidates() {
          for (const { value } of constraint.candidates()) yield* make(value).map(whole);
        },
      };
    }
  }
}

/** The constraints at a place and below it. Their candidates are whole values for that place. */
export function* constraintsAt(
  walk: ConstraintWalk,
  { place, schemas }: Position,
  needed: readonly unknown[] = [],
): Iterable<PlacedConstraint> {
  const { solution } = walk;
  const { solver } = solution;
  const values = unlessUnsupported(() => solver.valuesAt(place, schemas));
  if (!values || isEmptySet(values) || walk.isRepeat(values.groups)) return;
  // A key or an item that has the same values in several groups is walked only once.
  const children = new Map<ValueSet | undefined, Map<string, ChildValue>>();
  const { isFromOption, groups } = values;
  if (solution.judge) yield* constraintsOutsideJson(walk, { place, schemas }, values);
  for (const group of isFromOption ? groupsForOption(solver, place, schemas, values) : groups) {
    if (!group.conjunction) continue;
    const usual = usualValues(solution, group);
    const own = demandsOf(group.conjunction).map(ownKeywords);
    const inherited = needed.filter((value) => isPlainRecord(value) && surelyAccepts(own, value));
    const passing = group.properties
      ? passingObjects(solution, { place, schemas }, [...inherited, ...usual])
      : usual;
    const valid = passing.length > 0 ? passing : usual;
    const changed = valid.filter((value) => !usual.includes(value));
    for (const constraint of new LocalConstraints(solver, place, group.conjunction, valid).all()) {
      if (walk.isRepeat(constraint.id)) continue;
      yield {
        ...constraint,
        valid: [...needed, ...(isFromOption ? coveringValues(values) : []), ...valid],
        *candidates() {
          for (const value of constraint.candidates()) yield { value, keys: [] };
        },
      };
    }
    // An object that fails a refinement may pass with one more key, as when one of two is needed.
    for (const child of childrenOf(group, place, [...new Set([...valid, ...usual])], changed)) {
      const key = unlessUnsupported(() => solver.valuesAt(child.place, child.schemas));
      const bySteps = children.get(key) ?? new Map<string, ChildValue>();
      children.set(key, bySteps);
      const known = bySteps.get(child.step);
      known?.replacers.push(...child.replacers);
      known?.needed.push(...child.needed);
      if (!known) bySteps.set(child.step, child);
    }
  }
  for (const child of [...children.values()].flatMap((bySteps) => [...bySteps.values()])) {
    for (const constraint of constraintsAt(walk, child, child.needed)) {
      yield {
        ...constraint,
        path: [child.step, ...constraint.path],
        *candidates() {
          for (const { value, keys } of constraint.candidates()) {
            for (const replace of child.replacers)
              yield { value: replace(value), keys: [child.step, ...keys] };
          }
        },
      };
    }
  }
}
