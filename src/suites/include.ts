import { OPEN, openRow } from '../cover';
import type { Plan } from '../plan/plan';
import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { absent } from '../values/markers';
import type { FieldWithValue } from './numbering';
import { type ParsedRow, RowParser } from './row-parser';
import type { NumberedMatrix } from './numbered-matrix';

/** An axis that the row constrains, and whose value number is still to be decided. */
interface PendingAxis {
  readonly axis: number;
  /** The numbers that fit. An alternative of a `oneOf` brings its own axes to decide. */
  candidates(): [number: number, nested: PendingAxis[]][];
}

/**
 * The value numbers of a user's partial row, with OPEN on the axes that it leaves out. Where
 * several numbers fit, it backtracks until the rules allow the row, or throws FORBIDDEN_ROW. With
 * `isWhole`, a missing key means `absent` wherever its slot can be absent.
 */
export function includedRow(
  row: unknown,
  plan: Plan,
  numbered: NumberedMatrix | undefined,
  option = 'cover: include',
  isWhole = false,
): Int32Array {
  const forbidden = (reason: string): CombinatorError =>
    new CombinatorError(
      'FORBIDDEN_ROW',
      `${option} has ${show(row)}, but ${reason}. Correct that row, or leave it out.`,
    );
  const neverHas = (values: readonly FieldWithValue[]): CombinatorError => {
    const texts = values.map(([field, value]) => `${field.path}=${show(value)}`);
    return forbidden(`the matrix never has ${texts.join(', ')}`);
  };
  if (!numbered) throw forbidden('the matrix has no rows');
  const { numbering, model } = numbered;
  const { sizes, constraints } = model;
  const parsed = new RowParser(option, numbering, true).parse(row, plan.root);
  if (parsed.forks.some(({ alternatives }) => alternatives.length === 0)) {
    throw forbidden('no alternative of a oneOf has those keys and constants together');
  }
  if (parsed.conflict) throw neverHas([parsed.conflict]);

  const partial = openRow(sizes.length);
  let unknownValues: readonly FieldWithValue[] | undefined;
  let unresolved: FieldWithValue | undefined;
  const pendingAxesOf = ({ present, missing, forks }: ParsedRow): PendingAxis[] => {
    const known = new Map(present);
    for (const [axis, fields] of isWhole ? missing : []) {
      const gaps = fields.filter((field) => numbering.mayHave(field, absent));
      if (gaps.length === 0) continue;
      known.set(axis, [
        ...(present.get(axis) ?? []),
        ...gaps.map((field): FieldWithValue => [field, absent]),
      ]);
    }
    const values = Array.from(known, ([axis, fieldValues]): PendingAxis => {
      const candidates = (): [number, PendingAxis[]][] => {
        const numbers = numbering.matches(fieldValues, partial);
        // An object that a slot's function made may match only once earlier axes are decided.
        const mayFit = fieldValues.length === 1 && numbering.mayHave(...fieldValues[0]);
        if (numbers.length === 0 && !mayFit) unknownValues ??= fieldValues;
        if (mayFit) unresolved = numbers.length === 0 ? fieldValues[0] : undefined;
        return numbers.map((number) => [number, []]);
      };
      return { axis, candidates };
    });
    const choices = forks.flatMap(({ axis, alternatives: fits }): PendingAxis | [] => {
      const fitsAll = fits.length >= Math.max(sizes[axis], 2);
      if (fitsAll && !isWhole && !fits.some(constrainsAnyAxis)) return [];
      return { axis, candidates: () => fits.map((fit) => [fit.index, pendingAxesOf(fit.parsed)]) };
    });
    return [...values, ...choices].sort((a, b) => a.axis - b.axis);
  };

  // Some keys of a merged record can fit several records, of which the rules may allow only one.
  const undecided: PendingAxis[] = [];
  for (const pending of pendingAxesOf(parsed)) {
    const candidates = pending.candidates();
    if (unknownValues) throw neverHas(unknownValues);
    const [number, nested] = candidates[0] ?? [];
    if (candidates.length === 1 && nested.length === 0) partial[pending.axis] = number;
    else undecided.push(pending);
  }
  const decide = ([pending, ...rest]: readonly PendingAxis[]): boolean => {
    if (!pending) return true;
    // The axis may be decided already, since several alternatives can hold keys of its records.
    const known = partial[pending.axis];
    for (const [number, nested] of pending.candidates()) {
      if (known !== OPEN && known !== number) continue;
      partial[pending.axis] = number;
      if ((constraints?.allows(partial) ?? true) && decide([...nested, ...rest])) return true;
    }
    partial[pending.axis] = known;
    return false;
  };
  // No rule links two groups of axes, so each is decided alone. Otherwise a dead end in one would
  // be tried again for every choice in the others.
  const groupOf = new Map(constraints?.groups.flatMap((axes) => axes.map((axis) => [axis, axes])));
  const groups = new Map<unknown, PendingAxis[]>();
  for (const pending of undecided) {
    const group = groupOf.get(pending.axis) ?? pending;
    groups.set(group, [...(groups.get(group) ?? []), pending]);
  }
  if ((constraints?.allows(partial) ?? true) && [...groups.values()].every(decide)) return partial;
  // An unresolved object came from a row of this matrix, so read the row again as a whole one.
  if (unresolved && !isWhole) return includedRow(row, plan, numbered, option, true);
  if (unresolved) throw forbidden(`it lacks a choice that ${show(unresolved[0].path)} depends on`);
  throw unknownValues ? neverHas(unknownValues) : forbidden('the rules forbid it');
}

function constrainsAnyAxis({ parsed }: { parsed: ParsedRow }): boolean {
  return parsed.present.size > 0 || parsed.forks.length > 0;
}
