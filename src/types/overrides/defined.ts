// The types of `factory.define`.

import type { AnyKey, IsGeneric } from '../utilities';
import type { AtomicValue, Overrides, Removal } from './overrides';

/**
 * {@link Overrides} that also take a part of an instance of a class, as a factory from `define`
 * does. Declaration files name this type, which is not for writing by hand.
 */
export type DefinedOverrides<Row> = {
  [K in keyof Row]?: Row[K] | DefinedPatch<Row[K]> | Removal<Row, K>;
};

type DefinedPatch<V> = V extends AtomicValue
  ? never
  : unknown extends V
    ? never
    : DefinedOverrides<V>;

/** What merges into a built `Row`, once `Wait` is known. `All` has its transient values too. */
// In a generic helper it is `Overrides`, since the compiler cannot compare the two for unknown keys.
export type OverridesOfBuilt<Row, Wait, All = Row> =
  IsGeneric<Row, Wait> extends true ? Overrides<All> : DefinedOverrides<All>;

export type OverridesOfDefined<Row, Transient> = OverridesOfBuilt<
  Row,
  keyof Transient | 0,
  keyof Transient extends never ? Row : Row & Transient
>;

/** The `given` of a definition: the overrides with no markers, and each transient value. */
export type GivenValues<Row, Transient> = keyof Transient extends never
  ? DeepPartial<Row>
  : DeepPartial<Row> & Transient;

// type-fest's PartialDeep costs more for each key, and a definition mostly reads few or none.
type DeepPartial<Row> = { [K in keyof Row]?: PartialValue<Row[K]> };

type PartialValue<V> = V extends AtomicValue ? V : unknown extends V ? V : DeepPartial<V>;

interface DefineOptions<Row, Created> {
  /** Stores an object, for `create` and `createList`. */
  readonly create?: ((row: Row) => Created | PromiseLike<Created>) | undefined;
  /** The first `id`, which `reset()` returns to. The default is 1. */
  readonly firstId?: number | undefined;
}

export type DefineOptionsArgs<Row, Transient, Created> = keyof Transient extends never
  ? [options?: DefineOptions<Row, Created> & { readonly transient?: Transient | undefined }]
  : [
      options: DefineOptions<Row, Created> & {
        readonly transient: NoInfer<Defaults<Transient, AnyKey<Row>>>;
      },
    ];

// An optional key needs a default too, since that is how the factory learns to leave it out.
type Defaults<Transient, RowKeys> = {
  [K in keyof Required<Transient>]: [K] extends [Extract<RowKeys, K>]
    ? { error: `the row has the key '${K & string}' too: give the transient value another name` }
    : Transient[K];
};
