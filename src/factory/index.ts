import type { FactoryFunction } from '../types';
import { makeFactory } from './factory';

/**
 * Makes a factory, which builds single objects from a matrix and counts them.
 *
 * @example
 * const matrix = combine().defaults({ name: 'Ada' }).lambda('id', (_, ctx) => ctx.uniqueId);
 * factory(matrix).build({ name: 'Bo' }); // { name: 'Bo', id: 1 }
 */
export const factory = makeFactory as unknown as FactoryFunction;
