import type { Heads, OutlineAt, OwnPath, Placeholder, Resolve, ResolveOutside } from './aliases';
import type { Append, Join } from './join';
import type { Key, Names, Outside, State, StateOf, Visible, With } from './state';
import type {
  Absent,
  AnyKey,
  Cell,
  Cells,
  Entry,
  Get,
  IsOneName,
  IsUnion,
  IsWide,
  Or,
  Primitive,
  Read,
} from '../values';
import type { OutlineOf } from './views';

export type Kind = 'choice' | 'dependent' | 'lambda' | 'copy' | 'alias' | 'pending' | 'nested';

/** The slots that one call adds. */
interface Addition<
  K,
  Values,
  Of extends Kind,
  Unnamed = [],
  Path = never,
  Nested = unknown,
  Rest = never,
> {
  values: Values;
  order: [K] extends [never] ? [] : [K];
  unnamed: Unnamed;
  choices: Of extends 'choice' | 'dependent' | 'nested' ? K : never;
  derived: Of extends 'lambda' | 'copy' ? K : never;
  aliases: Of extends 'alias' | 'pending' ? Entry<K, Path> : unknown;
  pending: Of extends 'pending' ? K : never;
  nested: Nested;
  rest: Rest;
  ruled: Of extends 'dependent' ? Outside : never;
  built: Of extends 'lambda' ? Outside : never;
  read: Of extends 'dependent' | 'lambda' ? Outside : Path extends null ? Outside : never;
  computed: Of extends 'dependent' | 'lambda' ? K : never;
  transient: never;
  owned: never;
}

type Unnamed<S extends State, K> = [K] extends [null] ? [Key<S, K>] : [];

/** The state after a slot with the values `V` is added. */
export type Add<
  S extends State,
  K,
  V,
  Of extends Kind,
  Path = never,
  Nested = unknown,
> = S extends unknown
  ? IsOneName<K> extends false
    ? AddOddly<S, K, V, Of, Path, Nested>
    : K extends Names<S>
      ? AddOddly<S, K, V, Of, Path, Nested>
      : Of extends 'choice'
        ? AddChoice<S, K, CellOf<S, K, V>>
        : Of extends 'lambda'
          ? AddLambda<S, K, CellOf<S, K, V>>
          : Append<
              S,
              Addition<
                K,
                Of extends 'pending' ? Placeholder<K> : CellOf<S, K, V>,
                Of,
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
type AddLambda<S extends State, K, Value, Seen = S['choices'] | S['derived'] | Outside> = S extends unknown ? StateOf<
  S['values'] & Value, [...S['order'], K], S['unnamed'], S['choices'], S['derived'] | K,
  S['aliases'], S['pending'], S['nested'], S['rest'],
  S['ruled'], Seen, Seen, S['computed'] | K, S['transient'], S['owned'],
  S['shape'], S['result'], S['fields'], S['mode'], S['target'], S['outer'], S['strict']
> : never;

type AddOddly<S extends State, K, V, Of extends Kind, Path, Nested> =
  true extends IsWide<K>
    ? With<S, { rest: S['rest'] | Exclude<V, Absent> }>
    : Join<S, Addition<Key<S, K>, CellFor<S, Key<S, K>, V, Of>, Of, Unnamed<S, K>, Path, Nested>>;

type CellOf<S extends State, K, V> = unknown extends S['target']
  ? Cell<K, V>
  : Cell<K, [K] extends [S['transient']] ? V : Declared<V, Read<S['target'], K>>>;

// Of a union of names only one is set, so each of them may stay as it was.
type CellFor<S extends State, K, V, Of> = Of extends 'pending'
  ? Placeholder<K>
  : true extends IsUnion<K>
    ? Cells<{ [P in K & string]: V | Read<S['values'], P> }>
    : CellOf<S, K, V>;

// Under `combine.of`, callbacks see an object as it is declared: `string[]` rather than `[]`. The
// declared type also stands in for a value that fits it but was inferred wider.
type Declared<V, Field> = [unknown] extends [V]
  ? Field
  : V extends Field | undefined
    ? V extends Primitive
      ? V
      : Or<Holding<V, Exclude<Field, Absent>>, V>
    : Field;

type Holding<V, Field> = Field extends object ? (V extends Field ? Field : never) : never;

/** What an alias at `K` finds at `Path`. */
export type AliasValue<S extends State, K, Path> = S extends unknown
  ? Path extends OwnPath<S, Visible<S, Key<S, K>> & Heads<Path>>
    ? Resolve<S, S['values'], Path>
    : ResolveOutside<S, Path>
  : never;

export type AddAlias<S extends State, K, Path> = S extends unknown ? AliasIn<S, K, Path> : never;

type AliasIn<S extends State, K, Path> = [Path] extends [
  OwnPath<S, Visible<S, Key<S, K>> & Heads<Path>>,
]
  ? Add<
      S,
      K,
      AliasValue<S, K, Path>,
      [Path] extends [S['pending']] ? 'pending' : 'alias',
      Path,
      Onward<Key<S, K>, OutlineAt<S['nested'], Path>>
    >
  : Add<
      S,
      K,
      AliasValue<S, K, Path>,
      'alias',
      null,
      Onward<Key<S, K>, OutlineAt<Get<S['outer'], 'nested'>, Path>>
    >;

// Paths lead on through an alias of a nested matrix.
type Onward<K, Outline> = [Outline] extends [never] ? unknown : Entry<K, Outline>;

export type AddNested<S extends State, K, Row, Child extends State, Inline> = S extends unknown
  ? true extends IsWide<K>
    ? Add<S, K, Row, 'choice'>
    : Join<S, Nesting<Key<S, K>, Row, Child, Unnamed<S, K>, Inline extends true ? Outside : never>>
  : never;

interface Nesting<K, Row, Child extends State, Unnamed, Reach> extends Omit<
  Addition<K, Entry<K, Row>, 'nested', Unnamed>,
  'nested' | Reaching
> {
  nested: Entry<K, OutlineOf<Child>>;
  ruled: Child['ruled'] & Reach;
  built: Child['built'] & Reach;
  read: Child['read'] & Reach;
  computed: [Child['read'] & Reach] extends [never] ? never : K;
}

type Reaching = 'ruled' | 'built' | 'read' | 'computed';

/** The state after the keys of the records `R` are added as choices. */
export type AddRecords<S extends State, R, Of extends Kind = 'choice'> = [R] extends [never]
  ? S
  : Join<S, Addition<AnyKey<Cells<R>>, Cells<R>, Of, [], never, unknown, RestOf<R>>>;

type RestOf<R> = R extends unknown
  ? Exclude<R[keyof R & keyof { [K in keyof R as IsWide<K> extends true ? K : never]: 0 }], Absent>
  : never;

/** The state after a rule that sees `Ruled`, and whose callback, if it has one, sees `Read`. */
export type AddRule<S extends State, Ruled, Read> = With<
  S,
  { ruled: S['ruled'] | Ruled; read: S['read'] | Read }
>;

/** The state after a slot that the row leaves out is added. It need not fit `combine.of`. */
export type AddTransient<S extends State, K, V, Of extends Kind> = S extends unknown
  ? true extends IsWide<K>
    ? Add<S, K, V, Of>
    : Join<S, Hidden<Addition<Key<S, K>, Cell<Key<S, K>, V>, Of, Unnamed<S, K>>, Key<S, K>>>
  : never;

type Hidden<A, K> = { [P in keyof A]: P extends 'transient' ? K : A[P] };
