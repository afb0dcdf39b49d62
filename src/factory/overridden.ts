// The layout of a matrix with overrides in place. Its slots hold no override's value: they ask a
// Supply, so that one compiled program serves every call that overrides the same paths.

import { entriesOf } from '../plan/entries';
import { slotsAre, slotsNamed, withEntries } from '../plan/layout';
import {
  type AliasSlot,
  type Entry,
  flattened,
  type ForkEntry,
  isFork,
  isSlot,
  type Layout,
  type RuleEntry,
  type Shape,
  type Slot,
  type SlotEntry,
  type Table,
} from '../plan/slots';
import { ListDomain } from '../space/domains/list';
import { badArgument } from '../values/checks';
import { isEqual } from '../values/equality';
import { courseOf, derivedFrom, type Level } from './aliases';
import { copierOf } from './copier';
import { copyForRow, isPlainObject } from './copy';
import { type Fits, forkKey, routeInto } from './fit';
import { mapped, preferring } from './mapped';
import { mergePatch } from './merge';
import type { ParsedOverrides, Override } from './order';
import { invalidValues, isList, listedValues } from './outline';
import type { OverrideValues } from './supply';

/** Matches every row. An alternative is barred and not dropped, since aliases may name its slots. */
const UNFIT: RuleEntry = { method: 'exclude', wanted: [], describe: () => 'unfit alternative' };

/** One matrix, outermost or nested, while its entries are rewritten. */
interface Site extends Level {
  readonly layout: Layout;
  readonly byName: ReadonlyMap<string, Override>;
  readonly tables: Map<Table, Table>;
  /** Slots that must wait for all the others. Each has an alias in its proper place. */
  readonly late: SlotEntry[];
}

export class Overridden {
  readonly layout: Layout;
  /** The slots on axes whose values come from an override, of which each row needs its own copy. */
  readonly borrowed = new Set<Slot>();

  constructor(
    declared: Layout,
    private readonly order: ParsedOverrides,
    private readonly fits: Fits | undefined,
    private readonly supply: OverrideValues,
  ) {
    this.layout = this.matrix(declared, order.top, undefined, '');
  }

  private matrix(
    layout: Layout,
    overrides: readonly Override[],
    outer: Level | undefined,
    route: string,
  ): Layout {
    const byName = new Map(overrides.map((override) => [override.name, override]));
    const tables = new Map<Table, Table>();
    const site: Site = { layout, layouts: [layout], overrides, outer, byName, tables, late: [] };
    const entries = this.entries(layout, site, route);
    for (const override of overrides) {
      if (layout.entries.indexOf(override.name) >= 0) continue;
      if (isListed(layout)) {
        const expectation = 'the rows are lists, so an override must name a slot';
        throw badArgument(this.order.method, expectation, override.name, slotsAre([layout]));
      }
      entries.push(this.added(override, { method: 'constant', numbered: false }));
    }
    const shape = hiding(site.late, layout.shape);
    return { ...layout, shape, entries: entriesOf([...entries, ...site.late]) };
  }

  private entries(layout: Layout, site: Site, route: string): Entry[] {
    return layout.entries.all.map((entry, i) => {
      if (isFork(entry)) return this.fork(entry, site, forkKey(route, i));
      if (!isSlot(entry)) return entry;
      const slot = this.slot(entry, site, forkKey(route, i));
      const optional = entry.optional || site.byName.has(entry.name);
      return slot === entry.slot ? entry : { ...entry, slot, optional };
    });
  }

  private fork(fork: ForkEntry, site: Site, key: string): ForkEntry {
    const fitting = this.fits?.get(key);
    const owned = site.overrides.flatMap((override) => {
      const [namesake] = fork.alternatives.flatMap((each) => slotsNamed(each, override.name));
      return namesake ? { override, namesake } : [];
    });
    const alternatives = fork.alternatives.map((alternative, i) => {
      const entries = this.entries(alternative, site, routeInto(key, i));
      if (fitting && !fitting.includes(i)) entries.unshift(UNFIT);
      for (const { override, namesake } of owned) {
        if (alternative.entries.indexOf(override.name) >= 0) continue;
        entries.push(this.added(override, namesake));
      }
      return withEntries(alternative, entriesOf(entries));
    });
    return { ...fork, alternatives };
  }

  private added(
    override: Override,
    { method, numbered, transient }: Pick<SlotEntry, 'method' | 'numbered' | 'transient'>,
  ): SlotEntry {
    const slot = this.whole(override);
    return { name: override.name, method, numbered, transient, optional: true, slot };
  }

  private slot(entry: SlotEntry, site: Site, key: string): Slot {
    const { slot } = entry;
    const override = site.byName.get(entry.name);
    if (override && override.manner !== 'patch') return this.replacing(slot, override);
    switch (slot.kind) {
      case 'nested': {
        const outer = slot.enclosed ? site : undefined;
        const route = routeInto(key, 'nested');
        const layout = this.matrix(slot.layout, override?.inner ?? [], outer, route);
        // A cached row would be one object, with one id, in every build.
        return { ...slot, layout, cache: false };
      }
      case 'alias':
        return this.alias(entry, slot, site, override);
      case 'column': {
        const column = { ...slot, table: this.table(slot.table, site) };
        return override ? this.borrowing(column) : column;
      }
      case 'default': {
        const make = copierOf(slot.make() as object) ?? slot.make;
        return override ? this.patching(make, override) : { ...slot, make };
      }
      default:
        return override ? this.patched(slot, override) : slot;
    }
  }

