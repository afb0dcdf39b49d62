// The covering search in ../cover knows only integers. A row goes there and back like this:
// 1. `numberMatrix` numbers the distinct values of each axis. With `os: ['linux', 'mac']` and
//    `node: [20, 22]`, the row `{ os: 'mac', node: 20 }` is the value numbers [1, 0].
// 2. `includedRow` turns each row of `include` into such numbers: `{ os: 'mac' }` is [1, OPEN].
//    `previousRows` does so for `previous`, with OPEN also where a value is gone.
// 3. `coverRows` runs the search, which returns whole rows of value numbers.
// 4. `digitsOf` gives each value's position on its axis, and a `Run` builds users' rows from those.

import { checkOneOf, checkOptions, checkSeed, badArgument, isRecord } from '../values/checks';
import {
  bestFirst,
  combinedAxes,
  coverAfter,
  cover as coverIntegers,
  OPEN,
  type PreviousRow,
} from '../cover';
import { isFree } from '../space/model';
import type { Effort, IntegerModel, Problem } from '../cover/problem';
import { Run } from '../engine/run';
import { whileDoing } from '../space/callback-failure';
import type { Program } from '../engine/program';
import type { Field, Plan } from '../plan/plan';
import { isChoice } from '../plan/slots';
import { DEFAULT_SEED, type Seed } from '../support/random';
import { ListedSpace } from '../space/listed-space';
import { describeSlots } from '../plan/layout';
import { includedRow } from './include';
import { interpretRows } from './interpret';
import { type NumberedMatrix, numberMatrix } from './numbered-matrix';
import { checkRowsEnd, checkStrength, listOption } from './options';
import { MISFIT } from './row-parser';
import { COVER_OPTIONS, type CoverSearch, type CoverStore, STORE } from './store';

export interface CoverRequest {
  readonly strength?: number;
  readonly seed?: Seed;
  readonly effort?: Effort;
  readonly include?: unknown;
  readonly groups?: unknown;
  readonly previous?: unknown;
  readonly [STORE]?: CoverStore;
}

/** Checks the whole request now. The search waits until the rows are needed. */
export function coverMatrix(program: Program, options?: CoverRequest): Run {
  checkOptions('cover', options, COVER_OPTIONS);
  const { plan } = program;
  const { strength = 2, effort = 'default', seed = DEFAULT_SEED, previous = [] } = options ?? {};
  checkStrength('cover', strength);
  checkOneOf('cover', 'effort', effort, ['fast', 'default', 'max']);
  checkSeed('cover', seed);
  checkRowsEnd('cover', 'previous', previous);
  const groups = listOption('cover', 'groups', options?.groups).map((group) =>
    parseGroup(group, plan),
  );

  return whileDoing('covering', () => {
    const rows = listOption('cover', 'include', options?.include);
    const numbered = numberMatrix('cover', plan, strength, groups);
    const include = rows.map((row) => includedRow(row, plan, numbered));
    const request = {
      groups,
      include,
      seed,
      effort,
      previous: numbered && previousRows(previous, plan, numbered),
    };
    const search: CoverSearch = (changes) =>
      numbered ? coverRows(plan, numbered, { ...request, ...changes }) : [];
    const space = new ListedSpace(plan.model, () => {
      const found = options?.[STORE]?.(plan, numbered, search) ?? search();
      return { length: found.length, at: (index) => numbered!.space.digitsOf(found[index]) };
    });
    return new Run(program, space);
  });
}

/**
 * A cover as value numbers. The rows of `previous` come first, or else the best. If it has to hold
 * every allowed row, those are in matrix order.
 */
export function coverRows(
  plan: Plan,
  { model, space }: NumberedMatrix,
  request: Pick<Problem, 'groups' | 'include' | 'seed' | 'effort'> & { previous?: PreviousRow[][] },
): Int32Array[] {
  const problem = { ...model, ...request };
  if (request.previous?.length) return coverAfter(problem, request.previous);
  const rows = coverIntegers(problem);
  if (!asksForAllRows(model, request.groups)) return bestFirst(problem, rows);
  if (isFree(plan.model)) return rows;
  const digits = new Map(rows.map((row) => [row, space.digitsOf(row)]));
  return rows.sort((a, b) => byDigits(digits.get(a)!, digits.get(b)!));
}

function previousRows(
  rows: Iterable<unknown>,
  plan: Plan,
  numbered: NumberedMatrix,
): PreviousRow[][] {
  return Array.from(interpretRows('cover', rows, plan, numbered, true), (ways) =>
    ways.map(({ row, parses }) => ({
      cells: row,
      isIntact: parses.every(
        ({ misfit, present }) =>
          misfit < MISFIT.unknownValue && [...present.keys()].every((axis) => row[axis] !== OPEN),
      ),
    })),
  );
}

function parseGroup(group: unknown, { fields, root }: Plan): Problem['groups'][number] {
  if (!isRecord(group)) throw badArgument('cover', 'a group must be { slots, strength }', group);
  checkOptions('cover: groups', group, ['slots', 'strength']);
  const { strength } = group;
  checkStrength('cover: groups', strength);
  const axes = listOption('cover', "a group's slots", group.slots ?? null).flatMap((path) => {
    const named = fields.filter((each) => each.path === path && isChoice(each.slot));
    if (named.length === 0) {
      throw badArgument(
        'cover',
        "a group's slots must be choices",
        path,
        describeSlots([root.layout]),
      );
    }
    return named.flatMap(axesOfField);
  });
  return { axes: [...new Set(axes)].sort((a, b) => a - b), strength };
}

/** The axes that decide a field's value. For a constant in a `oneOf`, that is the fork's axis. */
function axesOfField({ axis, child, when }: Field): number[] {
  const [from, to] = child?.axes ?? [axis, axis < 0 ? axis : axis + 1];
  const own = Array.from({ length: to - from }, (_, i) => from + i);
  return when && axis < 0 ? [when.axis, ...own] : own;
}

function asksForAllRows(model: IntegerModel, groups: Problem['groups']): boolean {
  const varying = combinedAxes(model).filter((axis) => model.sizes[axis] > 1);
  return [{ axes: varying, strength: model.strength }, ...groups].some(
    (demand) => demand.strength >= varying.length && varying.every((a) => demand.axes.includes(a)),
  );
}

function byDigits(a: readonly bigint[], b: readonly bigint[]): number {
  const axis = a.findIndex((digit, i) => digit !== b[i]);
  return axis < 0 ? 0 : Number(a[axis] - b[axis]);
}
