import type { NumberedMatrix, Plan } from '../../suites/store';
import { allValuesOf, AxisTexts, constantTexts } from '../saved/axis-texts';

/** An axis of a matrix, in words. */
export interface NamedModelAxis {
  /** Its index in the matrix's model. */
  readonly index: number;
  readonly name: string;
  /** By value number. */
  readonly values: readonly string[];
}

type ValueTexts = readonly (readonly [key: string, text: string])[];

/** The axes that take part in pairs: those with several values, or with an invalid one. */
export function namedAxesOf(plan: Plan, numbered: NumberedMatrix): NamedModelAxis[] {
  const all: NamedModelAxis[] = [];
  plan.model.axes.forEach(({ when }, index) => {
    const { name, values } = wordsFor(entriesByValue(plan, numbered, index));
    // Several alternatives may have a slot of one name.
    const within = when ? ` (${all[when.axis].values[when.index]})` : '';
    all.push({ index, name: name + within, values });
  });
  return all.filter(
    ({ index, values }) => values.length > 1 || numbered.model.invalid?.[index]?.length,
  );
}

function entriesByValue(plan: Plan, numbered: NumberedMatrix, axis: number): ValueTexts[] {
  const offered = allValuesOf(plan, numbered, axis);
  if (plan.forks.some((fork) => fork.axis === axis)) {
    return offered.numbers.map((index) => constantTexts(numbered, axis, index));
  }
  // The columns of merged records have a field for each alternative that holds them.
  const fields = new Map(numbered.numbering.fieldsOf[axis].map((field) => [field.path, field]));
  const texts = new AxisTexts(numbered, axis, [...fields.values()], offered);
  return offered.numbers.map((number) => texts.entriesOf(number));
}

/** Records and alternatives are named by the first key that tells them all apart, if there is one. */
function wordsFor(byValue: readonly ValueTexts[]): Pick<NamedModelAxis, 'name' | 'values'> {
  const records = byValue.map((entries) => new Map(entries));
  const keys = [...new Set(records.flatMap((record) => [...record.keys()]))];
  for (const key of keys) {
    const texts = records.flatMap((record) => record.get(key) ?? []);
    const tellsApart = keys.length === 1 || new Set(texts).size === texts.length;
    if (texts.length === records.length && tellsApart)
      return { name: key, values: numberRepeats(texts) };
  }
  const values = byValue.map(
    (entries, i) => entries.map((entry) => entry.join('=')).join(', ') || `alternative ${i + 1}`,
  );
  return { name: keys.join(', ') || 'oneOf', values: numberRepeats(values) };
}

/** Values can look alike, as two functions with no name do. */
function numberRepeats(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const count = counts.set(text, (counts.get(text) ?? 0) + 1).get(text)!;
    return count > 1 ? `${text} #${count}` : text;
  });
}
