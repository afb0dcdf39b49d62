import { choicesName, SEPARATOR, valueName } from '../cases/names';
import { OPEN, range } from '../cover/cells';
import { type Field, type Fork, isField, type PlanItem } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { chosenValue } from '../plan/view';
import type { Choice } from '../sources/source';
import { formatNames } from '../support/limits';
import { isEqual } from '../values/equality';
import { absent } from '../values/markers';
import { oneLine, quoteString } from '../values/show/text';
import type { FieldWithValue } from '../suites/numbering';
import type { NumberedMatrix } from '../suites/numbered-matrix';
import { assignedAxes } from './partial-rows';
import type { RowMaker } from './row-maker';

/** One choice of a name, such as `os=win`. */
export interface NameTerm {
  /** The slot's name, or the axis if several keys change together, as a record's do. */
  readonly slot: string | number;
  /** As in the name of a case. */
  readonly text: string;
  /** The same text in two parts, `os=` and `win`, with a value that could be misread in quotes. */
  readonly prefix: string;
  readonly value: string;
  readonly isInvalid?: boolean | undefined;
}

/** Text that would read as several values, or as a value with a note after it. */
const LIKE_REPORT_SYNTAX = /(^| )or( |$)| \((invalid|value \d+)\)$/;

export function joinTerms(terms: readonly NameTerm[]): string {
  return terms.map(({ text }) => text).join(SEPARATOR);
}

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
  terms(partial: Int32Array, row: Int32Array): NameTerm[] {
    const values = this.numbered.numbering.fieldValuesOf(partial);
    const fields = values.map(([field]) => field);
    const choices = this.rows.choices(row, fields);
    const gaps = fields.filter((field) => this.#isDistinguishingGap(field, row));
    choices.push(...gaps.map(({ path }) => ({ name: path, value: absent })));
    const unidentified = this.rows.program.plan.forks
      .filter((fork) => partial[fork.axis] !== OPEN && !this.#identifies(values, fork, partial))
      .map((fork) => plainTerm(alternativeName(fork, partial[fork.axis])));
    return orNoChoices([...unidentified, ...this.#termsOf(choices, row)]);
  }

  rowTerms(row: Int32Array): NameTerm[] {
    return orNoChoices(this.#termsOf(this.rows.choices(row), row));
  }

  /** Writes choices as case names do, adding `(value 2)` if another value prints the same. */
  #termsOf(choices: readonly Choice[], row: Int32Array): NameTerm[] {
    const { numbering, space } = this.numbered;
    const fields = new Map(numbering.fieldValuesOf(row).map(([field]) => [field.path, field]));
    const lastOn = new Map(choices.map((choice) => [fields.get(choice.name)?.axis, choice]));
    return choices.map((choice) => {
      const { name, label, invalid } = choice;
      const field = fields.get(name);
      const axis = field?.axis ?? -1;
      const takesSuffix = axis >= 0 && label === undefined && lastOn.get(axis) === choice;
      const isAlike = takesSuffix && this.#hasLookalike(axis, row);
      const text =
        choicesName([choice]) + (isAlike ? ` (value ${space.digitsOf(row)[axis] + 1n})` : '');
      const prefix = choicesName([{ name, value: 0 }]).slice(0, -1);
      const word = label ?? choice.value;
      let value = text.slice(prefix.length);
      if (typeof word === 'string' && value.startsWith(word) && LIKE_REPORT_SYNTAX.test(word)) {
        value = quoteString(word) + value.slice(word.length);
      }
      // A constant changes with its alternative.
      const group = field?.slot.kind === 'column' ? axis : axis < 0 ? field?.when?.axis : undefined;
      return { slot: group ?? name, text, prefix, value, isInvalid: invalid };
    });
  }

  #hasLookalike(axis: number, row: Int32Array): boolean {
    const { numbering, model } = this.numbered;
    const textOf = (number: number): string => {
      const values = numbering.fieldsOf[axis].map((field) => numbering.valueOf(field, number));
      const isInvalid = model.invalid?.[axis]?.includes(number);
      return JSON.stringify([values.map(valueName), isInvalid]);
    };
    const texts = (this.valueTexts[axis] ??= []);
    const own = (texts[row[axis]] ??= textOf(row[axis]));
    return this.#otherValues(axis, row).some(
      (number) => (texts[number] ??= textOf(number)) === own,
    );
  }

  /** Whether a merged record needs `column=absent` in its name to differ from another record. */
  #isDistinguishingGap(field: Field, row: Int32Array): boolean {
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
    return this.#otherValues(axis, row).some(
      (number) =>
        numbering.valueOf(field, number) !== absent &&
        columns.every((column) => agrees(column, number)),
    );
  }

  /** The other values that an axis offers in this row. */
  #otherValues(axis: number, row: Int32Array): number[] {
    const { formula, values } = this.numbered.space;
    const offered = formula.listAt(axis, row) ?? range(formula.idleOf(axis) ?? values[axis].length);
    return [...offered].filter((number) => number !== row[axis]);
  }

  /** Whether `values` fit only the alternative that `partial` selects, so that they identify it. */
  #identifies(values: readonly FieldWithValue[], fork: Fork, partial: Int32Array): boolean {
    const chosen = partial[fork.axis];
    const own = choiceFieldsIn(fork.alternatives[chosen]);
    const shown = values.filter(([field]) => own.includes(field));
    const { numbering } = this.numbered;
    const constantOf = (field: Field): unknown => chosenValue(field, () => undefined);
    const mayHave = (field: Field, value: unknown): boolean =>
      field.axis >= 0 ? numbering.mayHave(field, value) : isEqual(constantOf(field), value);
    return fork.alternatives.every((items, index) => {
      const fields = choiceFieldsIn(items);
      const fits = ([{ path }, value]: FieldWithValue): boolean =>
        fields.some((field) => field.path === path && mayHave(field, value));
      return index === chosen || !shown.every(fits);
    });
  }
}

function plainTerm(text: string): NameTerm {
  return { slot: text, text, prefix: '', value: text };
}

function orNoChoices(terms: NameTerm[]): NameTerm[] {
  return terms.length > 0 ? terms : [plainTerm(choicesName([]))];
}

/** Names an alternative that no value identifies: `alternative 2 of 3 {iban, instant}`. */
function alternativeName({ alternatives }: Fork, index: number): string {
  const paths = new Set(choiceFieldsIn(alternatives[index]).map(({ path }) => oneLine(path)));
  return `alternative ${index + 1} of ${alternatives.length} {${formatNames([...paths])}}`;
}

/** The choice fields among some items, at any depth. */
function choiceFieldsIn(items: readonly PlanItem[]): Field[] {
  return items.flatMap((item) => {
    if ('alternatives' in item) return choiceFieldsIn(item.alternatives.flat());
    if (!isField(item) || !isChoice(item.slot)) return [];
    return item.child ? choiceFieldsIn(item.child.items) : item;
  });
}
