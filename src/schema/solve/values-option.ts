import { CombinatorError } from '../../support/errors';
import { badArgument, isIterable, isRecord } from '../../values/checks';
import { isEqual } from '../../values/equality';
import { isObject, isPlain } from '../../values/equality/kind';
import { isInvalid } from '../../values/invalid';
import { labelsOf } from '../../values/labelled';
import { absent } from '../../values/markers';
import { show } from '../../values/show';
import { quoteString } from '../../values/show/text';
import { LENGTH_LIMIT } from '../candidates/candidates';
import type { ValuePath, SchemaProblem } from '../problem';
import { isNever, type Schema } from '../schema';
import { approve, brokenKeyword, dependsOnUnread } from '../validate';
import type { Judge } from './judge';
import type { Place } from './place';
import { type ListedValue, type ValueSet, leanValues } from './value-set';

const MAX_PATHS_SHOWN = 12;
const ANY_DEPTH = '**.';

function readValues(method: string, path: string, values: unknown): ListedValue[] {
  const name = `values[${quoteString(path)}]`;
  if (!isIterable(values) || typeof values === 'string') {
    throw badArgument(method, `${name} must be an array of values`, values);
  }
  const labels = labelsOf(values);
  const listed: ListedValue[] = [];
  for (const value of values) {
    if (isInvalid(value)) {
      const advice = 'Use violations(), or set() on the matrix.';
      throw badArgument(method, `${name} takes only valid values`, value['~invalid'], advice);
    }
    if (listed.push({ value, label: labels?.[listed.length] }) > LENGTH_LIMIT) {
      throw new CombinatorError('TOO_LARGE', `${method}: ${name} has over ${LENGTH_LIMIT} values.`);
    }
  }
  if (listed.length === 0) throw badArgument(method, `${name} needs a value`, values);
  return listed;
}

/** What a value holds at a path, with `absent` for a missing last key. */
function valuesInside(value: unknown, [step, ...rest]: ValuePath): unknown[] {
  if (step === undefined) return [value];
  if (!isObject(value)) return [];
  const found = Object.entries(value).filter(([key]) => step === '*' || key === step);
  if (found.length === 0 && rest.length === 0) return [absent];
  return found.flatMap(([, each]) => valuesInside(each, rest));
}

function isOutsideJson(value: unknown): boolean {
  if (isObject(value)) return !Array.isArray(value) && !isPlain(value);
  return typeof value === 'function' || typeof value === 'bigint';
}

/** Whether a key of the option, such as `a.b` or `**.b`, stands for the path with this text. */
function namesPath(name: string, path: string): boolean {
  return name === path || (name.startsWith(ANY_DEPTH) && `.${path}`.endsWith(name.slice(2)));
}

/** The `values` option. It records how it is used, to report a path or a value that is not. */
export class ValuesOption {
  private readonly byPath: Map<string, ListedValue[]>;
  private readonly visited = new Map<string, ValuePath>();
  /** For each value that was checked, the keyword that it broke, or `null` once it has passed. */
  private readonly verdicts = new Map<ListedValue, string | null>();

  constructor(
    private readonly method: string,
    values: unknown = {},
    private readonly judge?: Judge,
  ) {
    if (!isRecord(values)) throw badArgument(method, 'values must be an object of arrays', values);
    const entries = Object.entries(values).filter(([, list]) => list !== undefined);
    this.byPath = new Map(entries.map(([path, list]) => [path, readValues(method, path, list)]));
  }

  get isEmpty(): boolean {
    return this.byPath.size === 0;
  }

