import { absent } from '../../values/markers';
import { quoteString } from '../../values/show/text';
import { allProblems, omittedProblem, type SchemaProblem } from '../problem';
import {
  asHint,
  flattenAllOf,
  isDemanding,
  isNever,
  notSchema,
  type Schema,
  sizeRange,
} from '../schema';
import { OF_EACH_TYPE } from '../validate';
import {
  type Conjunction,
  demandsOf,
  demandsOnKey,
  isOmittedKey,
  namedKeys,
  requiredKeys,
} from './conjunction';
import { depthProblem, isMinimalAt, overLimit, type SolveContext } from './context';
import { discriminatorTags } from './discriminator';
import { childPlace, type Place, ROOT_PLACE } from './place';
import {
  distinctValues,
  firstOf,
  isEmptySet,
  type KeyValues,
  plainValue,
  singleValueSet,
  type ValueGroup,
  type ValueSet,
} from './value-set';

/** A bound on the number of keys above this is not tried, since each key is a slot. */
const MAX_KEYS = 1000;
/** Up to this many optional keys each start a selection. With more, fewer do, to save rows. */
const MAX_STARTS = 12;

/** Names tried for the key of a record. The last ones are a capital letter and a digit. */
const MAX_NAMES_TRIED = 11;

const TEXT: Schema = { type: ['string'] };

/** Names that fit the schemas, for the keys of the object at a place. */
export function keyNamesAt(
  context: SolveContext,
  { path }: Place,
  schemas: readonly Schema[],
): Iterable<string> {
  const place = { ...ROOT_PLACE, path, isKeyName: true };
  const names = context.valuesAt(place, [TEXT, ...schemas.map(asHint)]);
  return distinctValues(names) as Iterable<string>;
}

/** For each kind of unnamed key (each pattern, and "any other"), the schemas that its name fits. */
function kindsOfKey({ parts }: Conjunction): Schema[][] {
  const patterns = parts.flatMap(({ patternProperties = [] }) =>
    patternProperties.map(([pattern]): Schema => ({ pattern })),
  );
  const hasNames = parts.some(({ properties }) => properties?.size);
  const others = parts.flatMap((p) => p.additionalProperties ?? p.unevaluatedProperties ?? []);
  const isRecord = hasNames
    ? others.some(isDemanding)
    : others.length > 0 || parts.some((part) => part.propertyNames || part.maxProperties);
  const kinds = patterns.map((pattern) => [pattern]);
  return isRecord && !others.some(isNever) ? [...kinds, patterns.map(notSchema)] : kinds;
}

/**
 * Ways to have from `min` to `max` of the optional keys. Each starts at another key, so that no two
 * give the same object. For a, b and c, and 1 to 2 keys, they are `a b?`, `b c?` and `c`.
 */
function selections(optional: readonly KeyValues[], min: number, max: number): KeyValues[][] {
  const count = optional.length;
  if (min === 0 && max >= count) return [[...optional]];
  if (max === 0) return [[]];
  const fixed = Math.max(min, 1);
  const stride = count > MAX_STARTS ? Math.max(1, Math.min(max, count - fixed)) : 1;
  const starts = [...optional.keys()].filter(
    (i) => i === 0 || (fixed < count && (i % stride === 0 || i === fixed)),
  );
  const lists = starts.map((start) =>
    [...optional, ...optional]
      .slice(start, Math.max(start + fixed, Math.min(count, start + max)))
      .map((property, i) => (i < fixed ? { ...property, isOptional: false } : property)),
  );
  return min === 0 ? [...lists, []] : lists;
}

function withPlainValueOnly({ key, values }: KeyValues): KeyValues {
  return { key, values: singleValueSet(plainValue(values)), isOptional: false, isPadding: true };
}

/** Finds the keys, and the values of each, for the objects that fit one conjunction. */
export class ObjectSolver {
  constructor(
    private readonly context: SolveContext,
    private readonly place: Place,
    private readonly conjunction: Conjunction,
  ) {}

