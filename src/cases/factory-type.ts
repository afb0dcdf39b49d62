import type { Argument, ArgumentList, Cell, Columns, Tuple } from './argument-types';
import type { Cases } from './cases-type';

/** Cases, an iterable of tuples, or a record or Map of name to tuple. */
export type CasesInput =
  | Cases<unknown[]>
  | Iterable<ArgumentList>
  | ReadonlyMap<unknown, Tuple>
  | { readonly [name: string]: ArgumentList };

type RowsIn<Input> =
  Input extends Cases<infer Args>
    ? Args
    : Input extends ReadonlyMap<unknown, infer Row>
      ? Row
      : Input extends Iterable<infer Row>
        ? Row
        : ValuesIn<Input>;

type SideBySide<Inputs extends Tuple, Args extends unknown[] = []> = Inputs extends readonly []
  ? Args
  : Inputs extends readonly [infer First, ...infer Rest]
    ? SideBySide<Rest, [...Args, ...Columns<RowsIn<First>>]>
    : [...Args, ...Cell<RowsIn<Inputs[number]>>[]];

type EntryIterable = Iterable<readonly [unknown, Argument]>;

type KeysIn<Input> = Input extends unknown ? `${Exclude<keyof Input, symbol>}` : never;

type ValuesIn<Input> = Input extends unknown ? Input[Exclude<keyof Input, symbol>] : never;

/** A record, of any declared type, or `[key, value]` entries. */
type KeyedInput =
  EntryIterable | { readonly [key: string]: Argument } | (object & { [Symbol.iterator]?: never });

type EntryIn<Input> =
  Input extends Iterable<readonly [infer Key, infer Value]>
    ? [key: Key, value: Value]
    : [key: KeysIn<Input>, value: ValuesIn<Input>];

/** The functions of {@link cases}. */
export interface CasesFactory {
  /**
   * One case for each value, named after it.
   *
   * @example
   * cases.list('red', 7); // ['red', 'red'], ['7', 7]
   */
  list<const Values extends Argument[]>(...values: Values): Cases<[value: Values[number]]>;

  /**
   * One case for each tuple of arguments, named after them.
   *
   * @example
   * cases.tuples(['http', 80], ['ssh', 22]); // ['http, 80', 'http', 80], ['ssh, 22', 'ssh', 22]
   */
  tuples<const Rows extends ArgumentList[]>(...tuples: Rows): Cases<Columns<Rows[number]>>;

  /**
   * One case for each value of a record, an enum, a Map or other entries, named by its key.
   *
   * @example
   * cases.dictionary({ http: 80, ssh: 22 }); // ['http', 80], ['ssh', 22]
   */
  dictionary<const Input extends KeyedInput>(named: Input): Cases<[value: EntryIn<Input>[1]]>;

  /**
   * One case for each entry of a record, an enum, a Map or other entries: its key and its value.
   *
   * @example
   * cases.entries({ http: 80 }); // ['http=80', 'http', 80]
   */
  entries<const Input extends KeyedInput>(entries: Input): Cases<Columns<EntryIn<Input>>>;

  /**
   * Cases from an iterable of tuples, or from a record or Map of name to tuple.
   *
   * @example
   * cases.of({ secure: ['https', 443] }); // ['secure', 'https', 443]
   */
  of<const Input extends CasesInput>(input: Input): Cases<Columns<RowsIn<Input>>>;

  /**
   * Every ordered pair of the values, each value with itself too.
   *
   * @example
   * cases.pairs('a', 'b'); // named 'a, a', 'a, b', 'b, a', 'b, b'
   */
  pairs<const Values extends Argument[]>(
    ...values: Values
  ): Cases<[first: Values[number], second: Values[number]]>;

  /**
   * Every ordered pair of the values at two different positions.
   *
   * @example
   * cases.distinctPairs('a', 'b'); // named 'a, b', 'b, a'
   */
  distinctPairs<const Values extends Argument[]>(
    ...values: Values
  ): Cases<[first: Values[number], second: Values[number]]>;

  /**
   * The cases of each input in turn. All must have the same number of arguments.
   *
   * @example
   * cases.join(cases.list(1, 2), { huge: [1e9] }); // named '1', '2', 'huge'
   */
  join<const Inputs extends CasesInput[]>(
    ...inputs: Inputs
  ): Cases<Columns<RowsIn<Inputs[number]>>>;

  /**
   * The inputs side by side, case by case. All must have the same number of cases.
   *
   * @example
   * cases.zip(cases.list('a', 'b'), cases.list(1, 2)); // ['a, 1', 'a', 1], ['b, 2', 'b', 2]
   */
  zip<const Inputs extends CasesInput[]>(...inputs: Inputs): Cases<SideBySide<Inputs>>;

  /**
   * Every combination of one case from each input. The first input varies slowest.
   *
   * @example
   * cases.cross(cases.list('a', 'b'), cases.list(1, 2)); // named 'a, 1', 'a, 2', 'b, 1', 'b, 2'
   */
  cross<const Inputs extends CasesInput[]>(...inputs: Inputs): Cases<SideBySide<Inputs>>;
}
