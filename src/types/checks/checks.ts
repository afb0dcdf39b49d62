// A wrong name is refused by a parameter whose type is a sentence, which the compiler then quotes. A
// wrong value is refused by a parameter of the expected type, so that the error stands on the value.
// Each check looks at the state before the name, so that a generic name passes where any name would.

import type { Kind } from '../state/add';
import type { MembersWith } from '../state/members';
import type { Unless } from './parameters';
import type { IsEnclosed, Key, Names, State } from '../state/state';
import type {
  Absent,
  AnyKey,
  AxisValue,
  Callable,
  Get,
  HasInvalid,
  NoKeys,
  Or,
  Read,
  Unbranded,
  Widen,
} from '../values';

/** The type of a `name` parameter. `Other` is a further problem of the call. */
export type Name<S extends State, K, Of extends Kind, Other = never> = S['strict'] extends false
  ? Of extends 'choice'
    ? Unless<Other, K>
    : Unless<Hiding<S, K, Of>, K>
  : unknown extends S['target']
    ? Unless<NameProblem<S, Key<S, K>, Of> | Other, K>
    : [Key<S, K>] extends [TargetKey<S>]
      ? Unless<NameProblem<S, Key<S, K>, Of> | Other, K>
      : TargetKey<S>;

/** The same for a slot that is given the value `V`. */
export type ValueName<
  S extends State,
  K,
  Of extends Kind,
  V,
  Other = never,
> = unknown extends S['target']
  ? Name<S, K, Of, Other>
  : Name<S, K, Of, Other | SeenNarrower<S, K, V>>;

/** The same for a slot that is given a list of values, or a function that returns one. */
export type AxisName<S extends State, K, Axis> = S['strict'] extends false
  ? K
  : ValueName<S, K, 'choice', AxisValue<Axis, K>>;

/** The problem of a single value that is marked. */
export type Marked<V, K> =
  HasInvalid<V, K> extends true ? 'invalid() marks one of several values: use set()' : never;

/** The problem of values that the declared type allows, but that a callback was not typed for. */
export type SeenNarrower<S extends State, K, V> = [K] extends [S['read'] & AnyKey<S['target']>]
  ? 'overwrite' extends S['mode']
    ? [V] extends [OldType<S, K>]
      ? never
      : [V] extends [TargetField<S['target'], K>]
        ? `use defaults() for the first value of '${K & string}': a callback before this call saw a narrower type`
        : never
    : never
  : never;

export type TargetKey<S extends State> =
  `${(AnyKey<S['target']> | S['transient']) & (string | number)}`;

export type NameProblem<S extends State, K, Of> =
  | (S['mode'] extends 'error' ? Duplicate<S, K> : never)
  | ('overwrite' extends S['mode'] ? Hiding<S, K, Of> : never)
  | (unknown extends S['fields'] ? never : Of extends 'transient' ? never : ClassName<S, K>);

type ClassName<S extends State, K> = S['shape'] extends Extra
  ? FieldProblem<S['result'], Exclude<K, S['transient']>, S['shape']>
  : never;

type Duplicate<S extends State, K> =
  K extends Names<S> ? `'${K & string}' is already a slot, and onDuplicate is 'error'` : never;

type Hiding<S extends State, K, Of> = Of extends 'lambda' | 'copy'
  ? Unruled<S, K>
  : Of extends 'alias' | 'pending'
    ? | Unruled<S, K>
      | Among<K, S['built'], 'cannot become an alias, because a lambda before this call sees it'>
    : never;

type Unruled<S extends State, K> = Among<
  K,
  S['ruled'],
  'must stay a choice, because a rule before this call sees it'
>;

type Among<K, Seen, Text extends string> = [Seen] extends [never]
  ? never
  : K extends Seen & string
    ? `'${K}' ${Text}`
    : never;

/** What `as` does with a slot for which the class has no field. */
export type Extra = 'omit' | 'assign' | 'error';

// A class does not fit an object type that makes one of its private or protected members public.
export type FieldProblem<Class, K, Mode> = K extends keyof Class
  ? never
  : [Class] extends [object & { [P in K & string]?: unknown }]
    ? Mode extends 'error'
      ? string extends K
        ? never
        : `the class has no field '${K & string}', and extra is 'error'`
      : never
    : `'${K & string}' is a private or protected member of the class`;

