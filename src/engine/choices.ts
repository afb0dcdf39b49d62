import { type Field, type Fork, isField, type PlanItem, type Plan } from '../plan/plan';
import { chosenValue } from '../plan/view';
import type { Choice } from '../sources/source';
import type { Dial } from '../space/domains/domain';
import { isChosen, type Read } from '../space/model';
import { isEqual } from '../values/equality';
import { absent } from '../values/markers';

/** The current value of each axis, with its slot's name, for case names and error messages. */
export function choicesOn(plan: Plan, dials: readonly Dial[]): Choice[] {
  const { fields } = plan;
  const read: Read = (axis) => dials[axis].read();
  const constants = plan.forks.length > 0 ? distinguishingConstants(plan) : undefined;
  const choices: Choice[] = [];
  const labelledTables = new Set<number>();
  for (const field of fields) {
    const { axis, path, slot, when } = field;
    if (axis < 0 ? !constants?.has(field) : labelledTables.has(axis)) continue;
    if (!isChosen(when, read)) continue;
    const label = dials[axis]?.label?.();
    const value = chosenValue(field, read);
    if (slot.kind !== 'column') {
      choices.push({ name: path, value, label, invalid: dials[axis]?.isInvalid?.() });
    } else if (label !== undefined) {
      // The label stands for the whole record.
      const columns = fields.filter((other) => other.axis === axis && isChosen(other.when, read));
      choices.push({ name: columns.map((column) => column.path).join('+'), value, label });
      labelledTables.add(axis);
    } else if (value !== absent) {
      choices.push({ name: path, value });
    }
  }
  return choices;
}

const constantsByPlan = new WeakMap<Plan, Set<Field>>();

/** The constants that tell alternatives apart, as `os` does in `oneOf({ os: 1 }, { os: 2 })`. */
export function distinguishingConstants(plan: Plan): ReadonlySet<Field> {
  let found = constantsByPlan.get(plan);
  if (!found) constantsByPlan.set(plan, (found = new Set(plan.forks.flatMap(distinguishingIn))));
  return found;
}

function distinguishingIn({ alternatives }: Fork): Field[] {
  const byPath = new Map<string, { fields: Field[]; owners: Set<number> }>();
  alternatives.forEach((items, index) => {
    for (const field of items.flatMap(constantsIn)) {
      const found = byPath.get(field.path) ?? { fields: [], owners: new Set() };
      byPath.set(field.path, found);
      found.fields.push(field);
      found.owners.add(index);
    }
  });
  const valueOf = (field: Field): unknown => chosenValue(field, () => undefined);
  return [...byPath.values()].flatMap(({ fields, owners }) => {
    const isSame = fields.every((field) => isEqual(valueOf(field), valueOf(fields[0])));
    return isSame && owners.size === alternatives.length ? [] : fields;
  });
}

function constantsIn(item: PlanItem): Field[] {
  if ('alternatives' in item) return item.alternatives.flat().flatMap(constantsIn);
  if (!isField(item)) return [];
  return item.child?.items.flatMap(constantsIn) ?? ('value' in item.slot ? [item] : []);
}
