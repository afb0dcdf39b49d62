import type { Guard, Model, Span } from '../space/model';
import type { Layout, PlaceEntry, Shape, SlotEntry } from './slots';

/** A slot at its place in a plan. */
export interface Field extends SlotEntry {
  readonly block: Block;
  /** Its index among the block's fields. */
  readonly order: number;
  /** Its name from the outermost matrix on: `user.address.city`. */
  readonly path: string;
  /** The axis that it is read from, or -1. */
  readonly axis: number;
  /** The innermost `oneOf` alternative that it is declared in. */
  readonly when: Guard | undefined;
  /** The field of the same name in an earlier alternative. */
  readonly namesake: Field | undefined;
  child: Block | undefined;
  /** The index of its value in the array that a row is built in. An alias has its target's. */
  register: number;
  optional: boolean;
  slot: SlotEntry['slot'];
}

/** A `oneOf` at its place in a plan. The value of its axis is the index of an alternative. */
export interface Fork {
  readonly axis: number;
  readonly alternatives: readonly (readonly PlanItem[])[];
}

export type PlanItem = Field | Fork | PlaceEntry;

/** One matrix at its place in a plan: the outermost, or a nested one. */
export interface Block {
  readonly layout: Layout;
  /** Every field, including those of all its alternatives. */
  readonly fields: Field[];
  /** The same fields as a tree, in which each fork holds those of its alternatives. */
  readonly items: PlanItem[];
  /** The last field of each name. */
  readonly byName: Map<string, Field>;
  readonly shape: Shape;
  /** The field that holds it, if it is nested. */
  readonly owner: Field | undefined;
  /** The ranges of axes and registers that it uses, with the matrices nested in it. */
  readonly axes: Span;
  readonly registers: Span;
  /** Only in a variant: `byName` of the full plan, which has the fields of every alternative. */
  readonly fullPlanByName?: ReadonlyMap<string, Field>;
}

/** A compiled matrix: the model to choose from, and the blocks that turn choices into a row. */
export interface Plan {
  readonly model: Model;
  readonly root: Block;
  /** Every field, outer before inner, in declaration order. */
  readonly fields: readonly Field[];
  /** A plan with forks builds no rows itself. Its variants (variant.ts) do, and have no forks. */
  readonly forks: readonly Fork[];
}

export function isField(item: PlanItem): item is Field {
  return 'slot' in item;
}

/** The fields that a block's row holds. */
export function keptFields({ fields }: Block): Field[] {
  return fields.filter((field) => !field.transient);
}

/** Makes a field at the end of a block, and of the plan's `fields`. */
export function addField(
  fields: Field[],
  block: Block,
  { name, method, numbered, optional, transient, inherited, slot }: SlotEntry,
  axis: number,
  when: Guard | undefined,
): Field {
  // The keys are listed because spreading the entry takes several times as long.
  const field: Field = {
    name,
    method,
    numbered,
    optional,
    transient,
    inherited,
    slot,
    block,
    order: block.fields.length,
    path: pathIn(block, name),
    axis,
    when,
    namesake: when && block.byName.get(name),
    register: fields.length,
    child: undefined,
  };
  fields.push(field);
  block.fields.push(field);
  block.byName.set(name, field);
  return field;
}

export function pathIn({ owner }: Block, name: string): string {
  return owner ? `${owner.path}.${name}` : name;
}
