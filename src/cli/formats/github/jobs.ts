import { absent } from 'data-combinator';
import { once } from '../../../support/once';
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
import { findCombination, overlap } from './search';

// GitHub's `jobs.<job_id>.strategy.matrix`: the product of the axes, less what `exclude` matches.
// Each entry of `include` then adds its other keys to the combinations that it matches, over those
// of earlier entries. An entry that matches none is a job of its own, which no entry adds to.

/** Finds an allowed row that matches `entry` and none of `others`. */
type JobFinder = (entry: JobEntry, others: readonly JobEntry[]) => NamedValues | undefined;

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

  const extendsSome = entries.map((entry) => !!findCombination(axes, entry, exclusions));
  const extending = entries.filter((_, i) => extendsSome[i]);
  const ownJobs = entries.filter((_, i) => !extendsSome[i]).map(({ record }) => record);
  const extended = withAdded(product, extending, excludedNames(flags.exclude ?? []));
  return {
    from,
    matrix:
      ownJobs.length > 0 ? emptyMatrix().oneOf(extended, emptyMatrix().merge(ownJobs)) : extended,
    columns,
    coverNeeds(allowed, strength) {
      const find: JobFinder = (entry, others) => {
        // Only the whole matrix knows what --exclude and the other sources allow.
        if (!flags.exclude && hasRows())
          return findCombination(axes, entry, [...exclusions, ...others]);
        const isWanted = (row: NamedValues): boolean =>
          fits(entry, row) && !others.some((other) => fits(other, row));
        return allowed.where(isWanted).at(0) as NamedValues | undefined;
      };
      const hasRows = once(() => allowed.take(1).count() > 0);
      return { include: rowsToKeep(extending, strength, find) };
    },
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
  entries: readonly JobEntry[],
  strength: number,
  find: JobFinder,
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
      const row = find(entry, others);
      if (!row) return [];
      return [Object.fromEntries(Object.entries(row).filter(([name]) => names.has(name)))];
    });
  });
}
