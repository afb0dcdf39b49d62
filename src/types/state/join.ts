// Adds slots to a state. A name that is taken is overwritten or skipped, as `onDuplicate` says.

import type { SlotProp, ValueAt } from '../slot-values';
import type { Concat, Intersect, NoKeys, OmitKeys } from '../utilities';
import type { Placeholder } from './aliases';
import type { Propagate, ValueChanges } from './propagate';
import type { EarlierSlots, Names, SlotSet, State, StateOf, VisibleNames, With } from './state';

/** The state after the slots `A` are added, under the matrix's mode for duplicates. */
export type JoinSlots<S extends State, A extends SlotSet> = S extends unknown
  ? Names<S> & Names<A> extends never
    ? AppendSlots<S, A>
    : 'overwrite' extends S['mode']
      ? Overwrite<S, A, Names<S> & Names<A>>
      : AppendSlots<S, SkipTaken<A, Names<S>>>
  : never;

// prettier-ignore
export type AppendSlots<S extends State, A extends SlotSet> = S extends unknown
  ? StateOf<
      S['values'] & A['values'],
      [...S['order'], ...A['order']],
      [...S['unnamed'], ...A['unnamed']],
      S['choices'] | A['choices'],
      S['derived'] | A['derived'],
      S['aliases'] & A['aliases'],
      S['pending'] | A['pending'],
      S['nested'] & A['nested'],
      S['rest'] | A['rest'],
      S['ruled'] | ExpandEarlier<A['ruled'], S['choices']>,
      S['built'] | ExpandEarlier<A['built'], S['choices'] | S['derived']>,
      S['read'] | ExpandEarlier<A['read'], ReadableNames<S, A>>,
      S['computed'] | A['computed'],
      S['transient'] | A['transient'],
      S['owned'] | A['owned'],
      S['shape'], S['result'], S['fields'], S['mode'], S['target'], S['outer'], S['strict']
    >
  : never;

/** Adds the names `Earlier` to a set of names that holds the marker `EarlierSlots`. */
type ExpandEarlier<ByAdded, Earlier> = EarlierSlots extends ByAdded ? ByAdded | Earlier : ByAdded;

type ReadableNames<S extends State, A extends SlotSet> = EarlierSlots extends A['built']
  ? S['choices'] | S['derived']
  : S['choices'];

/** The slots of `A` whose names are not `Taken`. */
interface SkipTaken<A extends SlotSet, Taken, Kept = Exclude<Names<A>, Taken>> {
  values: RebuildValues<
    OrderWithout<A['order'], Taken>,
    A['values'],
    never,
    never,
    LocalAliases<A['aliases']>,
    never
  >;
  order: OrderWithout<A['order'], Taken>;
  unnamed: A['unnamed'];
  choices: A['choices'] & Kept;
  derived: A['derived'] & Kept;
  aliases: OmitKeys<A['aliases'], Taken>;
  pending: LocalAliases<A['aliases']> & Kept;
  nested: OmitKeys<A['nested'], Taken>;
  rest: A['rest'];
  ruled: [Kept] extends [never] ? never : A['ruled'];
  built: [Kept] extends [never] ? never : A['built'];
  read: [Kept] extends [never] ? never : A['read'];
  computed: A['computed'] & Kept;
  transient: A['transient'] & Kept;
  owned: A['owned'];
}

export type OrderWithout<Order, Taken, Kept extends unknown[] = []> = Order extends [
  infer First,
  ...infer Others,
]
  ? OrderWithout<Others, Taken, [First] extends [Taken] ? Kept : [...Kept, Exclude<First, Taken>]>
  : Kept;

/** `Old` are the names that `S` and `A` share. Each keeps its place, and gets the slot of `A`. */
type Overwrite<
  S extends State,
  A extends SlotSet,
  Old,
  Order = Concat<S['order'], OrderWithout<A['order'], Old>>,
  Aliases = OmitKeys<S['aliases'], Old> & A['aliases'],
  Changes = ValueChanges<S, A, Old & S['read']>,
  Earlier = VisibleNames<S, Old>,
> = With<
  S,
  {
    values: RebuildValues<
      Order,
      S['values'],
      A['values'],
      Names<A>,
      LocalAliases<Aliases>,
      [S['computed'], Changes]
    >;
    order: Order;
    unnamed: [...S['unnamed'], ...A['unnamed']];
    choices: Exclude<S['choices'], Old> | A['choices'];
    derived: Exclude<S['derived'], Old> | A['derived'];
    aliases: Aliases;
    pending: LocalAliases<Aliases>;
    nested: OmitKeys<S['nested'], Old> & A['nested'];
    rest: S['rest'] | A['rest'];
    ruled: S['ruled'] | ExpandEarlier<A['ruled'], S['choices'] & Earlier>;
    built: S['built'] | ExpandEarlier<A['built'], (S['choices'] | S['derived']) & Earlier>;
    read:
      | Exclude<S['read'], SeenAsDeclared<S, Old>>
      | ExpandEarlier<A['read'], ReadableNames<S, A> & Earlier>;
    computed: Exclude<S['computed'], Old | [Old]> | A['computed'];
    transient: S['transient'] | A['transient'];
    owned: S['owned'] | A['owned'];
    result: Propagate<S['result'], S['shape'] extends 'into' ? ValueChanges<S, A, Old> : never>;
  }
>;

/** The slots that callbacks saw with their whole declared type. Those limit no later overwrite. */
type SeenAsDeclared<S extends State, K> = K extends keyof S['target']
  ? ValueAt<S['target'], K> extends ValueAt<S['values'], K>
    ? K
    : never
  : never;

/** The aliases of slots in the same matrix. An overwrite can replace their targets. */
type LocalAliases<Aliases, K = keyof Aliases> = K extends keyof Aliases
  ? Aliases[K] extends null
    ? never
    : K
  : never;

// Builds `values` anew, since mapping the old ones would nest one level deeper at each overwrite.
// `Effects` pairs the names of the computed slots with the `ValueChanges` to propagate to them.
type RebuildValues<Order, Values, Added, AddedNames, Pending, Effects> = Values extends unknown
  ? [AddedNames] extends [never]
    ? BuildProps<Order, Values, unknown, never, Pending, Effects>
    : Added extends unknown
      ? BuildProps<Order, Values, Added, AddedNames, Pending, Effects>
      : never
  : never;

type BuildProps<Order, Values, Added, AddedNames, Pending, Effects, Done = NoKeys> = Order extends [
  infer K,
  ...infer Others,
]
  ? BuildProps<
      Others,
      Values,
      Added,
      AddedNames,
      Pending,
      Effects,
      Done & Intersect<PropsAt<K, Values, Added, AddedNames, Pending, Effects>>
    >
  : Done;

type PropsAt<K, Values, Added, AddedNames, Pending, Effects> = K extends Pending
  ? Placeholder<K>
  : K extends AddedNames
    ? K extends keyof Added
      ? SlotProp<K, ValueAt<Added, K>>
      : never
    : K extends keyof Values
      ? SlotProp<K, Propagate<ValueAt<Values, K>, ChangesFor<K, Effects>>>
      : never;

type ChangesFor<K, Effects> = Effects extends [infer Computed, infer Changes]
  ? K extends Computed
    ? Changes
    : never
  : never;
