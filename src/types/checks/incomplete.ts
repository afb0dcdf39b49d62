// Why the rows of a matrix cannot be read yet: sentences for IncompleteMatrix, or `never`.

import type { ExtraMode } from '../methods/options';
import type { ValueAt } from '../slot-values';
import type { ResolvedValues } from '../state/aliases';
import type { RowValues } from '../state/row';
import type { State } from '../state/state';
import type { HasStrayRow, PossibleMembers } from '../state/union-members';
import type { AnyKey, IsUnion, NoKeys, RequiredKeys } from '../utilities';
import type { FieldMisfit } from './class-fields';
import type { TargetField } from './expected';
import type { Misfit } from './problems';

export type IncompleteReason<S extends State> =
  | (unknown extends S['target'] ? never : S['shape'] extends 'vary' ? never : TargetProblem<S>)
  | (S['pending'] extends never ? never : AliasProblems<S>);

type TargetProblem<S extends State> = S extends unknown
  ? RowsProblem<
      S,
      S['target'],
      S['transient'] extends never ? S['values'] : RowValues<S>,
      S['pending'] | (S['shape'] extends ExtraMode ? keyof S['result'] : never)
    >
  : never;

/**
 * `Target` is the type given to `combine.of`. A class or a pending alias sets the keys `Supplied`.
 */
type RowsProblem<S extends State, Target, Values, Supplied> =
  true extends IsUnion<Target>
    ? Values extends Target
      ? never
      : MissingKeys<PossibleMembers<Target, Values>, Values, Supplied> extends never
        ? true extends HasStrayRow<S, Values, Supplied>
          ? StrayRowProblem
          : never
        : NotSetProblem<MissingKeys<PossibleMembers<Target, Values>, Values, Supplied>>
    : MissingKeys<Target, Values, Supplied> extends never
      ? NotSetProblem<Exclude<OptionalKey<Values, KeysToSet<Target>>, Supplied>>
      : NotSetProblem<MissingKeys<Target, Values, Supplied>>;

type MissingKeys<Target, Values, Supplied> = Exclude<KeysToSet<Target>, keyof Values | Supplied>;

type NotSetProblem<K> = K extends string ? `the required key '${K}' is not set` : never;

type StrayRowProblem =
  'some rows fit no member of the union given to combine.of: use oneOf() for values that go together';

// A key is optional, and so not surely set, if its name was a union or its axis may be missing.
type OptionalKey<Values, K> = K extends keyof Values
  ? undefined extends Values[K]
    ? NoKeys extends Pick<Values, K>
      ? K
      : never
    : never
  : never;

type KeysToSet<T> = T extends readonly unknown[]
  ? Extract<RequiredKeys<T>, `${number}`>
  : RequiredKeys<T>;

type AliasProblems<S extends State> = S extends unknown ? AliasProblem<S, S['pending']> : never;

// The type of a pending alias was not known at its own call, so it is checked here.
type AliasProblem<S extends State, K> = K extends unknown
  ? | (K extends AnyKey<S['target']>
        ? Misfit<
            K,
            ValueAt<ResolvedValues<S>, K>,
            TargetField<S['target'], K>,
            'the alias does not fit the type of'
          >
        : never)
    | (S['shape'] extends ExtraMode
        ? K extends keyof S['result']
          ? FieldMisfit<K, ValueAt<ResolvedValues<S>, K>, S['result']>
          : never
        : never)
  : never;
