// What the compiler knows of a matrix. Each method infers the `State` from `this`, checks its
// arguments against it (../checks), and returns a matrix with the next state (steps.ts). After
// `oneOf` the state is a union, with one member for each alternative, and a call applies to each.
//
// Two rules keep a call's cost independent of the chain's length. `values` grows by intersection,
// and is flattened only where a user sees it. And no condition tests `values` or a whole state
// against anything but `unknown`, since the compiler would copy it.

import type { AnyKey, NoKeys } from '../utilities';

// Checking a tuple against `unknown[]` costs as much as the tuple is long.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyTuple = any;

/** Some slots: those of a matrix, or those that one call adds to it. */
export interface SlotSet {
  /** Their types: an intersection of one object per call, or after `merge` a union of those. */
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
  /** The aliases whose targets may yet change. `values` has only a `Placeholder` for each. */
  pending: unknown;
  /** Each nested matrix's `ChildOutline`. */
  nested: unknown;
  /** The values of slots whose names are not known at compile time. */
  rest: unknown;
  /** The names that a rule or a dependent axis has seen, which must stay choices. */
  ruled: unknown;
  /** The names that a lambda has seen, which cannot become aliases. */
  built: unknown;
  /** The names that any callback has seen, which must keep their widened types. */
  read: unknown;
  /** The names of slots that may depend on others, and `[name]` for those of `MarkCorrelated`. */
  computed: unknown;
  /** The names of the slots that the row leaves out. */
  transient: unknown;
  /** The names declared by any alternative. An alias of one that this one lacks is `absent`. */
  owned: unknown;
}

export interface State extends SlotSet {
  /** `'auto'`, `'object'`, `'list'`, `'into'`, `'vary'`, or the `extra` option of `as`. */
  shape: unknown;
  /** The class of `as`, what `into` returns, or what the factory of `vary` builds. */
  result: unknown;
  /** What the class or the `into` callback expects of each slot. */
  fields: unknown;
  /** The `onDuplicate` option. */
  mode: unknown;
  /** The type given to `combine.of`, or `unknown`. */
  target: unknown;
  /** In a child written as `m => m.set(...)`, the `OuterScope` that it sees. Otherwise `never`. */
  outer: unknown;
  /** `false` while no mode, target or shape limits a new slot, so most checks can be skipped. */
  strict: unknown;
}

/** In `ruled`, `built` and `read`: all earlier slots of whichever matrix these are added to. */
export type EarlierSlots = 0;

// Each member is a type argument, so that the compiler works it out at once and keeps no link to
// the previous state. A long chain of such links ends in the error "excessively deep".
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

// The next two conditions are always true. Without them the result would be recorded under the
// alias's name, and would keep the earlier state alive as its argument.

/** The state of a matrix with no slots. */
// prettier-ignore
export type Start<Mode, Target = unknown, Outer = never> = [Mode] extends [unknown]
  ? StateOf<
      NoKeys, [], [], never, never, NoKeys, never, NoKeys, never,
      never, never, never, never, never, never, 'auto', unknown, unknown, Mode, Target, Outer,
      [Mode, unknown] extends ['overwrite', Target] ? false : true
    >
  : never;

/** `S` with some of its members replaced, as in `With<S, { shape: 'list' }>`. */
// prettier-ignore
export type With<S extends State, C> = S extends unknown
  ? StateOf<
      NewOrOld<S, C, 'values'>, NewOrOld<S, C, 'order'>, NewOrOld<S, C, 'unnamed'>,
      NewOrOld<S, C, 'choices'>, NewOrOld<S, C, 'derived'>, NewOrOld<S, C, 'aliases'>,
      NewOrOld<S, C, 'pending'>, NewOrOld<S, C, 'nested'>, NewOrOld<S, C, 'rest'>,
      NewOrOld<S, C, 'ruled'>, NewOrOld<S, C, 'built'>, NewOrOld<S, C, 'read'>,
      NewOrOld<S, C, 'computed'>, NewOrOld<S, C, 'transient'>, NewOrOld<S, C, 'owned'>,
      NewOrOld<S, C, 'shape'>, NewOrOld<S, C, 'result'>, NewOrOld<S, C, 'fields'>,
      NewOrOld<S, C, 'mode'>, NewOrOld<S, C, 'target'>, NewOrOld<S, C, 'outer'>,
      NewOrOld<S, C, 'strict'>
    >
  : never;

type NewOrOld<S extends State, Changes, P extends keyof State> = P extends keyof Changes
  ? Changes[P]
  : S[P];

/** Whether `Outer` is not `never`, which has every key. Testing a scope itself would copy it. */
export type HasOuterScope<Outer> = string extends keyof Outer ? false : true;

/** The names of all slots. */
export type Names<S extends SlotSet> = S['choices'] | S['derived'] | AnyKey<S['aliases']>;

/** The key that a name stands for: `null` takes the next free number. */
export type SlotKey<S extends SlotSet, K> = K extends null ? NextNumber<S['unnamed'], Names<S>> : K;

// The first test ends the recursion when the compiler tries `State` itself, which has every name.
export type NextNumber<Count, Taken> = unknown extends Taken
  ? never
  : Count extends unknown[]
    ? `${Count['length']}` extends Taken
      ? NextNumber<[...Count, 0], Taken>
      : `${Count['length']}`
    : never;

/** The names that a slot called `K` sees: all so far, or those before the slot it overwrites. */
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

// No member uses `S`, so two matrices are compared by their rows alone, yet a call can still infer
// it. That is what lets `m = m.where(...)` and `Matrix<User>` compile.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Phantom<Row, S> {
  readonly row?: Row;
}

/**
 * Any matrix, complete or not, and the `this` of every method. Inferring the state from `this` is
 * free, whereas a signature that used the interface's own `S` would copy it at each call.
 */
export interface MatrixLike<Row, S> {
  /** Exists only at compile time. */
  readonly '~types': Phantom<Row, S>;
}
