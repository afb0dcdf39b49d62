// The recursion over a value, with memoisation. At each place, normal-form.ts splits the schemas
// into conjunctions, and value-groups.ts makes the values of each. Both need the values of keys
// and items, and come back here for them through `SolveContext.valuesAt`.
import { isEqual } from '../../values/equality';
import { idOf, replayable } from '../memoized';
import type { SchemaProblem } from '../problem';
import { flattenAllOf, isNever, type Schema, withCombined } from '../schema';
import { surelyAccepts } from '../validate';
import { conjoin, type Conjunction, NO_SCHEMAS } from './conjunction';
import {
  countStep,
  isMinimalAt,
  overLimit,
  type SolveContext,
  type SolveSettings,
} from './context';
import type { Judge } from './judge';
import { NormalForm } from './normal-form';
import type { Place } from './place';
import { Proposals } from './proposals';
import { valueGroupsOf, wordAt } from './value-groups';
import {
  distinctFitting,
  isPlainRecord,
  missingKeysOf,
  type ValueGroup,
  type ValueSet,
} from './value-set';

function keyOf({ path, isKeyName, depth, enclosing }: Place, schemas: readonly Schema[]): string {
  return JSON.stringify([path, isKeyName, depth, enclosing.map(idOf), schemas.map(idOf)]);
}

/** Whether the set depends on the depth, or names its path in a reason for leaving something out. */
function isBoundToPlace({ groups, problem, leftOut = [] }: ValueSet): boolean {
  if (problem) return !!problem.isUncertain;
  return (
    leftOut.length > 0 ||
    groups.some((each) => each.conjunction?.recursive.length || each.leftOut?.length)
  );
}

export type ReusableValues = Map<string, { readonly values: ValueSet; readonly steps: number }>;

const isOnlyNull = ({ listed }: ValueGroup): boolean =>
  !!listed?.every(({ value }) => value == null);

export class SchemaSolver implements SolveContext {
  steps = 0;
  recursiveSteps = 0;
  /** Callers rely on its identities too: the same ValueSet means that two keys are alike. */
  private readonly cache = new Map<string, ValueSet>();
  /** For a set that has only the first alternative of its place, all of them. */
  private readonly lazyGroups = new Map<ValueSet, Iterable<ValueGroup>>();
  private readonly incompleteGroups = new Map<ValueSet, Iterable<ValueGroup>>();

  /** Grows whenever values are used that hold for their own place only. */
  private boundUses = 0;
  private readonly bound = new Set<ValueSet>();

  /** `reusable` is by word and schemas. A search to another depth may have filled it. */
  constructor(
    readonly settings: SolveSettings,
    private readonly reusable: ReusableValues = new Map(),
  ) {}

  valuesAt(place: Place, schemas: readonly Schema[]): ValueSet {
    const key = keyOf(place, schemas);
    let values = this.cache.get(key);
    if (!values) {
      const fromOption = place.isKeyName
        ? undefined
        : this.settings.valuesOption.valuesAt(place, schemas);
      values = fromOption ?? this.#solveOrReuse(place, schemas);
      this.cache.set(key, values);
    }
    if (this.bound.has(values)) this.boundUses++;
    return values;
  }

