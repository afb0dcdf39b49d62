import type { CompleteMatrixArg } from '../checks/incomplete';
import type { Matrix } from '../methods/matrix';
import type { State } from '../state/state';
import type { NoKeys } from '../utilities';
import type {
  DefineOptionsArgs,
  GivenValues,
  OverridesOfBuilt,
  OverridesOfDefined,
} from './defined';
import type { NoStrayKeys, Overrides, OverridesFor } from './overrides';
import type { Variations, VariedState } from './variations';

/**
 * Builds single objects. It counts them, so that each has ids of its own.
 *
 * `Created` is what the `create` option resolves to. `Given`, the overrides, is inferred.
 *
 * @example
 * const users: Factory<User> = factory.define<User>(({ id }) => ({ id, role: 'guest' }));
 */
export interface Factory<Row, Created = Row, Given = Overrides<Row>> {
  /**
   * A new object, with the overrides merged in at any depth. From a matrix, it is the first row
   * that the rules allow once the overrides are in place.
   *
   * @example
   * users.build({ role: 'admin', address: { city: 'Bergen' } });
   */
  build(overrides?: Given): Row;

  /**
   * `count` objects. From a matrix, they are its rows in order, going round again if it has fewer.
   *
   * @example
   * users.buildList(3, (index) => ({ name: `user${index}` }));
   */
  buildList<Wait extends number, Each = Given>(
    count: number,
    overrides?: Given | ((index: number) => NoStrayKeys<Each, Given, Wait>),
  ): Row[];

  /**
   * A trait: a factory with these overrides, which shares this one's counter. A function gets each
   * built object, and what it returns is merged into that. The caller's overrides still win.
   *
   * @example
   * const admins = users.with({ role: 'admin' }).with((user) => ({ name: `admin${user.id}` }));
   */
  with<Wait extends number, Derived = unknown>(
    overrides: Given | ((row: Row) => NoStrayKeys<Derived, OverridesOfBuilt<Row, Wait>, Wait>),
  ): Factory<Row, Created, Given>;

  /**
   * A matrix with an axis for each list, at any depth. Each row that is read is one `build`, with
   * its choices as the overrides. Rules, names and covers see only the varied keys.
   *
   * @example
   * users.vary({ role: ['admin', 'guest'], address: { country: ['NO', 'JP'] } }).cases();
   */
  // The condition is always true. It checks the argument as a literal, and infers `V` beside that.
  vary<V extends Variations<Given>>(
    variations: [V] extends [unknown] ? Variations<Given> : V,
  ): Matrix<Row, VariedState<Row, keyof Given, V>>;

  /**
   * Builds a row, and resolves to what the `create` option makes of it.
   *
   * @example
   * const saved = await users.create({ name: 'Bo' });
   */
  create(overrides?: Given): Promise<Created>;

  /**
   * Builds `count` rows, and awaits the `create` option on each in turn.
   *
   * @example
   * const saved = await users.createList(3, { role: 'admin' });
   */
  createList<Wait extends number, Each = Given>(
    count: number,
    overrides?: Given | ((index: number) => NoStrayKeys<Each, Given, Wait>),
  ): Promise<Created[]>;

  /**
   * Restarts the counter, so that ids and random values repeat.
   *
   * @example
   * beforeEach(() => users.reset());
   */
  reset(): void;
}

/** The type of `factory`. */
export interface FactoryFunction {
  /**
   * Makes a factory of the matrix's rows. `create` stores a row, for the methods of that name.
   *
   * @example
   * const users = factory(matrix, { create: (user) => db.insert(user) });
   */
  <Row, S extends State, Created = Row, Given = never, Reader = unknown>(
    matrix: CompleteMatrixArg<Row, S, Given, Reader>,
    options?: {
      readonly create?: ((row: NoInfer<Row>) => Created) | undefined;
      readonly firstId?: number | undefined;
    },
  ): Factory<Row, Awaited<Created>, OverridesFor<S>>;

  /**
   * Makes a factory from a function, which runs once for each object. The overrides are then merged
   * into its result. `id` counts the objects, and `given` has the overrides and transient values.
   *
   * @example
   * const users = factory.define<User>(({ id }) => ({ id, name: 'Ada', role: 'guest' }));
   */
  define<Row extends object, Transient extends object = NoKeys, Created = Row>(
    make: (context: { readonly id: number; readonly given: GivenValues<Row, Transient> }) => Row,
    ...options: DefineOptionsArgs<NoInfer<Row>, Transient, Created>
  ): Factory<Row, Created, OverridesOfDefined<Row, Transient>>;

  /**
   * Resets every factory.
   *
   * @example
   * beforeEach(factory.resetAll);
   */
  resetAll(): void;
}
