import { draftOf } from '../plan/draft';
import { badArgument, checkFunction, checkInteger, checkOptions } from '../values/checks';
import { callbackFailed, CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD } from '../support/limits';
import type { Factory } from '../types';
import { copyForTrait, type PlainObject } from './copy';
import { FactoryState } from './factory-state';
import { mergeOverrides } from './merge';
import { checkOverrides, type ParsedOverrides, parseOverrides } from './parse-overrides';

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

/** `trait` has the overrides from `with`. No member uses `this`, so they can be destructured. */
function factoryOf(
  state: FactoryState,
  create: Create | undefined,
  trait: PlainObject | undefined,
): AnyFactory {
  const withTrait = (method: string, overrides: unknown): PlainObject | undefined => {
    checkOverrides(method, overrides);
    if (trait && overrides) return mergeOverrides(trait, overrides, state.shared);
    return overrides ?? trait;
  };
  const parse = (method: string, overrides: unknown): ParsedOverrides =>
    parseOverrides(method, withTrait(method, overrides), state.names);

  const buildRows = (method: string, count: number, overrides: unknown): unknown[] => {
    checkCount(method, count);
    const fixed = typeof overrides === 'function' ? undefined : parse(method, overrides);
    const rows: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const parsed = fixed ?? parse(method, overridesAt(method, overrides, index));
      rows.push(state.build(parsed, index, rows));
    }
    return rows;
  };

  const createRows = async (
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
    build: (overrides) => state.build(parse('build', overrides), 0),
    buildList: (count, overrides) => buildRows('buildList', count, overrides),
    with(overrides) {
      if (overrides === undefined) throw badArgument('with', 'it needs overrides', overrides);
      const all = copyForTrait(withTrait('with', overrides)!, state.shared);
      // Parsed now only so that a mistake is reported where it was made.
      parseOverrides('with', all, state.names);
      return factoryOf(state, create, all);
    },
    create: async (overrides) =>
      (await createRows('create', 1, () => [state.build(parse('create', overrides), 0)]))[0],
    createList: (count, overrides) =>
      createRows('createList', count, () => buildRows('createList', count, overrides)),
    reset: () => state.reset(),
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
