import { isRecord } from '../../../values/checks';
import { formatNames } from '../../../support/limits';
import { show } from '../../../values/show';
import type { NamedValues } from '../../library';
import type { Tree } from '../tree';
import { asGithubReads, equalAsWritten, hasExpression, looselyEqual, match } from './compare';

export type ListedAxis = readonly [name: string, values: readonly unknown[]];

/** One object under `include` or `exclude`. */
export interface JobEntry {
  /** As written, but with each name spelt as it first was. */
  readonly record: NamedValues;
  /** For each axis that it names, the values that it matches. */
  readonly matches: ReadonlyMap<string, ReadonlySet<unknown>>;
  /** The axes with a value that it may match or not, depending on an expression. */
  readonly uncertain: readonly string[];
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
  if (!hasExpression(value)) return;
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
    const problem = hasExpression(item)
      ? `is the expression ${item}, ${UNKNOWN}`
      : `must be an object with a value in it, but is ${show(item)}`;
    throw tree.faultAtKey(matrix, list, `entry ${i + 1} of ${show(list)} ${problem}.`);
  });
}

/**
 * Reads records against the axes. As on GitHub, the letter case of a name does not count. Outside
 * a workflow, a value that is written exactly as one of its axis matches no other spelling.
 */
export function toEntries(
  tree: Tree,
  records: readonly NamedValues[],
  axes: readonly ListedAxis[],
  inWorkflow: boolean,
): JobEntry[] {
  const valuesOf = new Map(
    axes.map(([name, values]) => {
      const onGithub = values.map((_, i) => asGithubReads(tree, values, `${i}`));
      return [name, { values, onGithub }];
    }),
  );
  const spellings = new Map(axes.map(([name]) => [name.toLowerCase(), name]));
  function firstSpelling(name: string): string {
    if (valuesOf.has(name)) return name;
    const folded = name.toLowerCase();
    if (!spellings.has(folded)) spellings.set(folded, name);
    return spellings.get(folded)!;
  }
  return records.map((record) => {
    const matches = new Map<string, Set<unknown>>();
    const uncertain: string[] = [];
    const added = new Map<string, unknown>();
    const pairs = Object.entries(record).map(([key, wanted]) => {
      const name = firstSpelling(key);
      const axis = valuesOf.get(name);
      if (axis) {
        let found = inWorkflow ? [] : axis.values.map((one) => match(one, wanted, equalAsWritten));
        if (!found.includes(true)) {
          const onGithub = asGithubReads(tree, record, key);
          found = axis.onGithub.map((one) => match(one, onGithub, looselyEqual));
        }
        if (!inWorkflow)
          warnIfAlsoEqual(
            tree,
            name,
            wanted,
            axis.values.filter((_, i) => found[i] === true),
          );
        matches.set(name, new Set(axis.values.filter((_, i) => found[i] === true)));
        if (found.includes('unknown')) uncertain.push(name);
      } else added.set(name, wanted);
      return [name, wanted] as const;
    });
    return { record: Object.fromEntries(pairs), matches, uncertain, added };
  });
}

/** Outside a workflow, few would expect `null` to match the `0` beside it. */
function warnIfAlsoEqual(tree: Tree, name: string, wanted: unknown, matched: unknown[]): void {
  const others = matched.filter((one) => !match(one, wanted, Object.is));
  if (others.length === 0 || others.length === matched.length) return;
  tree.warn(
    `in ${show(name)}, ${show(wanted)} also matches ${formatNames(others.map(show))}, as on ` +
      'GitHub. To tell them apart, write them as different texts.',
  );
}

/** An axis of which the entry is sure to match no value, if there is one. */
export function unmatchedAxis({ matches, uncertain }: JobEntry): string | undefined {
  return [...matches].find(([name, { size }]) => size === 0 && !uncertain.includes(name))?.[0];
}

/** Why an entry of `exclude` cannot be applied, if so. */
export function faultOfExclusion(entry: JobEntry, axes: readonly ListedAxis[]): string | undefined {
  for (const name of entry.added.keys()) {
    const names = formatNames(axes.map(([axis]) => show(axis)));
    return `names ${show(name)}, which is not an axis. ${names ? `The axes are ${names}` : 'There are none'}`;
  }
  if (entry.uncertain.length === 0 || unmatchedAxis(entry) !== undefined) return undefined;
  return `compares ${show(entry.uncertain[0])} with an expression, ${UNKNOWN}`;
}
