import { isSlowToMatch } from '../candidates/backtracking';
import { LENGTH_LIMIT } from '../candidates/candidates';
import { isCheckedFormat } from '../candidates/formats';
import { idOf } from '../memoized';
import { type ValuePath, unlessUnsupported } from '../problem';
import {
  flattenAllOf,
  isDemanding,
  isNever,
  type Keyword,
  KEYWORDS,
  notSchema,
  ownKeywords,
  patternsIn,
  type Schema,
  sizeRange,
  type Type,
  without,
} from '../schema';
import {
  type Conjunction,
  demandsOnIndex,
  demandsOnKey,
  namedKeys,
  restIndex,
} from '../solve/conjunction';
import { differsInEnum, UNKNOWN_KEYS } from '../solve/negate-schema';
import { keyNamesAt } from '../solve/objects';
import type { Place } from '../solve/place';
import type { SchemaSolver } from '../solve/solver';
import { firstOf, objectFrom, coveringValues } from '../solve/value-set';
import { surelyAccepts, allowsType, OF_EACH_TYPE, typeOf } from '../validate';

/** One constraint, with values that may break it, the most nearly valid first. */
export interface BreakableConstraint {
  readonly path: ValuePath;
  readonly keyword: string;
  /** The same for one constraint in every conjunction that has it. */
  readonly id: string;
  candidates(): Iterable<unknown>;
}

/** For a bound, the role of the value nearest to it on the wrong side. */
const NEAREST_ROLE: Partial<Record<Keyword, string>> = {
  minimum: 'highest',
  exclusiveMinimum: 'highest',
  maximum: 'lowest',
  exclusiveMaximum: 'lowest',
  format: 'lowest',
  minLength: 'longest',
  maxLength: 'shortest',
  minItems: 'longest',
  maxItems: 'shortest',
};

const NUMBER_KEYWORDS = [...KEYWORDS.number, 'format'] as const;

/** The keywords that are broken by solving for their negation. */
const NEGATABLE: Partial<Record<Type, readonly Keyword[]>> = {
  string: KEYWORDS.string,
  number: NUMBER_KEYWORDS,
  integer: NUMBER_KEYWORDS,
  bigint: KEYWORDS.number,
  Date: KEYWORDS.number,
  array: ['minItems', 'maxItems', 'uniqueItems', 'contains'],
  object: ['minProperties', 'maxProperties', 'propertyNames'],
};

/** Dropped when a keyword cannot be broken alone. The value keeps its type, keys and items. */
const RELAXABLE = [...new Set(Object.values(NEGATABLE).flat()), 'enum'] as const;

/** The constraints of one conjunction on the value itself, and not on the values inside it. */
export class LocalConstraints {
  private readonly type: Type | undefined;
  private readonly patterns: readonly RegExp[];

  constructor(
    private readonly solver: SchemaSolver,
    private readonly place: Place,
    private readonly conjunction: Conjunction,
    /** Valid values of the conjunction. */
    private readonly valid: readonly unknown[],
  ) {
    const declared = conjunction.parts.some((part) => part.enum) ? [] : conjunction.types;
    this.type = declared?.[0] ?? valid.map(typeOf).find((each) => each !== 'null');
    this.patterns = patternsIn(conjunction.parts);
  }

  *all(): Iterable<BreakableConstraint> {
    const { type } = this;
    for (const part of this.conjunction.parts) {
      if (part.type) yield* this.#wrongTypes(part);
      for (const keyword of ['enum', ...((type && NEGATABLE[type]) ?? []), 'not'] as const) {
        if (keyword in part) yield* this.#negations(part, keyword);
      }
      if (part.oneOf) yield this.#overlap(part);
      yield* this.#wrongKeys(part);
      yield* this.#extraItem(part);
    }
  }

