import type { UnionMember } from 'type-fest';
import type { WithRest } from '../slot-values';
import type { Flat, Get, IsUnion } from '../utilities';
import type { ResolvedValues } from './aliases';
import type { OrderWithout } from './join';
import type { Names, State } from './state';

/** A matrix's row, in its shape. */
// The conditions are a shortcut for the commonest row, because every call works this type out.
export type RowFor<S extends State> = S['shape'] | S['unnamed'][number] extends 'auto'
  ? S['pending'] | S['rest'] | S['transient'] extends never
    ? unknown extends S['target']
      ? Flat<S['values']>
      : ArrayAsObject<S['target']>
    : ShapedRow<S>
  : ShapedRow<S>;

type ShapedRow<S extends State, IsList = AllUnnamed<S>> = S extends unknown
  ? S['shape'] extends 'auto'
    ? [IsList] extends [true]
      ? ListRow<S>
      : ObjectRow<S>
    : S['shape'] extends 'object'
      ? ObjectRow<S>
      : S['shape'] extends 'list'
        ? ListRow<S>
        : S['shape'] extends 'assign'
          ? WithExtraFields<S['result'], WithRest<RowValues<S>, S['rest']>>
          : S['result']
  : never;

/** The values of the slots that are in the row. */
export type RowValues<S extends State> = S['transient'] extends never
  ? ResolvedValues<S>
  : DropKeys<ResolvedValues<S>, S['transient']>;

type DropKeys<Values, Keys> = Values extends unknown
  ? { [K in keyof Values as Exclude<K, Keys>]: Values[K] }
  : never;

type RowOrder<S extends State> = S['transient'] extends never
  ? S['order']
  : OrderWithout<S['order'], S['transient']>;

// The default shape is one for all alternatives: a list if there are slots, and none has a name.
type AllUnnamed<S extends State> = S['unnamed'] extends [] ? false : EachUnnamed<S>;

type EachUnnamed<S extends State> = S extends unknown
  ? [Get<RowOrder<S>, 'length'>, S['rest']] extends [Get<S['unnamed'], 'length'>, never]
    ? true
    : false
  : never;

type ObjectRow<S extends State> = unknown extends S['target']
  ? WithRest<Flat<RowValues<S>>, S['rest']>
  : ArrayAsObject<S['target']>;

// Under `combine.of<[A, B]>()`, slots named '0' and '1' make an object and not an array.
type ArrayAsObject<Target> = [Extract<Target, readonly unknown[]>] extends [never]
  ? Target
  : Target extends readonly unknown[]
    ? number extends Target['length']
      ? { [index: number]: Target[number] }
      : { [K in keyof Target as K & `${number}`]: Target[K] }
    : Target;

type WithExtraFields<Class, Values> = Values extends unknown
  ? [keyof Values] extends [keyof Class]
    ? Class
    : Class & { [K in keyof Values as K extends keyof Class ? never : K]: Values[K] }
  : never;

type ListRow<S extends State> = S['rest'] extends never
  ? ValuesInOrder<ResolvedValues<S>, ExpandGroups<RowOrder<S>>>
  : (S['rest'] | ListElement<ResolvedValues<S>, Exclude<Names<S>, S['transient']>>)[];

type ValuesInOrder<Values, Order> = Values extends unknown
  ? { [I in keyof Order]: ListElement<Values, Order[I]> }
  : never;

type ListElement<Values, K> = K extends keyof Values ? Values[K] : undefined;

// Turns `['a', 'b' | 'c']` into `['a', 'b' | 'c', 'b' | 'c']`. The compiler does not know the order
// of an object's keys, so each position that one `sets` or `merge` fills may hold any of them.
type ExpandGroups<Order, Done extends unknown[] = []> =
  true extends HasGroup<Order>
    ? Order extends [infer First, ...infer Others]
      ? ExpandGroups<Others, [...Done, ...OnePerName<First, First>]>
      : never
    : Order extends unknown[]
      ? [...Done, ...Order]
      : never;

type HasGroup<Order> = Get<{ [I in keyof Order]: IsUnion<Order[I]> }, number>;

type OnePerName<Group, Left, Done extends unknown[] = []> = [Left] extends [never]
  ? Done
  : OnePerName<Group, Exclude<Left, UnionMember<Left>>, [...Done, Group]>;
