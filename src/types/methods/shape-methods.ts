import type { ClassProblem } from '../checks/class-fields';
import type { ProblemOr } from '../checks/parameters';
import type { State, MatrixLike } from '../state/state';
import type { MatrixStep } from '../state/steps';
import type { IntoView } from '../state/views';
import type { NextMatrix } from './matrix';
import type { ExtraMode } from './options';

/** The methods that give rows their shape, and those that describe the matrix. */
export interface ShapeMethods {
  /**
   * Makes each row a plain object, which is the default. The last shape in a chain wins.
   *
   * @example
   * combine().set(null, ['a']).asObject(); // { 0: 'a' }
   */
  asObject<R, S extends State>(
    this: MatrixLike<R, S>,
  ): NextMatrix<MatrixStep<S, 'shape', 'object', unknown>>;

  /**
   * Makes each row a tuple, in declaration order. The last shape in a chain wins.
   *
   * @example
   * combine().set('x', [1]).set('y', ['a']).asList(); // [1, 'a']
   */
  asList<R, S extends State>(
    this: MatrixLike<R, S>,
  ): NextMatrix<MatrixStep<S, 'shape', 'list', unknown>>;

  /**
   * Makes each row a `new Class()`, and assigns each slot to the public field or setter of its
   * name. A slot with no field is left out (`'omit'`), set anyway (`'assign'`) or refused
   * (`'error'`).
   *
   * @example
   * combine().set('x', [1, 2]).lambda('y', (r) => r.x * 2).as(Point);
   */
  as<R, S extends State, T extends object, Mode extends ExtraMode = 'omit'>(
    this: MatrixLike<R, S>,
    Class: ProblemOr<ClassProblem<S, T, Mode>, new () => T>,
    options?: { readonly extra?: Mode | undefined },
  ): NextMatrix<MatrixStep<S, 'shape', Mode, T>>;

  /**
   * Makes each row whatever `fn` returns. It sees aliases too. The last shape in a chain wins.
   *
   * @example
   * combine().set('day', [1, 2]).into((r) => new Date(2024, 0, r.day));
   */
  into<R, S extends State, T>(
    this: MatrixLike<R, S>,
    fn: (r: IntoView<S>) => T,
  ): NextMatrix<MatrixStep<S, 'into', never, T>>;

  /**
   * After `as(Class)`: the fields that have no slot (`missing`), and the slots that have no field.
   *
   * @example
   * combine().set('x', [1]).set('z', [2]).as(Point).unmatched();
   * // { missing: ['y'], extra: ['z'] }
   */
  unmatched(): { missing: string[]; extra: string[] };

  /**
   * A short text of the plan: each slot with its kind and size, the rules, and the number of rows.
   *
   * @example
   * console.log(matrix.explain());
   */
  explain(): string;
}
