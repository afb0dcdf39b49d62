import { isEqual, StructuralMap } from '../values/equality';
import { OPEN } from '../cover';
import { tellingConstants } from '../engine/choices';
import { isChosenIn } from '../space/trace/formula';
import { isObject, isPlain } from '../values/equality/kind';
import { construct } from '../engine/instances';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import type { Block, Field, Plan } from '../plan/plan';
import { chosenValue } from '../plan/view';
import type { ValueSpace } from '../space/trace/value-space';

/** A field, and the value that a row shows for it. */
export type Wanted = readonly [Field, unknown];

type Same = (chosen: unknown, shown: unknown, field: Field) => boolean;

/** Translates between slots' values and the value numbers that covering works on. */
export class Numbering {
  /** The fields that each axis fills: one, or a merged table's columns. */
  readonly fieldsOf: readonly Field[][];
  private readonly indexes = new Map<Field, StructuralMap<number[]>>();
  private readonly blanks = new Map<Block, object>();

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

  /** Whether an axis is of records that have no keys, and so are all the same. */
  isKeyless(axis: number): boolean {
    return this.fieldsOf[axis].length === 0 && !('selects' in this.plan.model.axes[axis]);
  }

  mayHave(field: Field, value: unknown): boolean {
    return positionOf(field, value) !== undefined || this.lookalikes([[field, value]]).length > 0;
  }

  /**
   * The numbers of an axis's values that agree with all of `wanted`, which are fields of that axis.
   * `row` has what is known of the axes before it.
   */
  matches(wanted: readonly Wanted[], row: Int32Array): readonly number[] {
    const [[field, value]] = wanted;
    const list = this.space.formula.listAt(field.axis, row);
    const alike = this.lookalikes(wanted);
    const listed = list ? alike.filter((number) => list.includes(number)) : alike;
    if (listed.some((number) => isVery(this.valueOf(field, number), value, field))) return listed;
    const position = positionOf(field, value) ?? -1;
    const number = position < 0 ? undefined : this.space.numberAt(field.axis, position, row);
    if (number === undefined && position >= 0 && !list && alike.length > 1) return [];
    return number !== undefined ? [number] : listed.length > 0 ? listed : alike;
  }

  /** Of several matches, those that a row with these values counts for. */
  credited(matches: readonly number[], [[field, value]]: readonly Wanted[]): readonly number[] {
    if (matches.length === 1 || isVery(this.valueOf(field, matches[0]), value, field))
      return matches;
    if (!('positions' in field.slot)) return matches.slice(0, 1);
    // Made anew, so plain data has nothing but its content, and an instance may be any of them.
    return !isObject(value) || Array.isArray(value) || isPlain(value) ? matches : [];
  }

  private lookalikes(wanted: readonly Wanted[]): readonly number[] {
    const agreeing = (numbers: readonly number[], same: Same): number[] =>
      numbers.filter((n) =>
        wanted.every(([field, value]) => same(this.valueOf(field, n), value, field)),
      );
    const candidates = (withGaps: boolean): number[] =>
      wanted
        .map(([field, value]) => {
          const index = this.indexOf(field);
          const equal = index.get(value) ?? [];
          return withGaps ? equal.concat((value !== absent && index.get(absent)) || []) : equal;
        })
        .reduce((a, b) => (b.length < a.length ? b : a));
    const equal = agreeing(candidates(false), (a, b) => isEqual(a, b));
    if (equal.length === 0) return agreeing(candidates(true), this.appearsAs);
    // Of two values that look the same, it is the very one, if either is.
    const identical = equal.length > 1 ? agreeing(equal, isVery) : [];
    return identical.length > 0 ? identical : equal;
  }

  /** In place of an absent value, a list shows `undefined` and an instance its field's default. */
  readonly appearsAs: Same = (chosen, shown, { block, name }) => {
    const { shape } = block;
    if (chosen !== absent || shown === absent || shape.kind === 'object') {
      return isEqual(chosen, shown);
    }
    if (shown === undefined || shape.kind !== 'class') return shown === undefined;
    if (!this.blanks.has(block)) this.blanks.set(block, construct(shape));
    return isEqual((this.blanks.get(block) as Record<string, unknown>)[name], shown);
  };

  /** The partial row for the axes that are not open. */
  partialRow(numbers: Int32Array): object {
    const records = new Map<Block, Record<string, unknown>>([[this.plan.root, {}]]);
    const recordOf = (block: Block): Record<string, unknown> => {
      if (!records.has(block)) {
        records.set(block, {});
        put(recordOf(block.owner!.block), block.owner!.name, records.get(block));
      }
      return records.get(block)!;
    };
    for (const [field, value] of this.wantedBy(numbers)) {
      const isShared = field.slot.kind === 'axis' && field.slot.arranges;
      put(recordOf(field.block), field.name, isShared ? [...(value as unknown[])] : value);
    }
    return recordOf(this.plan.root);
  }

  /** The values on the axes that are not open, and the constants that tell their alternatives. */
  wantedBy(numbers: Int32Array): Wanted[] {
    const { model, forks } = this.plan;
    const implied = numbers.slice();
    const fields: Field[] = [];
    for (let axis = implied.length; axis-- > 0;) {
      const { when } = model.axes[axis];
      if (implied[axis] === this.space.formula.idleOf(axis)) implied[axis] = OPEN;
      if (implied[axis] === OPEN) continue;
      if (when) implied[when.axis] = when.index;
      fields.push(...this.fieldsOf[axis]);
    }
    if (forks.length > 0) fields.push(...tellingConstants(this.plan));
    return fields
      .filter(({ when }) => isChosenIn(when, implied))
      .sort((a, b) => a.register - b.register)
      .map((field) => [field, this.valueOf(field, implied[field.axis])]);
  }

  private indexOf(field: Field): StructuralMap<number[]> {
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

/** Each row has its own array of a permutation or subset, so there it is the members that count. */
const isVery: Same = (chosen, shown, { slot }) =>
  'arranges' in slot && Array.isArray(chosen) && Array.isArray(shown)
    ? chosen.every((member, i) => Object.is(member, shown[i]))
    : Object.is(chosen, shown);

function positionOf({ slot }: Field, value: unknown): number | undefined {
  return 'positions' in slot ? slot.positions?.get(value as object) : undefined;
}
