// The methods return a Matrix, and a Matrix has the methods: these files import each other's types.

import type { Rows } from '../../rows/rows-type';
import type { IncompleteReason } from '../checks/incomplete';
import type { LateCheckedArg } from '../checks/parameters';
import type { DefaultsArg } from '../checks/records';
import type { AssumedState } from '../state/assumed';
import type { State, MatrixLike } from '../state/state';
import type { MatrixStep } from '../state/steps';
import type { ChoicePath, PartialChoices, RowPattern } from '../state/views';
import type { BuildMethods } from './build-methods';
import type { ChoiceMethods } from './choice-methods';
import type { ComposeMethods } from './compose-methods';
import type { Coverage, CoverOptions } from './options';
import type { ShapeMethods } from './shape-methods';

/** The methods that declare slots, rules and shapes. */
interface Chain<Row, S extends State>
  extends MatrixLike<Row, S>, ChoiceMethods, BuildMethods, ComposeMethods, ShapeMethods {
  /**
   * One value for each key, made to be overridden: its type is widened, or under `combine.of<T>()`
   * is the key's own. Each row gets its own deep copy of an object.
   *
   * @example
   * combine.of<User>().defaults({ name: 'Ada', role: 'guest' }).set('role', ['admin']);
   */
  // This is not in ChoiceMethods because it needs `Row`. As the argument's contextual type, `Row`
  // keeps a value literal where the row already has a literal type, and lets the others widen.
  defaults<R, T extends State, D extends object, Context extends Partial<Row>>(
    this: MatrixLike<R, T>,
    record: LateCheckedArg<D, DefaultsArg<T, D>, Context>,
  ): NextMatrix<MatrixStep<T, 'defaults', D>>;
}

/**
 * An immutable builder of slots, and the Rows that they make. Each method returns a new matrix.
 *
 * The second type argument is inferred, and is not for writing by hand. Plain `Matrix` takes any
 * matrix, and `Matrix<Row>` any whose rows are a `Row`.
 *
 * @example
 * const onlyAdmins = (users: Matrix<{ role: string }>) => users.where((r) => r.role === 'admin');
 */
export interface Matrix<Row = unknown, S extends State = AssumedState<Row>>
  extends Chain<Row, S>, Rows<Row> {
  /**
   * Few rows in which every pair of choice values that the rules allow appears at least once, or
   * every `strength` of them.
   *
   * @example
   * for (const [name, row] of matrix.cover({ strength: 3 }).cases()) test(name, () => run(row));
   */
  cover<R, T extends State>(
    this: MatrixLike<R, T>,
    options?: CoverOptions<NoInfer<R> | RowPattern<T>, ChoicePath<T>>,
  ): Rows<R>;

  /**
   * Counts the allowed combinations of choice values that some rows hold, and lists the others.
   *
   * @example
   * matrix.coverage([{ os: 'linux', node: 20 }]).missing; // [{ os: 'linux', node: 22 }, ...]
   */
  coverage<R, T extends State>(
    this: MatrixLike<R, T>,
    rows: Iterable<NoInfer<R> | RowPattern<T, true>>,
    options?: { readonly strength?: number | undefined },
  ): Coverage<PartialChoices<T>>;
}

/**
 * A matrix whose rows cannot be read yet, for the reason in its first type argument: mostly a
 * required key of `combine.of` that is not set. Setting the key makes it a Matrix.
 *
 * @example
 * const base = combine.of<User>().set('role', ['admin', 'guest']); // 'name' is not set
 * base.constant('name', 'Ada').toArray();
 */
export interface IncompleteMatrix<Reason, Row, S extends State>
  extends
    Chain<Row, S>,
    Pick<Rows<Row>, CountMethod>,
    Record<
      Exclude<keyof Rows<unknown> & string, CountMethod> | 'cover' | 'coverage',
      { error: Reason }
    > {}

type CountMethod = 'count' | 'bigCount';

/**
 * What a method returns: a Matrix or an IncompleteMatrix. It shows only in the declarations of
 * generic functions, and is not for writing by hand.
 */
// Indexing MatrixLookup hides this type from inference. Otherwise, wherever a call has an expected
// type, the compiler would infer backwards from that through all of these types.
export type NextMatrix<S extends State, Row = MatrixStep<S, 'row'>> = MatrixLookup<
  S,
  Row
>[S extends unknown ? 'matrix' : never];

interface MatrixLookup<S extends State, Row> {
  matrix: [IncompleteReason<S>] extends [never]
    ? Matrix<Row, S>
    : IncompleteMatrix<`${IncompleteReason<S>}`, Row, S>;
}

/**
 * The type of the rows of a matrix, or of any Rows.
 *
 * @example
 * const points = combine().set('x', [1, 2]);
 * type Point = RowOf<typeof points>; // { x: 1 | 2 }
 */
export type RowOf<Source extends Iterable<unknown> | MatrixLike<unknown, unknown>> =
  Source extends MatrixLike<infer Row, unknown>
    ? Row
    : Source extends Iterable<infer Row>
      ? Row
      : never;
