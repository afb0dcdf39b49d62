// The state after one call adds slots or a rule. The target is the type given to `combine.of`.

import type { Absent, DeclaredAt, RecordProps, SlotProp, ValueAt } from '../slot-values';
import type { AnyKey, Get, IsOneName, IsUnion, IsWide, Or, Primitive, Prop } from '../utilities';
import type { OutlineAt, OwnPath, Placeholder, Prefixes, Resolve, ResolveOutside } from './aliases';
import type { AppendSlots, JoinSlots } from './join';
import type { EarlierSlots, Names, SlotKey, State, StateOf, VisibleNames, With } from './state';
import type { OutlineOf } from './views';

/** A `'dependent'` slot is a `set` with a function, and a `'pending'` one an unresolved alias. */
export type SlotKind = 'choice' | 'dependent' | 'lambda' | 'copy' | 'alias' | 'pending' | 'nested';

/** The `SlotSet` that one call adds. `K` is the name, or a union of the names. */
interface Addition<
  K,
  Values,
  Kind extends SlotKind,
  Numbers = [],
  Path = never,
  Nested = unknown,
  Rest = never,
> {
  values: Values;
  order: [K] extends [never] ? [] : [K];
  unnamed: Numbers;
  choices: Kind extends 'choice' | 'dependent' | 'nested' ? K : never;
  derived: Kind extends 'lambda' | 'copy' ? K : never;
  aliases: Kind extends 'alias' | 'pending' ? Prop<K, Path> : unknown;
  pending: Kind extends 'pending' ? K : never;
  nested: Nested;
  rest: Rest;
  ruled: Kind extends 'dependent' ? EarlierSlots : never;
  built: Kind extends 'lambda' ? EarlierSlots : never;
  read: Kind extends 'dependent' | 'lambda'
    ? EarlierSlots
    : Path extends null
      ? EarlierSlots
      : never;
  computed: Kind extends 'dependent' | 'lambda' ? K : never;
  transient: never;
  owned: never;
}

type NumberTaken<S extends State, K> = [K] extends [null] ? [SlotKey<S, K>] : [];

/** The state after a slot with the values `V` is added. */
export type Add<
  S extends State,
  K,
  V,
  Kind extends SlotKind,
  Path = never,
  Nested = unknown,
> = S extends unknown
  ? IsOneName<K> extends false
    ? AddUnusualName<S, K, V, Kind, Path, Nested>
    : K extends Names<S>
      ? AddUnusualName<S, K, V, Kind, Path, Nested>
      : Kind extends 'choice'
        ? AddChoice<S, K, PropOf<S, K, V>>
        : Kind extends 'lambda'
          ? AddLambda<S, K, PropOf<S, K, V>>
          : AppendSlots<
              S,
              Addition<
                K,
                Kind extends 'pending' ? Placeholder<K> : PropOf<S, K, V>,
                Kind,
                [],
                Path,
                Nested
              >
            >
  : never;

// The two commonest calls are spelled out, because that halves what they cost.
// prettier-ignore
type AddChoice<S extends State, K, Value> = S extends unknown ? StateOf<
  S['values'] & Value, [...S['order'], K], S['unnamed'], S['choices'] | K, S['derived'],
  S['aliases'], S['pending'], S['nested'], S['rest'],
  S['ruled'], S['built'], S['read'], S['computed'], S['transient'], S['owned'],
  S['shape'], S['result'], S['fields'], S['mode'], S['target'], S['outer'], S['strict']
> : never;

// prettier-ignore
type AddLambda<
  S extends State, K, Value, Seen = S['choices'] | S['derived'] | EarlierSlots,
> = S extends unknown ? StateOf<
  S['values'] & Value, [...S['order'], K], S['unnamed'], S['choices'], S['derived'] | K,
  S['aliases'], S['pending'], S['nested'], S['rest'],
  S['ruled'], Seen, Seen, S['computed'] | K, S['transient'], S['owned'],
  S['shape'], S['result'], S['fields'], S['mode'], S['target'], S['outer'], S['strict']
> : never;

/** The name is `null`, already taken, a union, or not known at compile time. */
type AddUnusualName<S extends State, K, V, Kind extends SlotKind, Path, Nested> =
  true extends IsWide<K>
    ? With<S, { rest: S['rest'] | Exclude<V, Absent> }>
    : JoinSlots<
        S,
        Addition<
          SlotKey<S, K>,
          PropOfAnyName<S, SlotKey<S, K>, V, Kind>,
          Kind,
          NumberTaken<S, K>,
          Path,
          Nested
        >
      >;

type PropOf<S extends State, K, V> = unknown extends S['target']
  ? SlotProp<K, V>
  : SlotProp<K, [K] extends [S['transient']] ? V : AsDeclared<V, DeclaredAt<S['target'], K>>>;

