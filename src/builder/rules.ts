import { selfAndEnclosing, describeSlots, slotsNamed } from '../plan/layout';
import { headOf } from '../plan/paths';
import {
  isChoice,
  type Layout,
  nestedLayouts,
  type RuleEntry,
  type Slot,
  type View,
  type ExcludedValue,
} from '../plan/slots';
import {
  badArgument,
  checkFunction,
  checkInteger,
  checkOptions,
  isIterable,
  isRecord,
} from '../values/checks';
import { formatNames } from '../support/limits';
import { withoutInvalidMark } from '../values/invalid';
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

/** The choice slots that a name can mean. If any alternative derives it, it is not a choice. */
function choicesNamed(name: string, layouts: readonly Layout[]): Slot[] | undefined {
  const slots = layouts
    .map((layout) => slotsNamed(layout, name).map(({ slot }) => slot))
    .flatMap((own) => (own.every(isChoice) ? own : []));
  return slots.length > 0 ? slots : undefined;
}

function notAChoice(method: string, what: string, name: string, layouts: readonly Layout[]): Error {
  const isDerived = layouts.some((layout) => slotsNamed(layout, name).length > 0);
  const derived = 'That one is not a choice; to select by it, use filter().';
  const advice = isDerived ? derived : describeSlots(layouts);
  return badArgument(method, `each ${what} must name an earlier choice slot`, name, advice);
}

/** Checks a pattern such as `{ os: 'win', user: { role: 'admin' } }`, and lists its values. */
function flattenPattern(
  pattern: unknown,
  layouts: readonly Layout[],
  isOuter: boolean,
): ExcludedValue[] {
  if (typeof pattern !== 'object' || pattern === null) {
    throw badArgument(
      'exclude',
      'a partial row must be an object of slot names to values',
      pattern,
    );
  }
  return Object.entries(pattern).flatMap(([name, value]: [string, unknown]) => {
    // A name in an inner matrix hides one further out. Among alternatives, any may be meant.
    const nearest = isOuter && layouts.find((layout) => choicesNamed(name, [layout]));
    const slots = choicesNamed(name, nearest ? [nearest] : layouts);
    if (!slots) throw notAChoice('exclude', 'key', name, layouts);
    const nested = nestedLayouts(slots);
    const fitsNested = (): boolean =>
      isRecord(value) && Object.keys(value).every((key) => choicesNamed(key, nested));
    // `{ user: x }` is a pattern for a nested matrix, unless `user` may also be a plain value.
    const isOutsideForks = layouts.some(({ entries }) => entries.at(entries.indexOf(name))?.name);
    const mayBePlain = nested.length < slots.length || !(isOutsideForks || isRecord(value));
    if (nested.length === 0 || (mayBePlain && !fitsNested())) {
      return { path: [name], value: withoutInvalidMark(value) };
    }
    return flattenPattern(value, nested, false).map((inner) => ({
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
  const wanted = flattenPattern(pattern, selfAndEnclosing(layout), true);
  if (wanted.length === 0) {
    const advice = 'With none, it would drop every row.';
    throw badArgument('exclude', 'it needs a value to match', pattern, advice);
  }
  const shown = ({ path, value }: ExcludedValue): string => `${path.join('.')}=${show(value)}`;
  return {
    method: 'exclude',
    wanted,
    describe: () => formatNames(wanted.map(shown)),
    reads: Object.keys(pattern),
  };
}

export type Weigh = (value: unknown, name: string) => unknown;

export interface SumLimits {
  readonly min?: number;
  readonly max?: number;
}

/** Checks the arguments now. The returned function checks the names, which needs the layout. */
export function sumRule(
  names: unknown,
  weigh: Weigh,
  bounds: SumLimits,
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
    const layouts = selfAndEnclosing(layout);
    const paths = list.map((name) => pathTo(name, layouts));
    return {
      method: 'whereSum',
      paths,
      weigh: (value, name) => checkedWeight(weigh(value, name), name, list.length),
      min: min ?? -Infinity,
      max: max ?? Infinity,
      describe: () => `${formatNames(list)}; ${limits.map((limit) => limit.join(' ')).join(', ')}`,
      reads: paths.map(([name]) => name),
    };
  };
}

function checkedWeight(weight: unknown, name: string, count: number): number {
  if (typeof weight === 'boolean') return Number(weight);
  // The limit keeps any sum of `count` weights exact.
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
