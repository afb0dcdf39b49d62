import type { Domain } from '../space/domains/domain';
import type { ListDomain } from '../space/domains/list';
import type { ObjectPositions } from '../space/domains/positions';
import type { Seed } from '../support/random';
import { show } from '../values/show';
import type { Block } from './plan';

/** What a user's callback is given: the slots that it may see. */
export type View = Readonly<Record<string, unknown>>;

/** The records of one `merge`. Each value of the domain is an array with a cell for each key. */
export interface RecordTable {
  readonly domain: ListDomain;
  /** The keys in their source's order. An object loses that by putting keys like `2021` first. */
  readonly header?: readonly string[] | undefined;
}

/** How a slot gets its value. */
export type Slot =
  | { readonly kind: 'constant'; readonly value: unknown }
  /** Rules see `value`, and each row gets what `make` gives. */
  | { readonly kind: 'default'; readonly value: unknown; readonly make: () => unknown }
  /** `make` remembers its first result for `once`, and clones anew each time for `copy`. */
  | { readonly kind: 'once' | 'copy'; readonly make: () => unknown }
  | AxisSlot
  | DependentSlot
  | { readonly kind: 'column'; readonly table: RecordTable; readonly column: number }
  | { readonly kind: 'lambda'; readonly fn: (view: View, context: unknown) => unknown }
  | AliasSlot
  | NestedSlot;

export interface AxisSlot {
  readonly kind: 'axis';
  readonly domain: Domain;
  /** Whether each value is an array that the library makes. */
  readonly arranges?: true;
  readonly positions?: ObjectPositions;
}

export interface DependentSlot {
  readonly kind: 'dependent';
  readonly fn: (view: View) => unknown;
  /** Checks and copies what `fn` returned. */
  readonly toList: (returned: unknown) => ListDomain;
  readonly positions: ObjectPositions;
}

export interface AliasSlot {
  readonly kind: 'alias';
  readonly path: string;
  /** How many matrices further out the path starts. A `forwardAlias` does not know yet. */
  readonly outward: number | undefined;
}

export interface NestedSlot {
  readonly kind: 'nested';
  readonly layout: Layout;
  readonly cache: boolean;
  /** Whether it was written as `m => ...`, and so sees the slots around it. */
  readonly enclosed: boolean;
}

export interface SlotEntry {
  readonly name: string;
  /** The builder method that declared it. */
  readonly method: string;
  /** Whether its name was `null`. */
  readonly numbered: boolean;
  /** Whether its value can be `absent`. */
  readonly optional: boolean;
  /** Whether the row leaves it out. */
  readonly transient?: boolean;
  /** Whether it was moved into an alternative from before the `oneOf`. See {@link PlaceEntry}. */
  readonly inherited?: boolean;
  readonly slot: Slot;
}

/** One value that `exclude` asks for, and the names that lead to its slot. */
export interface ExcludedValue {
  readonly path: readonly string[];
  readonly value: unknown;
}

export type RuleEntry = {
  readonly name?: undefined;
  /** Its source text or its pattern, for messages and `explain()`. */
  readonly describe: () => string;
  /** The names that it reads, where they are known without running it. */
  readonly reads?: readonly string[];
} & (
  | { readonly method: 'where'; readonly predicate: (view: View) => unknown }
  | { readonly method: 'exclude'; readonly wanted: readonly ExcludedValue[] }
  | SumEntry
);

export interface SumEntry {
  readonly method: 'whereSum';
  /** For each slot, the names that lead to it. */
  readonly paths: readonly (readonly string[])[];
  readonly weigh: (value: unknown, name: string) => number;
  readonly min: number;
  readonly max: number;
}

/** Records with no keys add none to the row, but still count as an axis. */
export interface KeylessEntry {
  readonly name?: undefined;
  readonly method: 'merge';
  readonly table: RecordTable;
}

/** A `oneOf`. It is replaced by the entries of whichever alternative is chosen. */
export interface ForkEntry {
  readonly name?: undefined;
  readonly method: 'oneOf';
  readonly alternatives: readonly Layout[];
}

/**
 * Marks where a slot was before an alternative reused its name. The slot has moved into the
 * alternatives, but its key keeps this position in the row, and later lambdas still see it.
 */
export interface PlaceEntry {
  readonly name?: undefined;
  readonly method: 'place';
  readonly of: string;
}

export type Entry = SlotEntry | RuleEntry | KeylessEntry | ForkEntry | PlaceEntry;

/** An immutable list of entries. */
export interface Entries {
  readonly all: readonly Entry[];
  readonly length: number;
  /** The most slots declared with the name `null` that any one row can have. */
  readonly numbered: number;
  /** The index of the slot of that name, or of the fork that holds it; -1 if there is none. */
  indexOf(name: string): number;
  at(index: number): Entry | undefined;
  appended(entry: Entry): Entries;
}

export type ExtraSlotPolicy = 'omit' | 'assign' | 'error';

export interface ClassShape {
  readonly kind: 'class';
  readonly type: new () => object;
  readonly extra: ExtraSlotPolicy;
}

export interface IntoShape {
  readonly kind: 'into';
  /** Makes a row from its slots. Earlier releases, which can run this matrix, know only this. */
  readonly fn: (view: View) => unknown;
  /** Gives a function to use in place of `fn`, for a shape that must know how slots are declared. */
  readonly functionFor?: (block: Block) => (view: View) => unknown;
  /** The reverse, if the shape knows it: the slots that a row was made from. */
  readonly slotsOf?: (row: object, block: Block) => object;
}

export type Shape = { readonly kind: 'object' | 'list' } | ClassShape | IntoShape;

export interface LayoutOptions {
  readonly seed: Seed | undefined;
  readonly onDuplicate: 'overwrite' | 'skip' | 'error';
  readonly codegen: boolean;
}

/** All that a matrix has been told. Entry order sets key order, loop order and scope. */
export interface Layout {
  readonly entries: Entries;
  readonly shape: Shape | undefined;
  readonly options: LayoutOptions;
  /** For a child or an alternative written as `m => ...`: what was declared around it so far. */
  readonly enclosing: Layout | undefined;
  /** Whether its slots join the row of `enclosing`, as an alternative's do. */
  readonly inline: boolean;
}

export function isSlot(entry: Entry): entry is SlotEntry {
  return entry.name !== undefined;
}

export function isFork(entry: Entry): entry is ForkEntry {
  return entry.method === 'oneOf' && !isSlot(entry);
}

export function isRule(entry: Entry): entry is RuleEntry {
  return 'describe' in entry;
}

/** The entries, with those of every alternative in place of each fork. */
export function flattenForks(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) =>
    isFork(entry) ? entry.alternatives.flatMap((each) => flattenForks(each.entries.all)) : entry,
  );
}

/** The layouts of those slots that are nested matrices. */
export function nestedLayouts(slots: readonly Slot[]): Layout[] {
  return slots.flatMap((slot) => (slot.kind === 'nested' ? [slot.layout] : []));
}

/** Whether its value is known before the row is built, so that rules and dependent axes see it. */
export function isChoice({ kind }: Slot): boolean {
  return kind !== 'lambda' && kind !== 'copy' && kind !== 'alias';
}

/** A slot as messages name it: `lambda("y")`. */
export function callOf(method: string, name: string | null): string {
  return `${method}(${show(name)})`;
}
