import type { Expected } from '../checks/expected';
import type { NameArg, ValueNameArg } from '../checks/names';
import type { CallbackArg, CheckedArg, ProblemOr, WidenedArg } from '../checks/parameters';
import type { Misfit } from '../checks/problems';
import type { AliasValue } from '../state/add';
import type { AliasPath, Prefixes, UnresolvedAlias } from '../state/aliases';
import type { SlotKey, State, MatrixLike, VisibleNames } from '../state/state';
import type { MatrixStep } from '../state/steps';
import type { LambdaViewAt } from '../state/views';
import type { NoKeys } from '../utilities';
import type { NextMatrix } from './matrix';
import type { Context } from './options';

/** The methods that declare the values made for each row that is handed out. */
export interface BuildMethods {
  /**
   * A value computed once for each row that is handed out. `r` holds the slots declared before this
   * one, but no alias.
   *
   * @example
   * combine().set('x', [1, 2]).lambda('y', (r, ctx) => r.x * 2 + ctx.index);
   */
  lambda<R, S extends State, K extends string | null, V>(
    this: MatrixLike<R, S>,
    name: ValueNameArg<S, K, 'lambda', V>,
    fn: CallbackArg<V, (r: LambdaViewAt<S, K>, ctx: Context) => Expected<S, K>>,
  ): NextMatrix<MatrixStep<S, 'lambda', K, V>>;

  /**
   * A deep clone of the value in each row. Pass `clone` for a class with `#private` state.
   *
   * @example
   * combine().set('user', ['ada', 'bo']).copy('cart', { items: ['book'] });
   */
  copy<R, S extends State, K extends string | null, V>(
    this: MatrixLike<R, S>,
    name: ValueNameArg<S, K, 'copy', V>,
    value: WidenedArg<V, Expected<S, K>>,
    options?: { readonly clone?: ((value: NoInfer<V>) => NoInfer<V>) | undefined },
  ): NextMatrix<MatrixStep<S, 'copy', K, V>>;

  /**
   * The identical value of an earlier slot. A dotted path reaches into nested matrices.
   *
   * @example
   * combine().matrix('user', (m) => m.set('name', ['ada'])).alias('owner', 'user.name');
   */
  alias<R, S extends State, K extends string | null, P extends string>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'alias'>,
    path: CheckedArg<P, NoInfer<AliasPathArg<S, K, P, VisibleNames<S, SlotKey<S, K>>>>>,
  ): NextMatrix<MatrixStep<S, 'alias', K, P>>;

  /**
   * The identical value of a slot that is declared later. Its type resolves in the row.
   *
   * @example
   * combine().forwardAlias('owner', 'user').set('user', ['ada']); // { owner: 'ada', user: 'ada' }
   */
  forwardAlias<R, S extends State, K extends string | null, P extends string>(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'pending'>,
    path: P,
  ): NextMatrix<MatrixStep<S, 'forwardAlias', K, P>>;
}

// `alias` wraps this in NoInfer. An editor passes `any` for a path that it is completing, and
// inferring from that would make the compiler explore this whole type, which takes seconds.
type AliasPathArg<S extends State, K, P, Among> = string extends P
  ? AliasPath<S, Among> | (string & NoKeys)
  : [P] extends [AliasPath<S, Among & Prefixes<P>>]
    ? ProblemOr<
        Misfit<
          SlotKey<S, K>,
          Exclude<AliasValue<S, K, P>, UnresolvedAlias<string>>,
          Expected<S, K>,
          'the value at this path does not fit the type of'
        >,
        AliasPath<S, Among>
      >
    : [AliasPath<S, Among>] extends [never]
      ? 'no slot is declared before this alias: use forwardAlias() for a later one'
      : AliasPath<S, Among>;