  /** Why no object fits, as far as that shows while the conjunction is still being split. */
  problem(): SchemaProblem | undefined {
    const { conjunction, place } = this;
    const tooDeep = depthProblem(this.context, place, conjunction);
    if (tooDeep) return tooDeep;
    const required = requiredKeys(conjunction);
    const [min, max] = sizeRange(demandsOf(conjunction), 'Properties');
    const needed = Math.max(min, required.size);
    if (needed > max) {
      const reason = `at most ${max} keys are allowed, and ${needed} are needed`;
      return { path: place.path, keyword: 'maxProperties', reason };
    }
    const keys = [...required];
    const index = keys.findIndex((key) => this.#problemOfKey(key));
    if (index < 0) return undefined;
    const first = this.#problemOfKey(keys[index])!;
    const others = (): SchemaProblem[] =>
      keys
        .slice(index)
        .flatMap((key) => this.#problemOfKey(key) ?? [])
        .flatMap(allProblems)
        .slice(1);
    return { ...first, others };
  }

  #problemOfKey(key: string): SchemaProblem | undefined {
    const { problem } = this.valuesOf(key);
    if (!problem || this.#isAllowed(key)) return problem;
    const reason = `the schema allows no value for the key ${quoteString(key)}`;
    return { path: this.place.path, keyword: 'required', reason };
  }

  /** The keys that an object may be given. */
  possibleKeys(): string[] {
    const named = [...namedKeys(this.conjunction)].filter((key) => this.#isAllowed(key));
    return [...named, ...this.#recordKeys()];
  }

  /** The values of a key that fit the hints too. `step` is `*` for a key of a record. */
  valuesOf(key: string, hints: readonly Schema[] = [], step = key): ValueSet {
    const schemas = [...demandsOnKey(this.conjunction, key), ...hints];
    return this.context.valuesAt(childPlace(this.place, this.conjunction, key, step), schemas);
  }

  /** One group of keys with their values, or several if the number of keys is bounded. */
  groups(): ValueGroup[] | SchemaProblem {
    const { conjunction, context, place } = this;
    const required = requiredKeys(conjunction);
    const [min, max] = sizeRange(demandsOf(conjunction), 'Properties');
    const propertyOf = (key: string, step?: string): KeyValues => {
      const tags = step ? undefined : this.#tagValues(key);
      const values = tags ?? this.valuesOf(key, [], step);
      return {
        key,
        values,
        isOptional: !tags && !required.has(key) && this.#mayBeAbsent(key, step),
      };
    };
    const isMinimal = isMinimalAt(context, place);
    let wanted = min - required.size;
    const namedProperty = (key: string): KeyValues => {
      const isKept =
        !isMinimal ||
        required.has(key) ||
        wanted > 0 ||
        !this.#mayBeAbsent(key) ||
        this.#tagValues(key);
      if (!isKept) {
        const problem = overLimit([...place.path, key], 'the schema', 'this key');
        return { key, values: { groups: [], problem }, isOptional: true };
      }
      const property = propertyOf(key);
      if (!required.has(key) && !isEmptySet(property.values)) wanted--;
      return property;
    };
    const tried = [
      ...[...namedKeys(conjunction)].map(namedProperty),
      ...(isMinimal ? [] : this.#recordKeys()).map((key) => propertyOf(key, '*')),
    ];
    const all = tried.filter(({ values }) => !isEmptySet(values));
    const leftOut = tried.flatMap((property) => this.#asLeftOut(property) ?? []);
    const groupOf = (properties: KeyValues[]): ValueGroup => ({ conjunction, properties, leftOut });

    /** Up to `count` more keys, to reach `minProperties` or `maxProperties`. */
    const padding = (count: number): KeyValues[] => {
      const taken = new Set(all.map(({ key }) => key));
      const added: KeyValues[] = [];
      for (const kind of count > 0 ? [...kindsOfKey(conjunction), []] : []) {
        for (const key of firstOf(this.#unnamedKeys(kind), count + taken.size)) {
          if (added.length === count || taken.has(key)) continue;
          const property = propertyOf(key, '*');
          if (!isEmptySet(property.values)) added.push(withPlainValueOnly(property));
          taken.add(key);
        }
      }
      return added;
    };

    const problem = { path: place.path, keyword: 'minProperties' };
    if (min > Math.max(MAX_KEYS + 1, all.length)) {
      const isUncertain = conjunction.parts.some((part) => part.minProperties === min);
      return { ...problem, reason: `${min} is above the limit of ${MAX_KEYS}`, isUncertain };
    }
    all.push(...padding(min - all.length));
    if (all.length < min) {
      const isUncertain = leftOut.some(({ values }) => values.problem!.isUncertain);
      return { ...problem, reason: `only ${all.length} keys can be present`, isUncertain };
    }
    const optional = all.filter(({ isOptional }) => isOptional);
    const always = all.length - optional.length;
    if (always > max) {
      return { ...problem, keyword: 'maxProperties', reason: `${always} keys have to be present` };
    }

    const lists = selections(optional, Math.max(0, min - always), max - always).map((selected) => {
      const byKey = new Map(selected.map((each) => [each.key, each]));
      return all.flatMap((each) => (each.isOptional ? (byKey.get(each.key) ?? []) : each));
    });
    const canReachMax = !isMinimal && max <= MAX_KEYS && kindsOfKey(conjunction).length > 0;
    const added = canReachMax ? padding(max - all.length) : [];
    if (added.length === 0) return lists.map(groupOf);
    const present = all.map((each) => (each.isOptional ? withPlainValueOnly(each) : each));
    return [...lists, [...present, ...added]].map(groupOf);
  }

  /** A key without values that rows could have had, or that the validator wants against `direction`. */
  #asLeftOut(property: KeyValues): KeyValues | undefined {
    const { key, values, isOptional } = property;
    if (!isEmptySet(values)) return undefined;
    if (this.#isAllowed(key)) return property;
    if (isOptional || !isOmittedKey(this.conjunction, key)) return undefined;
    const problem = omittedProblem([...this.place.path, key]);
    return { ...property, values: { groups: [], problem } };
  }

  #mayBeAbsent(key: string, step = key): boolean {
    const { valuesOption, judge } = this.context.settings;
    const place = childPlace(this.place, this.conjunction, key, step);
    return (
      valuesOption.allowsAbsent(place.path) ??
      !judge?.(place, demandsOnKey(this.conjunction, key), absent)?.length
    );
  }

  #isAllowed(key: string): boolean {
    return !demandsOnKey(this.conjunction, key).some(isNever);
  }

  /** Keys of one kind that the schemas allow and do not name. */
  *#unnamedKeys(kind: readonly Schema[]): Iterable<string> {
    const named = namedKeys(this.conjunction);
    const names = demandsOf(this.conjunction).flatMap((schema) => schema.propertyNames ?? []);
    let misses = 0;
    for (const key of keyNamesAt(this.context, this.place, [...names, ...kind])) {
      if (!named.has(key) && this.#isAllowed(key)) yield key;
      else if (++misses > named.size + 20) return;
    }
  }

  /** One unnamed key of each kind, or all of them if `propertyNames` has an enum. */
  #recordKeys(): string[] {
    const isListed = this.conjunction.parts.some(({ propertyNames }) =>
      flattenAllOf(propertyNames ?? TEXT).some((schema) => schema.enum),
    );
    const keys = kindsOfKey(this.conjunction).flatMap((kind) =>
      isListed ? firstOf(this.#unnamedKeys(kind), MAX_KEYS) : this.#bestKey(kind),
    );
    return [...new Set(keys)];
  }

  /** A validator reports a wrong name where it reports a wrong value, so the fewest issues win. */
  #bestKey(kind: readonly Schema[]): string[] {
    const { judge } = this.context.settings;
    let best: [key: string, issues: number] | undefined;
    for (const key of firstOf(this.#unnamedKeys(kind), judge ? MAX_NAMES_TRIED : 1)) {
      const place = childPlace(this.place, this.conjunction, key, '*');
      let count = 0;
      for (const value of OF_EACH_TYPE) {
        const own = judge?.(place, demandsOnKey(this.conjunction, key), value)?.filter(
          ({ path }) => path.length === 0,
        );
        if (!own?.length) return [key];
        count += own.length;
      }
      if (!best || count < best[1]) best = [key, count];
    }
    return best ? [best[0]] : [];
  }

  /** A discriminator's tags, unless the key's schema rejects them or the user gave its values. */
  #tagValues(key: string): ValueSet | undefined {
    const tags = discriminatorTags(this.conjunction, key);
    if (tags.length === 0 || this.valuesOf(key).isFromOption) return undefined;
    const values = this.valuesOf(key, [asHint({ enum: tags })]);
    return isEmptySet(values) ? undefined : values;
  }
}
