// Looks for a value near a given one that the refinements across its keys accept. It changes one
// part at a time, and goes on from the value with the fewest issues (best-first search).
import { StructuralMap } from '../../values/equality';
import { absent } from '../../values/markers';
import { startsWithPath } from '../problem';
import type { Issue } from '../read/validator';
import { surelyAccepts, typeOf } from '../validate';
import type { Judge } from './judge';
import { OTHER_TIMES } from './proposals';
import { type KeyPath, partsInside, type Position, type ValuePart, withPart } from './parts';
import type { SchemaSolver } from './solver';
import { distinctValues, firstOf, smallValue } from './value-set';

/** Values that are tried. Raising this satisfies rarer refinements, and refuses later. */
const MAX_TRIES = 1000;
/** Values tried for one part, from each of its alternatives. Raising it leaves tries for fewer. */
const VALUES_PER_PART = 6;

interface Attempt {
  readonly value: unknown;
  readonly issues: readonly Issue[];
}

const isTime = (value: unknown): boolean =>
  typeOf(value) === 'Date' || (typeof value === 'string' && /^\d{4}-\d\d-/.test(value));

function* replacementsOf(
  solver: SchemaSolver,
  part: ValuePart,
  parts: readonly ValuePart[],
): Iterable<unknown> {
  const { place, schemas, keys } = part;
  const isGiven = solver.valuesAt(place, schemas).isFromOption;
  if (!isGiven && isTime(part.value)) yield* OTHER_TIMES;
  for (const group of firstOf(solver.groupsAt(place, schemas), VALUES_PER_PART)) {
    const values = { groups: [group] };
    if (group.properties) yield smallValue(values);
    else {
      yield* firstOf(distinctValues(values), VALUES_PER_PART);
      yield* group.listed.map(({ value }) => value);
    }
  }
  if (typeof keys.at(-1) === 'string') yield absent;
  // A key often has to equal another, as a password's confirmation, or to be above or below it.
  for (const { value } of isGiven ? [] : parts) {
    if (typeof value !== typeof part.value) continue;
    if (typeof value === 'number') yield* [value, value + 1, value - 1];
    if (typeof value === 'string') yield value;
  }
}

/** The result is a list, since `undefined` can be the value. Parts that are `isFixed` stay. */
export function repaired(
  solver: SchemaSolver,
  at: Position,
  start: unknown,
  judge: Judge,
  isFixed: (keys: KeyPath) => boolean = () => false,
): [unknown] | undefined {
  const issuesOf = (value: unknown): Issue[] | undefined => judge(at.place, at.schemas, value);
  const issues = issuesOf(start);
  if (!issues?.length) return [start];
  const seen = new StructuralMap<true>().set(start, true);
  const queue: Attempt[] = [{ value: start, issues }];
  for (let from; seen.size < MAX_TRIES && (from = queue.shift());) {
    const parts = [...partsInside(solver, at, from.value)];
    const blamed = from.issues[0]?.path ?? [];
    const nearness = ({ keys }: ValuePart): number => {
      const path = keys.map(String);
      return +startsWithPath(path, blamed) + +startsWithPath(path, blamed.slice(0, -1));
    };
    changes: for (const part of parts
      .filter(({ keys }) => !isFixed(keys))
      .sort((a, b) => nearness(b) - nearness(a))) {
      for (const replacement of replacementsOf(solver, part, parts)) {
        if (replacement !== absent && !surelyAccepts(part.schemas, replacement)) continue;
        const value = withPart(from.value, part.keys, replacement);
        if (seen.size >= MAX_TRIES) return undefined;
        if (seen.size === seen.set(value, true).size) continue;
        const issues = surelyAccepts(at.schemas, value) ? issuesOf(value) : undefined;
        if (issues?.length === 0) return [value];
        if (!issues) continue;
        queue.push({ value, issues });
        if (issues.length < from.issues.length) break changes;
      }
    }
    queue.sort((a, b) => a.issues.length - b.issues.length);
  }
  return undefined;
}
