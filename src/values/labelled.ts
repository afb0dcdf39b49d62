import { badArgument, isRecord } from './checks';
import { withoutReverseMappings } from './enums';
import type { Literal } from './literal';

const LABELS = Symbol.for('data-combinator.labels');

/** A set of values, each with a label for test names. Made by {@link labelled}. */
export interface Labelled<V> extends Iterable<V> {
  /** The labels, in the order of the values. */
  readonly labels: readonly string[];
}

/**
 * A set of the record's values, whose keys name the test cases. An enum gives its members.
 *
 * @example
 * combine().set('round', labelled({ up: Math.ceil, down: Math.floor })).cases();
 * // named "round=up" and "round=down"
 */
export function labelled<T extends Record<string, Literal>>(values: T): Labelled<T[keyof T]> {
  if (!isRecord(values)) {
    throw badArgument('labelled', 'values must be an object of label to value', values);
  }
  const members = withoutReverseMappings(values);
  const list = Object.values(members) as T[keyof T][];
  return Object.freeze({
    [LABELS]: true,
    labels: Object.freeze(Object.keys(members)),
    [Symbol.iterator]: () => list.values(),
  });
}

export function labelsOf(values: object): readonly string[] | undefined {
  return LABELS in values ? (values as unknown as Labelled<unknown>).labels : undefined;
}
