// The type that a slot's values must have. It is the parameter's own type, so that an error
// underlines the wrong value. The target is the type given to `combine.of`.

import type { Absent, UnbrandAbsent, ValueAt } from '../slot-values';
import type { HasOuterScope, Names, SlotKey, State } from '../state/state';
import type { MembersWith } from '../state/union-members';
import type { AnyKey, Callable, Get, NoKeys } from '../utilities';
import type { Widen } from '../widen';

/** What the values of the slot `K` must fit: the target, the shape, and earlier callbacks. */
export type Expected<S extends State, K> = S['strict'] extends false
  ? OverwriteLimit<S, K>
  : UnbrandAbsent<StrictExpected<S, SlotKey<S, K>>>;

// The condition is always true. It keeps this alias out of errors about a branded type.
type StrictExpected<S extends State, K> = S extends unknown
  ? (unknown extends S['target'] ? unknown : TargetField<S['target'], K>) &
      (unknown extends S['fields'] ? unknown : ShapeField<S, K>) &
      ('overwrite' extends S['mode'] ? OverwriteLimit<S, K> : unknown)
  : never;

/** The names that `combine.of` allows: the keys of its type, and the transient slots. */
export type TargetKey<S extends State> =
  `${(AnyKey<S['target']> | S['transient']) & (string | number)}`;

// `Target[K]` is a shortcut for a key that every member of a union requires.
export type TargetField<Target, K> = [K] extends [keyof Target]
  ? undefined extends Target[K]
    ? OptionalField<Target, K>
    : Target[K]
  : [K] extends [AnyKey<Target>]
    ? OptionalField<Target, K>
    : unknown;

type OptionalField<Target, K> = Target extends unknown
  ? ValueAt<Target, K> | UndefinedIfAllowed<Target, K>
  : never;

// An optional key takes `undefined` too, unless `exactOptionalPropertyTypes` is on.
type UndefinedIfAllowed<T, K> = T extends unknown
  ? undefined extends T[K & keyof T]
    ? Record<K & string, undefined> extends Pick<T, K & keyof T>
      ? undefined
      : never
    : never
  : never;

type ShapeField<S extends State, K> = [K] extends [SkippedNames<S>]
  ? unknown
  : [K] extends [AnyKey<S['fields']>]
    ? S['shape'] extends 'into'
      ? Widen<ValueAt<S['fields'], K>>
      : Get<S['fields'], K> | Absent
    : unknown;

type SkippedNames<S extends State> = S['mode'] extends 'skip' ? Names<S> : never;

/** What a new value of `K` must fit because callbacks have seen the old ones, or `unknown`. */
export type OverwriteLimit<S extends State, K> = S['read'] extends never
  ? unknown
  : [K] extends [S['read']]
    ? LimitFromReads<S, K>
    : unknown;

type LimitFromReads<S extends State, K> = S extends unknown
  ? K & S['read'] extends never
    ? never
    : ReplacementFor<ValueAt<S['values'], K>, S['target']>
  : never;

// Under `combine.of`, a slot that held only `null`, `undefined` or `absent` takes any declared
// value. One that could be absent takes `undefined` too, since its callbacks already handle that.
type ReplacementFor<Old, Target> = [Old, unknown extends Target ? 0 : 1] extends [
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

/** The type that an inline child at `K` is checked against, if that is plain data. */
// Inside a child or an alternative, only the members of a union that the slots so far allow count.
// In the outermost matrix all do, because a later overwrite may change which member the row is.
export type ChildTarget<S extends State, K> = unknown extends S['target']
  ? unknown
  : PlainOrUnknown<
      Extract<
        Exclude<
          TargetField<HasOuterScope<S['outer']> extends true ? MembersWith<S, K> : S['target'], K>,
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
