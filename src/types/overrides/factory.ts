import type { State, MatrixLike } from '../state/state';
import type { NoStrayKeys, Overrides, OverridesFor } from './overrides';

/**
 * Builds single objects from a matrix. It counts them, so that each has ids of its own.
 *
 * `Created` is what the `create` option resolves to. `Given`, the overrides, is inferred.
 *
 * @example
 * const users: Factory<User> = factory(combine.of<User>().defaults({ name: 'Bo', role: 'guest' }));
 */
export interface Factory<Row, Created = Row, Given = Overrides<Row>> {
  /**
   * The first row that the rules allow once the overrides are in place. Derived slots follow them.
   *
   * @example
   * users.build({ role: 'admin', address: { city: 'Bergen' } });
   */
  build(overrides?: Given): Row;

  /**
   * `count` rows in the matrix's order, going round again if it has fewer.
   *
   * @example
   * users.buildList(3, (index) => ({ name: `user${index}` }));
   */
  buildList<Count extends number, Each extends Given = Given>(
    count: Count,
    overrides?: Given | ((index: number) => Each & NoInfer<NoStrayKeys<Each, Given, Count>>),
  ): Row[];

  /**
   * A trait: a factory with these overrides, which shares this one's counter.
   *
   * @example
   * const admins = users.with({ role: 'admin' });
   */
  with(overrides: Given): Factory<Row, Created, Given>;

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
  createList<Count extends number, Each extends Given = Given>(
    count: Count,
    overrides?: Given | ((index: number) => Each & NoInfer<NoStrayKeys<Each, Given, Count>>),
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
  <Row, S extends State, Created = Row>(
    matrix: MatrixLike<Row, S> & Iterable<unknown>,
    options?: { readonly create?: ((row: NoInfer<Row>) => Created) | undefined },
  ): Factory<Row, Awaited<Created>, OverridesFor<S>>;
}
