// The compiler's picture of a matrix. Two habits keep a call's cost independent of the chain's length:
// `values` grows by intersection and is flattened only where a user looks, and no condition tests
// `values` or a whole state against anything but `unknown`, since that would copy it.
// After `oneOf` the state is a union, with one member for each alternative, and a call applies to each.

import type { AnyKey, NoKeys } from '../utilities';

// Checking a tuple against `unknown[]` costs as much as the tuple is long.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyTuple = any;

/** Some slots: those of a matrix, or those that one call adds to it. */
export interface SlotSet {
  /** An intersection of one small object for each call, or after `merge` a union of those. */
  values: unknown;
  /** A tuple of the names. Those of one `sets` or `merge` share an element, as a union. */
  order: AnyTuple;
  /** A tuple of the numbers that `null` names have taken. */
  unnamed: AnyTuple;
  /** The names of the choice slots, nested matrices included. */
  choices: unknown;
  /** The names of the derived slots. */
  derived: unknown;
  /** Each alias's path, or `null` for one that leads to the enclosing matrix. */
  aliases: unknown;
  /** The aliases that `values` holds only a place for. They are resolved in the row. */
  pending: unknown;
  /** Each nested matrix's `Outline`. */
  nested: unknown;
  /** The values of slots whose names are not known at compile time. */
  rest: unknown;
  /** The names that a rule or a dependent axis has seen, which must stay choices. */
  ruled: unknown;
  /** The names that a lambda has seen, which cannot become aliases. */
  built: unknown;
  /** The names that any callback has seen, which must keep their widened types. */
  read: unknown;
  /** The names of the slots whose values may come from other slots, and `[name]` for a `Tied` one. */
  computed: unknown;
  /** The names of the slots that the row leaves out. */
  transient: unknown;
  /** The names that alternatives own. A path to one that this alternative lacks finds nothing. */
  owned: unknown;
}

export interface State extends SlotSet {
  /** `'auto'`, `'object'`, `'list'`, `'into'`, or the `extra` option of `as`. */
  shape: unknown;
  /** The class of `as`, or what `into` returns. */
  result: unknown;
  /** What the class or the `into` callback expects of each slot. */
  fields: unknown;
  /** The `onDuplicate` option. */
  mode: unknown;
  /** The type given to `combine.of`, or `unknown`. */
  target: unknown;
  /** The `Scope` that an inline child sees around it, or `never`. */
  outer: unknown;
  /** `false` while the mode is the default and no type or shape limits a new slot. It saves work. */
  strict: unknown;
}

/** In `ruled`, `built` and `read`: the earlier slots of a matrix that nests or merges this one. */
export type EarlierSlots = 0;

// Every part is an argument, so that it is worked out at once and keeps no link to the state before.
// A chain of such links is what ends in "excessively deep".
// prettier-ignore
export type StateOf<
  Values, Order, Unnamed, Choices, Derived, Aliases, Pending, Nested, Rest,
  Ruled, Built, Read, Computed, Transient, Owned,
  Shape, Result, Fields, Mode, Target, Outer, Strict,
> = {
  values: Values; order: Order; unnamed: Unnamed; choices: Choices; derived: Derived;
  aliases: Aliases; pending: Pending; nested: Nested; rest: Rest;
  ruled: Ruled; built: Built; read: Read; computed: Computed; transient: Transient;
  owned: Owned;
  shape: Shape; result: Result; fields: Fields; mode: Mode; target: Target; outer: Outer;
  strict: Strict;
};

// The conditions below are always true. They keep the alias, and so its arguments, out of the result.

/** The state of a matrix with no slots. */
// prettier-ignore
export type EmptyState<Mode, Target = unknown, Outer = never> = [Mode] extends [unknown]
  ? StateOf<
      NoKeys, [], [], never, never, NoKeys, never, NoKeys, never,
      never, never, never, never, never, never, 'auto', unknown, unknown, Mode, Target, Outer,
      [Mode, unknown] extends ['overwrite', Target] ? false : true
    >
  : never;

/** `S` with some of its parts replaced. */
// prettier-ignore
export type With<S extends State, C> = S extends unknown
  ? StateOf<
      NewOrOld<S, C, 'values'>, NewOrOld<S, C, 'order'>, NewOrOld<S, C, 'unnamed'>, NewOrOld<S, C, 'choices'>,
      NewOrOld<S, C, 'derived'>, NewOrOld<S, C, 'aliases'>, NewOrOld<S, C, 'pending'>, NewOrOld<S, C, 'nested'>,
      NewOrOld<S, C, 'rest'>, NewOrOld<S, C, 'ruled'>, NewOrOld<S, C, 'built'>, NewOrOld<S, C, 'read'>,
      NewOrOld<S, C, 'computed'>, NewOrOld<S, C, 'transient'>, NewOrOld<S, C, 'owned'>,
      NewOrOld<S, C, 'shape'>, NewOrOld<S, C, 'result'>, NewOrOld<S, C, 'fields'>, NewOrOld<S, C, 'mode'>,
      NewOrOld<S, C, 'target'>, NewOrOld<S, C, 'outer'>, NewOrOld<S, C, 'strict'>
    >
  : never;

type NewOrOld<S extends State, Changes, P extends keyof State> = P extends keyof Changes
  ? Changes[P]
  : S[P];

/** Asks for the keys, because `never` has them all and testing a scope itself would copy it. */
export type HasOuterScope<Outer> = string extends keyof Outer ? false : true;

/** The names of all slots. */
export type Names<S extends SlotSet> = S['choices'] | S['derived'] | AnyKey<S['aliases']>;

/** The key that a name stands for: `null` takes the next free number. */
export type SlotKey<S extends SlotSet, K> = K extends null ? NextNumber<S['unnamed'], Names<S>> : K;

// The compiler also tries this on `State` itself, where every name is taken.
export type NextNumber<Count, Taken> = unknown extends Taken
  ? never
  : Count extends unknown[]
    ? `${Count['length']}` extends Taken
      ? NextNumber<[...Count, 0], Taken>
      : `${Count['length']}`
    : never;

/** The names that a slot called `K` can see: all so far, or those before the slot it overwrites. */
export type VisibleNames<S extends SlotSet, K> = K & Names<S> extends never
  ? Names<S>
  : string extends K
    ? Names<S>
    : NamesBefore<S['order'], K>;

type NamesBefore<Order, K, Passed = never> = Order extends [infer First, ...infer Others]
  ? [First & K] extends [never]
    ? NamesBefore<Others, K, Passed | First>
    : Passed | Exclude<First, K>
  : Passed;

// `S` is left out of the members, so that two matrices are compared by their rows alone, while a call
// can still infer it. That is what lets `m = m.where(...)` and `Matrix<User>` compile.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Phantom<Row, S> {
  readonly row?: Row;
}

/**
 * The `this` of every method. Inferring the state from here costs nothing, whereas a signature that
 * named the interface's own parameter would copy it at each call.
 */
export interface Typed<Row, S> {
  /** Exists only at compile time. */
  readonly '~types': Phantom<Row, S>;
}
