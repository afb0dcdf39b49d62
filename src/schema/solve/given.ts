import { badArgument, isIterable, isRecord } from '../../values/checks';
import { CombinatorError } from '../../support/errors';
import { isEqual } from '../../values/equality';
import { isObject } from '../../values/equality/kind';
import { isInvalid } from '../../values/invalid';
import { labelsOf } from '../../values/labelled';
import { absent } from '../../values/markers';
import { show } from '../../values/show';
import { quote } from '../../values/show/text';
import type { Path, Problem } from '../problem';
import type { Schema } from '../schema';
import { MAX_LENGTH } from '../supply/supply';
import { brokenKeyword } from '../validate';
import { type Sample, type Stock, sweepOf } from './stock';

const MAX_PATHS_SHOWN = 12;

function samplesOf(method: string, path: string, values: unknown): Sample[] {
  const name = `values[${quote(path)}]`;
  if (!isIterable(values) || typeof values === 'string') {
    throw badArgument(method, `${name} must be an array of values`, values);
  }
  const labels = labelsOf(values);
  const samples: Sample[] = [];
  for (const value of values) {
    if (isInvalid(value)) {
      const advice = 'Use violations(), or set() on the matrix.';
      throw badArgument(method, `${name} takes only valid values`, value['~invalid'], advice);
    }
    if (samples.push({ value, label: labels?.[samples.length] }) > MAX_LENGTH) {
      throw new CombinatorError('TOO_LARGE', `${method}: ${name} has over ${MAX_LENGTH} values.`);
    }
  }
  if (samples.length === 0) throw badArgument(method, `${name} needs a value`, values);
  return samples;
}

/** What a value holds at a path, with `absent` for a missing last key. */
function valuesAt(value: unknown, [step, ...rest]: Path): unknown[] {
  if (step === undefined) return [value];
  if (!isObject(value)) return [];
  const found = Object.entries(value).filter(([key]) => step === '*' || key === step);
  if (found.length === 0 && rest.length === 0) return [absent];
  return found.flatMap(([, each]) => valuesAt(each, rest));
}

/** The `values` option. It keeps track of its use, so that no value is left out unnoticed. */
export class Given {
  private readonly samples: Map<string, Sample[]>;
  private readonly visited = new Map<string, Path>();
  /** For each value that was checked, the keyword that it broke, or `null` once it has passed. */
  private readonly verdicts = new Map<Sample, string | null>();

  constructor(
    private readonly method: string,
    values: unknown = {},
  ) {
    if (!isRecord(values)) throw badArgument(method, 'values must be an object of arrays', values);
    const entries = Object.entries(values).filter(([, list]) => list !== undefined);
    this.samples = new Map(entries.map(([path, list]) => [path, samplesOf(method, path, list)]));
  }

  get isEmpty(): boolean {
    return this.samples.size === 0;
  }

  allowsAbsent(path: Path): boolean {
    return this.samples.get(path.join('.'))?.some(({ value }) => value === absent) ?? true;
  }

  /** Those of the path's values that fit the schemas, if it has any values. */
  stock(path: Path, schemas: readonly Schema[]): Stock | undefined {
    this.visited.set(path.join('.'), path);
    const samples = this.samples.get(path.join('.'))?.filter((sample) => {
      if (sample.value === absent) return false;
      const keyword = brokenKeyword(schemas, sample.value);
      if (!keyword || !this.verdicts.has(sample)) this.verdicts.set(sample, keyword ?? null);
      return !keyword;
    });
    if (!samples) return undefined;
    if (samples.length > 0) return { offers: [{ samples }], isGiven: true };
    return {
      offers: [],
      lack: { path, keyword: 'values', reason: 'none of them is allowed here' },
    };
  }

  /** Throws for a value that breaks the schema wherever it was tried. */
  checkValid(lack: Problem | undefined): void {
    for (const [path, samples] of this.samples) {
      const bad = samples.find((sample) => this.verdicts.get(sample));
      if (!bad) continue;
      const expectation = `values[${quote(path)}] must satisfy ${this.verdicts.get(bad)}`;
      throw badArgument(this.method, expectation, bad.value);
    }
    if (lack?.keyword !== 'values') return;
    const path = lack.path.join('.');
    throw this.unused(path, this.samples.get(path)![0]);
  }

  /** Throws for a path or a value that no row has. */
  checkUsed(root: Stock): void {
    for (const [name, samples] of this.samples) {
      const path = this.visited.get(name);
      const outer = [...this.samples.keys()].find(
        (each) => each !== name && (each === '' || name.startsWith(`${each}.`)),
      );
      if (!path && outer !== undefined) {
        const expectation = `values[${quote(outer)}] replaces all that is inside it`;
        throw badArgument(this.method, expectation, name, 'Give only one of the two paths.');
      }
      if (!path) {
        const known = [...this.visited.keys()].filter(Boolean).sort();
        const near = known.filter((each) => each[0] === name[0]);
        const shown = [...new Set([...near, ...known])].slice(0, MAX_PATHS_SHOWN).map(quote);
        const advice = shown.length > 0 ? `Its paths include ${shown.join(', ')}.` : undefined;
        throw badArgument(
          this.method,
          'each key of values must be a path in the schema',
          name,
          advice,
        );
      }
      const used = new Set(sweepOf(root).flatMap((value) => valuesAt(value, path)));
      const lost = samples.find(
        ({ value }) => !used.has(value) && ![...used].some((each) => isEqual(each, value)),
      );
      if (lost) throw this.unused(name, lost);
    }
  }

  private unused(path: string, { value }: Sample): CombinatorError {
    return new CombinatorError(
      'INVALID_ARGUMENT',
      `${this.method}: no valid row has ${value === absent ? 'absent' : show(value)} ` +
        `at ${quote(path)}. Take it out of values.`,
    );
  }
}
