// The parameter types of the calls that take lists of values.

import type { Expected, TargetKey } from './checks';
import type { MembersWith } from '../state/members';
import type { List } from './parameters';
import type { KeyProblem } from './records';
import type { State } from '../state/state';
import type {
  Absent,
  AnyKey,
  AxisValue,
  Callable,
  Element,
  HasInvalid,
  Invalid,
  Literals,
  Read,
  Returned,
} from '../values';
import type { RuleViewAt } from '../state/views';

export type AnyAxis = Literals | ((r: never) => Literals);

/** The values of the slot `K`, which must fit `E`: a list, or a function that returns one. */
export type Axis<S extends State, K, V, E = Expected<S, K>> = [V] extends [readonly unknown[]]
  ? unknown extends E
    ? V
    : readonly Markable<E, V, K>[]
  : [V] extends [string]
    ? List<V, E>
    : [V] extends [Callable]
      ? (r: RuleViewAt<S, K>) => List<Returned<V>, Markable<E, V, K>>
      : List<V, Markable<E, V, K>> | ((r: RuleViewAt<S, K>) => List<unknown, E>);

// Only where `invalid` is used, so that other errors name the plain type.
type Markable<E, V, K> = HasInvalid<Element<Returned<V>>, K> extends true ? E | Invalid<E> : E;

export type Axes<S extends State, A> = {
  [K in keyof A]: CheckedAxis<
    S,
    K,
    A[K],
    KeyProblem<S, `${K & (string | number)}`, AxisValue<A[K], K>>
  >;
} & (unknown extends S['target']
  ? unknown
  : {
      [K in Exclude<TargetKey<S>, string extends keyof A ? never : keyof A>]?: Axis<S, K, unknown>;
    });

type CheckedAxis<S extends State, K, V, Problem> = [Problem] extends [never]
  ? Axis<S, K, V>
  : Problem;

/** The type that `setAll` takes its members from. */
type Declaring<S extends State, K> = 'assumed' extends keyof S ? S['assumed'] : MembersWith<S, K>;

export type Undeclared<S extends State, K> =
  K extends AnyKey<Declaring<S, K>>
    ? never
    : 'setAll needs the type of this key: start from combine.of<T>(), or use set()';

/** The values of `setAll`. */
export type WholeAxis<
  S extends State,
  K,
  V,
  Members = Read<Declaring<S, K>, K>,
  Missing = LeftOut<Members, AxisValue<V, K>>,
> = [Missing] extends [never]
  ? Axis<S, K, V>
  : [V, AxisValue<V, K>] extends [Exclude<V, string>, Members]
    ? { error: `setAll leaves out members of '${K & string}'`; missing: Missing }
    : Axis<S, K, V, Members & Expected<S, K>>;

// A member with endless values, such as `string`, is there if one of them is.
type LeftOut<Member, Given> = unknown extends Given
  ? never
  : Member extends unknown
    ? [Extract<Given, Member>] extends [never]
      ? Member extends Absent
        ? 'absent'
        : Member
      : never
    : never;
