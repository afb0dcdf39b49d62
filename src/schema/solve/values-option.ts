import { CombinatorError } from '../../support/errors';
import { badArgument, isIterable, isRecord } from '../../values/checks';
import { isEqual } from '../../values/equality';
import { isObject } from '../../values/equality/kind';
import { isInvalid } from '../../values/invalid';
import { labelsOf } from '../../values/labelled';
import { absent } from '../../values/markers';
import { show } from '../../values/show';
import { quoteString } from '../../values/show/text';
import { LENGTH_LIMIT } from '../candidates/candidates';
import type { ValuePath, SchemaProblem } from '../problem';
import type { Schema } from '../schema';
import { brokenKeyword } from '../validate';
import { type ListedValue, type ValueSet, coveringValues } from './value-set';

const MAX_PATHS_SHOWN = 12;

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

/** The `values` option. It records how it is used, to report a path or a value that is not. */
export class ValuesOption {
  private readonly byPath: Map<string, ListedValue[]>;
  private readonly visited = new Map<string, ValuePath>();
  /** For each value that was checked, the keyword that it broke, or `null` once it has passed. */
  private readonly verdicts = new Map<ListedValue, string | null>();

  constructor(
    private readonly method: string,
    values: unknown = {},
  ) {
    if (!isRecord(values)) throw badArgument(method, 'values must be an object of arrays', values);
    const entries = Object.entries(values).filter(([, list]) => list !== undefined);
    this.byPath = new Map(entries.map(([path, list]) => [path, readValues(method, path, list)]));
  }

  get isEmpty(): boolean {
    return this.byPath.size === 0;
  }

  allowsAbsent(path: ValuePath): boolean {
    return this.byPath.get(path.join('.'))?.some(({ value }) => value === absent) ?? true;
  }

  /** The user's values for the path that fit the schemas, or `undefined` if the user gave none. */
  valuesAt(path: ValuePath, schemas: readonly Schema[]): ValueSet | undefined {
    this.visited.set(path.join('.'), path);
    const listed = this.byPath.get(path.join('.'))?.filter((each) => {
      if (each.value === absent) return false;
      const keyword = brokenKeyword(schemas, each.value);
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
    const path = problem.path.join('.');
    throw this.#unusedError(path, this.byPath.get(path)![0]);
  }

  /** Throws for a path or a value that no row has. */
  checkUsed(root: ValueSet): void {
    for (const [name, listed] of this.byPath) {
      const path = this.visited.get(name);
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
      const used = new Set(coveringValues(root).flatMap((value) => valuesInside(value, path)));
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