  #constraint(
    part: Schema,
    keyword: string,
    candidates: () => Iterable<unknown>,
    path: ValuePath = [],
    variant = '',
  ): BreakableConstraint {
    const spelt = part.spelling?.[keyword as Keyword] ?? keyword;
    const { patterns } = this;
    return {
      path,
      keyword: spelt,
      id: `${idOf(part)} ${keyword} ${variant}${path.join()}`,
      *candidates() {
        for (const value of candidates()) if (!isSlowToMatch(patterns, value)) yield value;
      },
    };
  }

  #solveFor(schemas: readonly Schema[], role?: string): unknown[] {
    // Each negation gets the whole limit on steps, so that a large schema loses no violations.
    this.solver.steps = this.solver.recursiveSteps = 0;
    const values = unlessUnsupported(() => this.solver.solve(this.place, schemas));
    if (!values) return [];
    const nearest = values.groups.flatMap(({ listed = [] }) =>
      listed.filter((s) => role && s.role === role),
    );
    return [...nearest.map(({ value }) => value), ...coveringValues(values)];
  }

  *#wrongTypes(part: Schema): Iterable<BreakableConstraint> {
    const types = part.type!;
    yield this.#constraint(part, 'type', () =>
      OF_EACH_TYPE.filter((v) => !allowsType(types, typeOf(v))),
    );
    if (!types.includes('integer') || types.includes('number')) return;
    const whole = this.valid.filter((value) => typeof value === 'number');
    const bounds = this.conjunction.parts.map((each) => without(ownKeywords(each), ['type']));
    const fractions = whole.flatMap((n) => [n + 0.5, n - 0.5]).filter((n) => !Number.isInteger(n));
    const inBounds = fractions.filter((value) => surelyAccepts(bounds, value));
    yield this.#constraint(part, 'type', () => [...inBounds, ...fractions], [], 'fraction');
  }

  *#negations(part: Schema, keyword: Keyword): Iterable<BreakableConstraint> {
    const { contains } = part;
    if (keyword === 'contains' && contains) {
      const atLeast = { contains: { ...contains, max: Infinity } };
      const atMost = { contains: { ...contains, min: 0 } };
      yield this.#negation(part, keyword, atLeast, contains.min > 1 ? 'minContains' : keyword);
      yield this.#negation(part, keyword, atMost, 'maxContains');
    } else if (keyword !== 'format' || isCheckedFormat(part.format!)) {
      yield this.#negation(part, keyword, { [keyword]: part[keyword] }, keyword);
    }
  }

  /** Solves for `not: demand`: first with all the other keywords, and then with fewer. */
  #negation(part: Schema, keyword: Keyword, demand: Schema, name: string): BreakableConstraint {
    const { parts } = this.conjunction;
    // Libraries put a pattern beside a format that says the same, so the two break together.
    const dropped: Keyword[] = keyword === 'format' ? [keyword, 'pattern'] : [keyword];
    const typed: Schema[] = this.type ? [{ type: [this.type] }] : [];
    const remaining = parts.map((each) =>
      each === part ? without(ownKeywords(each), dropped) : ownKeywords(each),
    );
    const attempts = [[...typed, ...remaining]];
    if (keyword !== 'pattern' || !isCheckedFormat(part.format!)) {
      attempts.push([...typed, ...remaining.map((each) => without(each, RELAXABLE))]);
    }
    if (keyword === 'enum' || keyword === 'not') attempts.push(remaining);
    const solveFor = (schemas: Schema[]): unknown[] =>
      this.#solveFor([...schemas, notSchema(demand)], NEAREST_ROLE[keyword]);
    // The usual candidates are round, and so are multiples of a step such as 0.01. These are not.
    const step = keyword === 'multipleOf' ? Number(part.multipleOf) : 1;
    const halfway = (Number.isInteger(step) ? [] : this.valid)
      .filter((value) => typeof value === 'number')
      .flatMap((n) => [n + step / 2, n - step / 2].map((each) => Number(each.toPrecision(15))));
    // A refinement may want unequal items, and a library may not run it beside a wrong length.
    const wantsUnequal = this.solver.settings.judge && ['minItems', 'maxItems'].includes(keyword);
    const { patterns } = this;
    const texts = this.valid.filter((value) => typeof value === 'string');
    return this.#constraint(part, name, function* () {
      yield* halfway.filter((value) => surelyAccepts(remaining, value));
      // This comes first, as a pattern may backtrack without end on the solver's runs of letters.
      const [min, max] = sizeRange(parts, 'Length');
      const invalidText = 'not valid!'.padEnd(Math.min(min, LENGTH_LIMIT), '!').slice(0, max);
      const isEnough =
        keyword === 'pattern' && surelyAccepts([...remaining, notSchema(demand)], invalidText);
      if (isEnough) yield invalidText;
      const [all, ...fewer] = attempts;
      if (wantsUnequal) yield* solveFor([...all, { uniqueItems: true }]);
      yield* solveFor(all);
      // A refinement may accept only texts like the valid ones.
      if (keyword === 'minLength' || keyword === 'maxLength') {
        const length = keyword === 'minLength' ? min - 1 : Math.min(max, LENGTH_LIMIT) + 1;
        yield* texts
          .map((text) => text.slice(0, length).padEnd(length, text.at(-1)))
          .filter((text) => !isSlowToMatch(patterns, text))
          .filter((text) => surelyAccepts([...all, notSchema(demand)], text));
      }
      for (const schemas of fewer) yield* solveFor(schemas);
    });
  }

  /** A value that fits a second alternative of a `oneOf` too. */
  #overlap(part: Schema): BreakableConstraint {
    const { parts } = this.conjunction;
    const own = [...parts.map(ownKeywords), ...(this.type ? [{ type: [this.type] }] : [])];
    const others = part.oneOf!.filter((each) => !parts.includes(each));
    const isDisjoint = (other: Schema): boolean =>
      differsInEnum(this.conjunction, flattenAllOf(other));
    const solveFor = (other: Schema): unknown[] =>
      isDisjoint(other) ? [] : this.#solveFor([...own, other]);
    const isChosen = others.length < part.oneOf!.length;
    return this.#constraint(part, 'oneOf', function* () {
      if (isChosen) for (const other of others) yield* solveFor(other);
    });
  }

  *#wrongKeys(part: Schema): Iterable<BreakableConstraint> {
    const { conjunction } = this;
    const records = this.valid.filter((value) => typeOf(value) === 'object') as object[];
    // To add or remove a key may break these too, so the objects that keep to them come first.
    const onKeys = conjunction.parts.map(({ minProperties, maxProperties, propertyNames }) => ({
      minProperties,
      maxProperties,
      propertyNames,
    }));
    const singleFaultFirst = (objects: unknown[]): unknown[] => [
      ...new Set([...objects.filter((each) => surelyAccepts(onKeys, each)), ...objects]),
    ];
    const withKeys = (keys: readonly string[]): unknown[] =>
      singleFaultFirst(
        keys.flatMap((key) =>
          records.map((record) => objectFrom([...Object.entries(record), [key, 'text']])),
        ),
      );
    for (const key of part.required ?? []) {
      const withoutKey = (record: object): unknown =>
        objectFrom(Object.entries(record).filter(([k]) => k !== key));
      yield this.#constraint(part, 'required', () => singleFaultFirst(records.map(withoutKey)), [
        key,
      ]);
    }
    for (const [key, schema] of part.properties ?? []) {
      // zod and TypeBox write `false` as `{ not: {} }`.
      if (isNever(schema) || (schema.not && !isDemanding(schema.not)))
        yield this.#constraint(part, 'properties', () => withKeys([key]), [key]);
    }
    for (const keyword of ['additionalProperties', 'unevaluatedProperties'] as const) {
      if (!part[keyword] || !isNever(part[keyword])) continue;
      yield this.#constraint(part, keyword, () => withKeys(this.#forbiddenKeys()));
    }
  }

  /** Names that no part allows a value for, with some that fit `propertyNames`. */
  #forbiddenKeys(): string[] {
    const { conjunction, place } = this;
    const named = namedKeys(conjunction);
    const names = conjunction.parts.flatMap((part) => part.propertyNames ?? []);
    const fitting =
      names.length > 0 && unlessUnsupported(() => keyNamesAt(this.solver, place, names));
    return [...UNKNOWN_KEYS, ...firstOf(fitting || [], named.size + UNKNOWN_KEYS.length)].filter(
      (key) => !named.has(key) && demandsOnKey(conjunction, key).some(isNever),
    );
  }

  *#extraItem(part: Schema): Iterable<BreakableConstraint> {
    const rest = restIndex(this.conjunction);
    const full = this.valid.filter(Array.isArray).filter((items) => items.length === rest);
    for (const keyword of ['items', 'unevaluatedItems'] as const) {
      const schema = part[keyword];
      if (!schema || !isNever(schema) || !demandsOnIndex(this.conjunction, rest).includes(schema))
        continue;
      yield this.#constraint(part, keyword, () => full.map((items) => [...items, 'extra']));
    }
  }
}
