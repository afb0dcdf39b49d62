// Building blocks for parameter types. A wrong argument is refused by giving its parameter a
// sentence as its type, which the compiler quotes in the error. Such a sentence is a `Problem`.

import type { Literal } from '../slot-values';

/** The sentence `Problem`, or `Given` if that is `never`. Either way `Given` is inferred. */
export type ProblemOr<Problem, Given> = [Problem] extends [never]
  ? Given
  : [Problem] extends [infer Text extends string]
    ? `${Text}` // A new union, which an error spells out instead of naming its alias.
    : never;

/** The same for an array argument, whose elements would be compared with a sentence's letters. */
export type ErrorObjectOr<Problem, Given> = [Problem] extends [never]
  ? Given
  : [Problem] extends [infer Text extends string]
    ? { error: `${Text}` }
    : never;

// `[V] extends [unknown]` is always true. The other branch is there only so that the compiler
// infers `V` from it, while the argument is checked against the first.

/** A parameter that must fit `Type`, and infers `V` as the whole argument. */
export type CheckedArg<V, Type> = [V] extends [unknown] ? NoInfer<Type> : V;

/**
 * The same for a large record. `Context` is the record's contextual type, and `Type` is worked out
 * only after `V` is inferred. Otherwise the compiler would work it out twice for each key.
 */
export type LateCheckedArg<V, Type, Context> = [V] extends [unknown]
  ? Type extends infer Same extends object
    ? Same
    : never
  : V | Context;

/** A callback that must fit `Fn`, and infers `V` as its result. */
export type CallbackArg<V, Fn> = [V] extends [unknown] ? NoInfer<Fn> : (...args: never) => V;

/** A value that must fit `E`, and infers `V` with its literals. `E` may be `unknown`. */
export type LiteralArg<V, E> = unknown extends E
  ? V
  : [E] extends [infer Same extends V | Literal]
    ? Same
    : never;

/** The same, where the literals of `V` are widened. An editor cannot see through `NoInfer` here. */
export type WidenedArg<V, E> = unknown extends E ? V : [E] extends [infer Same] ? Same : never;

/** The type of a parameter that takes an iterable of `E`, given that it is a `V`. */
export type ListArg<V, E> = [V] extends [readonly unknown[]]
  ? unknown extends E
    ? V
    : readonly E[]
  : [V] extends [string]
    ? 'a string is not a list of values: wrap it in an array, or use constant()'
    : Iterable<unknown extends E ? Literal : E>;
