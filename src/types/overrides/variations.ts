// The types of a factory's `vary`.

import type { Absent, Invalid, ItemOf, RecordProps, ValueAt, WithoutInvalid } from '../slot-values';
import type { StateOf } from '../state/state';
import type { ChildOutline } from '../state/views';
import type { AnyKey, Flat, NoKeys } from '../utilities';
import type { AtomicValue } from './overrides';

/**
 * For each key of the overrides `Given`: a list of its overrides, or variations of its own keys.
 * Declaration files name this type, which is not for writing by hand.
 */
// Mapping `keyof Given` itself would take a union member by member, and so refuse a list of tags.
export type Variations<Given> = {
  readonly [K in keyof (Given & { [Key in AnyKey<Given>]?: unknown })]?: Variation<
    Exclude<ValueAt<Given, K>, Absent>
  >;
};

type Variation<V> = ValueList<V> | (unknown extends V ? AnyVariations : InnerVariations<PartOf<V>>);

// A string is iterable, but is no list.
type ValueList<V> = readonly (V | Invalid<V>)[] | (Iterable<V | Invalid<V>> & object);

type InnerVariations<Parts> = [Parts] extends [never] ? never : Variations<Parts>;

/** The members of an override's type that may have only some keys. */
type PartOf<V> = V extends AtomicValue ? never : NoKeys extends V ? V : never;

interface AnyVariations {
  readonly [key: string]: ValueList<unknown> | AnyVariations;
}

/**
 * The state of the matrix that `vary` gives. `Keys` are those of the overrides. Declaration files
 * name this type, which is not for writing by hand.
 */
// After a mistake, `V` is all the variations there are. None is certain then, and they may recur.
export type VariedState<Row, Keys, V> = V extends unknown
  ? StateOfVariations<Row, Exclude<Keys, AnyKey<Row>>, NoKeys extends V ? NoKeys : V>
  : never;

// The condition is always true. It keeps this name out of errors.
// prettier-ignore
type StateOfVariations<Row, Transient, V, Names = `${keyof V & (string | number)}`> = V extends unknown ? StateOf<
  VariedValues<V>, [Names] extends [never] ? [] : [Names], [], Names, never,
  NoKeys, never, VariedOutlines<V>, never,
  never, never, never, never, Transient, never,
  'vary', Row, unknown, 'overwrite', Row, never, true
> : never;

/** What rules and lambdas see of the variations `V`. */
type VariedValues<V> = NoKeys extends V
  ? NoKeys
  : RecordProps<{ [K in keyof V]: VariedValue<V[K], K> }>;

type VariedValue<V, K> =
  V extends Iterable<unknown>
    ? WithoutInvalid<ItemOf<V>, K>
    : V extends object
      ? Flat<VariedValues<V>>
      : never;

type VariedOutlines<V> = {
  [K in keyof V as V[K] extends Iterable<unknown> | undefined ? never : K]: ChildOutline<
    Flat<VariedValues<V[K]>>,
    Readonly<VariedValues<V[K]>>,
    VariedOutlines<V[K]>,
    unknown,
    'auto'
  >;
};
