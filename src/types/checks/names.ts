// The types of `name` parameters. Each check looks at the state before it looks at the name, so
// that a generic name passes wherever any name would.

import type { AxisValue } from '../slot-values';
import type { SlotKind } from '../state/add';
import type { SlotKey, State } from '../state/state';
import type { TargetKey } from './expected';
import type { ProblemOr } from './parameters';
import type { KindProblem, NameProblem, NarrowProblem } from './problems';

/** The type of a `name` parameter. `Other` is a further problem of the call. */
export type NameArg<
  S extends State,
  K,
  Kind extends SlotKind,
  Other = never,
> = S['strict'] extends false
  ? Kind extends 'choice'
    ? ProblemOr<Other, K>
    : ProblemOr<KindProblem<S, K, Kind>, K>
  : unknown extends S['target']
    ? ProblemOr<NameProblem<S, SlotKey<S, K>, Kind> | Other, K>
    : [SlotKey<S, K>] extends [TargetKey<S>]
      ? ProblemOr<NameProblem<S, SlotKey<S, K>, Kind> | Other, K>
      : SpelledOut<TargetKey<S>>;

// A new union, which an error lists. Otherwise it would show the alias, with the whole state.
type SpelledOut<Keys> = [Keys] extends [unknown] ? (Keys | 0) & string : never;

/** The same for a slot that is given the value `V`. */
export type ValueNameArg<
  S extends State,
  K,
  Kind extends SlotKind,
  V,
  Other = never,
> = unknown extends S['target']
  ? NameArg<S, K, Kind, Other>
  : NameArg<S, K, Kind, Other | NarrowProblem<S, K, V>>;

/** The same for a slot that is given a list of values, or a function that returns one. */
export type AxisNameArg<S extends State, K, Axis> = S['strict'] extends false
  ? K
  : ValueNameArg<S, K, 'choice', AxisValue<Axis, K>>;
