// The work of a pairwise cover grows with the square of the number of values in a matrix. So in a
// very wide schema, the objects from some level down are not nested matrices. Like an array, each
// is one axis of whole values, among which each value of each of its keys still appears. If that is
// not enough, the largest keys of the root change together, as the alternatives of one fork.
import { idOf, memoized } from '../memoized';
import type { SchemaProblem } from '../problem';
import { coverSize } from './cover-size';
import {
  allListed,
  type KeyValues,
  leanValues,
  singleValueSet,
  type ValueGroup,
  type ValueSet,
} from './value-set';

// Raising these two pairs the keys of wider schemas, whose covers then take over a few seconds.
const MAX_WEIGHED_VALUES = 6500;
const MAX_COVER_ROWS = 4000;
/** A long enum is what its author asked for, so only this many of its values make a schema wide. */
const MAX_ENUM_COUNTED = 30;

export const TOO_WIDE: SchemaProblem = {
  path: [],
  keyword: 'every combination of keys',
  reason: 'they are too many to cover, so some keys change together. With strict, they do not',
};

/** The search is slower inside a fork. Inside more than five, a long cover also outgrows its estimate. */
function weightInside(forks: number, rows: number): number {
  if (forks === 0) return 1;
  return forks > 5 && rows > MAX_COVER_ROWS / 4 ? 16 : 4;
}

function isTooWide(values: ValueSet, maxAxis?: number): boolean {
  const { widths, pairs } = coverSize(values, maxAxis);
  return (
    pairs > MAX_COVER_ROWS ||
    widths.reduce((sum, width, i) => sum + width * weightInside(i, pairs), 0) > MAX_WEIGHED_VALUES
  );
}

const objectLevelsOf = memoized(({ groups }: ValueSet): number => {
  const inner = groups.flatMap(({ properties = [] }) => properties);
  const own = +groups.some((group) => group.properties);
  return inner.reduce((most, { values }) => Math.max(most, 1 + objectLevelsOf(values)), own);
});

const asWholeValues = memoized((values: ValueSet): ValueSet => {
  const listed = leanValues(values).map((value, i) => ({ value, role: `value ${i + 1}` }));
  return { groups: [{ listed }] };
});

function withLevels(root: ValueSet, levels: number): ValueSet {
  const made = new Map<string, ValueSet>();
  const cut = (values: ValueSet, left: number): ValueSet => {
    if (objectLevelsOf(values) <= left) return values;
    if (left === 0) return asWholeValues(values);
    const key = `${idOf(values)} ${left}`;
    if (!made.has(key)) {
      const groups = values.groups.map((group) =>
        group.listed
          ? group
          : {
              ...group,
              properties: group.properties.map((p) => ({ ...p, values: cut(p.values, left - 1) })),
            },
      );
      made.set(key, { groups });
    }
    return made.get(key)!;
  };
  return cut(root, levels);
}

/** Keys with more values than `most` get their n-th values in the n-th alternative. */
function inStep(group: ValueGroup, most: number): ValueGroup[] {
  if (group.listed) return [group];
  const countOf = ({ values, isOptional }: KeyValues): number =>
    allListed(values).length + +isOptional;
  const length = group.properties.reduce((n, each) => Math.max(n, countOf(each)), 1);
  const nth = (property: KeyValues, n: number): KeyValues[] => {
    if (countOf(property) <= most) return [property];
    const listed = allListed(property.values);
    if (n >= listed.length && property.isOptional) return [];
    return [
      { ...property, values: singleValueSet(listed[n % listed.length].value), isOptional: false },
    ];
  };
  return Array.from({ length }, (_, n) => ({
    properties: group.properties.flatMap((each) => nth(each, n)),
  }));
}

export function withinWidth(root: ValueSet): ValueSet {
  if (objectLevelsOf(root) === 0 || !isTooWide(root, MAX_ENUM_COUNTED)) return root;
  for (let levels = objectLevelsOf(root) - 1; levels > 0; levels--) {
    const values = withLevels(root, levels);
    if (!isTooWide(values)) return values;
  }
  const { groups } = withLevels(root, 1);
  const stepped = (most: number): ValueSet => ({
    groups: groups.flatMap((each) => inStep(each, most)),
  });
  return [12, 4].map(stepped).find((values) => !isTooWide(values)) ?? stepped(0);
}
