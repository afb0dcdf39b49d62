import { draftOf } from '../plan/draft';
import { callbackFailed, CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD } from '../support/limits';
import { badArgument, checkFunction, checkInteger, checkOptions, isRecord } from '../values/checks';
import { overridesFrom } from './check-overrides';
import { copyForTrait } from './copy';
import { Counter } from './counter';
import { DefinedBuilder, type Definition } from './defined-builder';
import { checkNoBuildOptions } from './fishery-habits';
import { MatrixBuilder } from './matrix-builder';
import { Trait } from './trait';
import { vary } from './vary';

type Create = (row: unknown) => unknown;

interface FactorySettings {
  readonly create?: Create;
  readonly firstId?: number;
  readonly transient?: unknown;
}

/** What runs behind `factory`. */
export function factoryOfMatrix(matrix: unknown, options?: FactorySettings): object {
  const draft = draftOf(matrix);
  if (!draft) {
    const advice =
      typeof matrix === 'function'
        ? 'For a function, use factory.define().'
        : 'Start with combine(), and leave out what turns it into rows, such as map().';
    throw badArgument('factory', 'its first argument must be a matrix', matrix, advice);
  }
  checkOptions('factory', options, ['create', 'firstId']);
  const counter = counterFor('factory', options);
  return factoryOf(new Trait(new MatrixBuilder(draft, counter)), counter, options?.create);
}

/** What runs behind `factory.define`. */
export function defineFactory(make: Definition, options?: FactorySettings): object {
  const method = 'factory.define';
  checkFunction(method, 'its first argument', make);
  checkOptions(method, options, ['create', 'firstId', 'transient']);
  const { transient, create } = options ?? {};
  if (transient !== undefined && !isRecord(transient)) {
    throw badArgument(method, 'transient must be an object of default values', transient);
  }
  const counter = counterFor(method, options);
  const defaults = transient && copyForTrait(transient, new Set());
  return factoryOf(new Trait(new DefinedBuilder(make, counter, defaults)), counter, create);
}

/** Checks the options that every factory has, and starts its counter. */
function counterFor(method: string, { create, firstId = 1 }: FactorySettings = {}): Counter {
  if (create !== undefined) checkFunction(method, 'create', create);
  checkInteger(method, 'firstId', firstId);
  return new Counter(firstId);
}

/** The members that the `Factory` interface documents. None uses `this`, so each works alone. */
function factoryOf(trait: Trait, counter: Counter, create: Create | undefined): object {
  const buildRow = (method: string, overrides: unknown, further: unknown): unknown => {
    checkNoBuildOptions(method, further);
    return trait.prepare(method, overrides)(0);
  };

  const buildRows = (
    method: string,
    count: number,
    overrides: unknown,
    further: unknown,
  ): unknown[] => {
    checkNoBuildOptions(method, further);
    checkCount(method, count);
    const fixed = typeof overrides === 'function' ? undefined : trait.prepare(method, overrides);
    const overridesAt = (index: number): unknown =>
      overridesFrom(
        method,
        () => (overrides as (i: number) => unknown)(index),
        `at index ${index}`,
      );
    const rows: unknown[] = [];
    for (let index = 0; index < count; index++) {
      rows.push((fixed ?? trait.prepare(method, overridesAt(index)))(index, rows));
    }
    return rows;
  };

  const createRows = async (method: string, build: () => unknown[]): Promise<unknown[]> => {
    if (!create) {
      throw new CombinatorError(
        'INVALID_ARGUMENT',
        `${method}: this factory has no create option. Pass one: factory(matrix, { create }), ` +
          'or factory.define(make, { create }).',
      );
    }
    const rows = build();
    const made: unknown[] = [];
    for (const row of rows) {
      try {
        made.push(await create(row));
      } catch (thrown) {
        const where = `in ${method}(), after ${made.length} of ${rows.length} had been made`;
        throw callbackFailed('The create option', where, thrown);
      }
    }
    return made;
  };

  return {
    build: (overrides: unknown, further: unknown) => buildRow('build', overrides, further),
    buildList: (count: number, overrides: unknown, further: unknown) =>
      buildRows('buildList', count, overrides, further),
    with: (overrides: unknown) => factoryOf(trait.with(overrides), counter, create),
    vary: (variations: unknown) => vary(trait, variations),
    create: async (overrides: unknown, further: unknown) =>
      (await createRows('create', () => [buildRow('create', overrides, further)]))[0],
    createList: (count: number, overrides: unknown, further: unknown) =>
      createRows('createList', () => buildRows('createList', count, overrides, further)),
    reset: () => counter.reset(),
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
