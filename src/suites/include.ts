import { OPEN, openRow } from '../cover';
import type { Plan } from '../plan/plan';
import { CombinatorError } from '../support/errors';
import { show } from '../values/show';
import { absent } from '../values/markers';
import type { Wanted } from './numbering';
import { type Reading, RowReader } from './reading';
import type { Analysed } from './request';

/** An axis that the row speaks of. Each way to settle it is a number, and what that leaves to settle. */
interface Question {
  readonly axis: number;
  answers(): [number: number, further: Question[]][];
}

/** The value numbers for a partial row that a user names. Throws if no allowed row has those values. */
export function includedRow(
  row: unknown,
  plan: Plan,
  analysed: Analysed | undefined,
  option = 'cover: include',
  isWhole = false,
): Int32Array {
  const forbidden = (reason: string): CombinatorError =>
    new CombinatorError(
      'FORBIDDEN_ROW',
      `${option} has ${show(row)}, but ${reason}. Correct that row, or leave it out.`,
    );
  const neverHas = (values: readonly Wanted[]): CombinatorError => {
    const shown = values.map(([field, value]) => `${field.path}=${show(value)}`);
    return forbidden(`the matrix never has ${shown.join(', ')}`);
  };
  if (!analysed) throw forbidden('the matrix has no rows');
  const { numbering, model } = analysed;
  const { sizes, constraints } = model;
  const reading = new RowReader(option, numbering, true).read(row, plan.root);
  if (reading.forks.some(({ options }) => options.length === 0)) {
    throw forbidden('no alternative of a oneOf has those keys and constants together');
  }
  if (reading.conflict) throw neverHas([reading.conflict]);

  const partial = openRow(sizes.length);
  let strange: readonly Wanted[] | undefined;
  let unplaced: Wanted | undefined;
  const questionsOf = ({ shown, unshown, forks }: Reading): Question[] => {
    const known = new Map(shown);
    for (const [axis, fields] of isWhole ? unshown : []) {
      const gaps = fields.filter((field) => numbering.mayHave(field, absent));
      if (gaps.length === 0) continue;
      known.set(axis, [
        ...(shown.get(axis) ?? []),
        ...gaps.map((field): Wanted => [field, absent]),
      ]);
    }
    const values = Array.from(known, ([axis, wanted]): Question => {
      const answers = (): ReturnType<Question['answers']> => {
        const numbers = numbering.matches(wanted, partial);
        // An object that was made anew may be known once the axes before it are.
        const mayFit = wanted.length === 1 && numbering.mayHave(...wanted[0]);
        if (numbers.length === 0 && !mayFit) strange ??= wanted;
        if (mayFit) unplaced = numbers.length === 0 ? wanted[0] : undefined;
        return numbers.map((number) => [number, []]);
      };
      return { axis, answers };
    });
    const choices = forks
      .filter(
        ({ axis, options }) =>
          options.length < Math.max(sizes[axis], 2) || isWhole || options.some(saysAnything),
      )
      .map(({ axis, options }): Question => {
        return { axis, answers: () => options.map((o) => [o.index, questionsOf(o.reading)]) };
      });
    return [...values, ...choices].sort((a, b) => a.axis - b.axis);
  };

  // Some keys of a merged record can fit several records, of which the rules may allow only one.
  const undecided: Question[] = [];
  for (const question of questionsOf(reading)) {
    const answers = question.answers();
    if (strange) throw neverHas(strange);
    if (answers.length === 1 && answers[0][1].length === 0) [[partial[question.axis]]] = answers;
    else undecided.push(question);
  }
  const decide = ([question, ...rest]: readonly Question[]): boolean => {
    if (!question) return true;
    // Several alternatives can speak of the same records.
    const known = partial[question.axis];
    for (const [number, further] of question.answers()) {
      if (known !== OPEN && known !== number) continue;
      partial[question.axis] = number;
      if ((constraints?.allows(partial) ?? true) && decide([...further, ...rest])) return true;
    }
    partial[question.axis] = known;
    return false;
  };
  // Group by group, so that a dead end in one is not tried again for each choice in the others.
  const groupOf = new Map(constraints?.groups.flatMap((axes) => axes.map((axis) => [axis, axes])));
  const groups = new Map<unknown, Question[]>();
  for (const question of undecided) {
    const group = groupOf.get(question.axis) ?? question;
    groups.set(group, [...(groups.get(group) ?? []), question]);
  }
  if ((constraints?.allows(partial) ?? true) && [...groups.values()].every(decide)) return partial;
  // Such an object comes from a row of the matrix, in which a missing key is absent.
  if (unplaced && !isWhole) return includedRow(row, plan, analysed, option, true);
  if (unplaced) throw forbidden(`it lacks a choice that ${show(unplaced[0].path)} depends on`);
  throw strange ? neverHas(strange) : forbidden('the rules forbid it');
}

function saysAnything({ reading }: { reading: Reading }): boolean {
  return reading.shown.size > 0 || reading.forks.length > 0;
}
