import type { Start } from '../state/state';
import type { NextMatrix } from './matrix';
import type { CombineOptions, DuplicateMode } from './options';

/** The type of `combine`. */
export interface Combine {
  /**
   * Starts a matrix. The first slot declared varies slowest, as in nested loops.
   *
   * @example
   * combine().set('x', [1, 2]).lambda('y', (r) => r.x * 2).toArray();
   * // [{ x: 1, y: 2 }, { x: 2, y: 4 }]
   */
  <Mode extends DuplicateMode = 'overwrite'>(
    options?: CombineOptions<Mode>,
  ): NextMatrix<Start<Mode>>;

  /**
   * Starts a matrix whose rows are a `T`. Names and values are checked against it, and the rows can
   * be read once every required key is set.
   *
   * @example
   * combine.of<User>().constant('name', 'Ada').set('role', ['admin', 'guest']);
   */
  of: {
    <T extends object>(options?: CombineOptions<'overwrite'>): NextMatrix<Start<'overwrite', T>>;
    <T extends object>(options: CombineOptions<'skip'>): NextMatrix<Start<'skip', T>>;
    <T extends object>(options: CombineOptions<'error'>): NextMatrix<Start<'error', T>>;
    <T extends object>(options?: CombineOptions): NextMatrix<Start<DuplicateMode, T>>;
  };
}
