import { isEqual, StructuralMap } from '../values/equality';
import { OPEN } from '../cover';
import { distinguishingConstants } from '../engine/choices';
import { isChosenIn } from '../space/trace/formula';
import { isObject, isPlain } from '../values/equality/kind';
import { construct } from '../engine/instances';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import type { Block, Field, Plan } from '../plan/plan';
import { chosenValue } from '../plan/view';
import type { ValueSpace } from '../space/trace/value-space';

/** A field, and the value that a row has for it. */
export type FieldWithValue = readonly [Field, unknown];

/** Compares a value of the matrix with the one that a user's row has for the same field. */
type FieldComparison = (chosen: unknown, inRow: unknown, field: Field) => boolean;

/** Translates between slots' values and value numbers: their places among an axis's values. */
export class Numbering {
  /** The fields that each axis fills: one, or a merged table's columns. */
  readonly fieldsOf: readonly Field[][];
  private readonly indexes = new Map<Field, StructuralMap<number[]>>();
  private readonly defaultInstances = new Map<Block, object>();

  constructor(
    private readonly plan: Plan,
    private readonly space: ValueSpace,
  ) {
    this.fieldsOf = plan.model.axes.map(() => []);
    for (const field of plan.fields) this.fieldsOf[field.axis]?.push(field);
  }

  valueOf(field: Field, number: number): unknown {
    return chosenValue(field, (axis) => this.space.values[axis][number]);
  }

  /** Whether an axis is of merged records without keys, which no row can tell apart. */
  isKeyless(axis: number): boolean {
    return this.fieldsOf[axis].length === 0 && !('selects' in this.plan.model.axes[axis]);
  }

  /** Whether this is one of the field's values, whatever the other axes and the rules. */
  mayHave(field: Field, value: unknown): boolean {
    return positionOf(field, value) !== undefined || this.#findEqual([[field, value]]).length > 0;
  }

  /**
   * The value numbers that agree with all of `fieldValues`, which belong to one axis. `row` has the
   * numbers known so far, which decide the list of a dependent axis. An identical value wins, then
   * the position at which a slot's function made the object, then any equal value.
   */
  matches(fieldValues: readonly FieldWithValue[], row: Int32Array): readonly number[] {
    const [[field, value]] = fieldValues;
    const list = this.space.formula.listAt(field.axis, row);
    const alike = this.#findEqual(fieldValues);
    const listed = list ? alike.filter((number) => list.includes(number)) : alike;
    if (listed.some((number) => isIdentical(this.valueOf(field, number), value, field)))
      return listed;
    const position = positionOf(field, value) ?? -1;
    const number = position < 0 ? undefined : this.space.numberAt(field.axis, position, row);
    if (number === undefined && position >= 0 && !list && alike.length > 1) return [];
    return number !== undefined ? [number] : listed.length > 0 ? listed : alike;
  }

  /** Which of several equal `matches` a row counts for in `coverage`. */
  credited(
    matches: readonly number[],
    [[field, value]]: readonly FieldWithValue[],
  ): readonly number[] {
    if (matches.length === 1 || isIdentical(this.valueOf(field, matches[0]), value, field))
      return matches;
    if (!('positions' in field.slot)) return matches.slice(0, 1);
    // The slot's function makes new objects on each pass, so identity tells nothing. Plain data
    // counts for all its equals. An instance may differ in hidden state, so it counts for none.
    return !isObject(value) || Array.isArray(value) || isPlain(value) ? matches : [];
  }

