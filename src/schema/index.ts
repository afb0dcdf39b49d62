import type { Factory, Rows } from 'data-combinator';
import { factoryOfSchema } from './factory';
import { matrixOf } from './matrix';
import { solveSchema } from './solve';
import { readRequest } from './solve/request';
import type { OptionsFor, SchemaFactoryOptions, SchemaMatrix, SchemaOf, Violation } from './types';
import { violationsOf } from './violations';

export type { SchemaMatrix, SchemaOptions, Violation } from './types';

/**
 * A factory of small, valid objects: the required keys, with ids that differ from build to build.
 *
 * @example
 * const orders = schemaFactory(Order);
 * orders.buildList(50, { status: 'paid' });
 */
export function schemaFactory<T = unknown, Created = T>(
  schema: SchemaOf<T>,
  options?: OptionsFor<T> & SchemaFactoryOptions<NoInfer<T>, Created>,
): Factory<T, Created> {
  const request = readRequest('schemaFactory', schema, options, ['create', 'firstId']);
  return factoryOfSchema(request, options) as Factory<T, Created>;
}

/**
 * A matrix of the valid values of a zod, ArkType, Valibot or JSON schema: every choice, and every
 * boundary. Its first row is a plain fixture.
 *
 * @example
 * for (const [name, body] of fromSchema(Signup).cover().cases()) test(name, () => accepts(body));
 */
export function fromSchema<T = unknown>(
  schema: SchemaOf<T>,
  options?: OptionsFor<T>,
): SchemaMatrix<T> {
  const request = readRequest('fromSchema', schema, options);
  const solution = solveSchema(request, 'varied', options?.validator === undefined);
  return matrixOf(solution) as SchemaMatrix<T>;
}

/**
 * For each constraint of a schema, a value that breaks it and is otherwise as valid as it can be.
 * Its cases are named like `age: maximum`.
 *
 * @example
 * for (const [name, { value }] of violations(Signup).cases()) test(name, () => refuses(value));
 */
export function violations<T = unknown>(
  schema: SchemaOf<T>,
  options?: OptionsFor<T>,
): Rows<Violation> {
  const request = readRequest('violations', schema, options);
  // Each of the user's values has to be in some array, or it would be reported as unused.
  return violationsOf(solveSchema(request, request.valuesOption.isEmpty ? 'first' : 'packed'));
}
