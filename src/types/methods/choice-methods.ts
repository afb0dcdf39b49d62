import type { AnyAxis, AxesArg, AxisArg, SetAllArg, UndeclaredProblem } from '../checks/axes';
import type { Expected, ExpectedElement, OverwriteLimit } from '../checks/expected';
import type { AxisNameArg, NameArg, ValueNameArg } from '../checks/names';
import type { CallbackArg, CheckedArg, ListArg, LiteralArg, ProblemOr } from '../checks/parameters';
import type { InvalidProblem, Misfit, NameProblem, NarrowProblem } from '../checks/problems';
import type { AxisValue, ItemOf, Literal, Literals } from '../slot-values';
import type { SlotKey, State, MatrixLike } from '../state/state';
import type { MatrixStep } from '../state/steps';
import type { NextMatrix } from './matrix';

/** The methods that declare the values a row chooses from. */
export interface ChoiceMethods {
  /**
   * One value, the same object in every row. An array is one value.
   *
   * @example
   * combine().constant('host', 'localhost'); // { host: 'localhost' }
   */
  constant<R, S extends State, K extends string | null, V extends Literal>(
    this: MatrixLike<R, S>,
    name: ValueNameArg<S, K, 'choice', V, InvalidProblem<V, K>>,
    value: LiteralArg<V, Expected<S, K>>,
  ): NextMatrix<MatrixStep<S, 'choice', K, V>>;

  /**
   * Each value of an iterable. Given a function, the values that it works out from the earlier
   * choices; it must be pure. `absent` among the values leaves the key out, and `invalid(value)`
   * marks one that should be refused.
   *
   * @example
   * combine()
   *   .set('os', ['linux', 'windows'])
   *   .set('shell', (r) => (r.os === 'linux' ? ['bash', 'zsh'] : ['pwsh']));
   */
  set<R, S extends State, K extends string | null, V extends AnyAxis>(
    this: MatrixLike<R, S>,
    name: AxisNameArg<S, K, V>,
    values: CheckedArg<V, AxisArg<S, K, V>>,
  ): NextMatrix<MatrixStep<S, 'set', K, V>>;

  /**
   * Under `combine.of<T>()`: a `set` that compiles only if it has every member of the key's type,
   * and `absent` for an optional key. So a new member cannot go untested.
   *
   * @example
   * combine.of<User>().setAll('role', ['admin', 'guest']);
   */
  setAll<R, S extends State, K extends string, V extends AnyAxis>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'choice', UndeclaredProblem<S, K> | NarrowProblem<S, K, AxisValue<V, K>>>,
    values: CheckedArg<V, SetAllArg<S, K, V>>,
  ): NextMatrix<MatrixStep<S, 'set', K, V>>;

  /**
   * A `set` that the row leaves out. Callbacks, rules, covers, case names and overrides see it. One
   * value alone is there to be overridden, so its type is widened.
   *
   * @example
   * combine().transient('size', [0, 3]).lambda('text', (r) => 'x'.repeat(r.size));
   * // { text: '' }, { text: 'xxx' }
   */
  transient<R, S extends State, K extends string, V extends AnyAxis>(
    this: MatrixLike<R, S>,
    name: ProblemOr<NameProblem<S, K, 'transient'>, K>,
    values: CheckedArg<V, AxisArg<S, K, V, OverwriteLimit<S, K>>>,
  ): NextMatrix<MatrixStep<S, 'transient', K, V>>;

  /**
   * Several sets at once, in the order of the keys.
   *
   * @example
   * combine().sets({ os: ['linux', 'windows'], node: [20, 22] }); // 4 rows
   */
  sets<R, S extends State, A extends { [name: string]: AnyAxis } | object>(
    this: MatrixLike<R, S>,
    axes: CheckedArg<A, AxesArg<S, A>>,
  ): NextMatrix<MatrixStep<S, 'sets', A>>;

  /**
   * The integers from `min` (0) up to but without `max` (10). They are never stored.
   *
   * @example
   * combine().sequence('page', 1, 4); // 1, 2, 3
   */
  sequence<R, S extends State, K extends string | null>(
    this: MatrixLike<R, S>,
    name: NameArg<
      S,
      K,
      'choice',
      Misfit<SlotKey<S, K>, number, Expected<S, K>, 'numbers do not fit the type of'>
    >,
    min?: number,
    max?: number,
  ): NextMatrix<MatrixStep<S, 'choice', K, number>>;
  /**
   * The integers from `min` up to but without `max`, each through `fn`.
   *
   * @example
   * combine().sequence('size', 0, 3, (i) => 2 ** i); // 1, 2, 4
   */
  sequence<R, S extends State, K extends string | null, V>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'choice'>,
    min: number | undefined,
    max: number | undefined,
    fn: CallbackArg<V, (i: number) => Expected<S, K>>,
  ): NextMatrix<MatrixStep<S, 'choice', K, V>>;

  /**
   * Each ordering of the values, or of `size` of them, as a new array in each row.
   *
   * @example
   * combine().permute('steps', ['a', 'b']); // ['a', 'b'], ['b', 'a']
   */
  permute<R, S extends State, K extends string | null, V extends Literals>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'choice'>,
    values: CheckedArg<V, ListArg<V, ExpectedElement<Expected<S, K>>>>,
    options?: { readonly size?: number | undefined },
  ): NextMatrix<MatrixStep<S, 'choice', K, ItemOf<V>[]>>;

  /**
   * Each subset of the values, or each of one `size`, as a new array in each row.
   *
   * @example
   * combine().combine('flags', ['a', 'b']); // [], ['a'], ['b'], ['a', 'b']
   */
  combine<R, S extends State, K extends string | null, V extends Literals>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'choice'>,
    values: CheckedArg<V, ListArg<V, ExpectedElement<Expected<S, K>>>>,
    options?: { readonly size?: number | undefined },
  ): NextMatrix<MatrixStep<S, 'choice', K, ItemOf<V>[]>>;

  /**
   * One value, made when it is first needed and then kept, also in matrices made from this one.
   *
   * @example
   * combine().once('startedAt', () => new Date());
   */
  once<R, S extends State, K extends string | null, V>(
    this: MatrixLike<R, S>,
    name: ValueNameArg<S, K, 'choice', V>,
    fn: CallbackArg<V, () => Expected<S, K>>,
  ): NextMatrix<MatrixStep<S, 'choice', K, V>>;
}
