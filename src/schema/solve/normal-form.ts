// Splits schemas into conjunctions with no alternatives left (disjunctive normal form). A `oneOf`
// takes one alternative and negates the others, and an `if` is taken or negated. Invariant: an
// object that fits the own keywords of a finished conjunction fits the schemas, so its keys can
// vary independently. For other types it only guides the choice of values, and each is validated.
// A *hint* is a schema that must hold but that the user did not demand here, such as an `if`.
import { idOf } from '../memoized';
import { mayHaveValues, type SchemaProblem } from '../problem';
import { isDemanding, KEYWORDS, type Schema, type Type, without } from '../schema';
import { conjoin, type Conjunction, demandsOf, type Disjunction, NO_SCHEMAS } from './conjunction';
import { countStep, type SolveContext, unsupportedProblem } from './context';
import { negateSchema } from './negate-schema';
import { ObjectSolver } from './objects';
import type { Place } from './place';

/**
 * Above this many, only enough conjunctions are kept to show each outcome of each decision. Raising
 * it keeps more combinations of alternatives, and costs time and rows.
 */
const MAX_CONJUNCTIONS = 100;
/** "At least one of these keys" gets a conjunction for each pair, up to this many keys. */
const MAX_PAIRED = 6;

const JSON_TYPES: Type[] = ['string', 'number', 'boolean', 'object', 'array', 'null'];

function isOnlyRequired(schema: Schema): boolean {
  return 'required' in schema && !isDemanding(without(schema, ['required', 'type']));
}

/** The ways to satisfy an `anyOf` or a `oneOf`: which alternatives hold, and which must fail. */
function waysOf({ schema, keyword, isHint }: Disjunction): Record<'holds' | 'fails', Schema[]>[] {
  const all = schema[keyword as 'anyOf' | 'oneOf']!;
  const alone = all.map((each, i) => ({ holds: [each], fails: all.filter((_, k) => k !== i) }));
  if (keyword === 'oneOf') return alone;
  if (isHint || !all.every(isOnlyRequired))
    return all.map((each) => ({ holds: [each], fails: [] }));
  // For "at least one of these keys", each key alone is a boundary. Objects with several of the
  // keys are split by the first two that they have, so that none is made twice.
  if (all.length > MAX_PAIRED) return [...alone, { holds: [...all], fails: [] }];
  const pairs = all.flatMap((second, j) => {
    const earlier = all.slice(0, j);
    return earlier.map((first) => ({
      holds: [first, second],
      fails: earlier.filter((each) => each !== first),
    }));
  });
  return [...alone, ...pairs];
}

const isOnlyObject = ({ types }: Conjunction): boolean =>
  types?.length === 1 && types[0] === 'object';

/** A schema without `type` usually means the types whose keywords it has. */
function impliedTypes({ parts }: Conjunction): Type[] {
  const types = Object.keys(KEYWORDS) as (keyof typeof KEYWORDS)[];
  return types.filter((type) => parts.some((part) => KEYWORDS[type].some((key) => key in part)));
}

/** Keeps only enough conjunctions for each outcome of each decision to be in one of them. */
function coverDecisions(conjunctions: readonly Conjunction[]): Conjunction[] {
  const seen = new Set<string>();
  return conjunctions.filter(({ decisions }) => {
    const before = seen.size;
    for (const decision of decisions) seen.add(decision);
    return seen.size > before;
  });
}

export class NormalForm {
  /** The reasons for which conjunctions were dropped. */
  readonly problems: SchemaProblem[] = [];

  constructor(
    private readonly context: SolveContext,
    private readonly place: Place,
    /** Whether a schema without `type` allows every type, as the specification has it. */
    private readonly allowsAnyType: boolean,
    /** Whether to keep an object for whose required keys values may exist, though none was found. */
    private readonly keepsIncomplete = false,
  ) {}