  /** Large schemas have the same part at many paths. Its steps count each time, to limit the rows. */
  #solveOrReuse(place: Place, schemas: readonly Schema[]): ValueSet {
    const { judge, valuesOption, fullLevels } = this.settings;
    if (judge || !valuesOption.isEmpty || fullLevels < Infinity)
      return this.solve(place, schemas, judge);
    const key = `${wordAt(place)} ${schemas.map(idOf).join()}`;
    const known = this.reusable.get(key);
    if (known) {
      this.steps += known.steps - 1;
      countStep(this, place);
      return { ...known.values };
    }
    const { steps, boundUses } = this;
    const values = this.solve(place, schemas);
    if (this.boundUses > boundUses || isBoundToPlace(values)) this.bound.add(values);
    else if (!values.problem) this.reusable.set(key, { values, steps: this.steps - steps });
    return values;
  }

  /** The groups of every alternative, also where `valuesAt` stops at the first. */
  groupsAt(place: Place, schemas: readonly Schema[]): Iterable<ValueGroup> {
    const values = this.valuesAt(place, schemas);
    return this.lazyGroups.get(values) ?? values.groups;
  }

  /** The objects that `groupsAt` leaves out for lack of required keys, which an override may give. */
  incompleteGroupsAt(place: Place, schemas: readonly Schema[]): Iterable<ValueGroup> {
    const values = this.valuesAt(place, schemas);
    if (!this.incompleteGroups.has(values)) {
      const groups = values.isFromOption ? [] : this.#incompleteGroups(place, schemas);
      this.incompleteGroups.set(values, replayable(groups));
    }
    return this.incompleteGroups.get(values)!;
  }

  *#incompleteGroups(place: Place, schemas: readonly Schema[]): Iterable<ValueGroup> {
    const proposals = this.#proposalsAt(place, schemas, this.settings.judge);
    for (const conjunction of new NormalForm(this, place, false, true).lazilyOf(schemas)) {
      if (conjunction.types?.[0] !== 'object') continue;
      const found = this.#groupsOf(place, conjunction, schemas, proposals);
      if (Array.isArray(found)) yield* found.filter((group) => missingKeysOf(group).length > 0);
    }
  }

  /** Like `valuesAt`, but ignores the cache and the `values` option for this one place. */
  solve(place: Place, schemas: readonly Schema[], judge?: Judge): ValueSet {
    const problems: SchemaProblem[] = [];
    const all = replayable(this.#groups(place, schemas, problems, judge));
    const isMinimal = isMinimalAt(this, place);
    const groups: ValueGroup[] = [];
    for (const group of all) if (groups.push(group) && isMinimal && !isOnlyNull(group)) break;
    const leftOut = problems.filter(({ isUncertain }) => isUncertain);
    if (problems.some(({ keyword }) => keyword === '$ref')) this.boundUses++;
    if (groups.length === 0) {
      const conjuncts = schemas.flatMap(flattenAllOf);
      const keyword = ['oneOf', 'anyOf', 'if'].find((k) => conjuncts.some((s) => k in s)) ?? 'not';
      const reason = 'no value was found that satisfies it';
      return {
        groups,
        problem: leftOut[0] ?? problems[0] ?? { path: place.path, keyword, reason },
      };
    }
    if (!isMinimal)
      return {
        groups: [...plainestFirst(groups), ...this.#objectExamples(place, schemas, groups, judge)],
        leftOut,
      };
    if (withCombined(schemas).some((each) => each.anyOf ?? each.oneOf ?? each.if ?? each.type?.[1]))
      leftOut.push(overLimit(place.path, 'the schema', 'its other alternatives'));
    const values = { groups: plainestFirst(groups), leftOut };
    this.lazyGroups.set(values, all);
    return values;
  }

  /** The groups of each conjunction in turn. It notes in `problems` why some have none. */
  *#groups(
    place: Place,
    schemas: readonly Schema[],
    problems: SchemaProblem[],
    judge?: Judge,
  ): Iterable<ValueGroup> {
    const proposals = this.#proposalsAt(place, schemas, judge);
    let hasGroups = false;
    const unsolved: Conjunction[] = [];
    // Without `type`, the types that the keywords suggest are tried first, and then all the types.
    for (const allowsAnyType of [false, true]) {
      const form = new NormalForm(this, place, allowsAnyType);
      for (const conjunction of isMinimalAt(this, place)
        ? form.lazilyOf(schemas)
        : form.of(schemas)) {
        const found = this.#groupsOf(place, conjunction, schemas, proposals);
        if (!Array.isArray(found)) unsolved.push(conjunction);
        for (const each of Array.isArray(found)
          ? found.map((g) => proposals?.judged(g) ?? g)
          : [found]) {
          if ('reason' in each) problems.push(each);
          else {
            hasGroups = true;
            yield each;
          }
        }
      }
      problems.push(...form.problems);
      if (hasGroups || schemas.flatMap(flattenAllOf).some((schema) => schema.type)) break;
      // A recursion that has no `type` could end in anything, and null is what its author means.
      const endsRecursion = problems.some(({ keyword }) => keyword === '$ref');
      if (endsRecursion && surelyAccepts(schemas, null))
        return yield { conjunction: conjoin(NO_SCHEMAS, schemas), listed: [{ value: null }] };
      if (problems.some(({ isUncertain }) => isUncertain)) break;
    }
    const isHere = ({ path, keyword }: SchemaProblem): boolean =>
      path.length === place.path.length && keyword !== '$ref';
    const isUnknown = problems.some((each) => isHere(each) && (each.isUncertain || !hasGroups));
    const proposed =
      isUnknown && !schemas.some(isNever) ? proposals?.forUnknown(hasGroups, unsolved) : undefined;
    if (!proposed) return;
    problems.splice(0, Infinity, ...problems.filter((each) => !isHere(each)));
    yield proposed;
  }

  #proposalsAt(place: Place, schemas: readonly Schema[], judge?: Judge): Proposals | undefined {
    return judge && !place.isKeyName ? new Proposals(this, judge, place, schemas) : undefined;
  }

  #groupsOf(
    place: Place,
    conjunction: Conjunction,
    schemas: readonly Schema[],
    proposals?: Proposals,
  ): ValueGroup[] | SchemaProblem {
    const allowsArray = proposals?.arrayCheck();
    const found = valueGroupsOf(this, place, conjunction, schemas, allowsArray);
    const hasNewKeys = Array.isArray(found) && proposals?.nameRequiredKeys(found[0]);
    return hasNewKeys ? valueGroupsOf(this, place, conjunction, schemas, allowsArray) : found;
  }

  /** An object is built key by key, so its examples are added as whole values. */
  #objectExamples(
    place: Place,
    schemas: readonly Schema[],
    groups: readonly ValueGroup[],
    judge?: Judge,
  ): ValueGroup[] {
    const parts = groups.flatMap((group) => (group.properties ? group.conjunction!.parts : []));
    const examples = parts.flatMap(
      (part) => part.examples?.filter((each) => each !== part.default) ?? [],
    );
    if (examples.length === 0 || this.settings.valuesOption.mayApplyInside(place.path)) return [];
    const fits = (value: unknown): boolean =>
      isPlainRecord(value) &&
      surelyAccepts(schemas, value) &&
      !judge?.(place, schemas, value)?.length;
    const listed = [...distinctFitting(examples, fits)].map((value, i) => ({
      value,
      role: `example ${i + 1}`,
    }));
    return listed.length > 0 ? [{ listed }] : [];
  }
}

/** The group that starts with a default or an example comes first, and null comes last. */
function plainestFirst(groups: readonly ValueGroup[]): ValueGroup[] {
  const rank = (group: ValueGroup): number => {
    if (isOnlyNull(group)) return 2;
    const { conjunction, listed } = group;
    const isFirst = (example: unknown): boolean => isEqual(example, listed?.[0].value);
    return conjunction?.parts.some(({ examples }) => examples?.some(isFirst)) ? 0 : 1;
  };
  return [...groups].sort((a, b) => rank(a) - rank(b));
}
