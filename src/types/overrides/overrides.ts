import type { AbsentSymbol } from '../../values/markers';
import type { IsClass, MethodKey } from '../classes';
import type { Absent, DeclaredAt, ValueAt, WithRest } from '../slot-values';
import type { ResolvedValues } from '../state/aliases';
import type { Names, State } from '../state/state';
import type { ChildOutline, DeclaredRow } from '../state/views';
import type { AnyKey, Callable, Dict, Flat, Get, IsGeneric, NoKeys, Primitive } from '../utilities';

/**
 * A deep partial of a row, as a factory takes it. `absent` removes an optional key.
 *
 * @example
 * const admin = (users: Factory<User>, more?: Overrides<User>) =>
 *   users.with({ role: 'admin' }).build(more);
 */
// type-fest's PartialDeep has no place for `absent`, and also makes classes with private state
// partial. `Row[K]` looks redundant, but it lets a generic helper pass a `Partial<Row>`.
export type Overrides<Row> = {
  [K in keyof Row]?: Row[K] | Patch<Row[K]> | Removal<Row, K>;
};

/** The partial object that can be merged into a value of the type `V`, or `never`. */
type Patch<V> = V extends AtomicValue
  ? never
  : V extends Dict
    ? Overrides<V>
    : unknown extends V
      ? never
      : IsInstance<V> extends true
        ? never
        : Overrides<V>;

// A class with only public fields does not count, since it is often used to type plain objects.
type IsInstance<V> =
  Flat<V> extends V
    ? IsClass<V> extends true
      ? [MethodKey<V>] extends [never]
        ? false
        : true
      : false
    : true;

/** The values that an override replaces whole, and never merges into. */
export type AtomicValue =
  | Primitive
  | Callable
  | Iterable<unknown>
  | Date
  | RegExp
  | Error
  | PromiseLike<unknown>
  | { readonly [Symbol.toStringTag]: string };

// The first test spares most keys the second, which costs three times as much.
export type Removal<Row, K extends keyof Row> = undefined extends Row[K]
  ? NoKeys extends Pick<Row, K>
    ? AbsentSymbol
    : never
  : IfIndexSignature<K>;

type IfIndexSignature<K extends PropertyKey> = NoKeys extends Record<K, 0> ? AbsentSymbol : never;

/** The overrides of a matrix: they name its slots, whatever the shape of its rows. */
export type OverridesFor<S extends State> = 'assumed' extends keyof S
  ? Overrides<
      unknown extends S['assumed']
        ? Dict
        : S['assumed'] extends readonly unknown[]
          ? Dict
          : S['assumed']
    >
  : unknown extends S['choices']
    ? Overrides<Dict>
    : OverridesOfRow<
        OverridableRow<SlotValues<S>, DeclaredRow<S>, S['nested']>,
        UnmergeableKeys<S>
      >;

/**
 * The keys with no value to merge into: lambdas, which an override stops, and keys with no slot.
 */
type UnmergeableKeys<S extends State> =
  | (S['derived'] & S['computed'])
  | ([S['rest']] extends [never] ? Exclude<AnyKey<S['target']>, Names<S>> : never);

type OverridesOfRow<Row, Keys, Wholes = PatchableKey<Row, Keys>> = [Wholes] extends [never]
  ? Overrides<Row>
  : OverridesWith<Row, Wholes>;

type PatchableKey<Row, K> = K extends unknown
  ? string extends K
    ? never
    : IfPatchable<K, Patch<K extends keyof Row ? Row[K] : ValueAt<Row, K>>>
  : never;

type IfPatchable<K, Patches> =
  IsGeneric<Patches, K> extends true ? never : [Patches] extends [never] ? never : K;

/** {@link Overrides} where the keys `Wholes` take only whole values. Declaration files name it. */
export type OverridesWith<Row, Wholes> = {
  [K in keyof Row]?: Row[K] | (K extends Wholes ? never : Patch<Row[K]>) | Removal<Row, K>;
};

/**
 * What a callback must return: `Given`, unless its `Result` has keys that `Given` lacks. The compiler
 * refuses those itself in an argument, but not in a callback's result. A generic result passes, once
 * `Wait` is known. Declaration files name this type, which is not for writing by hand.
 */
