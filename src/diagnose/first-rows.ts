import { type Completer, completer, OPEN } from '../cover';
import type { Plan } from '../plan/plan';
import type { Seed } from '../support/random';
import { absent } from '../values/markers';
import { coverRows } from '../suites/cover';
import { includedRow } from '../suites/include';
import type { Numbering, FieldWithValue } from '../suites/numbering';
import { type ParsedRow, RowParser } from '../suites/row-parser';
import type { NumberedMatrix } from '../suites/numbered-matrix';
import { listOption } from '../suites/options';
import { withCell } from './partial-rows';

const OPTION = 'diagnose: from';

/** The rows of `matrix.cover({ strength, seed })`, in its order. */
export function firstCover(plan: Plan, numbered: NumberedMatrix, seed: Seed): Int32Array[] {
  return coverRows(plan, numbered, { groups: [], include: [], seed, effort: 'default' });
}

/** The rows of `from`, made whole. A choice that one leaves out takes a valid value. */
export function startingRows(from: unknown, plan: Plan, numbered?: NumberedMatrix): Int32Array[] {
  const rows = listOption('diagnose', 'from', from, 'an array of rows');
  const partials = rows.map((row) => includedRow(row, plan, numbered, OPTION));
  if (!numbered || rows.length === 0) return [];

  const { model, numbering } = numbered;
  const solver = completer(model);
  const valid = Int32Array.from(model.sizes, (size, axis) => {
    let value = 0;
    while (model.invalid?.[axis]?.includes(value)) value++;
    return value < size ? value : OPEN;
  });
  return partials.map((partial, i) => {
    const parsed = new RowParser(OPTION, numbering, true).parse(rows[i], plan.root);
    pinMissingKeys(partial, parsed, numbering, solver);
    return solver.complete(partial, valid)!;
  });
}

/** Makes missing keys `absent` where allowed, so that a row that failed elsewhere runs as is. */
function pinMissingKeys(
  partial: Int32Array,
  { present, missing, forks }: ParsedRow,
  numbering: Numbering,
  solver: Completer,
): void {
  const pin = (axis: number, values: readonly number[]): void => {
    const value = values.find((each) => solver.allows(withCell(partial, axis, each)));
    if (value !== undefined) partial[axis] = value;
  };
  for (const { axis, alternatives } of forks) {
    const indexes = alternatives.map(({ index }) => index);
    if (partial[axis] === OPEN) pin(axis, indexes);
    const chosen = alternatives[indexes.indexOf(partial[axis])];
    if (chosen) pinMissingKeys(partial, chosen.parsed, numbering, solver);
  }
  for (const [axis, fields] of missing) {
    const asAbsent = fields.map((field): FieldWithValue => [field, absent]);
    pin(axis, numbering.matches([...(present.get(axis) ?? []), ...asAbsent], partial));
  }
}
