// Why the rows of a matrix cannot be read yet: sentences for IncompleteMatrix, or `never`.

import type { ExtraMode } from '../methods/options';
import type { ValueAt } from '../slot-values';
import type { ResolvedValues } from '../state/aliases';
import type { RowValues } from '../state/row';
import type { MatrixLike, Names, State } from '../state/state';
import type { HasStrayRow, PossibleMembers } from '../state/union-members';
import type { AnyKey, IsUnion, NoKeys, RequiredKeys } from '../utilities';
import type { FieldMisfit } from './class-fields';
import type { TargetField, TargetKey } from './expected';
import type { Misfit } from './problems';

// After `vary`, the factory supplies the keys that have no slot.
export type IncompleteReason<S extends State> =
  | (unknown extends S['target'] ? never : S['shape'] extends 'vary' ? never : TargetProblem<S>)
  | (S['pending'] extends never ? never : AliasProblems<S>);

/**
 * A parameter that takes a complete matrix. `Given` is inferred as the argument, and `Reader` as its
 * `toArray`. An incomplete matrix has its reason there, and the error shows it as part of its type.
 */
// `Given` is `never` while a chain that is written in the call is being checked. An expected type
// would then have the compiler explore all that the chain's last method can return.
export type CompleteMatrixArg<Row, S, Given, Reader> = [Given] extends [never]
  ? unknown
  : [Reader] extends [{ error: unknown }]
    ? 'a complete matrix'
    : [Reader] extends [unknown]
      ? MatrixLike<Row, S> & Iterable<unknown>
      : Given & { toArray: Reader };

// A name that the target lacks has an error at its own call. It is mostly the missing key, misspelt.
type TargetProblem<S extends State> = S extends unknown
  ? Names<S> extends TargetKey<S>
    ? RowsProblem<
        S,
        S['target'],
        S['transient'] extends never ? S['values'] : RowValues<S>,
        S['pending'] | (S['shape'] extends ExtraMode ? keyof S['result'] : never)
      >
    : never
  : never;

/**
 * `Target` is the type given to `combine.of`. A class or a pending alias sets the keys `Supplied`.
 */
type RowsProblem<S extends State, Target, Values, Supplied> =
  true extends IsUnion<Target>
    ? Values extends Target
      ? never
      : UnionProblem<S, Target, Values, Supplied>
    : MissingKeys<Target, Values, Supplied> extends never
      ? NotSetProblem<Exclude<OptionalKey<Values, KeysToSet<Target>>, Supplied>>
      : NotSetProblem<MissingKeys<Target, Values, Supplied>>;

// The keys that all members require go first, since finding those visits no member.
type UnionProblem<
  S extends State,
  Target,
  Values,
  Supplied,
  Common = RequiredByAll<Target, Exclude<keyof Target, keyof Values | Supplied>>,
> = [Common] extends [never]
  ? MissingKeys<PossibleMembers<Target, Values>, Values, Supplied> extends never
    ? true extends HasStrayRow<S, Values, Supplied>
      ? StrayRowProblem
      : never
    : NotSetProblem<MissingKeys<PossibleMembers<Target, Values>, Values, Supplied>>
  : NotSetProblem<Common>;

// The methods of a list are no slots.
type RequiredByAll<Target, K> = [Target] extends [readonly unknown[]]
  ? never
  : K extends keyof Target & string
    ? NoKeys extends Pick<Target, K>
      ? never
      : K
    : never;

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