  /** An exact path wins over one at any depth, and a longer one of those over a shorter one. */
  #listAt(path: ValuePath): ListedValue[] | undefined {
    let listed = this.byPath.get(path.join('.'));
    for (let i = 0; !listed && !this.isEmpty && i < path.length; i++)
      listed = this.byPath.get(ANY_DEPTH + path.slice(i).join('.'));
    return listed;
  }

  hasPathInside(path: ValuePath): boolean {
    const start = path.map((step) => `${step}.`).join('');
    return [...this.byPath.keys()].some(
      (name) => name.startsWith(start) && !name.startsWith(ANY_DEPTH),
    );
  }

  mayApplyInside(path: ValuePath): boolean {
    return (
      this.hasPathInside(path) || [...this.byPath.keys()].some((name) => name.startsWith(ANY_DEPTH))
    );
  }

  /** It is `undefined` if the user gave no values for the path. */
  allowsAbsent(path: ValuePath): boolean | undefined {
    return this.#listAt(path)?.some(({ value }) => value === absent);
  }

  /** The user's values for the place that fit the schemas, or `undefined` if the user gave none. */
  valuesAt(place: Place, schemas: readonly Schema[]): ValueSet | undefined {
    if (this.isEmpty) return undefined;
    const { path } = place;
    this.visited.set(path.join('.'), path);
    const listed = this.#listAt(path)?.filter((each) => {
      const { value } = each;
      if (value === absent) return false;
      // A converter may have written a Date as a string, which only the validator can tell.
      const isConverted = isOutsideJson(value) && !schemas.some((s) => s.isHint || isNever(s));
      if (
        isConverted &&
        brokenKeyword(schemas, value) &&
        this.judge?.(place, schemas, value)?.length === 0
      )
        approve(schemas, value);
      const keyword = brokenKeyword(schemas, value);
      if (!keyword && dependsOnUnread(schemas, value)) approve(schemas, value);
      if (!keyword || !this.verdicts.has(each)) this.verdicts.set(each, keyword ?? null);
      return !keyword;
    });
    if (!listed) return undefined;
    if (listed.length > 0) return { groups: [{ listed }], isFromOption: true };
    const reason = 'none of them is allowed here';
    return { groups: [], problem: { path, keyword: 'values', reason } };
  }

  /** Throws for a value that breaks the schema in every alternative where it was tried. */
  checkValid(problem: SchemaProblem | undefined): void {
    for (const [path, listed] of this.byPath) {
      const bad = listed.find((each) => this.verdicts.get(each));
      if (!bad) continue;
      const expectation = `values[${quoteString(path)}] must satisfy ${this.verdicts.get(bad)}`;
      throw badArgument(this.method, expectation, bad.value);
    }
    if (problem?.keyword !== 'values') return;
    throw this.#unusedError(problem.path.join('.'), this.#listAt(problem.path)![0]);
  }

  /** Throws for a path or a value that no row has. `unsolved` are schemas that rows may lack. */
  checkUsed(root: ValueSet, unsolved: readonly Schema[]): void {
    for (const [name, listed] of this.byPath) {
      const key = name.split('.').at(-1)!;
      if (name.startsWith(ANY_DEPTH) && unsolved.some((each) => each.properties?.has(key)))
        continue;
      const paths = [...this.visited]
        .filter(([text]) => namesPath(name, text))
        .map(([, path]) => path);
      const [path] = paths;
      const outer = [...this.byPath.keys()].find(
        (each) => each !== name && (each === '' || name.startsWith(`${each}.`)),
      );
      if (!path && outer !== undefined) {
        const expectation = `values[${quoteString(outer)}] replaces all that is inside it`;
        throw badArgument(this.method, expectation, name, 'Give only one of the two paths.');
      }
      if (!path) {
        const known = [...this.visited.keys()].filter(Boolean).sort();
        const near = known.filter((each) => each[0] === name[0]);
        const shown = [...new Set([...near, ...known])].slice(0, MAX_PATHS_SHOWN).map(quoteString);
        const advice = shown.length > 0 ? `Its paths include ${shown.join(', ')}.` : undefined;
        const expectation = 'each key of values must be a path in the schema';
        throw badArgument(this.method, expectation, name, advice);
      }
      const used = new Set(
        leanValues(root).flatMap((value) => paths.flatMap((each) => valuesInside(value, each))),
      );
      const lost = listed.find(
        ({ value }) => !used.has(value) && ![...used].some((each) => isEqual(each, value)),
      );
      if (lost) throw this.#unusedError(name, lost);
    }
  }

  #unusedError(path: string, { value }: ListedValue): CombinatorError {
    return new CombinatorError(
      'INVALID_ARGUMENT',
      `${this.method}: no valid row has ${value === absent ? 'absent' : show(value)} ` +
        `at ${quoteString(path)}. Take it out of values.`,
    );
  }
}
