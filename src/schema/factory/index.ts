import { combine, factory } from 'data-combinator';
import { between } from '../candidates/ranges';
import { checkSolution, MAX_PARTS, solveSchema, solveWithin } from '../solve';
import type { SchemaRequest } from '../solve/request';
import { isPlainRecord } from '../solve/value-set';
import { completionOf } from './complete-derived';
import { type BuildState, checkNoneMissing, FixtureMaker } from './fixture-maker';
import { type Given, withoutCycles } from './overrides';

interface FactoryOptionsPassedOn {
  readonly create?: ((row: never) => unknown) | undefined;
  readonly firstId?: number | undefined;
}

type Derive = (row: Given) => Given;

/** A factory, as far as this file uses it. */
interface TraitMaker {
  with(overrides: Given | Derive): TraitMaker;
}

/** A trait's function is the only code that sees an object with its overrides merged in. */
function factoryOfObjects(maker: FixtureMaker, options: object): TraitMaker {
  const builds = new WeakMap<Given, BuildState>();
  let latest: BuildState;
  const defined = factory.define<Given>(({ id, given }) => {
    const build = { id, missing: [] };
    const value = maker.make(build, withoutCycles(given));
    latest = build;
    return value as Given;
  }, options);
  const remember: Derive = (row) => (builds.set(row, latest), {});
  const check: Derive = (row) => (checkNoneMissing(row, builds.get(row)!), {});

  const withCompleted = (inner: TraitMaker, derive: Derive): TraitMaker => {
    let step: { before: Given; derived: Given };
    return inner
      .with((row) => (step = { before: withoutCycles(row), derived: derive(row) }).derived)
      .with((row) => completionOf(maker, builds.get(row)!, { ...step, after: withoutCycles(row) }));
  };
  const checked = (inner: TraitMaker): TraitMaker => ({
    ...inner.with(check),
    with: (given) =>
      checked(typeof given === 'function' ? withCompleted(inner, given) : inner.with(given)),
  });
  return checked(defined.with(remember) as TraitMaker);
}

export function factoryOfSchema(
  request: SchemaRequest,
  { create, firstId }: FactoryOptionsPassedOn = {},
): unknown {
  if (request.isStrict) solveSchema(request, 'packed');
  // The least depth that a required recursion allows.
  const limits = [...between(0, request.depth)].map((maxDepth) => ({
    maxDepth,
    fullLevels: 0,
    maxSteps: MAX_PARTS,
    maxRecursiveSteps: MAX_PARTS,
  }));
  const maker = new FixtureMaker(
    checkSolution(solveWithin(request, limits, { arrayStyle: 'varied', judge: request.judge })),
  );
  const options = { create: create as (row: unknown) => never, firstId };
  const valueAt = (id: number): unknown => maker.make({ id, missing: [] }, {});
  if (isPlainRecord(valueAt(1))) return factoryOfObjects(maker, options);
  // `define` makes only objects, and any other value has no keys to override.
  return factory(
    combine()
      .lambda('value', (_, { uniqueId }) => valueAt(uniqueId))
      .into((r) => r.value),
    options,
  );
}
