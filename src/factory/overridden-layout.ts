// Rewrites a matrix's layout so that its overridden slots take their values from the overrides. The
// new slots hold no values: they ask an `OverrideValues`, so that one compiled layout serves every
// call that overrides the same paths. A `route` or `key` says where a `oneOf` is: see `forkKey`.

import { entriesOf } from '../plan/entries';
import { describeSlots, slotsNamed, withEntries } from '../plan/layout';
import {
  type AliasSlot,
  type DependentSlot,
  type Entry,
  flattenForks,
  type ForkEntry,
  isFork,
  isSlot,
  type Layout,
  type RuleEntry,
  type Shape,
  type Slot,
  type SlotEntry,
  type RecordTable,
} from '../plan/slots';
import { ListDomain } from '../space/domains/list';
import { badArgument } from '../values/checks';
import { type AliasScope, derivedSlot, targetOf } from './aliases';
import { copierOf } from './copier';
import { copyForRow, isPlainObject } from './copy';
import { mapDomain, preferValues } from './derived-domains';
import { forkKey, type ForkMatches, routeInto } from './match-alternatives';
import { mergePatch } from './merge';
import { invalidIn, invalidValues, isInvalidValue, isListDomain, listedValues } from './name-index';
import type { OverrideValues } from './override-values';
import type { Override, ParsedOverrides } from './parse-overrides';

/** Bars an alternative that does not match. It cannot be dropped, as aliases may name its slots. */
const EXCLUDE_ALL: RuleEntry = {
  method: 'exclude',
  wanted: [],
  describe: () => 'unfit alternative',
};

/** One matrix, outermost or nested, while its entries are rewritten. */
interface RewriteScope extends AliasScope {
  readonly layout: Layout;
  readonly byName: ReadonlyMap<string, Override>;
  readonly tables: Map<RecordTable, RecordTable>;
  /** Hidden slots to build last, since they read later ones. An alias to each keeps its place. */
  readonly deferred: SlotEntry[];
}

/** A dependent axis that an override replaces. It stays an axis only to carry an invalid mark. */
export interface ReplacedDependent {
  /** Gives the row its value. */
  readonly make: () => unknown;
  /** Whether a later callback can see it. If not, its axis need not hold the override at all. */
  isVisible: boolean;
}

export class OverriddenLayout {
  readonly layout: Layout;
  /** Slots whose axis holds values made from an override. Each row needs its own copy of those. */
  readonly copiedPerRow = new Set<Slot>();
  readonly replacedDependents = new Map<Slot, ReplacedDependent>();

  constructor(
    declared: Layout,
    private readonly parsed: ParsedOverrides,
    private readonly matches: ForkMatches | undefined,
    private readonly values: OverrideValues,
  ) {
    this.layout = this.#rewrite(declared, parsed.top, undefined, '');
  }

