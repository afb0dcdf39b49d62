// Where JSON Schema does not say enough, values are proposed and the schema's validator decides.
import { isEqual } from '../../values/equality';
import { isObject } from '../../values/equality/kind';
import { absent } from '../../values/markers';
import { isSlowToMatch } from '../candidates/backtracking';
import { FORMATS } from '../candidates/formats';
import { joinedProblem, rejectedProblem, type SchemaProblem, VALIDATOR } from '../problem';
import type { Issue } from '../read/validator';
import {
  asHint,
  flattenAllOf,
  ownKeywords,
  patternsIn,
  type Schema,
  withCombined,
} from '../schema';
import { approve, surelyAccepts } from '../validate';
import { type Conjunction, demandsOf, namedKeys } from './conjunction';
import { CONTAINERS } from './containers';
import type { SolveContext } from './context';
import type { Judge } from './judge';
import { childPlace, type Place, placeOfContents } from './place';
import { wordAt } from './value-groups';
import {
  coveringValues,
  firstOf,
  missingKeysOf,
  smallObject,
  type ValueCheck,
  type ValueGroup,
} from './value-set';

/** Further plain values to try. Raising this finds rarer values, and calls the validator more. */
const MAX_FURTHER = 40;
/** Arrays to try while none has passed. Raising this finds rarer arrays, and refuses later. */
const MAX_REJECTED_ARRAYS = 100;

/** A time before the plain one, and one after any today. */
export const OTHER_TIMES = ['1990-01-15', '2100-01-15'].flatMap((day) => [
  day,
  `${day}T09:30:00Z`,
  new Date(day),
]);

/** Texts and numbers of the kinds that refinements often ask for. */
const COMMON = [
  ...new Set([...FORMATS.values()].map(({ example }) => example)),
  ...['1', 'true', '{}', '[]', '/', 'Text', 'TEXT', 'Secret-123456', '#336699', '1.0.0', 'en'],
  ...['100', '5000', '-1', '0.5'],
  ...[8, 24, 32, 40, 64].flatMap((length) => ['', '0x'].map((start) => start + '1'.repeat(length))),
  ...OTHER_TIMES,
  ...[0, 1, -1, 100, 1000, 1e6, 1.7e12],
];

function builtIns(): unknown[] {
  const { Buffer } = globalThis as { Buffer?: { from(bytes: number[]): unknown } };
  return [
    new Date('2024-01-15T09:30Z'),
    new URL('https://example.com/path'),
    /text/,
    new Set(),
    new Map(),
    Uint8Array.of(1),
    Buffer?.from([1]),
    new ArrayBuffer(1),
    typeof Blob === 'undefined' ? undefined : new Blob(['text']),
    ...CONTAINERS.File({ size: 4, mime: 'text/plain' }),
    () => {},
    1n,
  ].filter((value) => value !== undefined);
}

/** What a converter may have meant. zod 3's writes a Date as a string, and gives a time a zone. */
function unconverted(value: unknown): unknown[] {
  if (typeof value === 'string' && /^\d\d:.*Z$/.test(value))
    return [8, 5].map((length) => value.slice(0, length)).concat(value.replace('Z', '.000'));
  if (typeof value === 'string') return /^\d{4}-/.test(value) ? [new Date(value)] : [];
  if (Array.isArray(value)) return [...CONTAINERS.Set(value), ...CONTAINERS.Map(value)];
  return Number.isInteger(value) ? [BigInt(value as number)] : [];
}

const keywordsOf = (conjunction: Conjunction): Schema[] => [
  { type: conjunction.types },
  ...demandsOf(conjunction).map(ownKeywords),
];

/** The values at one place, as far as the validator accepts them. */
export class Proposals {
  private message?: string;
  private readonly verdicts = new Map<unknown, Issue[] | undefined>();

  constructor(
    private readonly context: SolveContext,
    private readonly judge: Judge,
    private readonly place: Place,
    private readonly schemas: readonly Schema[],
  ) {}

  issuesOf(value: unknown): Issue[] | undefined {
    if (!this.verdicts.has(value))
      this.verdicts.set(value, this.judge(this.place, this.schemas, value));
    return this.verdicts.get(value);
  }

  private readonly isAccepted: ValueCheck = (value) => {
    const issues = this.issuesOf(value);
    this.message ??= issues?.[0]?.message;
    return issues?.length === 0;
  };

  /** A check for the arrays of one alternative. It stops asking if the validator takes none. */
  arrayCheck(): ValueCheck {
    let triesLeft = MAX_REJECTED_ARRAYS;
    return (value) => {
      if (triesLeft-- <= 0 || this.issuesOf(value)?.length) return false;
      triesLeft = Infinity;
      return true;
    };
  }

