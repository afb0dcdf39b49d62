import { combine, factory } from 'data-combinator';
import { freshCopy } from '../copy';
import { refinementError } from '../problem';
import { checkSolution, MAX_PARTS, solveWithin, type Solution, solveSchema } from '../solve';
import { closestGroup, type KeyPath, type Position, positionOfKey } from '../solve/parts';
import { ROOT_PLACE } from '../solve/place';
import { repaired } from '../solve/repair';
import type { SchemaRequest } from '../solve/request';
import type { SchemaSolver } from '../solve/solver';
import { isPlainRecord, objectFrom, smallObject, smallValue } from '../solve/value-set';
import { between } from '../candidates/ranges';
import { brokenKeyword } from '../validate';
import { withIdentifiers } from './identifiers';

type Given = Record<string, unknown>;

interface FactoryOptionsPassedOn {
  readonly create?: ((row: never) => unknown) | undefined;
  readonly firstId?: number | undefined;
}

/** The required keys of the alternative that `given` fits, and of each object that it reaches into. */
function objectUnder(solver: SchemaSolver, at: Position, given: Given): Given | undefined {
  const { group } = closestGroup(solver, at, given);
  if (!group) return undefined;
  const inner = Object.entries(given).flatMap(([key, value]) => {
    const object =
      isPlainRecord(value) &&
      objectUnder(solver, positionOfKey(at.place, group.conjunction!, key), value);
    return object ? [[key, object] as const] : [];
  });
  return objectFrom([...Object.entries(smallObject(group.properties!)), ...inner]);
}

/** What the factory will make of `base`, for the validator to look at. */
function overridden(base: unknown, given: unknown): unknown {
  if (!isPlainRecord(base) || !isPlainRecord(given)) return given;
  const entries = Object.entries(given).map(
    ([key, value]) => [key, overridden(base[key], value)] as const,
  );
  return objectFrom([...Object.entries(base), ...entries]);
}

/** Whether an override is at these keys, above them or below them. */
function isGiven(given: unknown, [key, ...rest]: KeyPath): boolean {
  if (key === undefined || !isPlainRecord(given)) return true;
  return Object.hasOwn(given, key) && isGiven(given[key], rest);
}

function builderOf({
  method,
  schema,
  solver,
  values,
  judge,
  issuesOf,
}: Solution): (id: number, given: Given) => unknown {
  const root = { place: ROOT_PLACE, schemas: [schema] };
  const under = (given: Given): unknown => objectUnder(solver, root, given) ?? smallValue(values);
  const passing = (start: unknown, given: Given = {}): [unknown] | undefined =>
    judge ? repaired(solver, root, start, judge, (keys) => isGiven(given, keys)) : [start];

  // The refusal comes here, and not from each build.
  const plain = under({});
  const first = passing(plain);
  const [issue] = issuesOf?.(first ? first[0] : plain) ?? [];
  if (!first || issue) throw refinementError(method, plain, issue);

  return (id, given) => {
    solver.steps = solver.recursiveSteps = 0;
    const hasGiven = Object.keys(given).length > 0;
    const start = withIdentifiers(solver, root, hasGiven ? under(given) : first[0], id);
    if (!hasGiven) return freshCopy((passing(start) ?? first)[0]);
    // The other keys give way to overrides where they can. Invalid overrides are let through.
    const whole = overridden(start, given);
    const found =
      (judge && !brokenKeyword([schema], whole) && passing(whole, given)) || passing(start);
    return freshCopy(found ? found[0] : start);
  };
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
  const build = builderOf(
    checkSolution(solveWithin(request, limits, { arrayStyle: 'varied', judge: request.judge })),
  );
  const options = { create: create as (row: unknown) => never, firstId };
  if (isPlainRecord(build(1, {})))
    return factory.define<Given>(({ id, given }) => build(id, given) as Given, options);
  // `define` makes only objects, and any other value has no keys to override.
  return factory(
    combine()
      .lambda('value', (_, { uniqueId }) => build(uniqueId, {}))
      .into((r) => r.value),
    options,
  );
}
