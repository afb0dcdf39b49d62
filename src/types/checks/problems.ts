// A problem is a sentence that the compiler shows the user, or `never` if all is well.

import type { ExtraMode } from '../methods/options';
import type { HasInvalid } from '../slot-values';
import type { Names, State } from '../state/state';
import type { AnyKey } from '../utilities';
import type { FieldProblem } from './class-fields';
import type { OverwriteLimit, TargetField, TargetKey } from './expected';

/** Refuses `invalid()` around a slot's only value. */
export type InvalidProblem<V, K> =
  HasInvalid<V, K> extends true ? 'invalid() marks one of several values: use set()' : never;

/** Refuses values that `combine.of` allows, but that an earlier callback was not typed for. */
export type NarrowProblem<S extends State, K, V> = [K] extends [S['read'] & AnyKey<S['target']>]
  ? 'overwrite' extends S['mode']
    ? [V] extends [OverwriteLimit<S, K>]
      ? never
      : [V] extends [TargetField<S['target'], K>]
        ? `use defaults() for the first value of '${K & string}': a callback before this call saw a narrower type`
        : never
    : never
  : never;

/** Why a slot of this `SlotKind`, or a `'transient'` one, cannot have the name `K`. */
export type NameProblem<S extends State, K, Kind> =
  | (S['mode'] extends 'error' ? DuplicateProblem<S, K> : never)
  | ('overwrite' extends S['mode'] ? KindProblem<S, K, Kind> : never)
  | (unknown extends S['fields'] ? never : Kind extends 'transient' ? never : ShapeProblem<S, K>);

type ShapeProblem<S extends State, K> = S['shape'] extends ExtraMode
  ? FieldProblem<S['result'], Exclude<K, S['transient']>, S['shape']>
  : never;

type DuplicateProblem<S extends State, K> =
  K extends Names<S> ? `'${K & string}' is already a slot, and onDuplicate is 'error'` : never;

/** Refuses an overwrite that would hide a slot from a rule or a lambda that already sees it. */
export type KindProblem<S extends State, K, Kind> = Kind extends 'lambda' | 'copy'
  ? MustStayChoice<S, K>
  : Kind extends 'alias' | 'pending'
    ? | MustStayChoice<S, K>
      | IfSeen<K, S['built'], 'cannot become an alias, because a lambda before this call sees it'>
    : never;

type MustStayChoice<S extends State, K> = IfSeen<
  K,
  S['ruled'],
  'must stay a choice, because a rule before this call sees it'
>;

type IfSeen<K, Seen, Text extends string> = [Seen] extends [never]
  ? never
  : K extends Seen & string
    ? `'${K}' ${Text}`
    : never;

export type NoKeyProblem<S extends State, K> =
  K extends TargetKey<S> ? never : `the type given to combine.of has no key '${K & string}'`;

/** The problem `Text`, followed by the name `K`, unless `V` fits `E`. */
export type Misfit<K, V, E, Text extends string> = unknown extends E
  ? never
  : [V] extends [E]
    ? never
    : `${Text} '${K & string}'`;