/** What the values of the slot `K` must fit. */
export type Expected<S extends State, K> = S['strict'] extends false
  ? OldType<S, K>
  : Unbranded<Strictly<S, Key<S, K>>>;

// The condition is always true. It keeps this alias out of errors about a branded type.
type Strictly<S extends State, K> = S extends unknown
  ? (unknown extends S['target'] ? unknown : TargetField<S['target'], K>) &
      (unknown extends S['fields'] ? unknown : ShapeField<S, K>) &
      ('overwrite' extends S['mode'] ? OldType<S, K> : unknown)
  : never;

export type TargetField<Target, K> = [K] extends [AnyKey<Target>]
  ? Read<Target, K> | Blank<Target, K>
  : unknown;

// An optional key takes `undefined` too, unless `exactOptionalPropertyTypes` is on.
type Blank<T, K> = T extends unknown
  ? undefined extends T[K & keyof T]
    ? Record<K & string, undefined> extends Pick<T, K & keyof T>
      ? undefined
      : never
    : never
  : never;

type ShapeField<S extends State, K> = [K] extends [Skipped<S>]
  ? unknown
  : [K] extends [AnyKey<S['fields']>]
    ? S['shape'] extends 'into'
      ? Widen<Read<S['fields'], K>>
      : Get<S['fields'], K> | Absent
    : unknown;

type Skipped<S extends State> = S['mode'] extends 'skip' ? Names<S> : never;

export type OldType<S extends State, K> = S['read'] extends never
  ? unknown
  : [K] extends [S['read']]
    ? SeenType<S, K>
    : unknown;

type SeenType<S extends State, K> = S extends unknown
  ? K & S['read'] extends never
    ? never
    : Replacing<Read<S['values'], K>, S['target']>
  : never;

// Under `combine.of`, a slot that held only a blank takes whatever the type declares, and
// one that could be absent takes `undefined`, which its readers have met.
type Replacing<Old, Target> = [Old, unknown extends Target ? 0 : 1] extends [
  null | undefined | Absent,
  1,
]
  ? unknown
  : Widen<Old> | (unknown extends Target ? never : Absent extends Old ? undefined : never);

/** What the elements must fit, where a slot holds arrays of them. */
export type ExpectedElement<E> = unknown extends E
  ? unknown
  : E extends Iterable<infer Item>
    ? Item[] extends E
      ? Item
      : never
    : unknown[] extends E
      ? unknown
      : never;

export type Misfit<K, V, E, Text extends string> = unknown extends E
  ? never
  : [V] extends [E]
    ? never
    : `${Text} '${K & string}'`;

/** The problems of adding the slots `K` of `Values`. */
export type SlotProblem<S extends State, Values, K, Of> = K extends unknown
  ? | (unknown extends S['target'] ? never : UnknownKey<S, K>)
    | NameProblem<S, K, Of>
    | ValuesProblem<S, K, Read<Values, K>, Expected<S, K>>
  : never;

type ValuesProblem<S extends State, K, V, E> = unknown extends E
  ? never
  : [V] extends [E]
    ? never
    : [V] extends [E | Absent]
      ? `some records leave out '${K & string}', so their rows would lack it: give it in each, or use oneOf()`
      : Or<SeenNarrower<S, K, V>, `the values do not fit the type of '${K & string}'`>;

export type UnknownKey<S extends State, K> =
  K extends TargetKey<S> ? never : `the type given to combine.of has no key '${K & string}'`;

/** The type that an inline child at `K` is checked against, if that is plain data. */
// An alternative keeps its member of a union. In the outermost matrix an overwrite may yet change it.
export type ChildTarget<S extends State, K> = unknown extends S['target']
  ? unknown
  : PlainOrUnknown<
      Extract<
        Exclude<
          TargetField<IsEnclosed<S['outer']> extends true ? MembersWith<S, K> : S['target'], K>,
          Absent
        >,
        object
      >
    >;

type PlainOrUnknown<T> = [T] extends [never]
  ? unknown
  : [Extract<T, Iterable<unknown> | Date | RegExp | Callable>] extends [never]
    ? [keyof T, NoKeys] extends [never, T]
      ? unknown
      : T
    : unknown;
