import type { Rows } from 'data-combinator';
import { matrixOf } from './matrix';
import { solveSchema } from './solve';
import type { SchemaMatrix, SchemaOf, SchemaOptions, Violation } from './types';
import { violationsOf } from './violations';

export type { SchemaMatrix, SchemaOptions, Violation } from './types';

/**
 * A matrix of the valid values of a zod, ArkType, Valibot or JSON schema: every choice, and every
 * boundary. Its first row is a plain fixture.
 *
 * @example
 * for (const [name, body] of fromSchema(Signup).cover().cases()) test(name, () => accepts(body));
 */
export function fromSchema<T = unknown>(
  schema: SchemaOf<T>,
  options?: SchemaOptions<NoInfer<T>>,
): SchemaMatrix<T> {
  return matrixOf(solveSchema('fromSchema', schema, options)) as SchemaMatrix<T>;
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
  options?: SchemaOptions<NoInfer<T>>,
): Rows<Violation> {
  return violationsOf(solveSchema('violations', schema, options));
}
