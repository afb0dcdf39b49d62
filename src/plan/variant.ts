import type { Read } from '../space/model';
import { resolveAliases } from './aliases';
import { mayReadInBuild } from './overwrite';
import { addField, type Block, type Field, isField, type PlanItem, type Plan } from './plan';

/**
 * The plan for one choice of `oneOf` alternatives: only their fields, on the same axes. So the code
 * that builds rows need not know of `oneOf`. `read` is asked only for the axes of forks.
 */
export function variantOf(plan: Plan, read: Read): Plan {
  const fields: Field[] = [];
  const copy = (full: Block, owner: Field | undefined): Block => {
    const own: Field[] = [];
    const block: Block = {
      ...full,
      fields: own,
      items: own,
      byName: new Map(),
      owner,
      registers: [fields.length, 0],
      fullPlanByName: full.byName,
    };
    for (const original of chosenFields(full.items, read)) {
      const field = addField(fields, block, original, original.axis, undefined);
      if (original.child) field.child = copy(original.child, field);
    }
    block.registers[1] = fields.length;
    return block;
  };
  const root = copy(plan.root, undefined);
  resolveAliases(fields);
  return { model: plan.model, root, fields, forks: [] };
}

/** The fields of the chosen alternatives, in the order in which they are built. */
export function chosenFields(items: readonly PlanItem[], read: Read): Field[] {
  const byName = new Map<string, Field | undefined>();
  const visit = (item: PlanItem): void => {
    if (isField(item)) {
      // A key keeps its first position, but an alternative's lambda must follow what it reads.
      if (mayReadInBuild(item) && !item.inherited) byName.delete(item.name);
      byName.set(item.name, item);
    } else if ('of' in item) byName.set(item.of, undefined);
    else item.alternatives[read(item.axis) as number].forEach(visit);
  };
  items.forEach(visit);
  return [...byName.values()].filter((field) => field !== undefined);
}

/** Every key that a row of these items can have, in order of first appearance. */
export function possibleRowKeys(items: readonly PlanItem[]): string[] {
  const hidden = new Set<string>();
  const keysOf = (item: PlanItem): string[] => {
    if ('alternatives' in item) return item.alternatives.flat().flatMap(keysOf);
    if (!isField(item)) return [item.of];
    if (item.transient && !item.namesake) hidden.add(item.name);
    if (!item.transient) hidden.delete(item.name);
    return [...((item.slot.kind === 'column' && item.slot.table.header) || []), item.name];
  };
  return [...new Set(items.flatMap(keysOf))].filter((key) => !hidden.has(key));
}
