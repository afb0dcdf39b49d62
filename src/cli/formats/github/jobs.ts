import { absent } from 'data-combinator';
import { show } from '../../../values/show';
import { checkNameCount } from '../../memory-budget';
import { excludedNames } from '../../exclude';
import {
  emptyMatrix,
  namedRule,
  withAxis,
  type AnyMatrix,
  type Input,
  type NamedValues,
} from '../../library';
import type { Flags } from '../../options';
import { usageError } from '../../usage-error';
import type { Tree } from '../tree';
import { faultOfExclusion, fits, recordsUnder, toEntries, unmatchedAxis } from './entries';
import type { JobEntry, ListedAxis } from './entries';

// GitHub's `jobs.<job_id>.strategy.matrix`: the product of the axes, less what `exclude` matches.
// Each entry of `include` then adds its other keys to the combinations that it matches, over those
// of earlier entries. An entry that matches none is a job of its own, which no entry adds to.

/** `lists` are those of `include` and `exclude` that `matrix` has. */
export function readJobs(
  tree: Tree,
  matrix: NamedValues,
  axes: readonly ListedAxis[],
  lists: readonly string[],
  inWorkflow: boolean,
  flags: Flags,
): Input {
  const { from } = tree;
  const [included, excluded] = ['include', 'exclude'].map((list) =>
    lists.includes(list) ? recordsUnder(tree, matrix, list) : [],
  );
  const exclusions = toEntries(tree, excluded, axes, inWorkflow);
  exclusions.forEach((entry, i) => {
    const problem = faultOfExclusion(entry, axes);
    if (problem)
      throw tree.faultAtKey(matrix, 'exclude', `entry ${i + 1} of "exclude" ${problem}.`);
    warnIfUnmatched(tree, entry, i);
  });
  const written = included.length > 0 ? tree.namesIn(matrix.include as object) : [];
  if (axes.length === 0) {
    if (!lists.includes('include')) throw usageError(`${from} holds no axes.`);
    return { from, records: included, columns: written };
  }
  if (included.length + excluded.length === 0) return { from, axes };

  const product = exclusions.reduce(without, axes.reduce(withAxis, emptyMatrix()));
  const entries = toEntries(tree, included, axes, inWorkflow);
  const addedNames = new Set(entries.flatMap(({ added }) => [...added.keys()]));
  const columns = [...axes.map(([name]) => name), ...written.filter((n) => addedNames.has(n))];
  checkNameCount(from, columns.length);

  const extendsSome = entries.map((entry) => matchesSome(entry, axes, exclusions));
  const extending = entries.filter((_, i) => extendsSome[i]);
  const ownJobs = entries.filter((_, i) => !extendsSome[i]).map(({ record }) => record);
  const extended = withAdded(product, extending, excludedNames(flags.exclude ?? []));
  return {
    from,
    matrix:
      ownJobs.length > 0 ? emptyMatrix().oneOf(extended, emptyMatrix().merge(ownJobs)) : extended,
    columns,
    coverNeeds: (allowed, strength) => ({ include: rowsToKeep(allowed, strength, extending) }),
  };
}

function warnIfUnmatched(tree: Tree, entry: JobEntry, index: number): void {
  const axis = unmatchedAxis(entry);
  if (axis === undefined) return;
  const wanted = entry.record[axis];
  const advice = Array.isArray(wanted)
    ? ' To exclude several values, write an entry for each.'
    : '';
  tree.warn(
    `entry ${index + 1} of "exclude" matches nothing, since ${show(axis)} has no value ` +
      `${show(wanted)}.${advice}`,
  );
}

function without(product: AnyMatrix, entry: JobEntry): AnyMatrix {
  const note = unmatchedAxis(entry) === undefined ? '' : ' (matches nothing)';
  return product.where(namedRule(`not ${show(entry.record)}${note}`, (row) => !fits(entry, row)));
}

/** Whether an entry of `include` matches a combination that no exclusion does. */
function matchesSome(
  entry: JobEntry,
  axes: readonly ListedAxis[],
  exclusions: readonly JobEntry[],
): boolean {
  const narrowed = axes.map(([name, values]): ListedAxis => {
    const matched = entry.matches.get(name);
    return [name, matched ? [...matched] : values];
  });
  if (narrowed.some(([, values]) => values.length === 0)) return false;
  const relevant = exclusions.filter((other) => overlap(other, entry));
  // Counting under hundreds of rules for each of hundreds of entries is slow, and one greedy try
  // nearly always finds a combination: on each axis, take the value that the fewest exclusions match.
  let left = relevant;
  for (const [name, values] of narrowed) {
    const counts = new Map<unknown, number>();
    for (const { matches } of left) {
      for (const value of matches.get(name) ?? []) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const best = values.reduce((a, b) => ((counts.get(b) ?? 0) < (counts.get(a) ?? 0) ? b : a));
    left = left.filter(({ matches }) => matches.get(name)?.has(best) ?? true);
    if (left.length === 0) return true;
  }
  return relevant.reduce(without, narrowed.reduce(withAxis, emptyMatrix())).bigCount() > 0n;
}

/**
 * An added key is derived, so that a cover need not combine it with the axes. But a rule cannot
 * read a derived slot, so the keys in `ruledOn`, which `--exclude` names, are axes of one value.
 */
function withAdded(product: AnyMatrix, entries: JobEntry[], ruledOn: readonly string[]): AnyMatrix {
  let matrix = product;
  for (const name of new Set(entries.flatMap(({ added }) => [...added.keys()]))) {
    const givers = entries.filter(({ added }) => added.has(name));
    const valueIn = (row: NamedValues): unknown => {
      const last = givers.findLast((entry) => fits(entry, row));
      return last ? last.added.get(name) : absent;
    };
    matrix = ruledOn.some((path) => `${path}.`.startsWith(`${name}.`))
      ? matrix.set(name, (row) => [valueIn(row)])
      : matrix.lambda(name, valueIn);
  }
  return matrix;
}

/** Partial rows that a cover must include, so that each entry and each added value appear in it. */
function rowsToKeep(
  allowed: AnyMatrix,
  strength: number,
  entries: readonly JobEntry[],
): NamedValues[] {
  return entries.flatMap((entry, i) => {
    const later = entries.slice(i + 1).filter((other) => overlap(entry, other));
    const overwriters = [...entry.added.keys()]
      .map((name) => later.filter(({ added }) => added.has(name)))
      .filter((others) => others.length > 0);
    return [[], ...overwriters].flatMap((others) => {
      const names = new Set([entry, ...others].flatMap(({ matches }) => [...matches.keys()]));
      // The cover has every allowed combination of so few axes anyway.
      if (names.size <= strength) return [];
      const row = allowed
        .where((r) => fits(entry, r) && !others.some((other) => fits(other, r)))
        .at(0) as NamedValues | undefined;
      if (!row) return [];
      return [Object.fromEntries(Object.entries(row).filter(([name]) => names.has(name)))];
    });
  });
}

/** Whether one combination can match both. */
function overlap(one: JobEntry, other: JobEntry): boolean {
  return [...one.matches].every(([name, values]) =>
    [...values].some((value) => other.matches.get(name)?.has(value) ?? true),
  );
}
