// Which alternatives of a `oneOf` fit some overrides. Each gets a grade for each overridden path.
// Those that hold the value of the tag come first, so that no row is relabelled. Among them, the
// ones with the most keys win, then those with the most values of a like type, then the most held.

import { type ForkEntry, isFork, type Layout, type Slot, type SlotEntry } from '../plan/slots';
import type { Domain } from '../space/domains/domain';
import { isEqual } from '../values/equality';
import { isObject, kindOf } from '../values/equality/kind';
import { absent } from '../values/markers';
import { type PlainObject, isPlainObject } from './copy';
import type { Override } from './order';
import { isList, listedValues, type Named, type Outline, outlineOf } from './outline';

const HAS_KEY = 1;
const IS_ALIKE = 2;
const HOLDS = 3;

/** By path. A path that is not there has no slot. */
type Grades = Map<string, number>;

/** The indexes of the alternatives that fit, by the key that {@link forkKey} gives. */
export type Fits = Map<string, readonly number[]>;

/** One layout may be nested in several places, so a fork is known by the way that leads to it. */
export function forkKey(route: string, entryIndex: number): string {
  return `${route}/${entryIndex}`;
}

export function routeInto(key: string, alternative: number | 'nested'): string {
  return `${key}:${alternative}`;
}

/** Has an entry for each fork of which some alternative does not fit. */
export function fitsOf(layout: Layout, overrides: readonly Override[]): Fits {
  const fits: Fits = new Map();
  gradeLayout(layout, overrides, { path: '', route: '', fits, grades: new Map() });
  return fits;
}

interface Grading {
  readonly path: string;
  readonly route: string;
  readonly fits: Fits;
  readonly grades: Grades;
}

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
      at.grades.set(path, IS_ALIKE);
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
  let left = [...all.keys()];
  for (const tag of tagsOf(fork)) {
    left = best(left, (i) => Number(all[i].get(at.path + tag) === HOLDS));
  }
  left = bestGraded(left, all);
  if (left.length < all.length) at.fits.set(key, left);
  for (const [path, grade] of all[left[0]]) at.grades.set(path, grade);
}

function best(indexes: number[], score: (index: number) => number): number[] {
  if (indexes.length === 1) return indexes;
  const scores = indexes.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b));
  return indexes.filter((_, i) => scores[i] === top);
}

function bestGraded(indexes: number[], all: readonly Grades[]): number[] {
  for (const least of [HAS_KEY, IS_ALIKE, HOLDS]) {
    indexes = best(indexes, (i) => [...all[i].values()].filter((grade) => grade >= least).length);
  }
  return indexes;
}

function gradeSlot(slot: Slot, given: unknown, path: string, grades: Grades): void {
  const values = valuesOf(slot);
  if (values) return gradeValues(values, given, path, grades, []);
  if (slot.kind !== 'axis') grades.set(path, slot.kind === 'nested' ? HAS_KEY : IS_ALIKE);
  else if (typeof given !== 'number') grades.set(path, HAS_KEY);
  else grades.set(path, inRange(slot.domain, given) ? HOLDS : IS_ALIKE);
}

/** `trail` has the plain objects that `given` is inside of. */
function gradeValues(
  values: readonly unknown[],
  given: unknown,
  path: string,
  grades: Grades,
  trail: readonly PlainObject[],
): void {
  const type = typeOf(given);
  const alike = values.filter((value) => typeOf(value) === type);
  const isHeld = alike.some((value) => isEqual(value, given));
  grades.set(path, isHeld ? HOLDS : alike.length > 0 ? IS_ALIKE : HAS_KEY);
  if (!isPlainObject(given) || trail.includes(given)) return;
  for (const [key, part] of Object.entries(given)) {
    const parts = alike.flatMap((value) =>
      isPlainObject(value) && Object.hasOwn(value, key) ? [value[key]] : [],
    );
    if (parts.length > 0) gradeValues(parts, part, pathTo(path, key), grades, [...trail, given]);
  }
}

