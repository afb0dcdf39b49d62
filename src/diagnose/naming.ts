import { choicesName, SEPARATOR, valueName } from '../cases/names';
import { OPEN } from '../cover';
import { range } from '../cover/cells';
import { type Field, type Fork, isField, type Item } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { chosenValue } from '../plan/view';
import type { Choice } from '../sources/source';
import { listed } from '../support/limits';
import { isEqual } from '../values/equality';
import { absent } from '../values/markers';
import { oneLine } from '../values/show/text';
import type { Wanted } from '../suites/numbering';
import type { Analysed } from '../suites/request';
import { axesOf } from './partials';
import type { RowMaker } from './row-maker';

/** Says partial rows in the user's terms. Each comes with a whole `row` that holds it. */
export class Naming {
  /** By axis and value number, as far as they were needed. */
  private readonly valueTexts: string[][] = [];

  constructor(
    private readonly rows: RowMaker,
    private readonly analysed: Analysed,
  ) {}

  /** `partial` with the alternatives that its choices stand in, and their slots of one value. */
  spelt(partial: Int32Array): Int32Array {
    const { axes } = this.rows.program.plan.model;
    const { sizes } = this.analysed.model;
    const spelt = partial.slice();
    for (const axis of axesOf(partial)) {
      for (let { when } = axes[axis]; when; when = when.outer) spelt[when.axis] = when.index;
    }
    axes.forEach(({ when }, axis) => {
      // Its other value is the idle one.
      if (when && sizes[axis] === 2 && spelt[when.axis] === when.index) spelt[axis] = 0;
    });
    return spelt;
  }

  name(partial: Int32Array, row: Int32Array): string {
    const wanted = this.analysed.numbering.wantedBy(partial);
    const fields = wanted.map(([field]) => field);
    const choices = this.rows.choices(row, fields);
    const gaps = fields.filter((field) => this.isTellingGap(field, row));
    choices.push(...gaps.map(({ path }) => ({ name: path, value: absent })));
    const untold = this.rows.program.plan.forks
      .filter((fork) => partial[fork.axis] !== OPEN && !this.tells(wanted, fork, partial))
      .map((fork) => alternativeName(fork, partial[fork.axis]));
    return [...untold, ...this.texts(choices, row)].join(SEPARATOR) || choicesName([]);
  }

  rowName(row: Int32Array): string {
    return this.choicesOf(row).join(SEPARATOR);
  }

  /** The name of a whole row, choice by choice. */
  choicesOf(row: Int32Array): string[] {
    const choices = this.rows.choices(row);
    return choices.length > 0 ? this.texts(choices, row) : [choicesName([])];
  }

  /** As in the name of a case, but a value that prints like another of its axis says which it is. */
  private texts(choices: readonly Choice[], row: Int32Array): string[] {
    const { numbering, space } = this.analysed;
    const axes = new Map(numbering.wantedBy(row).map(([{ path, axis }]) => [path, axis]));
    const lastOn = new Map(choices.map((choice) => [axes.get(choice.name), choice]));
    return choices.map((choice) => {
      const text = choicesName([choice]);
      const axis = axes.get(choice.name) ?? -1;
      const isBare = axis >= 0 && choice.label === undefined && lastOn.get(axis) === choice;
      if (!isBare || !this.hasLookalike(axis, row)) return text;
      return `${text} (value ${space.digitsOf(row)[axis] + 1n})`;
    });
  }

  private hasLookalike(axis: number, row: Int32Array): boolean {
    const { numbering, model } = this.analysed;
    const textOf = (number: number): string => {
      const values = numbering.fieldsOf[axis].map((field) => numbering.valueOf(field, number));
      const isInvalid = model.invalid?.[axis]?.includes(number);
      return JSON.stringify([values.map(valueName), isInvalid]);
    };
    const texts = (this.valueTexts[axis] ??= []);
    const own = (texts[row[axis]] ??= textOf(row[axis]));
    return this.rivals(axis, row).some((number) => (texts[number] ??= textOf(number)) === own);
  }

  /** Whether a record lacks this column, and another that has it would go by the same choices. */
  private isTellingGap(field: Field, row: Int32Array): boolean {
    const { numbering } = this.analysed;
    const { axis } = field;
    if (field.slot.kind !== 'column' || numbering.valueOf(field, row[axis]) !== absent)
      return false;
    const columns = numbering.fieldsOf[axis];
    if (this.rows.choices(row, columns).some(({ label }) => label !== undefined)) return false;
    const agrees = (column: Field, number: number): boolean => {
      const own = numbering.valueOf(column, row[axis]);
      return own === absent || isEqual(own, numbering.valueOf(column, number));
    };
    return this.rivals(axis, row).some(
      (number) =>
        numbering.valueOf(field, number) !== absent &&
        columns.every((column) => agrees(column, number)),
    );
  }

  /** The other values that an axis offers in this row. */
  private rivals(axis: number, row: Int32Array): number[] {
    const { formula, values } = this.analysed.space;
    const offered = formula.listAt(axis, row) ?? range(formula.idleOf(axis) ?? values[axis].length);
    return [...offered].filter((number) => number !== row[axis]);
  }

  /** Whether these values show which alternative of a fork is chosen. */
  private tells(wanted: readonly Wanted[], fork: Fork, partial: Int32Array): boolean {
    const chosen = partial[fork.axis];
    const own = fieldsIn(fork.alternatives[chosen]);
    const shown = wanted.filter(([field]) => own.includes(field));
    const mayHave = (field: Field, value: unknown): boolean =>
      field.axis >= 0
        ? this.analysed.numbering.mayHave(field, value)
        : isEqual(
            chosenValue(field, () => undefined),
            value,
          );
    return fork.alternatives.every((items, index) => {
      const fields = fieldsIn(items);
      const fits = ([{ path }, value]: Wanted): boolean =>
        fields.some((field) => field.path === path && mayHave(field, value));
      return index === chosen || !shown.every(fits);
    });
  }
}

/** `alternative 2 of 3 {iban, instant}`, for one that has no constant to go by. */
function alternativeName({ alternatives }: Fork, index: number): string {
  const paths = new Set(fieldsIn(alternatives[index]).map(({ path }) => oneLine(path)));
  return `alternative ${index + 1} of ${alternatives.length} {${listed([...paths])}}`;
}

/** The choice fields among some items, at any depth. */
function fieldsIn(items: readonly Item[]): Field[] {
  return items.flatMap((item) => {
    if ('alternatives' in item) return fieldsIn(item.alternatives.flat());
    if (!isField(item) || !isChoice(item.slot)) return [];
    return item.child ? fieldsIn(item.child.items) : item;
  });
}
