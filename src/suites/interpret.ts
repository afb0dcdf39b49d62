// Numbers the whole rows that `coverage` and `previous` are given. Where a value is unknown or in
// doubt, its cell stays open, and where rows of the matrix look alike, there are several results.

import { OPEN, openRow } from '../cover';
import type { Field, Plan } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { attachedFeed } from '../sources/attached';
import { iterate } from '../sources/iterables';
import { asInputFailure } from '../space/callback-failure';
import { absent } from '../values/markers';
import type { Numbering, FieldWithValue } from './numbering';
import { type ParsedRow, RowParser } from './row-parser';
import type { NumberedMatrix } from './numbered-matrix';

/** A row counts for this many rows that look the same. Raising it credits more, more slowly. */
const MAX_INTERPRETATIONS = 256;

/** For each row, the ways to number it. With `mayBeStale`, an alternative in doubt is guessed. */
export function* interpretRows(
  method: string,
  rows: Iterable<unknown>,
  plan: Plan,
  numbered: NumberedMatrix,
  mayBeStale = false,
): Iterable<Interpretation[]> {
  const parser = new RowParser(method, numbered.numbering, false, mayBeStale);
  const waysOf = (row: unknown): Interpretation[] =>
    interpret(parser.parse(row, plan.root), numbered, mayBeStale);
  // Rows that come from a matrix know their choices. Those show the transient slots, and tell a
  // key that one alternative chooses from the same key that another derives.
  const needsChoices = ({ transient, namesake, slot }: Field): boolean =>
    transient === true || (namesake !== undefined && isChoice(slot) !== isChoice(namesake.slot));
  const chosen = plan.fields.some(needsChoices) && attachedFeed(rows)?.chosen?.();
  try {
    if (!chosen) for (const row of rows) yield waysOf(row);
    else {
      for (const { row, choices } of iterate(chosen)) {
        parser.knownChoices = new Map(choices.map(({ name, value }) => [name, value]));
        yield waysOf(row);
      }
    }
  } catch (thrown) {
    throw asInputFailure(`The rows of ${method}()`, thrown);
  }
}

/** One way to number a user's row, with its parse and those of the alternatives assumed so far. */
export interface Interpretation {
  readonly row: Int32Array;
  readonly parses: readonly ParsedRow[];
}

function interpret(
  parsed: ParsedRow,
  { numbering, space, model }: NumberedMatrix,
  guesses: boolean,
): Interpretation[] {
  const { formula } = space;
  let current: Interpretation[] = [{ row: openRow(model.sizes.length), parses: [parsed] }];
  const { axes } = formula.model;
  // Decide the forks first: an alternative can hold keys of merged records on an earlier axis.
  const rank = (axis: number): number => Number(!('selects' in axes[axis]));
  for (const axis of [...axes.keys()].sort((a, b) => rank(a) - rank(b))) {
    const { when } = axes[axis];
    const next: Interpretation[] = [];
    for (const each of current) {
      const { row, parses } = each;
      const isUnselected = when && row[when.axis] !== when.index;
      const numbers = isUnselected ? [] : numbersOnAxis(axis, each, numbering, guesses);
      if (isUnselected && row[when.axis] !== OPEN) row[axis] = formula.idleOf(axis)!;
      if (numbers.length === 0) next.push(each);
      for (const [number, alternative] of numbers) {
        const copy = numbers.length > 1 ? row.slice() : row;
        copy[axis] = number;
        next.push({ row: copy, parses: alternative ? [...parses, alternative] : parses });
      }
    }
    current = next.slice(0, MAX_INTERPRETATIONS);
  }
  return current;
}

/** The value numbers that the row certainly has on an axis. A fork's come with their parses. */
function numbersOnAxis(
  axis: number,
  { row, parses }: Interpretation,
  numbering: Numbering,
  guesses: boolean,
): [number, ParsedRow?][] {
  const present: FieldWithValue[] = [];
  const missing: Field[] = [];
  for (const parsed of parses) {
    const fits = parsed.forks.find((fork) => fork.axis === axis)?.alternatives;
    if (fits) {
      const best = fits.filter((each) => each.parsed.misfit === fits[0].parsed.misfit);
      // A tie counts for every tied alternative, but only if the row is a whole row of each.
      const isSure = guesses || best.length === 1 || best[0]?.parsed.misfit < 1;
      return isSure ? best.map(({ index, parsed }) => [index, parsed]) : [];
    }
    present.push(...(parsed.present.get(axis) ?? []));
    missing.push(...(parsed.missing.get(axis) ?? []));
  }
  if (present.length + missing.length === 0) return numbering.isKeyless(axis) ? [[0]] : [];
  // A missing key is `absent` if the axis has that value, and otherwise left open.
  const whole = [...present, ...missing.map((field): FieldWithValue => [field, absent])];
  const exact = numbering.matches(whole, row);
  if (exact.length > 0) return numbering.credited(exact, whole).map((number) => [number]);
  const fitting = present.length > 0 ? numbering.matches(present, row) : [];
  return fitting.length === 1 ? [[fitting[0]]] : [];
}