// The condition is always true. It keeps this name until `Wait` is known, and its other branch infers
// `Result`. An intersection of `Result` and `Given` would multiply the members of two unions.
export type NoStrayKeys<Result, Given, Wait> = Wait extends unknown
  ? RefusePaths<[Given] extends [Result] ? never : StrayPath<Result, Given>, Given, Wait>
  : Result;

type RefusePaths<Paths, Given, Wait> =
  IsGeneric<Paths, Wait> extends true
    ? Given
    : [Paths] extends [never]
      ? Given
      : { [Path in Paths & string as `there is no key '${Path}' to override`]: never };

// This looks only inside object literals, since a value of an interface may rightly have more keys.
type StrayPath<V, Given, Depth extends unknown[] = []> = Depth['length'] extends 5
  ? never
  : V extends Dict
    ? unknown extends Given
      ? never
      : [AnyKey<Exclude<Given, Primitive>>] extends [never]
        ? never
        : StrayIn<V, Exclude<Given, Primitive>, keyof V, [...Depth, 0]>
    : never;

type StrayIn<V, Given, K, Depth extends unknown[]> = K extends keyof V & string
  ? K extends `${AnyKey<Given> & (string | number)}`
    ? `${K}.${StrayPath<V[K], ValueAt<Given, K>, Depth>}`
    : K
  : never;

type SlotValues<S extends State> = S extends unknown
  ? WithRest<ResolvedValues<S>, S['rest']>
  : never;

/** The slots as one object, with their declared types where they have them. */
type OverridableRow<Values, Declared, Nested> =
  KeysBeyondDeclared<Declared, Nested> extends never
    ? WithDeclaredTypes<Values, Declared>
    : WithChildren<WithDeclaredTypes<Values, Declared>, Nested>;

/** The nested matrices whose slots are not just the keys that their field is declared with. */
type KeysBeyondDeclared<Declared, Nested, K = AnyKey<Nested>> = K extends unknown
  ? false extends IsAsDeclared<DeclaredAt<Declared, K>, OutlinesAt<Nested, K>>
    ? K
    : never
  : never;

type IsAsDeclared<Field, Outline> =
  Outline extends ChildOutline<
    infer Values,
    unknown,
    infer Nested,
    infer Declared extends object,
    'auto' | 'object'
  >
    ? [Extract<Field, Declared>] extends [never]
      ? false
      :
            | Exclude<AnyKey<Values>, AnyKey<Declared>>
            | KeysBeyondDeclared<Declared, Nested> extends never
        ? true
        : false
    : false;

// The last branch stays an intersection, so that a declaration file can name the declared type.
type WithDeclaredTypes<
  Values,
  Declared,
  Others = Exclude<AnyKey<Values>, AnyKey<Declared>>,
> = unknown extends Declared
  ? Flat<Values>
  : [Others] extends [never]
    ? Declared
    : Declared & { [K in Others & string]: Exclude<ValueAt<Values, K>, Absent> };

type WithChildren<Row, Nested, Keys = AnyKey<Nested>> = Row extends unknown
  ? { [K in keyof Row]: K extends Keys ? ChildOverride<Row[K], OutlinesAt<Nested, K>> : Row[K] }
  : never;

type OutlinesAt<Nested, K> = Exclude<ValueAt<Nested, K>, Absent>;

// A nested matrix is overridden by the names of its slots, even if `into` gives it another shape.
type ChildOverride<V, Outline> =
  (Get<Outline, 'shape'> extends 'into' ? Extract<V, AtomicValue> : V) | ChildSlots<V, Outline>;

// Each member of a declared union takes only the child that was declared for it.
type ChildSlots<V, Outline> = Outline extends {
  values: infer Values;
  declared: infer Declared;
  nested: infer Nested;
  shape: infer Shape;
}
  ? true extends (
      unknown extends Declared
        ? true
        : Shape extends 'into' | 'list'
          ? true
          : Declared extends V
            ? true
            : false
    )
    ? OverridableRow<Values, Declared, Nested>
    : never
  : never;
