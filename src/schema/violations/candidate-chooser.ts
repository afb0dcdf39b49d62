// Chooses the value that shows one constraint. It should have no second fault, for which a handler
// that lacks the constraint's check would refuse it all the same.
import { isObject } from '../../values/equality/kind';
import { absent } from '../../values/markers';
import { refinementError, startsWithPath } from '../problem';
import type { Issue } from '../read/validator';
import type { Solution } from '../solve';
import { type KeyPath, partAt, type Position, withPart } from '../solve/parts';
import { ROOT_PLACE } from '../solve/place';
import { repaired, validGoal } from '../solve/repair';
import { brokenKeyword, dependsOnUnread, surelyRejects } from '../validate';
import type { BrokenValue, PlacedConstraint } from './constraints';

/** Tries for one constraint, as another alternative may accept a candidate. More take longer. */
const MAX_CANDIDATES = 60;
/** Tries to mend the rest of one violation. Raising this mends more, and slows large schemas. */
const MAX_REPAIRS = 100;

const textOf = ({ path, message }: Issue): string => JSON.stringify([path, message]);

export class CandidateChooser {
  private readonly root: Position;

  constructor(
    private readonly solution: Solution,
    private readonly constraint: PlacedConstraint,
  ) {
    this.root = { place: ROOT_PLACE, schemas: [solution.schema] };
  }

  /** The result is a list, since `undefined` can be the value. */
  choose(): [unknown] | undefined {
    let best: { value: unknown; count: number } | undefined;
    let withInvalidRest: BrokenValue | undefined;
    let tried = 0;
    for (const candidate of this.constraint.candidates()) {
      if (++tried > MAX_CANDIDATES) break;
      const { value } = candidate;
      const issues = this.#issuesIfRejected(value);
      if (!issues) continue;
      if (!this.solution.issuesOf) return [value];
      if (!this.#hasValidRest(candidate)) withInvalidRest ??= candidate;
      else if (issues.length < (best?.count ?? Infinity)) {
        const alone = this.#withoutOtherFaults(value, issues, best ? 0 : MAX_REPAIRS);
        if (alone) return alone;
        best = { value, count: issues.length };
      }
    }
    return best ? [best.value] : withInvalidRest && this.#withValidRest(withInvalidRest);
  }

  #isRelated(keys: KeyPath): boolean {
    const path = keys.map(String);
    return startsWithPath(path, this.constraint.path) || startsWithPath(this.constraint.path, path);
  }

  /** The validator's issues, if the value is invalid at the constraint's path. */
  #issuesIfRejected(value: unknown): readonly Issue[] | undefined {
    const { schema, asDeclared, issuesOf } = this.solution;
    const isRejected = surelyRejects(schema, value);
    if (!issuesOf)
      return isRejected && (!asDeclared || surelyRejects(asDeclared, value)) ? [] : undefined;
    // Only the validator knows about a type that JSON Schema does not have.
    if (!isRejected && (brokenKeyword([schema], value) || !dependsOnUnread([schema], value)))
      return undefined;
    // A library may accept what its JSON Schema does not, as with coercion.
    const issues = issuesOf(value);
    const isShown = issues.some(({ path, isThrown }) => !isThrown && this.#isRelated(path));
    return isShown ? issues : undefined;
  }

  #isValid(value: unknown): boolean {
    return this.solution.issuesOf!(value).length === 0;
  }

  /** A wrong type hides the issues of refinements, so they are asked with a valid part back. */
  #hasValidRest({ value, keys }: BrokenValue): boolean {
    return this.constraint.valid.some((part) => this.#isValid(withPart(value, keys, part)));
  }

  /** The value, or one near it, that has only the constraint's own issues. */
  #withoutOtherFaults(
    start: unknown,
    issues: readonly Issue[],
    maxTries: number,
  ): [unknown] | undefined {
    const { path } = this.constraint;
    const atPath = issues.filter((each) => !each.isRefinement && startsWithPath(each.path, path));
    const own = new Set(
      (atPath.length > 0 ? atPath : [issues.find((each) => this.#isRelated(each.path))!]).map(
        textOf,
      ),
    );
    if (issues.every((issue) => own.has(textOf(issue)))) return [start];
    return repaired(this.solution.solver, this.root, start, {
      maxTries,
      isFixed: (keys) => startsWithPath(path, keys.map(String)),
      issuesOf: (value) => {
        const all = this.#issuesIfRejected(value) ?? [];
        const texts = all.map(textOf);
        const isStillShown = [...own].every((text) => texts.includes(text));
        return isStillShown ? all.filter((_, i) => !own.has(texts[i])) : undefined;
      },
    });
  }

  /** For a part whose valid values all break a refinement beside the other keys. */
  #withValidRest({ value, keys }: BrokenValue): [unknown] | undefined {
    const { method, solver, judge, issuesOf } = this.solution;
    const broken = partAt(value, keys);
    const rest = withPart(value, keys, this.constraint.valid[0]);
    const path = keys.map(String);
    const found = repaired(solver, this.root, rest, {
      ...validGoal(this.root, rest, judge!),
      maxTries: MAX_REPAIRS,
      isFixed: (each) =>
        startsWithPath(path, each.map(String)) || startsWithPath(each.map(String), path),
    });
    const mended = found && this.#isValid(found[0]) ? [withPart(found[0], keys, broken)] : [];
    // The rest may also be valid with no part there. That says nothing about what a part holds.
    const isWhollyWrong = !isObject(broken) || this.constraint.keyword === 'type';
    if (isWhollyWrong && (keys.length === 0 || this.#isValid(withPart(value, keys, absent))))
      mended.push(value);
    if (mended.length === 0) throw refinementError(method, rest, issuesOf!(rest)[0]);
    for (const each of mended) {
      const issues = this.#issuesIfRejected(each);
      if (issues) return this.#withoutOtherFaults(each, issues, MAX_REPAIRS) ?? [each];
    }
    return undefined;
  }
}
