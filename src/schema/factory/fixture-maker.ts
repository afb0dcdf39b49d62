// Makes the object that a call's overrides are merged into.
import { CombinatorError } from '../../support/errors';
import { freshCopy } from '../copy';
import { allProblems, refinementError, type SchemaProblem, unsupportedError } from '../problem';
import type { Solution } from '../solve';
import {
  closestGroup,
  type KeyPath,
  partAt,
  type Position,
  positionOfKey,
  withPart,
} from '../solve/parts';
import { ROOT_PLACE } from '../solve/place';
import { repaired, validGoal } from '../solve/repair';
import {
  isPlainRecord,
  missingKeysOf,
  objectFrom,
  smallObject,
  smallValue,
} from '../solve/value-set';
import { brokenKeyword } from '../validate';
import { withIdentifiers } from './identifiers';
import { type Given, isGiven, overridden } from './overrides';

/** A required key for which there is neither a value nor an override. */
interface MissingKey {
  readonly keys: KeyPath;
  readonly problem: SchemaProblem;
}

/** What lasts through the steps of one build. */
export interface BuildState {
  readonly id: number;
  /** The keys that have been given `NO_VALUE`. */
  readonly missing: MissingKey[];
}

/** `given` does not show `absent` or `replace()`, so what is missing shows only after the merge. */
const NO_VALUE = Symbol('no value');

export function checkNoneMissing(merged: unknown, { missing }: BuildState): void {
  const problems = missing
    .filter(({ keys }) => partAt(merged, keys) === NO_VALUE)
    .flatMap(({ problem }) => allProblems(problem));
  if (problems.length === 0) return;
  const { code, message } = unsupportedError('schemaFactory', ...problems);
  throw new CombinatorError(code, `${message} An override of such a key works too.`);
}

export class FixtureMaker {
  readonly root: Position;
  /** The value without overrides, before it gets its identifiers. */
  private readonly plain: unknown;

  /** A schema that has no valid value is refused here, and not by each build. */
  constructor(readonly solution: Solution) {
    const { method, schema, values, issuesOf } = solution;
    this.root = { place: ROOT_PLACE, schemas: [schema] };
    const missing: MissingKey[] = [];
    const object = this.#objectUnder(this.root, {}, [], missing);
    const start = object && missing.length === 0 ? object : smallValue(values);
    const found = this.#passing(start);
    const [issue] = issuesOf?.(found ? found[0] : start) ?? [];
    if (!found || issue) throw refinementError(method, start, issue);
    this.plain = found[0];
  }

  make(build: BuildState, given: Given): unknown {
    const { id } = build;
    const { solver, schema } = this.solution;
    solver.steps = solver.recursiveSteps = 0;
    if (Object.keys(given).length === 0) {
      const found = this.#passing(withIdentifiers(solver, this.root, this.plain, id, given));
      return freshCopy(found ? found[0] : this.plain);
    }
    const missing: MissingKey[] = [];
    const under = this.#objectUnder(this.root, given, [], missing) ?? this.plain;
    const start = withIdentifiers(solver, this.root, under, id, given);
    // The other keys give way to overrides where they can. Invalid overrides are let through.
    const whole = overridden(start, given);
    const found =
      (!brokenKeyword([schema], whole) && this.#passing(whole, (keys) => isGiven(given, keys))) ||
      this.#passing(start, (keys) => isPlainRecord(partAt(given, keys)));
    const value = freshCopy(found ? found[0] : start);
    build.missing.push(...missing);
    return missing.reduce((each, { keys }) => withPart(each, keys, NO_VALUE), value);
  }

  #passing(start: unknown, isFixed?: (keys: KeyPath) => boolean): [unknown] | undefined {
    const { solver, judge } = this.solution;
    if (!judge) return [start];
    return repaired(solver, this.root, start, { ...validGoal(this.root, start, judge), isFixed });
  }

  /** The required keys of the alternative that `given` fits, and of each object that it reaches into. */
  #objectUnder(
    at: Position,
    given: Given,
    keys: KeyPath,
    missing: MissingKey[],
  ): Given | undefined {
    const { solver, judge } = this.solution;
    const { group } = closestGroup(solver, at, given);
    if (!group) return undefined;
    const positionOf = (key: string): Position => positionOfKey(at.place, group.conjunction!, key);
    const entries = Object.entries(smallObject(group.properties!));
    for (const { key, values } of missingKeysOf(group)) {
      if (Object.hasOwn(given, key)) continue;
      // The override may be whole as it is, under an alternative that is a custom type.
      if (judge?.(at.place, at.schemas, given)?.length === 0) return undefined;
      // A recursion was cut at this key, and may go on from its own position.
      const { place, schemas } = positionOf(key);
      const anew = solver.valuesAt(place, schemas);
      if (anew.problem) missing.push({ keys: [...keys, key], problem: values.problem! });
      else entries.push([key, smallValue(anew)]);
    }
    for (const [key, value] of Object.entries(given)) {
      const inner =
        isPlainRecord(value) && this.#objectUnder(positionOf(key), value, [...keys, key], missing);
      if (inner) entries.push([key, inner]);
    }
    return objectFrom(entries);
  }
}
