import { ListDomain } from '../space/domains/list';
import type { Axis, Guard, Rule, Span } from '../space/model';
import { resolveAliases } from './aliases';
import { callbackOf } from './callback';
import {
  addField,
  type Block,
  type Field,
  type Fork,
  type PlanItem,
  pathIn,
  type Plan,
} from './plan';
import { ruleOf } from './rules';
import type { Scope } from './scope';
import {
  callOf,
  type Entry,
  flattenForks,
  type ForkEntry,
  isChoice,
  isFork,
  isRule,
  isSlot,
  type Layout,
  type Shape,
  type SlotEntry,
  type RecordTable,
} from './slots';

/** Flattens a layout, and all nested in it, to axes, rules and fields. It runs no user code. */
export function compile(layout: Layout): Plan {
  const compiler = new Compiler();
  const root = compiler.block(layout, undefined, undefined);
  const { axes, rules, fields, forks } = compiler;
  if (forks.length === 0) resolveAliases(fields);
  return { model: { axes, rules }, root, fields, forks };
}

/** Where compiled entries go: into a block, and perhaps into one of its alternatives. */
interface EntryTarget {
  readonly block: Block;
  readonly items: PlanItem[];
  readonly when: Guard | undefined;
  /** The axis of each table, and the columns that no later slot has overwritten. */
  readonly tables: Map<RecordTable, { readonly axis: number; readonly columns: number[] }>;
}

class Compiler {
  readonly axes: Axis[] = [];
  readonly rules: Rule[] = [];
  readonly fields: Field[] = [];
  readonly forks: Fork[] = [];
  /** A nested matrix becomes shared when a dependent axis follows it. See `Scope.shared`. */
  private readonly unshared: Span[] = [];
  private readonly shared = new Set<Span>();

  block(layout: Layout, owner: Field | undefined, when: Guard | undefined): Block {
    const block: Block = {
      layout,
      fields: [],
      items: [],
      byName: new Map(),
      shape: layout.shape ?? defaultShape(layout),
      owner,
      axes: [this.axes.length, 0],
      registers: [this.fields.length, 0],
    };
    this.#entries(layout.entries.all, { block, items: block.items, when, tables: new Map() });
    block.axes[1] = this.axes.length;
    block.registers[1] = this.fields.length;
    if (owner) this.unshared.push(block.axes);
    return block;
  }

  #entries(entries: readonly Entry[], target: EntryTarget): void {
    entries.forEach((entry, i) => {
      if (isSlot(entry)) this.#field(entry, target);
      else if (isFork(entry)) this.#fork(entry, target, () => entries.slice(i + 1));
      else if (isRule(entry)) {
        this.rules.push(
          ruleOf(entry, this.#scope(target), this.rules.length + 1, this.axes.length),
        );
      } else if (entry.method === 'merge') this.#table(entry.table, 'merge()', target);
      else target.items.push(entry);
    });
  }

  #scope({ block, when }: EntryTarget): Scope {
    const { shared } = this;
    const { length } = block.fields;
    return { block, limit: length, outward: true, when, shared, sees: isChoice };
  }

  #field(entry: SlotEntry, target: EntryTarget): void {
    const { block, when } = target;
    const { slot } = entry;
    const name = pathIn(block, entry.name);
    let axis = -1;
    if (slot.kind === 'axis') {
      const { domain, arranges } = slot;
      const partsOf = arranges && ((value: unknown) => value as unknown[]);
      axis = this.axes.push({ name, when, domain, arranges, partsOf }) - 1;
    } else if (slot.kind === 'dependent') {
      for (const span of this.unshared.splice(0)) this.shared.add(span);
      const list = callbackOf(this.#scope(target), slot.fn, slot.toList);
      axis = this.axes.push({ name, when, what: callOf(entry.method, name), list }) - 1;
    } else if (slot.kind === 'column') {
      axis = this.#table(slot.table, name, target);
      target.tables.get(slot.table)!.columns.push(slot.column);
    }
    const field = addField(this.fields, block, entry, axis, when);
    target.items.push(field);
    if (slot.kind === 'nested') field.child = this.block(slot.layout, field, when);
  }

  /** The axis of a table. It is made at the first column, which sets its place among the loops. */
  #table(table: RecordTable, name: string, { tables, when }: EntryTarget): number {
    if (!tables.has(table)) {
      const columns: number[] = [];
      tables.set(table, { axis: this.axes.length, columns });
      const partsOf = (cells: unknown): unknown[] => columns.map((i) => (cells as unknown[])[i]);
      this.axes.push({ name, when, domain: table.domain, partsOf });
    }
    return tables.get(table)!.axis;
  }

  #fork(entry: ForkEntry, target: EntryTarget, later: () => readonly Entry[]): void {
    // A table with columns both in and after the fork needs one axis for both, so it goes first.
    for (const table of tablesIn([entry])) {
      if (tablesIn(later()).has(table)) this.#table(table, 'merge()', target);
    }
    const domain = new ListDomain([...entry.alternatives.keys()]);
    const name = pathIn(target.block, 'oneOf()');
    const axis = this.axes.push({ name, when: target.when, domain, selects: true }) - 1;
    const fork = { axis, alternatives: entry.alternatives.map((): PlanItem[] => []) };
    this.forks.push(fork);
    target.items.push(fork);
    entry.alternatives.forEach(({ entries }, index) => {
      this.#entries(entries.all, {
        block: target.block,
        items: fork.alternatives[index],
        when: { axis, index, outer: target.when },
        tables: new Map(target.tables),
      });
    });
  }
}

function tablesIn(entries: readonly Entry[]): Set<RecordTable> {
  const slots = flattenForks(entries).filter(isSlot);
  return new Set(slots.flatMap(({ slot }) => (slot.kind === 'column' ? slot.table : [])));
}

function defaultShape({ entries }: Layout): Shape {
  const slots = entries.numbered > 0 ? flattenForks(entries.all).filter(isSlot) : [];
  const isList = slots.length > 0 && slots.every((slot) => slot.numbered || slot.transient);
  return { kind: isList ? 'list' : 'object' };
}