  #rewrite(
    layout: Layout,
    overrides: readonly Override[],
    outer: AliasScope | undefined,
    route: string,
  ): Layout {
    const byName = new Map(overrides.map((override) => [override.name, override]));
    const aliasScope: AliasScope = { layouts: [layout], overrides, outer };
    const scope: RewriteScope = { ...aliasScope, layout, byName, tables: new Map(), deferred: [] };
    const entries = this.#entries(layout, scope, route);
    for (const override of overrides) {
      if (layout.entries.indexOf(override.name) >= 0) continue;
      if (buildsArrays(layout)) {
        const expectation = 'the rows are lists, so an override must name a slot';
        throw badArgument(this.parsed.method, expectation, override.name, describeSlots([layout]));
      }
      entries.push(this.#addedEntry(override, { method: 'constant', numbered: false }));
    }
    const shape = hideDeferred(scope.deferred, layout.shape);
    return { ...layout, shape, entries: entriesOf([...entries, ...scope.deferred]) };
  }

  #entries(layout: Layout, scope: RewriteScope, route: string): Entry[] {
    return layout.entries.all.map((entry, i) => {
      if (isFork(entry)) return this.#fork(entry, scope, forkKey(route, i));
      if (!isSlot(entry)) return entry;
      const slot = this.#slot(entry, scope, forkKey(route, i));
      const optional = entry.optional || scope.byName.has(entry.name);
      return slot === entry.slot ? entry : { ...entry, slot, optional };
    });
  }

  #fork(fork: ForkEntry, scope: RewriteScope, key: string): ForkEntry {
    const matching = this.matches?.get(key);
    // If any alternative has an overridden name, the others get it too, as an added key.
    const owned = scope.overrides.flatMap((override) => {
      const [namesake] = fork.alternatives.flatMap((each) => slotsNamed(each, override.name));
      return namesake ? { override, namesake } : [];
    });
    const alternatives = fork.alternatives.map((alternative, i) => {
      const entries = this.#entries(alternative, scope, routeInto(key, i));
      if (matching && !matching.includes(i)) entries.unshift(EXCLUDE_ALL);
      for (const { override, namesake } of owned) {
        if (alternative.entries.indexOf(override.name) >= 0) continue;
        entries.push(this.#addedEntry(override, namesake));
      }
      return withEntries(alternative, entriesOf(entries));
    });
    return { ...fork, alternatives };
  }

  #addedEntry(
    override: Override,
    { method, numbered, transient }: Pick<SlotEntry, 'method' | 'numbered' | 'transient'>,
  ): SlotEntry {
    const slot = this.#wholeValueSlot(override);
    return { name: override.name, method, numbered, transient, optional: true, slot };
  }

  #slot(entry: SlotEntry, scope: RewriteScope, key: string): Slot {
    const { slot } = entry;
    const override = scope.byName.get(entry.name);
    if (override && override.mode !== 'patch') return this.#replacedSlot(slot, override);
    switch (slot.kind) {
      case 'nested': {
        const outer = slot.enclosed ? scope : undefined;
        const route = routeInto(key, 'nested');
        const layout = this.#rewrite(slot.layout, override?.inner ?? [], outer, route);
        // A cached row would be one object, with one id, in every build.
        return { ...slot, layout, cache: false };
      }
      case 'alias':
        return this.#alias(entry, slot, scope, override);
      case 'column': {
        const column = { ...slot, table: this.#table(slot.table, scope) };
        return override ? this.#copyPerRow(column) : column;
      }
      case 'default': {
        const make = copierOf(slot.make() as object) ?? slot.make;
        return override ? this.#mergingSlot(make, override) : { ...slot, make };
      }
      default:
        return override ? this.#patchedSlot(slot, override) : slot;
    }
  }

  /** A slot that rules can see, whose one value `make` gives anew for each row. */
  #singleValueSlot({ index }: Override, make: () => unknown): Slot {
    const { values } = this;
    return {
      kind: 'default',
      make,
      get value() {
        return values.valueForRules(index, make);
      },
    };
  }

  #wholeValueSlot(override: Override): Slot {
    const { values } = this;
    const { index, mode } = override;
    if (mode === 'shared') return this.#singleValueSlot(override, () => values.value(index));
    return this.#singleValueSlot(override, () => copyForRow(values.value(index)));
  }

  /** An invalid value of the slot keeps its mark, which only an axis can carry. */
  #replacedSlot(slot: Slot, override: Override): Slot {
    if (slot.kind === 'dependent') return this.#replacedDependent(slot, override);
    // The mode is a number where the override equals one of the name's invalid values.
    const marked = typeof override.mode === 'number' ? invalidValues(slot) : [];
    const domain = markedAmong(marked, override.value);
    return domain ? this.#copyPerRow({ kind: 'axis', domain }) : this.#wholeValueSlot(override);
  }

  /** An axis of the override alone, which is marked wherever the slot's own list marks it. */
  #replacedDependent(slot: DependentSlot, { index, mode }: Override): Slot {
    const { values } = this;
    const make = (): unknown =>
      mode === 'shared' ? values.value(index) : copyForRow(values.value(index));
    const replacement: ReplacedDependent = { make, isVisible: true };
    const replaced: DependentSlot = {
      ...slot,
      fn(view) {
        try {
          return slot.toList(slot.fn(view));
        } catch {
          // Other overrides may be values that it has no list for. The build does not need one.
          return undefined;
        }
      },
      toList: (list) =>
        this.#markedOverride(list as ListDomain | undefined, index) ??
        new ListDomain([replacement.isVisible ? values.valueForRules(index, make) : undefined]),
    };
    this.replacedDependents.set(replaced, replacement);
    return replaced;
  }

  /** If a dependent axis's list marks a value that equals the override, a list of only that. */
  #markedOverride(list: ListDomain | undefined, index: number): ListDomain | undefined {
    if (!list?.invalid) return undefined;
    const marked = invalidIn(list);
    this.values.recordComparison(index, marked);
    return markedAmong(marked, this.values.value(index));
  }

  /**
   * Merges the override into what `base` gives, which must be an object that nothing else holds.
   */
  #mergingSlot(base: () => unknown, override: Override): Slot {
    const { values } = this;
    const { index } = override;
    return this.#singleValueSlot(override, () => mergePatch(base(), values.value(index)));
  }

  /** Merges a patch into a copy of a value of an axis. */
  #patcher({ index }: Override): (value: unknown) => unknown {
    const { values } = this;
    return (value) => {
      values.recordUseInChoosing(index);
      return mergePatch(copyForRow(value), values.value(index));
    };
  }

  #copyPerRow(slot: Slot): Slot {
    this.copiedPerRow.add(slot);
    return slot;
  }

  /** An axis keeps the values that the patch can merge into. With none, the patch replaces it. */
  #patchedSlot(slot: Slot, override: Override): Slot {
    const patch = this.#patcher(override);
    if (slot.kind === 'constant') return this.#mergingSlot(() => copyForRow(slot.value), override);
    if ('make' in slot) return this.#mergingSlot(() => copyForRow(slot.make()), override);
    if (slot.kind === 'dependent') {
      const toList = (returned: unknown): ListDomain => {
        const whole = slot.toList(returned);
        const list = preferValues(whole, isPlainObject);
        return (
          this.#markedOverride(whole, override.index) ??
          new ListDomain(list.values.map(patch), undefined, list.invalid)
        );
      };
      return this.#copyPerRow({ ...slot, toList });
    }
    if (slot.kind !== 'axis' || slot.arranges) return this.#wholeValueSlot(override);
    if (listedValues(slot)?.some(isPlainObject) === false) return this.#wholeValueSlot(override);
    const domain = isListDomain(slot.domain)
      ? preferValues(slot.domain, isPlainObject)
      : slot.domain;
    return this.#copyPerRow({ kind: 'axis', domain: mapDomain(domain, patch) });
  }

  /** The table with its patches merged in. Cached, since all its columns must share one table. */
  #table(table: RecordTable, scope: RewriteScope): RecordTable {
    let result = scope.tables.get(table);
    if (result) return result;
    const patches = new Map<number, (value: unknown) => unknown>();
    let { domain } = table;
    for (const override of scope.overrides.filter(({ mode }) => mode === 'patch')) {
      for (const { slot } of slotsNamed(scope.layout, override.name)) {
        if (slot.kind !== 'column' || slot.table !== table) continue;
        patches.set(slot.column, this.#patcher(override));
        domain = preferValues(domain, (cells) => isPlainObject((cells as unknown[])[slot.column]));
      }
    }
    const patch = (cells: unknown): unknown[] =>
      (cells as unknown[]).map((cell, i) => (patches.has(i) ? patches.get(i)!(cell) : cell));
    // The cast is safe, since compiling and choosing use only the members of `Domain`.
    result = patches.size > 0 ? { domain: mapDomain(domain, patch) as ListDomain } : table;
    scope.tables.set(table, result);
    return result;
  }

  #alias(entry: SlotEntry, slot: AliasSlot, scope: RewriteScope, patch?: Override): Slot {
    if (!patch && (this.parsed.all.length === 0 || !slot.path.includes('.'))) return slot;
    const target = targetOf(slot, scope);
    if (!patch && target.keys.length === 0) return slot;
    const { values } = this;
    const index = patch?.index;
    const derived = derivedSlot(entry, target, scope.layout, (value) =>
      index === undefined ? value : mergePatch(copyForRow(value), values.value(index)),
    );
    if (!target.mayComeLater) return derived;
    const name = `~late${scope.deferred.length}`;
    const flags = { numbered: false, optional: true, transient: true };
    scope.deferred.push({ name, method: entry.method, ...flags, slot: derived });
    return { kind: 'alias', path: name, outward: 0 };
  }
}

/** A list of the first of the `marked` values that equals `given`, with its mark. */
function markedAmong(marked: readonly unknown[], given: unknown): ListDomain | undefined {
  const own = marked.filter((value) => isInvalidValue(value, given)).slice(0, 1);
  return own.length > 0 ? new ListDomain(own, undefined, [true]) : undefined;
}

function buildsArrays({ shape, entries }: Layout): boolean {
  if (shape) return shape.kind === 'list';
  const slots = flattenForks(entries.all).filter(isSlot);
  return entries.numbered > 0 && slots.every((slot) => slot.numbered || slot.transient);
}

/** Removes the deferred slots from the argument of `into`, which does see transient slots. */
function hideDeferred(deferred: readonly SlotEntry[], shape: Shape | undefined): Shape | undefined {
  if (shape?.kind !== 'into' || deferred.length === 0) return shape;
  const { fn } = shape;
  return {
    ...shape,
    fn(view) {
      for (const { name } of deferred) Reflect.deleteProperty(view, name);
      return fn(view);
    },
  };
}
