// The recursion over a value, with memoisation. At each place, normal-form.ts splits the schemas
// into conjunctions, and value-groups.ts makes the values of each. Both need the values of keys
// and items, and come back here for them through `SolveContext.valuesAt`.
import { isEqual } from '../../values/equality';
import { idOf } from '../memoized';
import type { SchemaProblem } from '../problem';
import { flattenAllOf, type Schema } from '../schema';
import type { SolveContext } from './context';
import { NormalForm } from './normal-form';
import type { Place } from './place';
import { valueGroupsOf } from './value-groups';
import type { ValueGroup, ValueSet } from './value-set';
import type { ValuesOption } from './values-option';

export class SchemaSolver implements SolveContext {
  steps = 0;
  /** Callers rely on its identities too: the same ValueSet means that two keys are alike. */
  private readonly cache = new Map<string, ValueSet>();

  constructor(
    readonly method: string,
    readonly maxDepth: number,
    readonly valuesOption: ValuesOption,
  ) {}

  valuesAt(place: Place, schemas: readonly Schema[]): ValueSet {
    const { path, isKeyName, depth, enclosing } = place;
    const key = JSON.stringify([path, isKeyName, depth, enclosing.map(idOf), schemas.map(idOf)]);
    let values = this.cache.get(key);
    if (!values) {
      const fromOption = isKeyName ? undefined : this.valuesOption.valuesAt(path, schemas);
      values = fromOption ?? this.solve(place, schemas);
      this.cache.set(key, values);
    }
    return values;
  }

  /** Like `valuesAt`, but ignores the cache and the `values` option for this one place. */
  solve(place: Place, schemas: readonly Schema[]): ValueSet {
    let first: SchemaProblem | undefined;
    // Without `type`, the types that the keywords suggest are tried first, and then all the types.
    for (const allowsAnyType of [false, true]) {
      const { conjunctions, problem } = new NormalForm(this, place, allowsAnyType).of(schemas);
      const results = conjunctions.map((each) => valueGroupsOf(this, place, each, schemas));
      const groups = results.flatMap((result) => (Array.isArray(result) ? result : []));
      if (groups.length > 0) return { groups: plainestFirst(groups) };
      first ??= results.find((each): each is SchemaProblem => !Array.isArray(each)) ?? problem;
      if (schemas.flatMap(flattenAllOf).some((schema) => schema.type)) break;
    }
    const conjuncts = schemas.flatMap(flattenAllOf);
    const keyword = ['oneOf', 'anyOf', 'if'].find((k) => conjuncts.some((s) => k in s)) ?? 'not';
    const reason = 'no value was found that satisfies it';
    return { groups: [], problem: first ?? { path: place.path, keyword, reason } };
  }
}

/** The group that starts with a default or an example comes first, and null comes last. */
function plainestFirst(groups: readonly ValueGroup[]): ValueGroup[] {
  const rank = ({ conjunction, listed }: ValueGroup): number => {
    if (listed?.every(({ value }) => value == null)) return 2;
    const isFirst = (example: unknown): boolean => isEqual(example, listed?.[0].value);
    return conjunction!.parts.some(({ examples }) => examples?.some(isFirst)) ? 0 : 1;
  };
  return [...groups].sort((a, b) => rank(a) - rank(b));
}