function typeOf(value: unknown): string {
  if (isObject(value)) return kindOf(value);
  return value === null ? 'null' : value === absent ? 'absent' : typeof value;
}

/** The primitives that a name's slots hold, and what else they may. */
interface Held {
  readonly primitives: ReadonlySet<unknown>;
  readonly objects: boolean;
  readonly ranges: boolean;
}

const heldByName = /* @__PURE__ */ new WeakMap<Named, Held>();
const TYPES = /* @__PURE__ */ new Map<string, symbol>();

/** Stands for a value whose fit cannot be told from its type. */
export const UNLIKE_ANY = /* @__PURE__ */ Symbol();

/** What the fit of a value depends on: two values of one likeness fit the same alternatives. */
export function likenessOf(value: unknown, named: Named): unknown {
  let held = heldByName.get(named);
  if (!held) {
    const values = named.slots.flatMap((slot) => valuesOf(slot) ?? []);
    held = {
      primitives: new Set(values.filter((each) => !isObject(each))),
      objects: values.some(isObject),
      ranges: named.slots.some((slot) => slot.kind === 'axis' && isRange(slot.domain)),
    };
    heldByName.set(named, held);
  }
  const isOpen = isObject(value) ? held.objects : held.ranges && typeof value === 'number';
  if (isOpen || Object.is(value, -0)) return UNLIKE_ANY;
  if (held.primitives.has(value)) return value;
  const type = typeOf(value);
  if (!TYPES.has(type)) TYPES.set(type, Symbol(type));
  return TYPES.get(type);
}

/** How far into a lazy or computed axis a value is looked for. More finds more, and pulls more. */
const MAX_SEARCHED = 1000;

const valuesBySlot = /* @__PURE__ */ new WeakMap<Slot, readonly unknown[] | undefined>();

/** The values to compare an override with, unless only a callback could tell them. */
function valuesOf(slot: Slot): readonly unknown[] | undefined {
  if (valuesBySlot.has(slot)) return valuesBySlot.get(slot);
  let values = listedValues(slot);
  if (slot.kind === 'default' || slot.kind === 'copy') values = [slot.make()];
  else if (slot.kind === 'axis' && !isList(slot.domain) && !isRange(slot.domain)) {
    const dial = slot.domain.dial();
    const found: unknown[] = (values = []);
    let isOn = dial.first();
    while (isOn) isOn = found.push(dial.read()) < MAX_SEARCHED && dial.next();
  }
  valuesBySlot.set(slot, values);
  return values;
}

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
  if (!tags) tagsByFork.set(fork, (tags = tagsIn(outlineOf(fork.alternatives), '')));
  return tags;
}

/**
 * The paths that tell alternatives apart, as `kind` does in a discriminated union: the first name
 * whose strings differ between them, a constant before a set, or else the very first name if its
 * values differ; and so further in.
 */
function tagsIn(names: Outline, path: string): string[] {
  const all = [...names];
  const worded = all.filter(([, named]) => differs(named, (value) => typeof value === 'string'));
  const tag =
    worded.find(([, { slots }]) => slots.every((slot) => listedValues(slot)!.length === 1)) ??
    worded.at(0) ??
    all.slice(0, 1).find(([, named]) => differs(named, (value) => !isObject(value)));
  return [
    ...(tag ? [pathTo(path, tag[0])] : []),
    ...all.flatMap(([name, { inner }]) => (inner ? tagsIn(inner, pathTo(path, name)) : [])),
  ];
}

/** Whether each slot lists only such values, and some two of them have none in common. */
function differs({ slots }: Named, suits: (value: unknown) => boolean): boolean {
  const lists = slots.map(listedValues);
  if (!lists.every((list) => list?.every(suits))) return false;
  const first = new Set(lists[0]);
  return lists.slice(1).some((list) => !list!.some((value) => first.has(value)));
}
