// Joins causes that differ only in one slot's value, one slot after another. Invariant: a line
// stands for exactly the combinations of its values, so `a=1 or 2, b=3 or 4` is four causes.

import { SEPARATOR } from '../cases/names';
import { formatCount } from '../support/limits';
import type { NameTerm } from './choice-namer';

/** Values named for one slot. More make the line longer. */
const MAX_VALUES = 20;

type Terms = readonly NameTerm[];

interface NamedCause {
  readonly terms: Terms;
}

/** The causes behind one line of the text. */
interface JoinedCauses<Summary> {
  readonly name: string;
  readonly causes: readonly Summary[];
}

export function termsText(terms: Terms): string {
  return terms.map(({ prefix, value }) => prefix + value).join(SEPARATOR);
}

/** Keeps the order of `causes`. Those that have different notes stay apart. */
export function joinCauses<Summary extends NamedCause>(
  causes: readonly Summary[],
  noteOf: (cause: Summary) => string,
): JoinedCauses<Summary>[] {
  let lines = causes.map((cause) => [cause]);
  for (const slot of slotsOf(causes)) {
    const groups = new Map<unknown, Summary[]>();
    for (const line of lines) {
      const slots = slotsOf(line);
      const others = slots.map((each) =>
        each === slot ? null : valuesAt(line, each).map(termsText),
      );
      const key = slots.includes(slot) ? JSON.stringify([others, noteOf(line[0])]) : line;
      groups.set(key, [...(groups.get(key) ?? []), ...line]);
    }
    lines = [...groups.values()];
  }
  return lines.map((line) => ({
    name:
      line.length === 1
        ? termsText(line[0].terms)
        : slotsOf(line)
            .map((slot) => valuesText(valuesAt(line, slot)))
            .join(SEPARATOR),
    causes: line,
  }));
}

function slotsOf(causes: readonly NamedCause[]): NameTerm['slot'][] {
  return [...new Set(causes.flatMap(({ terms }) => terms.map(({ slot }) => slot)))];
}

/** The distinct values of a slot. A record is one value of several terms. */
function valuesAt(causes: readonly NamedCause[], slot: NameTerm['slot']): Terms[] {
  const values = causes.map(({ terms }) => terms.filter((term) => term.slot === slot));
  return [...new Map(values.map((terms) => [termsText(terms), terms])).values()];
}

/** `os=win or mac`, or for records `(w=1, h=1) or (w=2, h=2)`. */
function valuesText(values: readonly Terms[]): string {
  if (values.length === 1) return termsText(values[0]);
  const [[{ prefix }]] = values;
  const isOneKey = values.every((terms) => terms.length === 1 && terms[0].prefix === prefix);
  // In `1 or -1 (invalid)`, the note would seem to cover both.
  const texts = [...values]
    .sort(([a], [b]) => Number(!a.isInvalid) - Number(!b.isInvalid))
    .map((terms) => (isOneKey ? terms[0].value : `(${termsText(terms)})`));
  const more =
    texts.length > MAX_VALUES ? [`… ${formatCount(texts.length - MAX_VALUES)} more`] : [];
  return (isOneKey ? prefix : '') + [...texts.slice(0, MAX_VALUES), ...more].join(' or ');
}
