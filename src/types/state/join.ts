import type { Placeholder } from './aliases';
import type { Change, Follow } from './follow';
import type { Names, Outside, Slots, State, StateOf, Visible, With } from './state';
import type { Cell, Concat, Intersect, NoKeys, Read, Without } from '../values';

/** The state after the slots `A` are added, under the matrix's mode for duplicates. */
export type Join<S extends State, A extends Slots> = S extends unknown
  ? Names<S> & Names<A> extends never
    ? Append<S, A>
    : 'overwrite' extends S['mode']
      ? Overwrite<S, A, Names<S> & Names<A>>
      : Append<S, Fresh<A, Names<S>>>
  : never;

// prettier-ignore
export type Append<S extends State, A extends Slots> = S extends unknown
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
      S['ruled'] | Seen<A['ruled'], S['choices']>,
      S['built'] | Seen<A['built'], S['choices'] | S['derived']>,
      S['read'] | Seen<A['read'], Readable<S, A>>,
      S['computed'] | A['computed'],
      S['transient'] | A['transient'],
      S['owned'] | A['owned'],
      S['shape'], S['result'], S['fields'], S['mode'], S['target'], S['outer'], S['strict']
    >
  : never;

type Seen<ByAdded, Earlier> = Outside extends ByAdded ? ByAdded | Earlier : ByAdded;

type Readable<S extends State, A extends Slots> = Outside extends A['built']
  ? S['choices'] | S['derived']
  : S['choices'];

/** The slots of `A` whose names are not `Taken`. */
interface Fresh<A extends Slots, Taken, Kept = Exclude<Names<A>, Taken>> {
  values: Rebuilt<
    Remaining<A['order'], Taken>,
    A['values'],
    never,
    never,
    Following<A['aliases']>,
    never
  >;
  order: Remaining<A['order'], Taken>;
  unnamed: A['unnamed'];
  choices: A['choices'] & Kept;
  derived: A['derived'] & Kept;
  aliases: Without<A['aliases'], Taken>;
  pending: Following<A['aliases']> & Kept;
  nested: Without<A['nested'], Taken>;
  rest: A['rest'];
  ruled: [Kept] extends [never] ? never : A['ruled'];
  built: [Kept] extends [never] ? never : A['built'];
  read: [Kept] extends [never] ? never : A['read'];
  computed: A['computed'] & Kept;
  transient: A['transient'] & Kept;
  owned: A['owned'];
}

export type Remaining<Order, Taken, Kept extends unknown[] = []> = Order extends [
  infer First,
  ...infer Others,
]
  ? Remaining<Others, Taken, [First] extends [Taken] ? Kept : [...Kept, Exclude<First, Taken>]>
  : Kept;

type Overwrite<
  S extends State,
  A extends Slots,
  Old,
  Order = Concat<S['order'], Remaining<A['order'], Old>>,
  Aliases = Without<S['aliases'], Old> & A['aliases'],
  Changes = Change<S, A, Old & S['read']>,
  Earlier = Visible<S, Old>,
> = With<
  S,
  {
    values: Rebuilt<
      Order,
      S['values'],
      A['values'],
      Names<A>,
      Following<Aliases>,
      [S['computed'], Changes]
    >;
    order: Order;
    unnamed: [...S['unnamed'], ...A['unnamed']];
    choices: Exclude<S['choices'], Old> | A['choices'];
    derived: Exclude<S['derived'], Old> | A['derived'];
    aliases: Aliases;
    pending: Following<Aliases>;
    nested: Without<S['nested'], Old> & A['nested'];
    rest: S['rest'] | A['rest'];
    ruled: S['ruled'] | Seen<A['ruled'], S['choices'] & Earlier>;
    built: S['built'] | Seen<A['built'], (S['choices'] | S['derived']) & Earlier>;
    read: Exclude<S['read'], SeenWhole<S, Old>> | Seen<A['read'], Readable<S, A> & Earlier>;
    computed: Exclude<S['computed'], Old | [Old]> | A['computed'];
    transient: S['transient'] | A['transient'];
    owned: S['owned'] | A['owned'];
    result: Follow<S['result'], S['shape'] extends 'into' ? Change<S, A, Old> : never>;
  }
>;

/** The slots that callbacks saw with all of their declared type, and so limit no later overwrite. */
type SeenWhole<S extends State, K> = K extends keyof S['target']
  ? Read<S['target'], K> extends Read<S['values'], K>
    ? K
    : never
  : never;

/** The aliases whose targets an overwrite can replace. */
type Following<Aliases, K = keyof Aliases> = K extends keyof Aliases
  ? Aliases[K] extends null
    ? never
    : K
  : never;

// Made anew from plain cells: mapping the old values would nest one level deeper at each overwrite.
type Rebuilt<Order, Values, Added, AddedNames, Pending, Followers> = Values extends unknown
  ? [AddedNames] extends [never]
    ? Gather<Order, Values, unknown, never, Pending, Followers>
    : Added extends unknown
      ? Gather<Order, Values, Added, AddedNames, Pending, Followers>
      : never
  : never;

type Gather<Order, Values, Added, AddedNames, Pending, Followers, Done = NoKeys> = Order extends [
  infer K,
  ...infer Others,
]
  ? Gather<
      Others,
      Values,
      Added,
      AddedNames,
      Pending,
      Followers,
      Done & Intersect<CellsAt<K, Values, Added, AddedNames, Pending, Followers>>
    >
  : Done;

type CellsAt<K, Values, Added, AddedNames, Pending, Followers> = K extends Pending
  ? Placeholder<K>
  : K extends AddedNames
    ? K extends keyof Added
      ? Cell<K, Read<Added, K>>
      : never
    : K extends keyof Values
      ? Cell<K, Follow<Read<Values, K>, ChangesFor<K, Followers>>>
      : never;

type ChangesFor<K, Followers> = Followers extends [infer Computed, infer Changes]
  ? K extends Computed
    ? Changes
    : never
  : never;
