// Walks a schema's valid values from the root, and lists the constraints at each path. A value that
// breaks one of a key or an item is put into a valid parent, so that it is the only thing wrong.
import { between } from '../candidates/ranges';
import { unlessUnsupported } from '../problem';
import { isNever, type Schema, sizeRange } from '../schema';
import { placeOfItem, restIndex } from '../solve/arrays';
import { demandsOnIndex, demandsOnKey, namedKeys } from '../solve/conjunction';
import type { SolveContext } from '../solve/context';
import { NormalForm } from '../solve/normal-form';
import { childPlace, type Place } from '../solve/place';
import type { SchemaSolver } from '../solve/solver';
import { valueGroupsOf } from '../solve/value-groups';
import {
  isEmptySet,
  type ValueGroup,
  plainObject,
  objectFrom,
  type ValueSet,
  coveringValues,
} from '../solve/value-set';
import { type BreakableConstraint, LocalConstraints } from './local-constraints';

/** A key or an item. Each of `replacers` gives a valid parent with another value there. */
interface ChildValue {
  readonly step: string;
  readonly place: Place;
  readonly schemas: readonly Schema[];
  readonly replacers: ((part: unknown) => unknown)[];
}

/** The listed values, or two objects: one with all the keys, and one with only the required. */
function validValues({ listed, properties }: ValueGroup): unknown[] {
  if (listed) return listed.map(({ value }) => value);
  return [plainObject(properties), plainObject(properties.filter(({ isOptional }) => !isOptional))];
}

function childrenOf(group: ValueGroup, place: Place, valid: unknown[]): ChildValue[] {
  const conjunction = group.conjunction!;
  if (group.properties) {
    const named = namedKeys(conjunction);
    // This skips keys that only pad the object to a size. Their values have no conjunction.
    return group.properties
      .filter(({ values }) => values.isFromOption || values.groups[0].conjunction)
      .map(({ key }) => ({
        step: key,
        place: childPlace(place, named.has(key) ? key : '*', conjunction),
        schemas: demandsOnKey(conjunction, key),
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
  return (split?.conjunctions ?? []).flatMap((conjunction) => {
    const groups = unlessUnsupported(() => valueGroupsOf(context, place, conjunction, schemas));
    if (Array.isArray(groups)) return groups;
    return { conjunction, listed: coveringValues(fromOption).map((value) => ({ value })) };
  });
}

/** The constraints at a place and below it. Their candidates are whole values for that place. */
export function* constraintsAt(
  solver: SchemaSolver,
  place: Place,
  schemas: readonly Schema[],
): Iterable<BreakableConstraint> {
  const values = unlessUnsupported(() => solver.valuesAt(place, schemas));
  if (!values || isEmptySet(values)) return;
  // A key or an item that has the same values in several groups is walked only once.
  const children = new Map<ValueSet | undefined, Map<string, ChildValue>>();
  const { isFromOption, groups } = values;
  for (const group of isFromOption ? groupsForOption(solver, place, schemas, values) : groups) {
    const valid = validValues(group);
    yield* new LocalConstraints(solver, place, group.conjunction!, valid).all();
    for (const child of childrenOf(group, place, valid)) {
      const key = unlessUnsupported(() => solver.valuesAt(child.place, child.schemas));
      const bySteps = children.get(key) ?? new Map<string, ChildValue>();
      children.set(key, bySteps);
      const known = bySteps.get(child.step);
      if (known) known.replacers.push(...child.replacers);
      else bySteps.set(child.step, child);
    }
  }
  for (const child of [...children.values()].flatMap((bySteps) => [...bySteps.values()])) {
    for (const constraint of constraintsAt(solver, child.place, child.schemas)) {
      yield {
        ...constraint,
        path: [child.step, ...constraint.path],
        *candidates() {
          for (const part of constraint.candidates()) {
            for (const replace of child.replacers) yield replace(part);
          }
        },
      };
    }
  }
}
