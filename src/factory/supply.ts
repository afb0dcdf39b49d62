import { isObject } from '../values/equality/kind';
import type { ParsedOverrides } from './order';

/**
 * Hands the values of the current order to the slots of a compiled program. It notes which of them
 * went into choosing, since the choices stand for as long as those stay the same.
 */
export class OverrideValues {
  private readonly chosenBy = new Set<number>();
  private readonly lent = new Map<() => unknown, unknown>();

  constructor(private order: ParsedOverrides) {}

  /** For building a row. */
  value(index: number): unknown {
    return this.order.all[index].value;
  }

  /** Notes that a rule or an axis rests on an override. */
  note(index: number): void {
    this.chosenBy.add(index);
  }

  /** One result of `make` for all the rules and dependent axes, apart from those that rows get. */
  lend(index: number, make: () => unknown): unknown {
    this.note(index);
    let value = this.lent.get(make);
    if (value === undefined && isObject((value = make()))) this.lent.set(make, value);
    return value;
  }

  /** Turns to another order of the same form. False if the choices so far may not hold for it. */
  load(order: ParsedOverrides): boolean {
    const before = this.order;
    this.order = order;
    if (order === before || this.chosenBy.size === 0) return true;
    for (const index of this.chosenBy) {
      const { value } = order.all[index];
      // The caller may have changed an object since.
      if (isObject(value) || !Object.is(value, before.all[index].value)) {
        this.chosenBy.clear();
        this.lent.clear();
        return false;
      }
    }
    return true;
  }
}
