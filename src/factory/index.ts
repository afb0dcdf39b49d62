import type { FactoryFunction } from '../types';
import { resetAll } from './counter';
import { defineFactory, factoryOfMatrix } from './factory';

export { replace } from './replace';

/**
 * Makes a factory, which builds single objects and counts them: from a function with
 * `factory.define`, or from a matrix.
 *
 * @example
 * const users = factory.define<User>(({ id }) => ({ id, name: 'Ada' }));
 * users.build({ name: 'Bo' }); // { id: 1, name: 'Bo' }
 */
export const factory = /* @__PURE__ */ Object.assign(factoryOfMatrix, {
  define: defineFactory,
  resetAll,
}) as unknown as FactoryFunction;
