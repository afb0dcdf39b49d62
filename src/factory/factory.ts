import { draftOf } from '../plan/draft';
import { badArgument, checkFunction, checkInteger, checkOptions } from '../values/checks';
import { callbackFailed, CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD } from '../support/limits';
import type { Factory } from '../types';
import { copyForTrait, type PlainObject } from './copy';
import { mergeOverrides } from './merge';
import { checkOverrides, type ParsedOverrides, orderOf } from './order';
import { FactoryState } from './workshop';

type Create = (row: unknown) => unknown;
type AnyFactory = Factory<unknown, unknown, unknown>;

/** What runs behind `factory`. The `Factory` interface documents each member. */
export function makeFactory(matrix: unknown, options?: { create?: Create }): AnyFactory {
  const draft = draftOf(matrix);
  if (!draft) {
    const advice = 'Start with combine(), and leave out what turns it into rows, such as map().';
    throw badArgument('factory', 'its first argument must be a matrix', matrix, advice);
  }
  checkOptions('factory', options, ['create']);
  if (options?.create !== undefined) checkFunction('factory', 'create', options.create);
  return factoryOf(new FactoryState(draft), options?.create, undefined);
}

/** Its members use no `this`, so they can be destructured or handed on. */
function factoryOf(
  workshop: FactoryState,
  create: Create | undefined,
  trait: PlainObject | undefined,
): AnyFactory {
  const withTrait = (method: string, overrides: unknown): PlainObject | undefined => {
    checkOverrides(method, overrides);
    return trait && overrides
      ? mergeOverrides(trait, overrides, workshop.shared)
      : (overrides ?? trait);
  };
  const order = (method: string, overrides: unknown): ParsedOverrides =>
    orderOf(method, withTrait(method, overrides), workshop.outline);

  const list = (method: string, count: number, overrides: unknown): unknown[] => {
    checkCount(method, count);
    const same = typeof overrides === 'function' ? undefined : order(method, overrides);
    const rows: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const next = same ?? order(method, overridesAt(method, overrides, index));
      rows.push(workshop.build(next, index, rows));
    }
    return rows;
  };

  const created = async (
    method: string,
    count: number,
    build: () => unknown[],
  ): Promise<unknown[]> => {
    if (!create) {
      throw new CombinatorError(
        'INVALID_ARGUMENT',
        `${method}: this factory has no create option. Pass one: factory(matrix, { create }).`,
      );
    }
    const made: unknown[] = [];
    for (const row of build()) {
      try {
        made.push(await create(row));
      } catch (thrown) {
        const where = `in ${method}(), after ${made.length} of ${count} had been made`;
        throw callbackFailed('The create option', where, thrown);
      }
    }
    return made;
  };

  return {
    build: (overrides) => workshop.build(order('build', overrides), 0),
    buildList: (count, overrides) => list('buildList', count, overrides),
    with(overrides) {
      if (overrides === undefined) throw badArgument('with', 'it needs overrides', overrides);
      const all = copyForTrait(withTrait('with', overrides)!, workshop.shared);
      // Read once now, so that a mistake is reported where it was made.
      orderOf('with', all, workshop.outline);
      return factoryOf(workshop, create, all);
    },
    create: async (overrides) =>
      (await created('create', 1, () => [workshop.build(order('create', overrides), 0)]))[0],
    createList: (count, overrides) =>
      created('createList', count, () => list('createList', count, overrides)),
    reset: () => workshop.reset(),
  };
}

function checkCount(method: string, count: number): void {
  checkInteger(method, 'count', count, 0);
  if (count <= MAX_HELD) return;
  throw new CombinatorError(
    'TOO_LARGE',
    `${method}: a list holds at most ${formatCount(MAX_HELD)} rows. Call build() in a loop.`,
  );
}

function overridesAt(method: string, overrides: unknown, index: number): unknown {
  let returned: unknown;
  try {
    returned = (overrides as (index: number) => unknown)(index);
  } catch (thrown) {
    throw callbackFailed(`The function given to ${method}()`, `at index ${index}`, thrown);
  }
  if (returned !== undefined) return returned;
  const advice = 'In an arrow function, put the object in parentheses.';
  throw badArgument(method, 'its function must return overrides', returned, advice);
}
