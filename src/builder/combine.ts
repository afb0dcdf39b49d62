import { checkOneOf, checkOptions, checkSeed } from '../values/checks';
import { emptyLayout } from '../plan/layout';
import type { LayoutOptions } from '../plan/slots';
import { Draft } from '../plan/draft';
import { MatrixImpl } from './matrix';
import type { Combine } from '../types';

function start(options?: Partial<LayoutOptions>): MatrixImpl {
  checkOptions('combine', options, ['seed', 'onDuplicate', 'codegen']);
  const { seed, onDuplicate = 'overwrite', codegen = true } = options ?? {};
  checkSeed('combine', seed);
  checkOneOf('combine', 'onDuplicate', onDuplicate, ['overwrite', 'skip', 'error']);
  checkOneOf('combine', 'codegen', codegen, [true, false]);
  return new MatrixImpl(Draft.of(emptyLayout({ seed, onDuplicate, codegen })));
}

/**
 * Starts a matrix: an immutable builder of slots, whose rows are every combination of their values.
 *
 * @example
 * combine().set('x', [1, 2]).lambda('y', (r) => r.x * 2).toArray();
 * // [{ x: 1, y: 2 }, { x: 2, y: 4 }]
 */
export const combine = /* @__PURE__ */ Object.assign(start, { of: start }) as unknown as Combine;