// If the name is a union, only one of its members is set, so each may also keep its old value.
type PropOfAnyName<S extends State, K, V, Kind> = Kind extends 'pending'
  ? Placeholder<K>
  : true extends IsUnion<K>
    ? RecordProps<{ [P in K & string]: V | ValueAt<S['values'], P> }>
    : PropOf<S, K, V>;

// Under `combine.of`, callbacks see an object as it is declared: `string[]` rather than `[]`. The
// declared type also stands in for a value that fits it but was inferred wider.
type AsDeclared<V, Field> = [unknown] extends [V]
  ? Field
  : V extends Field | undefined
    ? V extends Primitive
      ? V
      : Or<DeclaredObject<V, Exclude<Field, Absent>>, V>
    : Field;

type DeclaredObject<V, Field> = Field extends object ? (V extends Field ? Field : never) : never;

/** What an alias at `K` finds at `Path`. */
export type AliasValue<S extends State, K, Path> = S extends unknown
  ? Path extends OwnPath<S, VisibleNames<S, SlotKey<S, K>> & Prefixes<Path>>
    ? Resolve<S, S['values'], Path>
    : ResolveOutside<S, Path>
  : never;

export type AddAlias<S extends State, K, Path> = S extends unknown ? AddAliasTo<S, K, Path> : never;

// The first branch is for a path in this matrix, and the second for one in the enclosing matrix.
type AddAliasTo<S extends State, K, Path> = [Path] extends [
  OwnPath<S, VisibleNames<S, SlotKey<S, K>> & Prefixes<Path>>,
]
  ? Add<
      S,
      K,
      AliasValue<S, K, Path>,
      [Path] extends [S['pending']] ? 'pending' : 'alias',
      Path,
      AliasOutline<SlotKey<S, K>, OutlineAt<S['nested'], Path>>
    >
  : Add<
      S,
      K,
      AliasValue<S, K, Path>,
      'alias',
      null,
      AliasOutline<SlotKey<S, K>, OutlineAt<Get<S['outer'], 'nested'>, Path>>
    >;

// An alias of a nested matrix gets that matrix's outline, so that paths can go through the alias.
type AliasOutline<K, Outline> = [Outline] extends [never] ? unknown : Prop<K, Outline>;

export type AddNested<S extends State, K, Row, Child extends State, Inline> = S extends unknown
  ? true extends IsWide<K>
    ? Add<S, K, Row, 'choice'>
    : JoinSlots<
        S,
        NestedAddition<
          SlotKey<S, K>,
          Row,
          Child,
          NumberTaken<S, K>,
          Inline extends true ? EarlierSlots : never
        >
      >
  : never;

/** `Reach` is `EarlierSlots` if the child sees the slots around it, and otherwise `never`. */
interface NestedAddition<K, Row, Child extends State, Numbers, Reach> extends Omit<
  Addition<K, Prop<K, Row>, 'nested', Numbers>,
  'nested' | SeenMember
> {
  nested: Prop<K, OutlineOf<Child>>;
  ruled: Child['ruled'] & Reach;
  built: Child['built'] & Reach;
  read: Child['read'] & Reach;
  computed: [Child['read'] & Reach] extends [never] ? never : K;
}

type SeenMember = 'ruled' | 'built' | 'read' | 'computed';

/** The state after the keys of the records `R` are added as choices. */
export type AddRecords<S extends State, R, Kind extends SlotKind = 'choice'> = [R] extends [never]
  ? S
  : JoinSlots<
      S,
      Addition<AnyKey<RecordProps<R>>, RecordProps<R>, Kind, [], never, unknown, RestOf<R>>
    >;

type RestOf<R> = R extends unknown
  ? Exclude<R[keyof R & keyof { [K in keyof R as IsWide<K> extends true ? K : never]: 0 }], Absent>
  : never;

/** The state after a rule on the slots `Ruled`. Its callback, if it has one, sees `Seen`. */
export type AddRule<S extends State, Ruled, Seen> = With<
  S,
  { ruled: S['ruled'] | Ruled; read: S['read'] | Seen }
>;

/** The state after a slot that the row leaves out is added. It need not fit `combine.of`. */
export type AddTransient<S extends State, K, V, Kind extends SlotKind> = S extends unknown
  ? true extends IsWide<K>
    ? Add<S, K, V, Kind>
    : JoinSlots<
        S,
        AsTransient<
          Addition<SlotKey<S, K>, SlotProp<SlotKey<S, K>, V>, Kind, NumberTaken<S, K>>,
          SlotKey<S, K>
        >
      >
  : never;

type AsTransient<A, K> = { [P in keyof A]: P extends 'transient' ? K : A[P] };
