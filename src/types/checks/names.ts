// A wrong name is refused by a parameter whose type is a sentence, which the compiler then quotes. A
// wrong value is refused by a parameter of the expected type, so that the error stands on the value.
// Each check looks at the state before the name, so that a generic name passes where any name would.

import type { ExtraMode } from '../methods/options';
import type { AxisValue, HasInvalid } from '../slot-values';
import type { SlotKind } from '../state/add';
import type { Names, SlotKey, State } from '../state/state';
import type { AnyKey } from '../utilities';
import type { FieldProblem } from './class-fields';
import type { OverwriteLimit, TargetField } from './expected';
import type { ProblemOr } from './parameters';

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
      : TargetKey<S>;

/** The same for a slot that is given the value `V`. */
export type ValueNameArg<
  S extends State,
  K,
  Kind extends SlotKind,
  V,
  Other = never,
> = unknown extends S['target']
  ? NameArg<S, K, Kind, Other>
  : NameArg<S, K, Kind, Other | NarrowReadProblem<S, K, V>>;

/** The same for a slot that is given a list of values, or a function that returns one. */
export type AxisNameArg<S extends State, K, Axis> = S['strict'] extends false
  ? K
  : ValueNameArg<S, K, 'choice', AxisValue<Axis, K>>;

/** The problem of a single value that is marked. */
export type InvalidProblem<V, K> =
  HasInvalid<V, K> extends true ? 'invalid() marks one of several values: use set()' : never;

/** The problem of values that the declared type allows, but that a callback was not typed for. */
export type NarrowReadProblem<S extends State, K, V> = [K] extends [S['read'] & AnyKey<S['target']>]
  ? 'overwrite' extends S['mode']
    ? [V] extends [OverwriteLimit<S, K>]
      ? never
      : [V] extends [TargetField<S['target'], K>]
        ? `use defaults() for the first value of '${K & string}': a callback before this call saw a narrower type`
        : never
    : never
  : never;

export type TargetKey<S extends State> =
  `${(AnyKey<S['target']> | S['transient']) & (string | number)}`;

export type NameProblem<S extends State, K, Kind> =
  | (S['mode'] extends 'error' ? DuplicateProblem<S, K> : never)
  | ('overwrite' extends S['mode'] ? KindProblem<S, K, Kind> : never)
  | (unknown extends S['fields']
      ? never
      : Kind extends 'transient'
        ? never
        : ClassKeyProblem<S, K>);

type ClassKeyProblem<S extends State, K> = S['shape'] extends ExtraMode
  ? FieldProblem<S['result'], Exclude<K, S['transient']>, S['shape']>
  : never;

type DuplicateProblem<S extends State, K> =
  K extends Names<S> ? `'${K & string}' is already a slot, and onDuplicate is 'error'` : never;

type KindProblem<S extends State, K, Kind> = Kind extends 'lambda' | 'copy'
  ? MustStayChoice<S, K>
  : Kind extends 'alias' | 'pending'
    ? | MustStayChoice<S, K>
      | ProblemIfSeen<
          K,
          S['built'],
          'cannot become an alias, because a lambda before this call sees it'
        >
    : never;

type MustStayChoice<S extends State, K> = ProblemIfSeen<
  K,
  S['ruled'],
  'must stay a choice, because a rule before this call sees it'
>;

type ProblemIfSeen<K, Seen, Text extends string> = [Seen] extends [never]
  ? never
  : K extends Seen & string
    ? `'${K}' ${Text}`
    : never;

export type UnknownKeyProblem<S extends State, K> =
  K extends TargetKey<S> ? never : `the type given to combine.of has no key '${K & string}'`;
