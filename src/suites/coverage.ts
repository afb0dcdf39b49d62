import { audit, OPEN, openRow } from '../cover';
import type { Field, Plan } from '../plan/plan';
import { attachedFeed } from '../sources/attached';
import { iterate } from '../sources/iterables';
import { blameInput, whileDoing } from '../space/fault';
import { badArgument, checkOptions, isIterable } from '../values/checks';
import { absent } from '../values/markers';
import type { Numbering, Wanted } from './numbering';
import { type Reading, RowReader } from './reading';
import { analyse, type Analysed, checkStrength } from './request';

export interface Audit {
  covered: number;
  total: number;
  missing: object[];
}

/** One row can stand for several that look exactly alike. It gets the credit of this many. */
const MAX_LOOKALIKES = 256;

export function coverage(plan: Plan, rows: unknown, options?: { strength?: number }): Audit {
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
    const analysed = analyse('coverage', plan, strength, []);
    if (!analysed) return { covered: 0, total: 0, missing: [] };
    const { covered, total, missing } = audit(analysed.model, numbered(rows, plan, analysed));
    return { covered, total, missing: missing.map((row) => analysed.numbering.partialRow(row)) };
  });
}

function* numbered(rows: Iterable<unknown>, plan: Plan, analysed: Analysed): Iterable<Int32Array> {
  const reader = new RowReader('coverage', analysed.numbering, false);
  // Rows leave transient slots out, but those that come from a matrix know their choices.
  const chosen = plan.fields.some(({ transient }) => transient) && attachedFeed(rows)?.chosen?.();
  try {
    if (!chosen) for (const row of rows) yield* numbersOf(reader.read(row, plan.root), analysed);
    else {
      for (const { row, choices } of iterate(chosen)) {
        reader.hidden = new Map(choices.map(({ name, value }) => [name, value]));
        yield* numbersOf(reader.read(row, plan.root), analysed);
      }
    }
  } catch (thrown) {
    throw blameInput('The rows of coverage()', thrown);
  }
}

/** A partial row of value numbers, and the readings that hold for it. */
interface Guess {
  readonly row: Int32Array;
  readonly readings: readonly Reading[];
}

function numbersOf(reading: Reading, { numbering, space, model }: Analysed): Int32Array[] {
  const { formula } = space;
  let guesses: Guess[] = [{ row: openRow(model.sizes.length), readings: [reading] }];
  const { axes } = formula.model;
  // Forks first, since an alternative can have keys of records that loop before it.
  const rank = (axis: number): number => Number(!('selects' in axes[axis]));
  for (const axis of [...axes.keys()].sort((a, b) => rank(a) - rank(b))) {
    const { when } = axes[axis];
    const next: Guess[] = [];
    for (const guess of guesses) {
      const { row, readings } = guess;
      const isOut = when && row[when.axis] !== when.index;
      const ways = isOut ? [] : waysFor(axis, guess, numbering);
      if (isOut && row[when.axis] !== OPEN) row[axis] = formula.idleOf(axis)!;
      if (ways.length === 0) next.push(guess);
      for (const [number, further] of ways) {
        const copy = ways.length > 1 ? row.slice() : row;
        copy[axis] = number;
        next.push({ row: copy, readings: further ? [...readings, further] : readings });
      }
    }
    guesses = next.slice(0, MAX_LOOKALIKES);
  }
  return guesses.map(({ row }) => row);
}

/** The values that the row certainly shows on an axis: none, one, or several that are alike. */
function waysFor(
  axis: number,
  { row, readings }: Guess,
  numbering: Numbering,
): [number, Reading?][] {
  const shown: Wanted[] = [];
  const unshown: Field[] = [];
  for (const reading of readings) {
    const options = reading.forks.find((fork) => fork.axis === axis)?.options;
    if (options) {
      const best = options.filter((each) => each.reading.doubt === options[0].reading.doubt);
      const isSure = best.length === 1 || best[0]?.reading.doubt < 1;
      return isSure ? best.map(({ index, reading }) => [index, reading]) : [];
    }
    shown.push(...(reading.shown.get(axis) ?? []));
    unshown.push(...(reading.unshown.get(axis) ?? []));
  }
  if (shown.length + unshown.length === 0) return numbering.isKeyless(axis) ? [[0]] : [];
  // A missing key is `absent` if the axis has that value, and otherwise left open.
  const whole = [...shown, ...unshown.map((field): Wanted => [field, absent])];
  const exact = numbering.matches(whole, row);
  if (exact.length > 0) return numbering.credited(exact, whole).map((number) => [number]);
  const fitting = shown.length > 0 ? numbering.matches(shown, row) : [];
  return fitting.length === 1 ? [[fitting[0]]] : [];
}