  /** A choice with one value, which `make` gives anew for each row. */
  private single({ index }: Override, make: () => unknown): Slot {
    const { supply } = this;
    return {
      kind: 'default',
      make,
      get value() {
        return supply.lend(index, make);
      },
    };
  }

  private whole(override: Override): Slot {
    const { supply } = this;
    const { index, manner } = override;
    if (manner === 'shared') return this.single(override, () => supply.value(index));
    return this.single(override, () => copyForRow(supply.value(index)));
  }

  /** An invalid value of the slot keeps its mark, which only an axis can carry. */
  private replacing(slot: Slot, override: Override): Slot {
    const marked = typeof override.manner === 'number' ? invalidValues(slot) : [];
    const own = marked.filter((value) => isEqual(value, override.value)).slice(0, 1);
    if (own.length === 0) return this.whole(override);
    return this.borrowing({ kind: 'axis', domain: new ListDomain(own, undefined, [true]) });
  }

  /** `base` must give an object that nothing else holds. */
  private patching(base: () => unknown, override: Override): Slot {
    const { supply } = this;
    const { index } = override;
    return this.single(override, () => mergePatch(base(), supply.value(index)));
  }

  /** Merges a patch into a copy of a value of an axis. */
  private patcher({ index }: Override): (value: unknown) => unknown {
    const { supply } = this;
    return (value) => {
      supply.note(index);
      return mergePatch(copyForRow(value), supply.value(index));
    };
  }

  private borrowing(slot: Slot): Slot {
    this.borrowed.add(slot);
    return slot;
  }

  /** An axis keeps those of its values that the patch can merge into, for the rules to pick from. */
  private patched(slot: Slot, override: Override): Slot {
    const patch = this.patcher(override);
    if (slot.kind === 'constant') return this.patching(() => copyForRow(slot.value), override);
    if ('make' in slot) return this.patching(() => copyForRow(slot.make()), override);
    if (slot.kind === 'dependent') {
      const toList = (returned: unknown): ListDomain => {
        const { values, invalid } = preferring(slot.toList(returned), isPlainObject);
        return new ListDomain(values.map(patch), undefined, invalid);
      };
      return this.borrowing({ ...slot, toList });
    }
    if (
      slot.kind !== 'axis' ||
      slot.arranges ||
      listedValues(slot)?.some(isPlainObject) === false
    ) {
      return this.whole(override);
    }
    const domain = isList(slot.domain) ? preferring(slot.domain, isPlainObject) : slot.domain;
    return this.borrowing({ kind: 'axis', domain: mapped(domain, patch) });
  }

  /** The records with their patches merged in. All the columns must get the same one. */
  private table(table: Table, site: Site): Table {
    let result = site.tables.get(table);
    if (result) return result;
    const patches = new Map<number, (value: unknown) => unknown>();
    let { domain } = table;
    for (const override of site.overrides.filter(({ manner }) => manner === 'patch')) {
      for (const { slot } of slotsNamed(site.layout, override.name)) {
        if (slot.kind !== 'column' || slot.table !== table) continue;
        patches.set(slot.column, this.patcher(override));
        domain = preferring(domain, (cells) => isPlainObject((cells as unknown[])[slot.column]));
      }
    }
    const patch = (cells: unknown): unknown[] =>
      (cells as unknown[]).map((cell, i) => (patches.has(i) ? patches.get(i)!(cell) : cell));
    // Compiling and choosing ask no more of a table's domain than of any other.
    result = patches.size > 0 ? { domain: mapped(domain, patch) as ListDomain } : table;
    site.tables.set(table, result);
    return result;
  }

  private alias(entry: SlotEntry, slot: AliasSlot, site: Site, patch: Override | undefined): Slot {
    if (!patch && (this.order.all.length === 0 || !slot.path.includes('.'))) return slot;
    const course = courseOf(slot, site);
    if (!patch && course.keys.length === 0) return slot;
    const { supply } = this;
    const index = patch?.index;
    const derived = derivedFrom(entry, course, site.layout, (value) =>
      index === undefined ? value : mergePatch(copyForRow(value), supply.value(index)),
    );
    if (!course.leadsForward) return derived;
    const name = `~late${site.late.length}`;
    const { method } = entry;
    site.late.push({
      name,
      method,
      numbered: false,
      optional: true,
      transient: true,
      slot: derived,
    });
    return { kind: 'alias', path: name, outward: 0 };
  }
}

function isListed({ shape, entries }: Layout): boolean {
  if (shape) return shape.kind === 'list';
  const slots = flattened(entries.all).filter(isSlot);
  return entries.numbered > 0 && slots.every((slot) => slot.numbered || slot.transient);
}

/** `into` sees transient slots, but these are none of the user's. */
function hiding(late: readonly SlotEntry[], shape: Shape | undefined): Shape | undefined {
  if (shape?.kind !== 'into' || late.length === 0) return shape;
  const { fn } = shape;
  return {
    kind: 'into',
    fn(view) {
      for (const { name } of late) Reflect.deleteProperty(view, name);
      return fn(view);
    },
  };
}
