import type { Literal } from '../slot-values';

/** `Given` if there is no problem. Either way the argument is inferred as `Given`. */
export type ProblemOr<Problem, Given> = [Problem] extends [never]
  ? Given
  : [Problem] extends [infer Text extends string]
    ? `${Text}` // A new union, which an error spells out instead of naming its alias.
    : never;

/** The same for an array, whose elements the compiler would compare with a sentence's letters. */
export type ErrorObjectOr<Problem, Given> = [Problem] extends [never]
  ? Given
  : [Problem] extends [infer Text extends string]
    ? { error: `${Text}` }
    : never;

// These conditions are always true: the branch that is never taken is there to be inferred from.

/** A parameter that must fit `Type`, and infers `V` as the whole argument. */
export type CheckedArg<V, Type> = [V] extends [unknown] ? NoInfer<Type> : V;

/**
 * The same for a large record. The compiler reads the record with `Context` in mind, and looks at
 * `Type` only once it has `V`. Otherwise it would work that out twice for each key.
 */
export type LateCheckedArg<V, Type, Context> = [V] extends [unknown]
  ? Type extends infer Same extends object
    ? Same
    : never
  : V | Context;

/** A callback that must fit `Fn`, and infers `V` as its result. */
export type CallbackArg<V, Fn> = [V] extends [unknown] ? NoInfer<Fn> : (...args: never) => V;

/** A value `V` that must fit `E`. While `E` is unknown, it is `V` that gives the argument context. */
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
