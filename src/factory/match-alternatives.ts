// Finds the alternatives of each `oneOf` (a fork) that match some overrides. Each alternative gets
// a grade for each overridden path. Those with the given value for the tag, such as `kind`, come
// first, so that `{ kind: 'sepa' }` never relabels a card. Among them, those with the most of the
// keys win, then those with the most values of the same type, then those with the most of the very
// values.

import { type ForkEntry, isFork, type Layout, type Slot, type SlotEntry } from '../plan/slots';
import type { Domain } from '../space/domains/domain';
import { isEqual } from '../values/equality';
import { isObject, kindOf } from '../values/equality/kind';
import { absent } from '../values/markers';
import { withoutReplaceMark } from '../values/replacement';
import { isPlainObject, type PlainObject } from './copy';
import {
  indexNames,
  isListDomain,
  listedValues,
  type NameIndex,
  type NameInfo,
} from './name-index';
import type { Override } from './parse-overrides';

const HAS_KEY = 1;
const SAME_TYPE = 2;
const HAS_VALUE = 3;

/** An alternative's grades, by `pathTo`. A path for which it has no slot is left out. */
type Grades = Map<string, number>;

/** The indexes of the matching alternatives, by `forkKey`. A fork where all match is left out. */
export type ForkMatches = Map<string, readonly number[]>;

/** A layout can be nested in several places, so a fork is identified by the route to it. */
export function forkKey(route: string, entryIndex: number): string {
  return `${route}/${entryIndex}`;
}

export function routeInto(key: string, alternative: number | 'nested'): string {
  return `${key}:${alternative}`;
}

export function matchAlternatives(layout: Layout, overrides: readonly Override[]): ForkMatches {
  const matches: ForkMatches = new Map();
  gradeLayout(layout, overrides, { path: '', route: '', matches, grades: new Map() });
  return matches;
}

interface Grading {
  readonly path: string;
  readonly route: string;
  readonly matches: ForkMatches;
  readonly grades: Grades;
}

/** The length keeps paths distinct, whatever characters the names hold. */
function pathTo(path: string, name: string): string {
  return `${path}${name.length}:${name}`;
}

function gradeLayout({ entries }: Layout, overrides: readonly Override[], at: Grading): void {
  const forks = new Set<number>();
  for (const { name, value, inner } of overrides) {
    const index = entries.indexOf(name);
    const entry = entries.at(index) as SlotEntry | ForkEntry | undefined;
    if (!entry) continue;
    const path = pathTo(at.path, name);
    if (isFork(entry)) forks.add(index);
    else if (entry.slot.kind === 'nested' && inner) {
      at.grades.set(path, SAME_TYPE);
      const route = routeInto(forkKey(at.route, index), 'nested');
      gradeLayout(entry.slot.layout, inner, { ...at, path, route });
    } else gradeSlot(entry.slot, value, path, at.grades);
  }
  for (const index of forks) gradeFork(entries.at(index) as ForkEntry, index, overrides, at);
}

function gradeFork(
  fork: ForkEntry,
  index: number,
  overrides: readonly Override[],
  at: Grading,
): void {
  const key = forkKey(at.route, index);
  const all = fork.alternatives.map((alternative, i) => {
    const grades: Grades = new Map();
    gradeLayout(alternative, overrides, { ...at, route: routeInto(key, i), grades });
    return grades;
  });
  let remaining = [...all.keys()];
  for (const tag of tagsOf(fork)) {
    remaining = best(remaining, (i) => Number(all[i].get(at.path + tag) === HAS_VALUE));
  }
  remaining = bestGraded(remaining, all);
  if (remaining.length < all.length) at.matches.set(key, remaining);
  for (const [path, grade] of all[remaining[0]]) at.grades.set(path, grade);
}

function best(indexes: number[], score: (index: number) => number): number[] {
  if (indexes.length === 1) return indexes;
  const scores = indexes.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b));
  return indexes.filter((_, i) => scores[i] === top);
}

function bestGraded(indexes: number[], all: readonly Grades[]): number[] {
  for (const least of [HAS_KEY, SAME_TYPE, HAS_VALUE]) {
    indexes = best(indexes, (i) => [...all[i].values()].filter((grade) => grade >= least).length);
  }
  return indexes;
}

function gradeSlot(slot: Slot, given: unknown, path: string, grades: Grades): void {
  const values = valuesOf(slot);
  if (values) return gradeValues(values, given, path, grades, []);
  if (slot.kind !== 'axis') grades.set(path, slot.kind === 'nested' ? HAS_KEY : SAME_TYPE);
  else if (typeof given !== 'number') grades.set(path, HAS_KEY);
  else grades.set(path, inRange(slot.domain, given) ? HAS_VALUE : SAME_TYPE);
}

/** `ancestors` are the plain objects that `given` is inside of, which ends a cycle. */
function gradeValues(
  values: readonly unknown[],
  given: unknown,
  path: string,
  grades: Grades,
  ancestors: readonly PlainObject[],
): void {
  const type = typeOf(given);
  const sameType = values.filter((value) => typeOf(value) === type);
  const hasValue = sameType.some((value) => isEqual(value, given));
  grades.set(path, hasValue ? HAS_VALUE : sameType.length > 0 ? SAME_TYPE : HAS_KEY);
  if (!isPlainObject(given) || ancestors.includes(given)) return;
  for (const [key, part] of Object.entries(given)) {
    const parts = sameType.flatMap((value) =>
      isPlainObject(value) && Object.hasOwn(value, key) ? [value[key]] : [],
    );
    if (parts.length > 0)
      gradeValues(parts, withoutReplaceMark(part), pathTo(path, key), grades, [
        ...ancestors,
        given,
      ]);
  }
}

