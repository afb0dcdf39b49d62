import { choicesName, SEPARATOR, valueName } from '../cases/names';
import { OPEN, range } from '../cover/cells';
import { type Field, type Fork, isField, type PlanItem } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { chosenValue } from '../plan/view';
import type { Choice } from '../sources/source';
import { listed } from '../support/limits';
import { isEqual } from '../values/equality';
import { absent } from '../values/markers';
import { oneLine } from '../values/show/text';
import type { FieldWithValue } from '../suites/numbering';
import type { NumberedMatrix } from '../suites/numbered-matrix';
import { assignedAxes } from './partial-rows';
import type { RowMaker } from './row-maker';

/** Names rows of value numbers in the user's terms, such as `os=win, cache=disk`. */
export class ChoiceNamer {
  /** A cache of how values print, by axis and value number. */
  private readonly valueTexts: string[][] = [];

  constructor(
    private readonly rows: RowMaker,
    private readonly numbered: NumberedMatrix,
  ) {}

  /** Adds the alternatives that the choices belong to, and those alternatives' one-value slots. */
  withImpliedChoices(partial: Int32Array): Int32Array {
    const { axes } = this.rows.program.plan.model;
    const { sizes } = this.numbered.model;
    const implied = partial.slice();
    for (const axis of assignedAxes(partial)) {
      for (let { when } = axes[axis]; when; when = when.outer) implied[when.axis] = when.index;
    }
    axes.forEach(({ when }, axis) => {
      // Inside an alternative, size 2 is one real value and the one that means "not selected".
      if (when && sizes[axis] === 2 && implied[when.axis] === when.index) implied[axis] = 0;
    });
    return implied;
  }

  /** The name of `partial`. Its labels are read from `row`, a whole row that holds it. */
  name(partial: Int32Array, row: Int32Array): string {
    const values = this.numbered.numbering.fieldValuesOf(partial);
    const fields = values.map(([field]) => field);
    const choices = this.rows.choices(row, fields);
    const gaps = fields.filter((field) => this.isDistinguishingGap(field, row));
    choices.push(...gaps.map(({ path }) => ({ name: path, value: absent })));
    const unidentified = this.rows.program.plan.forks
      .filter((fork) => partial[fork.axis] !== OPEN && !this.identifies(values, fork, partial))
      .map((fork) => alternativeName(fork, partial[fork.axis]));
    return [...unidentified, ...this.texts(choices, row)].join(SEPARATOR) || choicesName([]);
  }

  rowName(row: Int32Array): string {
    return this.choiceNames(row).join(SEPARATOR);
  }

  /** The name of a whole row, choice by choice. */
  choiceNames(row: Int32Array): string[] {
    const choices = this.rows.choices(row);
    return choices.length > 0 ? this.texts(choices, row) : [choicesName([])];
  }

  /** Writes choices as case names do, adding `(value 2)` if another value prints the same. */
  private texts(choices: readonly Choice[], row: Int32Array): string[] {
    const { numbering, space } = this.numbered;
    const axes = new Map(numbering.fieldValuesOf(row).map(([{ path, axis }]) => [path, axis]));
    const lastOn = new Map(choices.map((choice) => [axes.get(choice.name), choice]));
    return choices.map((choice) => {
      const text = choicesName([choice]);
      const axis = axes.get(choice.name) ?? -1;
      const takesSuffix = axis >= 0 && choice.label === undefined && lastOn.get(axis) === choice;
      if (!takesSuffix || !this.hasLookalike(axis, row)) return text;
      return `${text} (value ${space.digitsOf(row)[axis] + 1n})`;
    });
  }

  private hasLookalike(axis: number, row: Int32Array): boolean {
    const { numbering, model } = this.numbered;
    const textOf = (number: number): string => {
      const values = numbering.fieldsOf[axis].map((field) => numbering.valueOf(field, number));
      const isInvalid = model.invalid?.[axis]?.includes(number);
      return JSON.stringify([values.map(valueName), isInvalid]);
    };
    const texts = (this.valueTexts[axis] ??= []);
    const own = (texts[row[axis]] ??= textOf(row[axis]));
    return this.otherValues(axis, row).some((number) => (texts[number] ??= textOf(number)) === own);
  }

  /** Whether a merged record needs `column=absent` in its name to differ from another record. */
  private isDistinguishingGap(field: Field, row: Int32Array): boolean {
    const { numbering } = this.numbered;
    const { axis } = field;
    if (field.slot.kind !== 'column' || numbering.valueOf(field, row[axis]) !== absent)
      return false;
    const columns = numbering.fieldsOf[axis];
    if (this.rows.choices(row, columns).some(({ label }) => label !== undefined)) return false;
    const agrees = (column: Field, number: number): boolean => {
      const own = numbering.valueOf(column, row[axis]);
      return own === absent || isEqual(own, numbering.valueOf(column, number));
    };
    return this.otherValues(axis, row).some(
      (number) =>
        numbering.valueOf(field, number) !== absent &&
        columns.every((column) => agrees(column, number)),
    );
  }

  /** The other values that an axis offers in this row. */
  private otherValues(axis: number, row: Int32Array): number[] {
    const { formula, values } = this.numbered.space;
    const offered = formula.listAt(axis, row) ?? range(formula.idleOf(axis) ?? values[axis].length);
    return [...offered].filter((number) => number !== row[axis]);
  }

  /** Whether `values` fit only the alternative that `partial` selects, so that they identify it. */
  private identifies(values: readonly FieldWithValue[], fork: Fork, partial: Int32Array): boolean {
    const chosen = partial[fork.axis];
    const own = fieldsIn(fork.alternatives[chosen]);
    const shown = values.filter(([field]) => own.includes(field));
    const { numbering } = this.numbered;
    const constantOf = (field: Field): unknown => chosenValue(field, () => undefined);
    const mayHave = (field: Field, value: unknown): boolean =>
      field.axis >= 0 ? numbering.mayHave(field, value) : isEqual(constantOf(field), value);
    return fork.alternatives.every((items, index) => {
      const fields = fieldsIn(items);
      const fits = ([{ path }, value]: FieldWithValue): boolean =>
        fields.some((field) => field.path === path && mayHave(field, value));
      return index === chosen || !shown.every(fits);
    });
  }
}

/** Names an alternative that no value identifies: `alternative 2 of 3 {iban, instant}`. */
function alternativeName({ alternatives }: Fork, index: number): string {
  const paths = new Set(fieldsIn(alternatives[index]).map(({ path }) => oneLine(path)));
  return `alternative ${index + 1} of ${alternatives.length} {${listed([...paths])}}`;
}

/** The choice fields among some items, at any depth. */
function fieldsIn(items: readonly PlanItem[]): Field[] {
  return items.flatMap((item) => {
    if ('alternatives' in item) return fieldsIn(item.alternatives.flat());
    if (!isField(item) || !isChoice(item.slot)) return [];
    return item.child ? fieldsIn(item.child.items) : item;
  });
}
