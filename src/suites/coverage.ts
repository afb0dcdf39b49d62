import { audit, OPEN, openRow } from '../cover';
import type { Field, Plan } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { attachedFeed } from '../sources/attached';
import { iterate } from '../sources/iterables';
import { asInputFailure, whileDoing } from '../space/callback-failure';
import { badArgument, checkOptions, isIterable } from '../values/checks';
import { absent } from '../values/markers';
import type { Numbering, FieldWithValue } from './numbering';
import { type ParsedRow, RowParser } from './row-parser';
import { type NumberedMatrix, numberMatrix } from './numbered-matrix';
import { checkStrength } from './options';

export interface CoverageCounts {
  covered: number;
  total: number;
  missing: object[];
}

/** A row counts for this many rows that look the same. Raising it credits more, more slowly. */
const MAX_INTERPRETATIONS = 256;

export function coverage(
  plan: Plan,
  rows: unknown,
  options?: { strength?: number },
): CoverageCounts {
  if (typeof rows === 'string' || !isIterable(rows)) {
    throw badArgument('coverage', 'rows must be an array or another iterable', rows);
  }
  if (attachedFeed(rows)?.source.endless) {
    throw badArgument('coverage', 'rows must end', rows, 'Cut them short with take().');
  }
  checkOptions('coverage', options, ['strength']);
  const { strength = 2 } = options ?? {};
  checkStrength('coverage', strength);

  return whileDoing('auditing coverage', () => {
    const numbered = numberMatrix('coverage', plan, strength, []);
    if (!numbered) return { covered: 0, total: 0, missing: [] };
    const { covered, total, missing } = audit(numbered.model, toNumbers(rows, plan, numbered));
    const { numbering } = numbered;
    return { covered, total, missing: missing.map((row) => numbering.partialRow(row, true)) };
  });
}

function* toNumbers(
  rows: Iterable<unknown>,
  plan: Plan,
  numbered: NumberedMatrix,
): Iterable<Int32Array> {
  const parser = new RowParser('coverage', numbered.numbering, false);
  // Rows that come from a matrix know their choices. Those show the transient slots, and tell a
  // key that one alternative chooses from the same key that another derives.
  const needsChoices = ({ transient, namesake, slot }: Field): boolean =>
    transient === true || (namesake !== undefined && isChoice(slot) !== isChoice(namesake.slot));
  const chosen = plan.fields.some(needsChoices) && attachedFeed(rows)?.chosen?.();
  try {
    if (!chosen) for (const row of rows) yield* interpret(parser.parse(row, plan.root), numbered);
    else {
      for (const { row, choices } of iterate(chosen)) {
        parser.knownChoices = new Map(choices.map(({ name, value }) => [name, value]));
        yield* interpret(parser.parse(row, plan.root), numbered);
      }
    }
  } catch (thrown) {
    throw asInputFailure('The rows of coverage()', thrown);
  }
}

/** One way to number a user's row, with its parse and those of the alternatives assumed so far. */
interface Interpretation {
  readonly row: Int32Array;
  readonly parses: readonly ParsedRow[];
}

function interpret(parsed: ParsedRow, { numbering, space, model }: NumberedMatrix): Int32Array[] {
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
      const numbers = isUnselected ? [] : numbersOnAxis(axis, each, numbering);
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
  return current.map(({ row }) => row);
}

/** The value numbers that the row certainly has on an axis. A fork's come with their parses. */
function numbersOnAxis(
  axis: number,
  { row, parses }: Interpretation,
  numbering: Numbering,
): [number, ParsedRow?][] {
  const present: FieldWithValue[] = [];
  const missing: Field[] = [];
  for (const parsed of parses) {
    const fits = parsed.forks.find((fork) => fork.axis === axis)?.alternatives;
    if (fits) {
      const best = fits.filter((each) => each.parsed.misfit === fits[0].parsed.misfit);
      // A tie counts for every tied alternative, but only if the row is a whole row of each.
      const isSure = best.length === 1 || best[0]?.parsed.misfit < 1;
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
