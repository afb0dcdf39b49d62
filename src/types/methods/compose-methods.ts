import type { ChildTarget, Expected } from '../checks/expected';
import type { IncompleteReason } from '../checks/incomplete';
import type { AlternativeArgs, AnyAlternative, MergeArg, MergeInput } from '../checks/merging';
import type { NameArg } from '../checks/names';
import type { CheckedArg, ProblemOr } from '../checks/parameters';
import type { Misfit } from '../checks/problems';
import type { SumBounds, SumNameArg, ValueToWeigh } from '../checks/where-sum';
import type { Literal } from '../slot-values';
import type { SlotKey, Start, State, MatrixLike, VisibleNames } from '../state/state';
import type { MatrixStep } from '../state/steps';
import type { ExcludePattern, RuleView, ScopeOf } from '../state/views';
import type { NextMatrix } from './matrix';

/** The methods that bring in other matrices, and the rules. */
export interface ComposeMethods {
  /**
   * One axis of records whose keys join the row: columns that vary together. Given a matrix,
   * appends its slots and rules.
   *
   * @example
   * combine().merge([{ db: 'postgres', port: 5432 }, { db: 'mysql', port: 3306 }]); // 2 rows
   */
  merge<R, S extends State, V extends MergeInput>(
    this: MatrixLike<R, S>,
    records: MergeArg<S, V>,
  ): NextMatrix<MatrixStep<S, 'merge', V>>;

  /**
   * A choice between alternatives, whose slots join the row: all rows of the first, then those of
   * the next. Each is a matrix, a plain record, or `m => m.set(...)`, which also sees the slots so
   * far.
   *
   * @example
   * combine()
   *   .oneOf({ kind: 'cash' }, (m) => m.constant('kind', 'card').set('brand', ['visa', 'amex']));
   */
  oneOf<
    R,
    S extends State,
    A extends [AnyAlternative<S>, ...AnyAlternative<S>[]] | AnyAlternative<S>[],
  >(
    this: MatrixLike<R, S>,
    ...alternatives: [A] extends [unknown] ? AlternativeArgs<S, A> : A
  ): NextMatrix<MatrixStep<S, 'oneOf', A>>;

  /**
   * A nested row, in the child's own shape. A child written as `m => m.set(...)` also sees the
   * slots declared so far. `cache: true` builds the child's rows once and reuses those objects
   * under every outer row, so that child cannot see them.
   *
   * @example
   * combine().set('id', [1, 2]).matrix('user', (m) => m.lambda('name', (r) => `user${r.id}`));
   */
  matrix<
    R,
    S extends State,
    K extends string | null,
    Row,
    Given extends State = never,
    Inline extends State = never,
    Cache extends boolean = false,
  >(
    this: MatrixLike<R, S>,
    name: NameArg<S, K, 'nested'>,
    child: [Given['mode']] extends [never]
      ? (
          m: NextMatrix<ChildStart<S, SlotKey<S, K>, Cache>>,
        ) => ChildArg<S, SlotKey<S, K>, Row, Inline>
      : ChildArg<S, SlotKey<S, K>, Row, Given>,
    options?: { readonly cache?: Cache | undefined },
  ): NextMatrix<
    MatrixStep<
      S,
      'matrix',
      K,
      Row,
      Given | Inline,
      [Given['mode'], Cache] extends [never, false] ? true : false
    >
  >;

  /**
   * Keeps the combinations that `rule` accepts. It sees the choices declared so far, and must be
   * pure. To filter on a derived value, use `filter`.
   *
   * @example
   * combine().sets({ min: [1, 2], max: [1, 2] }).where((r) => r.min <= r.max); // 3 rows
   */
  where<R, S extends State>(
    this: MatrixLike<R, S>,
    // Without NoInfer, the compiler would work out the type of every slot to infer from `r`.
    rule: NoInfer<(r: RuleView<S, unknown>) => unknown>,
  ): NextMatrix<AfterRule<S, MatrixStep<S, 'where'>>, R>;

  /**
   * Keeps the combinations in which the weights of the named choices add up to between `min` and
   * `max`. A weight is a whole number or a boolean, and a key that is absent weighs nothing.
   *
   * @example
   * flags.whereSum(['cache', 'gzip', 'http2'], (on) => on, { max: 2 });
   */
  whereSum<R, S extends State, P extends string>(
    this: MatrixLike<R, S>,
    names: readonly CheckedArg<P, SumNameArg<S, P>>[],
    weigh: NoInfer<(value: ValueToWeigh<S, P>, name: P) => number | boolean>,
    bounds: SumBounds,
  ): NextMatrix<AfterRule<S, MatrixStep<S, 'whereSum', never, P>>, R>;

  /**
   * Drops the combinations that match all the given values. `absent` matches a missing key.
   *
   * @example
   * combine().sets({ os: ['linux', 'mac'], node: [20, 22] }).exclude({ os: 'mac', node: 20 });
   */
  exclude<R, S extends State, V extends Literal>(
    this: MatrixLike<R, S>,
    values: CheckedArg<V, ExcludePattern<S>>,
  ): NextMatrix<AfterRule<S, MatrixStep<S, 'exclude', never, keyof V>>, R>;
}

// A rule leaves the state of a plain `Matrix<Row>` as it is, so that `Row` may be generic.
type AfterRule<S extends State, After> = 'assumed' extends keyof S ? S : After;

type ChildArg<S extends State, K, Row, C extends State> = [C['mode']] extends [never]
  ? MatrixLike<unknown, State>
  : ProblemOr<
      | IncompleteReason<C>
      | Misfit<K, Row, Expected<S, K>, "the child's rows do not fit the type of">,
      MatrixLike<Row, C>
    >;

type ChildStart<S extends State, K, Cache> = Start<
  S['mode'],
  ChildTarget<S, K>,
  true extends Cache ? never : ScopeOf<S, VisibleNames<S, K>>
>;
