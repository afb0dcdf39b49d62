import type { NamedValues } from '../../library';

// A constraint is held in negation normal form: NOT stands only on tests. A rule costs more the
// more slots it reads, so OR is distributed over AND, towards conjunctive normal form, and each
// conjunct becomes a rule.

export type Condition = Test | { readonly every: boolean; readonly parts: readonly Condition[] };

interface Test {
  readonly reads: readonly string[];
  holds(row: NamedValues): boolean;
  /** Whether its negation holds, where that is not simply the opposite. */
  fails?(row: NamedValues): boolean;
}

/** The most rules made from one OR. Raising this gives more rules, each over fewer slots. */
const MAX_CONJUNCTS = 256;

export function allOf(parts: readonly Condition[]): Condition {
  return parts.length === 1 ? parts[0] : { every: true, parts };
}

export function anyOf(parts: readonly Condition[]): Condition {
  return parts.length === 1 ? parts[0] : { every: false, parts };
}

export function not(condition: Condition): Condition {
  if ('parts' in condition) return { every: !condition.every, parts: condition.parts.map(not) };
  const { reads, holds: passes, fails = (row) => !passes(row) } = condition;
  return { reads, holds: fails, fails: passes };
}

export function holds(condition: Condition, row: NamedValues): boolean {
  if (!('parts' in condition)) return condition.holds(row);
  const { every, parts } = condition;
  for (const part of parts) if (holds(part, row) !== every) return !every;
  return every;
}

/** Conditions that all hold exactly where `condition` does, each over a different set of slots. */
export function conjunctsOf(condition: Condition): Condition[] {
  const bySlots = new Map<string, Condition[]>();
  for (const conjunct of split(condition)) {
    const slots = JSON.stringify([...slotsOf(conjunct)].sort());
    if (!bySlots.get(slots)?.push(conjunct)) bySlots.set(slots, [conjunct]);
  }
  return [...bySlots.values()].map(allOf);
}

function split(condition: Condition): Condition[] {
  if (!('parts' in condition) || slotsOf(condition).size < 2) return [condition];
  if (condition.every) return condition.parts.flatMap(split);
  const whole: Condition[] = [];
  let clauses: Condition[][] = [[]];
  for (const part of condition.parts) {
    const conjuncts = split(part);
    const areTooMany = clauses.length > 1 && clauses.length * conjuncts.length > MAX_CONJUNCTS;
    if (conjuncts.length === 1 || areTooMany) whole.push(part);
    else clauses = clauses.flatMap((clause) => conjuncts.map((one) => [...clause, one]));
  }
  return clauses.map((clause) => anyOf(whole.length > 0 ? [anyOf(whole), ...clause] : clause));
}

function slotsOf(condition: Condition, slots = new Set<string>()): Set<string> {
  if ('parts' in condition) for (const part of condition.parts) slotsOf(part, slots);
  else for (const name of condition.reads) slots.add(name);
  return slots;
}
