import { outward, slotsAre, slotsNamed } from '../plan/layout';
import { headOf } from '../plan/paths';
import {
  isChoice,
  type Layout,
  nestedLayouts,
  type RuleEntry,
  type Slot,
  type View,
  type Wanted,
} from '../plan/slots';
import {
  badArgument,
  checkFunction,
  checkInteger,
  checkOptions,
  isIterable,
  isRecord,
} from '../values/checks';
import { listed } from '../support/limits';
import { unmarked } from '../values/invalid';
import { show } from '../values/show';

export function whereRule(predicate: (view: View) => unknown): RuleEntry {
  checkFunction('where', 'its argument', predicate);
  return {
    method: 'where',
    predicate,
    describe() {
      const source = Function.prototype.toString.call(predicate).replace(/\s+/g, ' ');
      if (source.includes('[native code]')) return predicate.name;
      return source.length > 70 ? `${source.slice(0, 69)}…` : source;
    },
  };
}

/** The choices that a name can mean. One that some alternative derives does not count. */
function choicesNamed(name: string, layouts: readonly Layout[]): Slot[] | undefined {
  const slots = layouts
    .map((layout) => slotsNamed(layout, name).map(({ slot }) => slot))
    .flatMap((own) => (own.every(isChoice) ? own : []));
  return slots.length > 0 ? slots : undefined;
}

function notAChoice(method: string, what: string, name: string, layouts: readonly Layout[]): Error {
  const isDerived = layouts.some((layout) => slotsNamed(layout, name).length > 0);
  const derived = 'That one is not a choice; to select by it, use filter().';
  const advice = isDerived ? derived : slotsAre(layouts);
  return badArgument(method, `each ${what} must name an earlier choice slot`, name, advice);
}

/** Checks a partial row of choices, such as `{ os: 'win', user: { role: 'admin' } }`, and flattens it. */
function wantedBy(pattern: unknown, layouts: readonly Layout[], isOuter: boolean): Wanted[] {
  if (typeof pattern !== 'object' || pattern === null) {
    throw badArgument(
      'exclude',
      'a partial row must be an object of slot names to values',
      pattern,
    );
  }
  return Object.entries(pattern).flatMap(([name, value]: [string, unknown]) => {
    // Around a matrix the nearest name wins, where among alternatives any may.
    const nearest = isOuter && layouts.find((layout) => choicesNamed(name, [layout]));
    const slots = choicesNamed(name, nearest ? [nearest] : layouts);
    if (!slots) throw notAChoice('exclude', 'key', name, layouts);
    const nested = nestedLayouts(slots);
    const fitsNested = (): boolean =>
      isRecord(value) && Object.keys(value).every((key) => choicesNamed(key, nested));
    const isAlwaysThere = layouts.some(({ entries }) => entries.at(entries.indexOf(name))?.name);
    const isPlain = nested.length < slots.length || !(isAlwaysThere || isRecord(value));
    if (nested.length === 0 || (isPlain && !fitsNested())) {
      return { path: [name], value: unmarked(value) };
    }
    return wantedBy(value, nested, false).map((inner) => ({
      path: [name, ...inner.path],
      value: inner.value,
    }));
  });
}

export function checkExclusion(pattern: unknown): void {
  if (!isRecord(pattern)) {
    throw badArgument('exclude', 'its argument must be an object of slot names to values', pattern);
  }
}

export function excludeRule(pattern: object, layout: Layout): RuleEntry {
  const wanted = wantedBy(pattern, outward(layout), true);
  if (wanted.length === 0) {
    const advice = 'With none, it would drop every row.';
    throw badArgument('exclude', 'it needs a value to match', pattern, advice);
  }
  const shown = ({ path, value }: Wanted): string => `${path.join('.')}=${show(value)}`;
  return {
    method: 'exclude',
    wanted,
    describe: () => listed(wanted.map(shown)),
    reads: Object.keys(pattern),
  };
}

export type Weigh = (value: unknown, name: string) => unknown;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/** Checks what it can at the call, and gives the rest, which needs the slots so far. */
export function sumRule(
  names: unknown,
  weigh: Weigh,
  bounds: Bounds,
): (layout: Layout) => RuleEntry {
  if (typeof names === 'string' || !isIterable(names)) {
    throw badArgument('whereSum', 'names must be an array of slot names', names);
  }
  const list = [...names] as string[];
  const seen = new Set<string>();
  for (const name of list) {
    if (typeof name !== 'string' || seen.has(name)) {
      throw badArgument('whereSum', 'each name must be a string, and stand once', name);
    }
    seen.add(name);
  }
  checkFunction('whereSum', 'weigh', weigh);
  checkOptions('whereSum', bounds, ['min', 'max']);
  const { min, max } = bounds ?? {};
  if (min === undefined && max === undefined) {
    throw badArgument('whereSum', 'its third argument must have min, max or both', bounds);
  }
  if (min !== undefined && min !== -Infinity) checkInteger('whereSum', 'min', min);
  if (max !== undefined && max !== Infinity) checkInteger('whereSum', 'max', max);
  if (min! > max!) throw badArgument('whereSum', `min cannot be above max (${max})`, min);

  const limits = Object.entries({ min, max }).filter(([, limit]) => limit !== undefined);
  return (layout) => {
    const layouts = outward(layout);
    const paths = list.map((name) => pathTo(name, layouts));
    return {
      method: 'whereSum',
      paths,
      weigh: (value, name) => checkedWeight(weigh(value, name), name, list.length),
      min: min ?? -Infinity,
      max: max ?? Infinity,
      describe: () => `${listed(list)}; ${limits.map((limit) => limit.join(' ')).join(', ')}`,
      reads: paths.map(([name]) => name),
    };
  };
}

function checkedWeight(weight: unknown, name: string, count: number): number {
  if (typeof weight === 'boolean') return Number(weight);
  // Any sum of such weights is exact.
  if (Number.isInteger(weight) && Number.isSafeInteger((weight as number) * count)) {
    return weight as number;
  }
  throw new TypeError(
    `the weight of ${show(name)} must be a boolean, or a whole number small enough to add ` +
      `exactly, but is ${show(weight)}`,
  );
}

/** The names that lead to the choice that a dotted path means. */
function pathTo(path: string, layouts: readonly Layout[]): string[] {
  const head = headOf(path, (name) => choicesNamed(name, layouts));
  if (!head) throw notAChoice('whereSum', 'name', path, layouts);
  const { found, rest } = head;
  const nested = nestedLayouts(found);
  if (rest !== undefined) return [path.slice(0, -rest.length - 1), ...pathTo(rest, nested)];
  if (nested.length === 0) return [path];
  const advice = `Name the slots inside it, as in ${show(`${path}.slot`)}.`;
  throw badArgument('whereSum', 'it cannot weigh a nested matrix', path, advice);
}