  of(schemas: readonly Schema[]): Conjunction[] {
    let conjunctions = [...this.#viable([conjoin(NO_SCHEMAS, schemas)])];
    for (let isDone = false; !isDone;) {
      isDone = true;
      conjunctions = conjunctions.flatMap((current) => {
        const outcomes = this.#outcomes(current);
        isDone &&= !outcomes;
        return outcomes ? [...outcomes] : [current];
      });
      if (conjunctions.length > MAX_CONJUNCTIONS) conjunctions = coverDecisions(conjunctions);
    }
    return conjunctions;
  }

  /** The same conjunctions depth first, so that those which are not read cost nothing. */
  *lazilyOf(schemas: readonly Schema[]): Iterable<Conjunction> {
    for (const start of this.#viable([conjoin(NO_SCHEMAS, schemas)])) yield* this.#finished(start);
  }

  *#finished(from: Conjunction): Iterable<Conjunction> {
    const outcomes = this.#outcomes(from);
    if (!outcomes) yield from;
    for (const each of outcomes ?? []) yield* this.#finished(each);
  }

  *#viable(conjunctions: readonly Conjunction[]): Iterable<Conjunction> {
    for (const conjunction of conjunctions) {
      countStep(this.context, this.place);
      const problem = this.#problemIn(conjunction);
      if (problem) this.problems.push(problem);
      else yield conjunction;
    }
  }

  /** The viable outcomes of the next decision, or `undefined` if none is left to make. */
  #outcomes(from: Conjunction): Iterable<Conjunction> | undefined {
    const decision = this.#nextDecision(from);
    if (!decision) return undefined;
    const [name, outcomes] = decision;
    // A negation that was satisfied already adds nothing, so it needs no new check.
    const isSame = ({ parts, types }: Conjunction): boolean =>
      parts === from.parts && types === from.types;
    if (outcomes.length === 1 && isSame(outcomes[0])) return outcomes;
    return this.#viable(
      outcomes.map((each, i) => ({ ...each, decisions: [...each.decisions, `${name}:${i}`] })),
    );
  }

  /** Disjunctions are decided first, then the type, and then the negations, which need the type. */
  #nextDecision(from: Conjunction): [name: string, outcomes: Conjunction[]] | undefined {
    // An enum needs no decisions, since each of its members is validated.
    if (demandsOf(from).some((schema) => schema.enum)) return undefined;
    const [next, ...disjunctions] = from.disjunctions;
    if (next)
      return [next.keyword + idOf(next.schema), this.#split({ ...from, disjunctions }, next)];
    if (from.types?.length !== 1) {
      const implied = impliedTypes(from);
      const isUnconstrained = implied.length === 0 && from.hints.length + from.nots.length === 0;
      if (!from.types && isUnconstrained) return undefined;
      const types =
        from.types ?? (implied.length > 0 && !this.allowsAnyType ? implied : JSON_TYPES);
      return [String(types), types.map((type) => ({ ...from, types: [type] }))];
    }
    const [not, ...nots] = from.nots;
    if (!not) return undefined;
    return [`not${idOf(not)}`, negateSchema(this.context, this.place, { ...from, nots }, not)];
  }

  #split(from: Conjunction, disjunction: Disjunction): Conjunction[] {
    const { schema, isHint } = disjunction;
    if (disjunction.keyword !== 'if') {
      return waysOf(disjunction).map(({ holds, fails }) =>
        conjoin({ ...from, nots: [...from.nots, ...fails] }, holds, isHint),
      );
    }
    if (!schema.then && !schema.else) return [from];
    const met = conjoin(conjoin(from, [schema.if!], true), [schema.then ?? {}], isHint);
    const unmet = conjoin(from, [schema.else ?? {}], isHint);
    if (!isOnlyObject(unmet)) return [met, { ...unmet, nots: [...unmet.nots, schema.if!] }];
    // Negating now, and not after the other disjunctions, shows contradictions early. That keeps
    // conditions that hold or fail together from multiplying.
    return [met, ...negateSchema(this.context, this.place, unmet, schema.if!)];
  }

  #problemIn(conjunction: Conjunction): SchemaProblem | undefined {
    const { context, place } = this;
    if (conjunction.types?.length === 0) {
      const isFalse = demandsOf(conjunction).some(({ type }) => type?.length === 0);
      const reason = isFalse ? 'the schema allows no value' : 'no type is allowed by every part';
      return { path: place.path, keyword: 'type', reason };
    }
    const unsupported = unsupportedProblem(context, place, demandsOf(conjunction));
    if (unsupported || !isOnlyObject(conjunction)) return unsupported;
    const problem = new ObjectSolver(context, place, conjunction).problem();
    return this.keepsIncomplete && problem && mayHaveValues(problem) ? undefined : problem;
  }
}