function typeOf(value: unknown): string {
  if (isObject(value)) return kindOf(value);
  return value === null ? 'null' : value === absent ? 'absent' : typeof value;
}

/** The primitives that the slots of one name list, and whether they also have objects or ranges. */
interface ValueSummary {
  readonly primitives: ReadonlySet<unknown>;
  readonly hasObjects: boolean;
  readonly hasRanges: boolean;
}

const summaries = /* @__PURE__ */ new WeakMap<NameInfo, ValueSummary>();
const typeSymbols = /* @__PURE__ */ new Map<string, symbol>();

/** The match key of a value that must be compared with the slots' values at every call. */
export const UNCACHEABLE = /* @__PURE__ */ Symbol();

/**
 * A cache key, such that values with the same key match the same alternatives. A listed primitive
 * is its own key. For a value that no slot can hold only the type matters, so that is the key.
 */
export function matchKeyOf(value: unknown, info: NameInfo): unknown {
  let summary = summaries.get(info);
  if (!summary) {
    const values = info.slots.flatMap((slot) => valuesOf(slot) ?? []);
    summary = {
      primitives: new Set(values.filter((each) => !isObject(each))),
      hasObjects: values.some(isObject),
      hasRanges: info.slots.some((slot) => slot.kind === 'axis' && isRange(slot.domain)),
    };
    summaries.set(info, summary);
  }
  const needsGrading = isObject(value)
    ? summary.hasObjects
    : summary.hasRanges && typeof value === 'number';
  if (needsGrading || Object.is(value, -0)) return UNCACHEABLE;
  if (summary.primitives.has(value)) return value;
  const type = typeOf(value);
  if (!typeSymbols.has(type)) typeSymbols.set(type, Symbol(type));
  return typeSymbols.get(type);
}

/** How many values of a lazy or computed axis are searched. Raising it finds and pulls more. */
const MAX_SEARCHED = 1000;

const valuesBySlot = /* @__PURE__ */ new WeakMap<Slot, readonly unknown[] | undefined>();

/**
 * The values to compare an override with. Undefined for a range, or where a callback gives them.
 */
function valuesOf(slot: Slot): readonly unknown[] | undefined {
  if (valuesBySlot.has(slot)) return valuesBySlot.get(slot);
  let values = listedValues(slot);
  if (slot.kind === 'default' || slot.kind === 'copy') values = [slot.make()];
  else if (slot.kind === 'axis' && !isListDomain(slot.domain) && !isRange(slot.domain)) {
    const dial = slot.domain.dial();
    const found: unknown[] = (values = []);
    let hasNext = dial.first();
    while (hasNext) hasNext = found.push(dial.read()) < MAX_SEARCHED && dial.next();
  }
  valuesBySlot.set(slot, values);
  return values;
}

/** A `sequence` with no callback. Not `instanceof`, which fails across copies of the package. */
function isRange(domain: Domain): boolean {
  return 'convert' in domain && !domain.convert;
}

function inRange(domain: Domain, given: number): boolean {
  const dial = domain.dial();
  if (!Number.isInteger(given) || !dial.first()) return false;
  const digit = BigInt(given) - BigInt(dial.read() as number);
  return digit >= 0n && digit < domain.size();
}

const tagsByFork = /* @__PURE__ */ new WeakMap<ForkEntry, string[]>();

function tagsOf(fork: ForkEntry): string[] {
  let tags = tagsByFork.get(fork);
  if (!tags) tagsByFork.set(fork, (tags = tagsIn(indexNames(fork.alternatives), '')));
  return tags;
}

/**
 * The tags: paths that tell alternatives apart, as `kind` does in a discriminated union. A matrix's
 * tag is the first name whose strings differ between them (a constant before a set), or else its
 * very first name, if that has primitives that differ. Each nested matrix may have a tag too.
 */
function tagsIn(names: NameIndex, path: string): string[] {
  const all = [...names];
  const stringTags = all.filter(([, info]) => differs(info, (value) => typeof value === 'string'));
  const tag =
    stringTags.find(([, { slots }]) => slots.every((slot) => listedValues(slot)!.length === 1)) ??
    stringTags.at(0) ??
    all.slice(0, 1).find(([, info]) => differs(info, (value) => !isObject(value)));
  return [
    ...(tag ? [pathTo(path, tag[0])] : []),
    ...all.flatMap(([name, { inner }]) => (inner ? tagsIn(inner, pathTo(path, name)) : [])),
  ];
}

/** Whether the slots list only accepted values, and one of them shares none with the first. */
function differs({ slots }: NameInfo, accepts: (value: unknown) => boolean): boolean {
  const lists = slots.map(listedValues);
  if (!lists.every((list) => list?.every(accepts))) return false;
  const first = new Set(lists[0]);
  return lists.slice(1).some((list) => !list!.some((value) => first.has(value)));
}
