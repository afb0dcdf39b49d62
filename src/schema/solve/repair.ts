// Looks for a value near a given one that the refinements across its keys accept. It changes one
// part at a time, and goes on from the value with the fewest issues (best-first search).
import { absent } from '../../values/markers';
import { startsWithPath } from '../problem';
import type { Issue } from '../read/validator';
import { brokenKeyword, surelyAccepts, typeOf } from '../validate';
import { valueMap } from '../value-map';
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
  const groups = firstOf(solver.groupsAt(place, schemas), VALUES_PER_PART);
  for (const group of groups) {
    const values = { groups: [group] };
    if (group.properties) yield smallValue(values);
    else yield* firstOf(distinctValues(values), VALUES_PER_PART);
  }
  if (typeof keys.at(-1) === 'string') yield absent;
  // A key often has to equal another, as a password's confirmation, or to be above or below it.
  for (const { value } of isGiven ? [] : parts) {
    if (typeof value !== typeof part.value) continue;
    if (typeof value === 'number') yield* [value, value + 1, value - 1];
    if (typeof value === 'string') yield value;
  }
  // The boundaries come last, since they are the least like real data.
  for (const { listed = [] } of groups) yield* listed.map(({ value }) => value);
}

export interface RepairGoal {
  /** What is still wrong with a value, or `undefined` if it is not to be searched from. */
  issuesOf(value: unknown): readonly Issue[] | undefined;
  /** Whether the part at these keys has to stay. What is inside it is asked about on its own. */
  isFixed?(keys: KeyPath): boolean;
  readonly maxTries?: number;
}

/** A value that fits the schemas and that the judge accepts. */
export function validGoal(at: Position, start: unknown, judge: Judge): RepairGoal {
  // JSON Schema cannot vouch for an override of a custom type, so there the judge alone decides.
  const isSure = surelyAccepts(at.schemas, start);
  const fits = (value: unknown): boolean =>
    isSure ? surelyAccepts(at.schemas, value) : !brokenKeyword(at.schemas, value);
  return { issuesOf: (value) => (fits(value) ? judge(at.place, at.schemas, value) : undefined) };
}

/** The result is a list, since `undefined` can be the value. A start without issues is kept. */
export function repaired(
  solver: SchemaSolver,
  at: Position,
  start: unknown,
  { issuesOf, isFixed, maxTries = MAX_TRIES }: RepairGoal,
): [unknown] | undefined {
  const issues = issuesOf(start);
  if (!issues?.length) return [start];
  const seen = valueMap().set(start, true);
  const queue: Attempt[] = [{ value: start, issues }];
  for (let from; seen.size < maxTries && (from = queue.shift());) {
    const parts = [...partsInside(solver, at, from.value)];
    const blamed = from.issues[0]?.path ?? [];
    const nearness = ({ keys }: ValuePart): number => {
      const path = keys.map(String);
      return +startsWithPath(path, blamed) + +startsWithPath(path, blamed.slice(0, -1));
    };
    changes: for (const part of parts
      .filter(({ keys }) => !isFixed?.(keys))
      .sort((a, b) => nearness(b) - nearness(a))) {
      for (const replacement of replacementsOf(solver, part, parts)) {
        if (replacement !== absent && !surelyAccepts(part.schemas, replacement)) continue;
        const value = withPart(from.value, part.keys, replacement);
        if (seen.size >= maxTries) return undefined;
        if (seen.size === seen.set(value, true).size) continue;
        const issues = issuesOf(value);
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
