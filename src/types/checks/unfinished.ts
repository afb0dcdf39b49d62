// Why the rows of a matrix cannot be read yet.

import type { Settled } from '../state/aliases';
import type { Extra, Misfit, TargetField } from './checks';
import type { Candidates, HasStrayRow } from '../state/members';
import type { FieldMisfit, Shown } from '../state/row';
import type { State } from '../state/state';
import type { AnyKey, IsUnion, Mandatory, NoKeys, Read } from '../values';

export type Unfinished<S extends State> =
  | (unknown extends S['target'] ? never : Unset<S>)
  | (S['pending'] extends never ? never : LateMisfits<S>);

type Unset<S extends State> = S extends unknown
  ? Shortfall<
      S,
      S['target'],
      S['transient'] extends never ? S['values'] : Shown<S>,
      S['pending'] | (S['shape'] extends Extra ? keyof S['result'] : never)
    >
  : never;

type Shortfall<S extends State, Target, Values, Supplied> =
  true extends IsUnion<Target>
    ? Values extends Target
      ? never
      : Missing<Candidates<Target, Values>, Values, Supplied> extends never
        ? true extends HasStrayRow<S, Values, Supplied>
          ? Stray
          : never
        : NotSet<Missing<Candidates<Target, Values>, Values, Supplied>>
    : Missing<Target, Values, Supplied> extends never
      ? NotSet<Exclude<Unsure<Values, RequiredKey<Target>>, Supplied>>
      : NotSet<Missing<Target, Values, Supplied>>;

type Missing<Target, Values, Supplied> = Exclude<RequiredKey<Target>, keyof Values | Supplied>;

type NotSet<K> = K extends string ? `the required key '${K}' is not set` : never;

type Stray =
  'some rows fit no member of the union given to combine.of: use oneOf() for values that go together';

// A name that is one of several, or an axis that may be missing, sets no key for certain.
type Unsure<Values, K> = K extends keyof Values
  ? undefined extends Values[K]
    ? NoKeys extends Pick<Values, K>
      ? K
      : never
    : never
  : never;

type RequiredKey<T> = T extends readonly unknown[]
  ? Extract<Mandatory<T>, `${number}`>
  : Mandatory<T>;

type LateMisfits<S extends State> = S extends unknown ? LateMisfit<S, S['pending']> : never;

// An alias that resolves late could not be checked at its call.
type LateMisfit<S extends State, K> = K extends unknown
  ? | (K extends AnyKey<S['target']>
        ? Misfit<
            K,
            Read<Settled<S>, K>,
            TargetField<S['target'], K>,
            'the alias does not fit the type of'
          >
        : never)
    | (S['shape'] extends Extra
        ? K extends keyof S['result']
          ? FieldMisfit<K, Read<Settled<S>, K>, S['result']>
          : never
        : never)
  : never;
