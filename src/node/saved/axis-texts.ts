import { type Field, type NumberedMatrix, openRow, type Plan } from '../../suites/store';
import { absent } from '../../values/markers';
import { choiceText, keyPart, type SavedRow } from './texts';

/** The values that an axis offers: all of them, or one list of a dependent axis. */
export interface OfferedValues {
  readonly numbers: readonly number[];
  /** In the order of `numbers`. */
  readonly labels?: readonly (string | undefined)[] | undefined;
}

export function allValuesOf(
  plan: Plan,
  { model, space }: NumberedMatrix,
  axis: number,
): OfferedValues {
  const numbers = [...Array(model.idle?.[axis] ?? model.sizes[axis]).keys()];
  const { labels: declared } = (plan.model.axes[axis].domain ?? {}) as OfferedValues;
  const labels: (string | undefined)[] | undefined = declared && [];
  declared?.forEach((label, digit) => {
    const number = space.numberAt(axis, digit, openRow(0));
    if (number !== undefined) labels![number] = label;
  });
  return { numbers, labels };
}

/** The keys and texts of the constants that tell an alternative of a `oneOf` from the others. */
export function constantTexts(
  { numbering, model }: NumberedMatrix,
  fork: number,
  alternative: number,
): [key: string, text: string][] {
  const cells = openRow(model.sizes.length);
  cells[fork] = alternative;
  return numbering
    .fieldValuesOf(cells)
    .filter(([{ when }]) => when?.axis === fork)
    .map(([field, value]) => [keyOfField(field), choiceText(value)]);
}

export function keyOfField({ block: { owner }, name }: Field): string {
  return (owner ? `${keyOfField(owner)}.` : '') + keyPart(name);
}

/** The one key for several fields. It is sorted, since their order follows that of the records. */
export function joinedKey(fields: readonly Field[]): string {
  return fields.map(keyOfField).sort().join('+');
}

/** The texts of one axis's values, under the keys of some of its fields. */
export class AxisTexts {
  readonly keys: readonly string[];
  /** By value number, a text for each key. A record has none for a key that it lacks. */
  private readonly texts = new Map<number, (string | undefined)[]>();
  private readonly numbersByTexts = new Map<string, number[]>();

  constructor(
    { numbering, space }: NumberedMatrix,
    axis: number,
    fields: readonly Field[],
    { numbers, labels }: OfferedValues,
  ) {
    const keys = fields.map(keyOfField);
    // A label stands for a whole record.
    this.keys = labels && keys.length > 1 ? [joinedKey(fields)] : keys;
    const { invalid } = space.formula.domains[axis];
    numbers.forEach((number, i) => {
      if (this.texts.has(number)) return;
      const texts = this.keys.map((_, k) => {
        const value = labels?.[i] ?? numbering.valueOf(fields[k], number);
        const isLeftOut = value === absent && fields[k].slot.kind === 'column';
        return isLeftOut ? undefined : choiceText(value, invalid?.[number]);
      });
      this.texts.set(number, texts);
      const all = JSON.stringify(texts);
      if (!this.numbersByTexts.get(all)?.push(number)) this.numbersByTexts.set(all, [number]);
    });
  }

  entriesOf(number: number): [key: string, text: string][] {
    return this.texts
      .get(number)!
      .flatMap((text, k) => (text === undefined ? [] : [[this.keys[k], text]]));
  }

  /** The values with the row's texts. Failing those, the records that have gained a key. */
  numbersFor(row: SavedRow): readonly number[] {
    const given = this.keys.map((key) => row.get(key));
    const exact = this.numbersByTexts.get(JSON.stringify(given));
    const known = given.filter((text) => text !== undefined).length;
    if (exact || known === 0 || known === given.length) return exact ?? [];
    const agrees = (texts: readonly unknown[]): boolean =>
      given.every((text, k) => text === undefined || text === texts[k]);
    return [...this.texts].flatMap(([number, texts]) => (agrees(texts) ? number : []));
  }
}
