import { StructuralMap } from '../values/equality';
import { isObject } from '../values/equality/kind';
import { isReplacement, withoutReplaceMark } from '../values/replacement';
import { isPlainObject } from './copy';
import type { ParsedOverrides } from './parse-overrides';

/**
 * Gives the override values of the current call to the slots of a compiled build. It records which
 * of them a rule or an axis has read, since the chosen row stays valid while those do not change.
 */
export class OverrideValues {
  private usedInChoosing: number[] = [];
  /** For each override, the invalid values that it was compared with while choosing. */
  private readonly comparedWith = new Map<number, StructuralMap<true>>();
  private readonly ruleValues = new Map<() => unknown, unknown>();

  constructor(private overrides: ParsedOverrides) {}

  value(index: number): unknown {
    return this.overrides.all[index].value;
  }

  /** The values of the `replace()` markers inside the overrides, which no row copies. */
  replacedValues(): ReadonlySet<unknown> {
    const found = new Set<unknown>();
    const objects = new Set(this.overrides.top.map(({ value }) => value).filter(isObject));
    // The loop also reaches the objects that it adds.
    for (const object of objects) {
      if (isReplacement(object)) found.add(withoutReplaceMark(object));
      else if (isPlainObject(object) || Array.isArray(object)) {
        for (const part of Object.values(object)) if (isObject(part)) objects.add(part);
      }
    }
    return found;
  }

  recordUseInChoosing(index: number): void {
    if (!this.usedInChoosing.includes(index)) this.usedInChoosing.push(index);
  }

  /** Notes that choosing depends only on whether the override is one of these values. */
  recordComparison(index: number, values: readonly unknown[]): void {
    const known = this.comparedWith.get(index) ?? new StructuralMap<true>();
    this.comparedWith.set(index, known);
    for (const value of values) known.set(value, true);
    if (known.has(this.value(index))) this.recordUseInChoosing(index);
  }

  /** One result of `make` for all rules and dependent axes to share. Each row gets its own. */
  valueForRules(index: number, make: () => unknown): unknown {
    this.recordUseInChoosing(index);
    let value = this.ruleValues.get(make);
    if (value === undefined && isObject((value = make()))) this.ruleValues.set(make, value);
    return value;
  }

  /** Switches to another call's overrides of the same paths. False if choosing must start again. */
  load(overrides: ParsedOverrides): boolean {
    const before = this.overrides;
    this.overrides = overrides;
    if (overrides === before) return true;
    if (this.comparedWith.size > 0) {
      for (const [index, known] of this.comparedWith) {
        if (known.has(this.value(index))) this.recordUseInChoosing(index);
      }
    }
    for (const index of this.usedInChoosing) {
      const { value } = overrides.all[index];
      // The caller may have changed an object since.
      if (isObject(value) || !Object.is(value, before.all[index].value)) {
        this.usedInChoosing = [];
        // To clear a Map allocates, even if it is empty.
        if (this.comparedWith.size > 0) this.comparedWith.clear();
        if (this.ruleValues.size > 0) this.ruleValues.clear();
        return false;
      }
    }
    return true;
  }
}
