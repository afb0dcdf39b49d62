import { isRecord } from '../../../values/checks';
import { listed } from '../../../support/limits';
import { show } from '../../../values/show';
import type { NamedValues } from '../../library';
import type { Tree } from '../tree';

export type ListedAxis = readonly [name: string, values: readonly unknown[]];

/** One object under `include` or `exclude`. */
export interface JobEntry {
  /** As written, but with each name spelt as it first was. */
  readonly record: NamedValues;
  /** For each axis that it names, the values that it matches. */
  readonly matches: ReadonlyMap<string, ReadonlySet<unknown>>;
  /** Its keys that are not axes. */
  readonly added: ReadonlyMap<string, unknown>;
}

const UNKNOWN = 'whose value only GitHub knows. Write the values out';

export function fits({ matches }: JobEntry, row: NamedValues): boolean {
  for (const [name, values] of matches) if (!values.has(row[name])) return false;
  return true;
}

export function checkNoExpression(tree: Tree, holder: NamedValues, name: string): void {
  const value = holder[name];
  if (typeof value !== 'string' || !hasExpression(value)) return;
  throw tree.faultAtKey(holder, name, `${show(name)} is the expression ${value}, ${UNKNOWN}.`);
}

/** The objects under `include` or `exclude`. */
export function recordsUnder(tree: Tree, matrix: NamedValues, list: string): NamedValues[] {
  checkNoExpression(tree, matrix, list);
  const items = matrix[list] ?? [];
  if (!Array.isArray(items)) {
    const problem = `${show(list)} must be a list of objects, but is ${show(items)}.`;
    throw tree.faultAtKey(matrix, list, problem);
  }
  return items.map((item: unknown, i) => {
    if (isRecord(item) && Object.keys(item).length > 0) return item;
    const problem =
      typeof item === 'string' && hasExpression(item)
        ? `is the expression ${item}, ${UNKNOWN}`
        : `must be an object with a value in it, but is ${show(item)}`;
    throw tree.faultAtKey(matrix, list, `entry ${i + 1} of ${show(list)} ${problem}.`);
  });
}

/** Reads records against the axes. As on GitHub, the letter case of a name does not count. */
export function toEntries(
  records: readonly NamedValues[],
  axes: readonly ListedAxis[],
): JobEntry[] {
  const valuesOf = new Map(axes);
  const spellings = new Map(axes.map(([name]) => [name.toLowerCase(), name]));
  function firstSpelling(name: string): string {
    if (valuesOf.has(name)) return name;
    const folded = name.toLowerCase();
    if (!spellings.has(folded)) spellings.set(folded, name);
    return spellings.get(folded)!;
  }
  return records.map((record) => {
    const pairs = Object.entries(record).map(
      ([name, value]) => [firstSpelling(name), value] as const,
    );
    const matches = new Map<string, Set<unknown>>();
    const added = new Map<string, unknown>();
    for (const [name, value] of pairs) {
      const values = valuesOf.get(name);
      if (values) matches.set(name, new Set(matching(values, value)));
      else added.set(name, value);
    }
    return { record: Object.fromEntries(pairs), matches, added };
  });
}

/** Why an entry of `exclude` cannot be applied, if so. */
export function faultOfExclusion(entry: JobEntry, axes: readonly ListedAxis[]): string | undefined {
  for (const name of entry.added.keys()) {
    const names = listed(axes.map(([axis]) => show(axis)));
    return `names ${show(name)}, which is not an axis. ${names ? `The axes are ${names}` : 'There are none'}`;
  }
  for (const [name, values] of axes) {
    if (entry.matches.get(name)?.size === 0 && hasExpression([entry.record[name], values])) {
      return `compares ${show(name)} with an expression, ${UNKNOWN}`;
    }
  }
  return undefined;
}

function hasExpression(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('${{');
  return typeof value === 'object' && value !== null && Object.values(value).some(hasExpression);
}

/** GitHub takes `"20"` for `20` and `Linux` for `linux`. So do we, where nothing matches exactly. */
function matching(values: readonly unknown[], wanted: unknown): unknown[] {
  const exact = values.filter((value) => holds(value, wanted, (a, b) => a === b));
  if (exact.length > 0) return exact;
  return values.filter((value) => holds(value, wanted, (a, b) => loose(a) === loose(b)));
}

function loose(value: unknown): unknown {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  return `${value}`
    .normalize()
    .toLowerCase()
    .replace(/^(\d+)\.0$/, '$1');
}

/** An object or an array matches by the parts that `wanted` gives. */
function holds(
  value: unknown,
  wanted: unknown,
  same: (a: unknown, b: unknown) => boolean,
): boolean {
  if (typeof wanted !== 'object' || wanted === null) return same(value, wanted);
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(wanted).every(([key, part]) => {
    const own = Object.keys(value).find((name) => same(name, key));
    return holds(own === undefined ? null : (value as NamedValues)[own], part, same);
  });
}
