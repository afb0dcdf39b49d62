import type { Settled, Unresolved } from './aliases';
import type { FieldProblem, Misfit } from '../checks/checks';
import type { Remaining } from './join';
import type { Names, State } from './state';
import type { Absent, UnionMember, Flat, Get, IsUnion, Opened, Read } from '../values';

/** A matrix's row, in its shape. */
// The commonest row is spelled out, because every call pays for it.
export type RowFor<S extends State> = S['shape'] | S['unnamed'][number] extends 'auto'
  ? S['pending'] | S['rest'] | S['transient'] extends never
    ? unknown extends S['target']
      ? Flat<S['values']>
      : Plain<S['target']>
    : AnyRow<S>
  : AnyRow<S>;

type AnyRow<S extends State, IsList = AllUnnamed<S>> = S extends unknown
  ? S['shape'] extends 'auto'
    ? [IsList] extends [true]
      ? ListRow<S>
      : ObjectRow<S>
    : S['shape'] extends 'object'
      ? ObjectRow<S>
      : S['shape'] extends 'list'
        ? ListRow<S>
        : S['shape'] extends 'assign'
          ? Assigned<S['result'], Opened<Shown<S>, S['rest']>>
          : S['result']
  : never;

/** The values of the slots that are in the row. */
export type Shown<S extends State> = S['transient'] extends never
  ? Settled<S>
  : Omitted<Settled<S>, S['transient']>;

type Omitted<Values, Keys> = Values extends unknown
  ? { [K in keyof Values as Exclude<K, Keys>]: Values[K] }
  : never;

type ShownOrder<S extends State> = S['transient'] extends never
  ? S['order']
  : Remaining<S['order'], S['transient']>;

// The default shape is one for all alternatives: a list if there are slots, and none has a name.
type AllUnnamed<S extends State> = S['unnamed'] extends [] ? false : EachUnnamed<S>;

type EachUnnamed<S extends State> = S extends unknown
  ? [Get<ShownOrder<S>, 'length'>, S['rest']] extends [Get<S['unnamed'], 'length'>, never]
    ? true
    : false
  : never;

type ObjectRow<S extends State> = unknown extends S['target']
  ? Opened<Flat<Shown<S>>, S['rest']>
  : Plain<S['target']>;

// Slots named '0' and '1' make an object with those keys, and not an array.
type Plain<Target> = [Extract<Target, readonly unknown[]>] extends [never]
  ? Target
  : Target extends readonly unknown[]
    ? number extends Target['length']
      ? { [index: number]: Target[number] }
      : { [K in keyof Target as K & `${number}`]: Target[K] }
    : Target;

type Assigned<Class, Values> = Values extends unknown
  ? [keyof Values] extends [keyof Class]
    ? Class
    : Class & { [K in keyof Values as K extends keyof Class ? never : K]: Values[K] }
  : never;

type ListRow<S extends State> = S['rest'] extends never
  ? Listed<Settled<S>, Positions<ShownOrder<S>>>
  : (S['rest'] | Item<Settled<S>, Exclude<Names<S>, S['transient']>>)[];

type Listed<Values, Order> = Values extends unknown
  ? { [I in keyof Order]: Item<Values, Order[I]> }
  : never;

type Item<Values, K> = K extends keyof Values ? Values[K] : undefined;

// The compiler does not know the order of an object's keys, so each position that one `sets` or
// `merge` fills may hold any of its values.
type Positions<Order, Done extends unknown[] = []> =
  true extends HasGroup<Order>
    ? Order extends [infer First, ...infer Others]
      ? Positions<Others, [...Done, ...OnePerName<First, First>]>
      : never
    : Order extends unknown[]
      ? [...Done, ...Order]
      : never;

type HasGroup<Order> = Get<{ [I in keyof Order]: IsUnion<Order[I]> }, number>;

type OnePerName<Group, Left, Done extends unknown[] = []> = [Left] extends [never]
  ? Done
  : OnePerName<Group, Exclude<Left, UnionMember<Left>>, [...Done, Group]>;

/** Why a class does not fit the slots so far. */
export type ClassProblem<S extends State, Class, Mode> = S extends unknown
  ? FieldsProblem<S, Class, Mode, Exclude<Names<S>, S['transient']>>
  : never;

type FieldsProblem<S extends State, Class, Mode, K> = K extends keyof Class
  ? FieldMisfit<K, Read<Settled<S>, K>, Class>
  : FieldProblem<Class, K, Mode>;

export type FieldMisfit<K, V, Class> = Misfit<
  K,
  V,
  Get<Class, K> | Absent | Unresolved<string>,
  "the slot's values do not fit the class's field"
>;
