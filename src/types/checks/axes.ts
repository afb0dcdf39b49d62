// The parameter types of the calls that take lists of values.

import type { Absent, AxisValue, Literals, OrInvalid, ValueAt } from '../slot-values';
import type { State } from '../state/state';
import type { MembersWith } from '../state/union-members';
import type { RuleViewAt } from '../state/views';
import type { AnyKey, Callable, ResultOrSelf } from '../utilities';
import type { Expected, TargetKey } from './expected';
import type { ListArg } from './parameters';
import type { KeyProblem } from './records';

export type AnyAxis = Literals | ((r: never) => Literals);

/** The values of the slot `K`, which must fit `E`: a list, or a function that returns one. */
export type AxisArg<S extends State, K, V, E = Expected<S, K>> = [V] extends [readonly unknown[]]
  ? unknown extends E
    ? V
    : readonly OrInvalid<E, V, K>[]
  : [V] extends [string]
    ? ListArg<V, E>
    : [V] extends [Callable]
      ? (r: RuleViewAt<S, K>) => ListArg<ResultOrSelf<V>, OrInvalid<E, V, K>>
      : ListArg<V, OrInvalid<E, V, K>> | ((r: RuleViewAt<S, K>) => ListArg<unknown, E>);

export type AxesArg<S extends State, A> = {
  [K in keyof A]: AxisOrProblem<
    S,
    K,
    A[K],
    KeyProblem<S, `${K & (string | number)}`, AxisValue<A[K], K>>
  >;
} & (unknown extends S['target']
  ? unknown
  : {
      [K in Exclude<TargetKey<S>, string extends keyof A ? never : keyof A>]?: AxisArg<
        S,
        K,
        unknown
      >;
    });

type AxisOrProblem<S extends State, K, V, Problem> = [Problem] extends [never]
  ? AxisArg<S, K, V>
  : Problem;

/** The type that `setAll` takes its members from. */
type SetAllType<S extends State, K> = 'assumed' extends keyof S ? S['assumed'] : MembersWith<S, K>;

export type UndeclaredProblem<S extends State, K> =
  K extends AnyKey<SetAllType<S, K>>
    ? never
    : 'setAll needs the type of this key: start from combine.of<T>(), or use set()';

/** The values of `setAll`. */
export type SetAllArg<
  S extends State,
  K,
  V,
  Members = ValueAt<SetAllType<S, K>, K>,
  Missing = MissingMembers<Members, AxisValue<V, K>>,
> = [Missing] extends [never]
  ? AxisArg<S, K, V>
  : [V, AxisValue<V, K>] extends [Exclude<V, string>, Members]
    ? { error: `setAll leaves out members of '${K & string}'`; missing: Missing }
    : AxisArg<S, K, V, Members & Expected<S, K>>;

// A member with endless values, such as `string`, is there if one of them is.
type MissingMembers<Member, Given> = unknown extends Given
  ? never
  : Member extends unknown
    ? [Extract<Given, Member>] extends [never]
      ? Member extends Absent
        ? 'absent'
        : Member
      : never
    : never;