  #findEqual(fieldValues: readonly FieldWithValue[]): readonly number[] {
    const agreeing = (numbers: readonly number[], same: FieldComparison): number[] =>
      numbers.filter((n) =>
        fieldValues.every(([field, value]) => same(this.valueOf(field, n), value, field)),
      );
    // Look each field up in its index, and compare only the shortest list of numbers in full.
    const candidates = (orAbsent: boolean): number[] =>
      fieldValues
        .map(([field, value]) => {
          const index = this.#indexOf(field);
          const equal = index.get(value) ?? [];
          return orAbsent ? equal.concat((value !== absent && index.get(absent)) || []) : equal;
        })
        .reduce((a, b) => (b.length < a.length ? b : a));
    const equal = agreeing(candidates(false), (a, b) => isEqual(a, b));
    if (equal.length === 0) return agreeing(candidates(true), this.appearsAs);
    // Among equal values, prefer the very object that the row holds.
    const identical = equal.length > 1 ? agreeing(equal, isIdentical) : [];
    return identical.length > 0 ? identical : equal;
  }

  /** Equality, but a list shows `absent` as `undefined`, and an instance also as its default. */
  readonly appearsAs: FieldComparison = (chosen, inRow, { block, name }) => {
    const { shape } = block;
    if (chosen !== absent || inRow === absent || shape.kind === 'object') {
      return isEqual(chosen, inRow);
    }
    if (inRow === undefined || shape.kind !== 'class') return inRow === undefined;
    if (!this.defaultInstances.has(block)) this.defaultInstances.set(block, construct(shape));
    return isEqual((this.defaultInstances.get(block) as Record<string, unknown>)[name], inRow);
  };

  /** Turns value numbers back into a user's partial row, of what `fieldValuesOf` lists. */
  partialRow(numbers: Int32Array, withOnlyValues = false): object {
    const records = new Map<Block, Record<string, unknown>>([[this.plan.root, {}]]);
    const recordOf = (block: Block): Record<string, unknown> => {
      if (!records.has(block)) {
        records.set(block, {});
        put(recordOf(block.owner!.block), block.owner!.name, records.get(block));
      }
      return records.get(block)!;
    };
    for (const [field, value] of this.fieldValuesOf(numbers, withOnlyValues)) {
      const isShared = field.slot.kind === 'axis' && field.slot.arranges;
      put(recordOf(field.block), field.name, isShared ? [...(value as unknown[])] : value);
    }
    return recordOf(this.plan.root);
  }

  /**
   * The values on the axes that are not OPEN, and the constants that name their alternatives. With
   * `withOnlyValues`, an alternative's axes of one valid value name it too.
   */
  fieldValuesOf(numbers: Int32Array, withOnlyValues = false): FieldWithValue[] {
    const { formula } = this.space;
    const { model, forks } = this.plan;
    const implied = numbers.slice();
    const fields: Field[] = [];
    for (let axis = implied.length; axis-- > 0;) {
      const { when } = model.axes[axis];
      if (implied[axis] === formula.idleOf(axis)) implied[axis] = OPEN;
      if (implied[axis] === OPEN) continue;
      if (when) implied[when.axis] = when.index;
      fields.push(...this.fieldsOf[axis]);
    }
    for (const [axis, { when }] of withOnlyValues ? model.axes.entries() : []) {
      const hasOnlyValue = formula.idleOf(axis) === 1 && !formula.domains[axis].invalid;
      if (!hasOnlyValue || !isChosenIn(when, implied)) continue;
      implied[axis] = 0;
      fields.push(...this.fieldsOf[axis]);
    }
    if (forks.length > 0) fields.push(...distinguishingConstants(this.plan));
    return fields
      .filter(({ when }) => isChosenIn(when, implied))
      .sort((a, b) => a.register - b.register)
      .map((field) => [field, this.valueOf(field, implied[field.axis])]);
  }

  /** From each value of a field to the numbers that have it. It is built on first use. */
  #indexOf(field: Field): StructuralMap<number[]> {
    let index = this.indexes.get(field);
    if (!index) {
      this.indexes.set(field, (index = new StructuralMap()));
      const count = this.space.formula.idleOf(field.axis) ?? this.space.values[field.axis].length;
      for (let number = 0; number < count; number++) {
        const value = this.valueOf(field, number);
        const numbers = index.get(value);
        if (numbers) numbers.push(number);
        else index.set(value, [number]);
      }
    }
    return index;
  }
}

/** Each row has its own array for a permutation or subset, so those compare by their members. */
const isIdentical: FieldComparison = (chosen, inRow, { slot }) =>
  'arranges' in slot && Array.isArray(chosen) && Array.isArray(inRow)
    ? chosen.every((member, i) => Object.is(member, inRow[i]))
    : Object.is(chosen, inRow);

/** Where an object stood in the list that the slot's function made, or -1 if in several places. */
function positionOf({ slot }: Field, value: unknown): number | undefined {
  return 'positions' in slot ? slot.positions?.get(value as object) : undefined;
}
