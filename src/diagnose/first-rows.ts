import { type Completer, completer, OPEN } from '../cover';
import type { Plan } from '../plan/plan';
import type { Seed } from '../support/random';
import { absent } from '../values/markers';
import { coverRows } from '../suites/cover';
import { includedRow } from '../suites/include';
import type { Numbering, Wanted } from '../suites/numbering';
import { type Reading, RowReader } from '../suites/reading';
import { type Analysed, listOption } from '../suites/request';
import { withCell } from './partials';

const OPTION = 'diagnose: from';

/** The rows of `matrix.cover({ strength, seed })`, in its order. */
export function firstCover(plan: Plan, analysed: Analysed, seed: Seed): Int32Array[] {
  return coverRows(plan, analysed, { groups: [], include: [], seed, effort: 'default' });
}

/** The rows of `from`, made whole. A choice that one leaves out takes a valid value. */
export function givenRows(from: unknown, plan: Plan, analysed: Analysed | undefined): Int32Array[] {
  const rows = listOption('diagnose', 'from', from, 'an array of rows');
  const partials = rows.map((row) => includedRow(row, plan, analysed, OPTION));
  if (!analysed || rows.length === 0) return [];

  const { model, numbering } = analysed;
  const solver = completer(model);
  const valid = Int32Array.from(model.sizes, (size, axis) => {
    let value = 0;
    while (model.invalid?.[axis]?.includes(value)) value++;
    return value < size ? value : OPEN;
  });
  return partials.map((partial, i) => {
    const reading = new RowReader(OPTION, numbering, true).read(rows[i], plan.root);
    pinMissingKeys(partial, reading, numbering, solver);
    return solver.complete(partial, valid)!;
  });
}

/** A row that failed elsewhere must come out the same, so a key that it lacks is `absent` if it can be. */
function pinMissingKeys(
  partial: Int32Array,
  { shown, unshown, forks }: Reading,
  numbering: Numbering,
  solver: Completer,
): void {
  const pin = (axis: number, values: readonly number[]): void => {
    const value = values.find((each) => solver.allows(withCell(partial, axis, each)));
    if (value !== undefined) partial[axis] = value;
  };
  for (const { axis, options } of forks) {
    const indexes = options.map(({ index }) => index);
    if (partial[axis] === OPEN) pin(axis, indexes);
    const chosen = options[indexes.indexOf(partial[axis])];
    if (chosen) pinMissingKeys(partial, chosen.reading, numbering, solver);
  }
  for (const [axis, fields] of unshown) {
    const missing = fields.map((field): Wanted => [field, absent]);
    pin(axis, numbering.matches([...(shown.get(axis) ?? []), ...missing], partial));
  }
}