  /** The group without what is rejected, or with other values if that leaves none. */
  judged(group: ValueGroup): ValueGroup | SchemaProblem {
    if (!group.listed) {
      const missing = missingKeysOf(group).map(({ values }) => values.problem!);
      return missing.length > 0 ? joinedProblem(missing) : group;
    }
    const { conjunction, listed } = group;
    const isAccepted = this.isAccepted;
    const kept = listed.filter(({ value }) => isAccepted(value));
    function* more(): Iterable<unknown> {
      let misses = 0;
      for (const value of (group.listed && group.more?.()) ?? []) {
        misses = isAccepted(value) ? 0 : misses + 1;
        if (misses === 0) yield value;
        else if (misses > MAX_FURTHER) return;
      }
    }
    const demands = demandsOf(conjunction!);
    const isTypeless = !conjunction!.types && !demands.some((schema) => schema.enum);
    if (kept.length === listed.length || (kept.length > 0 && !isTypeless))
      return { ...group, listed: kept, more };

    const fits: ValueCheck = (value) =>
      surelyAccepts([...demands.map(ownKeywords), ...this.schemas], value);
    const values = listed.map(({ value }) => value);
    const found = isTypeless
      ? this.#ofAnyType([...values, ...this.#fromLibrary(demands)], fits)
      : this.#firstAccepted(
          () => this.#fromLibrary(demands).filter(fits),
          () => firstOf(more(), 1),
          () => this.#common().filter(fits).filter(isAccepted).slice(0, 1),
          () => (this.#mayApprove() ? values.flatMap(unconverted) : []),
          () => (this.#mayApprove() ? [...builtIns(), ...OTHER_TIMES.filter(isObject)] : []),
        );
    if (found.length > 0) return { ...this.#groupOf(found), conjunction };
    // With no answer at all the validator is async, and that is reported as a row is read.
    if (values.every((value) => !this.issuesOf(value))) return group;
    return rejectedProblem(this.place.path, this.message);
  }

  /**
   * Adds to an object's schema the keys that only the validator asks for, as where a converter
   * dropped a function. It tells whether there were any.
   */
  nameRequiredKeys({ conjunction, properties }: ValueGroup): boolean {
    const owners = conjunction?.parts.flatMap((part) => part.properties ?? []) ?? [];
    if (!properties || owners.length === 0) return false;
    const named = new Set([...namedKeys(conjunction!), ...properties.map(({ key }) => key)]);
    const blamed = this.issuesOf(smallObject(properties))?.flatMap(({ path }) => path[0] ?? []);
    const keys = [...new Set(blamed)].filter(
      (key) =>
        !named.has(key) &&
        this.judge(childPlace(this.place, conjunction!, key), [], absent)?.length,
    );
    const reason = 'it requires this key, which the JSON Schema does not have';
    for (const key of keys) {
      const schema = { unsupported: { keyword: VALIDATOR, reason, isMistake: false } };
      // In place, since the copies that have been made of these schemas share their Maps.
      for (const owner of owners) (owner as Map<string, Schema>).set(key, schema);
    }
    return keys.length > 0;
  }

  /**
   * Values for the alternatives that JSON Schema cannot describe, such as a custom type, and for
   * those in `unsolved`. The group names the one that they fit, so that it has its violations.
   */
  forUnknown(hasOthers: boolean, unsolved: readonly Conjunction[]): ValueGroup | undefined {
    if (!this.#mayApprove()) return undefined;
    const all = withCombined(this.schemas);
    const isNew: ValueCheck = (value) => !hasOthers || !surelyAccepts(this.schemas, value);
    const known = this.#fromLibrary(all).filter(isNew);
    const examples = all.flatMap((schema) => schema.examples ?? []);
    const usual = [...examples, wordAt(this.place), 1, true, [], {}, null];
    const found = this.#firstAccepted(
      () => known,
      () => (hasOthers ? [] : this.#unconvertedArrays(all)),
      () => this.#ofAnyType(usual, isNew),
      () => (hasOthers ? [] : [NaN]),
    );
    if (found.length === 0) return undefined;
    const conjunction = unsolved.find((each) =>
      found.every((value) => !isObject(value) && surelyAccepts(keywordsOf(each), value)),
    );
    return { ...this.#groupOf(found), conjunction };
  }

  /** A hint, such as the negation of another alternative, is beyond what the validator sees. */
  #mayApprove(): boolean {
    return !this.schemas.some((schema) => schema.isHint);
  }

  #groupOf(values: readonly unknown[]): ValueGroup {
    for (const value of values)
      if (!surelyAccepts(this.schemas, value)) approve(this.schemas, value);
    const listed = [...values]
      .sort((a, b) => +(a === null) - +(b === null))
      .map((value) => ({ value }));
    return { listed };
  }

  #common(): unknown[] {
    const patterns = patternsIn(this.schemas);
    return COMMON.filter((value) => !isSlowToMatch(patterns, value));
  }

  #firstAccepted(...sources: (() => unknown[])[]): unknown[] {
    for (const source of sources) {
      const found = source().filter(this.isAccepted);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** A check that takes any object would take every built-in too, which shows nothing more. */
  #ofAnyType(usual: readonly unknown[], fits: ValueCheck): unknown[] {
    const isValue: ValueCheck = (value) => fits(value) && this.isAccepted(value);
    const found = usual.filter(isValue);
    if (!found.some((value) => isEqual(value, {}))) found.push(...builtIns().filter(isValue));
    return found.some((value) => value !== null)
      ? found
      : [...found, ...this.#common().filter(isValue).slice(0, 1)];
  }

  /** The Sets and Maps that a converter may have written as arrays. */
  #unconvertedArrays(all: readonly Schema[]): unknown[] {
    if (!all.some(({ type }) => type?.includes('array'))) return [];
    const values = coveringValues(this.context.valuesAt(placeOfContents(this.place), this.schemas));
    return values.filter(Array.isArray).flatMap(unconverted);
  }

  #fromLibrary(schemas: readonly Schema[]): unknown[] {
    return schemas.flatMap((each) => {
      const { proposals } = each;
      if (!proposals) return [];
      const { schema, container, isGuess } = proposals;
      const place = placeOfContents(this.place);
      if (container)
        return coveringValues(this.context.valuesAt(place, [schema])).flatMap(
          CONTAINERS[container],
        );
      const owner = flattenAllOf(each).map((part) => asHint(ownKeywords(part)));
      const { groups } = this.context.valuesAt(place, [schema, ...owner]);
      const lists = groups.map((group) =>
        coveringValues({ groups: [group] }).filter(this.isAccepted),
      );
      // Of several guesses at one value, the best is enough.
      return isGuess ? (lists.find(({ length }) => length > 0) ?? []).slice(0, 1) : lists.flat();
    });
  }
}
