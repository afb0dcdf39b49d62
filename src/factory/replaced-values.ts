import { isCollection } from '../space/domains/iterables';
import { invalid, isInvalid } from '../values/invalid';
import { labelled, labelsOf } from '../values/labelled';
import { isReplacement, withoutReplaceMark } from '../values/replacement';

/**
 * The values that the lists of one `vary` mark with `replace`. The axes hold them without the mark,
 * so that a rule sees the very object that the row gets.
 */
export class ReplacedValues {
  private readonly byKey = new Map<string, Set<unknown>>();

  /** Takes the marks off a list's values, and remembers which had one. A lazy list stays unread. */
  unmarked(key: string, list: Iterable<unknown>): Iterable<unknown> {
    if (!isCollection(list)) return list;
    const unmark = (value: unknown): unknown => {
      if (isInvalid(value)) return invalid(unmark(value['~invalid']) as object);
      if (!isReplacement(value)) return value;
      const whole = withoutReplaceMark(value);
      this.byKey.set(key, (this.byKey.get(key) ?? new Set()).add(whole));
      return whole;
    };
    const values = Array.from(list, unmark);
    const entries = labelsOf(list)?.map((label, i) => [label, values[i] as object] as const);
    return entries ? labelled(Object.fromEntries(entries)) : values;
  }

  has(key: string, value: unknown): boolean {
    return this.byKey.get(key)?.has(value) === true;
  }
}
