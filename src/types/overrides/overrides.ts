import type { Settled } from '../state/aliases';
import type { IsClass, MethodKey } from '../classes';
import type { Names, State } from '../state/state';
import type {
  Absent,
  AnyKey,
  Callable,
  Flat,
  Get,
  IsGeneric,
  NoKeys,
  Opened,
  Primitive,
  Read,
  Unbranded,
  Untyped,
} from '../values';
import type { DeclaredRow } from '../state/views';

/**
 * A deep partial of a row, as a factory takes it. `absent` removes an optional key.
 *
 * @example
 * const admin = (users: Factory<User>, more?: Overrides<User>) =>
 *   users.with({ role: 'admin' }).build(more);
 */
// Not type-fest's PartialDeep, which has no place for `absent`, and makes a class with private state
// partial too.
// `Row[K]` adds no value. It lets a generic helper pass a `Partial<Row>`.
export type Overrides<Row> = { [K in keyof Row]?: Row[K] | Patch<Row[K]> | Removal<Row, K> };

/** What merges into a value of the type `V`. */
type Patch<V> = V extends Whole
  ? never
  : V extends Untyped
    ? Overrides<V>
    : unknown extends V
      ? never
      : IsInstance<V> extends true
        ? never
        : Overrides<V>;

// A class of public fields alone may well be the type of plain objects.
type IsInstance<V> =
  Flat<V> extends V
    ? IsClass<V> extends true
      ? [MethodKey<V>] extends [never]
        ? false
        : true
      : false
    : true;

/** What replaces a value, and does not merge into it. */
type Whole =
  | Primitive
  | Callable
  | Iterable<unknown>
  | Date
  | RegExp
  | Error
  | PromiseLike<unknown>
  | { readonly [Symbol.toStringTag]: string };

type Removal<Row, K extends keyof Row> = NoKeys extends Pick<Row, K> ? Unbranded<Absent> : never;

/** The overrides of a matrix: they name its slots, whatever the shape of its rows. */
export type OverridesFor<S extends State> = 'assumed' extends keyof S
  ? Overrides<
      unknown extends S['assumed']
        ? Untyped
        : S['assumed'] extends readonly unknown[]
          ? Untyped
          : S['assumed']
    >
  : unknown extends S['choices']
    ? Overrides<Untyped>
    : WithWholes<Overridable<SlotValues<S>, DeclaredRow<S>, S['nested']>, Unmergeable<S>>;

/** The keys with no value to merge into: a lambda does not run, and other keys may have no slot. */
type Unmergeable<S extends State> =
  | (S['derived'] & S['computed'])
  | ([S['rest']] extends [never] ? Exclude<AnyKey<S['target']>, Names<S>> : never);

type WithWholes<Row, Keys, Wholes = ObjectKey<Row, Keys>> = [Wholes] extends [never]
  ? Overrides<Row>
  : OverridesWith<Row, Wholes>;

type ObjectKey<Row, K> = Row extends unknown
  ? K extends keyof Row
    ? string extends K
      ? never
      : IsGeneric<Patch<Row[K]>, K> extends true
        ? never
        : [Patch<Row[K]>] extends [never]
          ? never
          : K
    : never
  : never;

/** {@link Overrides} in which the keys `Wholes` take only whole values. Declaration files name it. */
export type OverridesWith<Row, Wholes> = {
  [K in keyof Row]?: Row[K] | (K extends Wholes ? never : Patch<Row[K]>) | Removal<Row, K>;
};

/**
 * Refuses the keys of `Returned` that `Given` lacks, which the compiler does for an argument and not
 * for a callback's result. A generic result passes, once `Wait` is known.
 */
export type NoStrayKeys<
  Returned,
  Given,
  Wait,
  Paths = [Given] extends [Returned] ? never : StrayPath<Returned, Given>,
> =
  IsGeneric<Paths, Wait> extends true
    ? unknown
    : { [Path in Paths & string as `there is no key '${Path}' to override`]: never };

// Only object literals are entered: a value of an interface may be of a subtype.
type StrayPath<V, Given, Depth extends unknown[] = []> = Depth['length'] extends 5
  ? never
  : V extends Untyped
    ? unknown extends Given
      ? never
      : [AnyKey<Exclude<Given, Primitive>>] extends [never]
        ? never
        : StrayIn<V, Exclude<Given, Primitive>, keyof V, [...Depth, 0]>
    : never;

type StrayIn<V, Given, K, Depth extends unknown[]> = K extends keyof V & string
  ? K extends `${AnyKey<Given> & (string | number)}`
    ? `${K}.${StrayPath<V[K], Read<Given, K>, Depth>}`
    : K
  : never;

type SlotValues<S extends State> = S extends unknown ? Opened<Settled<S>, S['rest']> : never;

/** The slots as one object, with their declared types where they have them. */
type Overridable<Values, Declared, Nested> =
  AnyKey<Nested> extends never
    ? Redeclared<Values, Declared>
    : WithChildren<Redeclared<Values, Declared>, Nested>;

type Redeclared<
  Values,
  Declared,
  Others = Exclude<AnyKey<Values>, AnyKey<Declared>>,
> = unknown extends Declared
  ? Flat<Values>
  : [Others] extends [never]
    ? Declared
    : Flat<Declared & { [K in Others & string]: Exclude<Read<Values, K>, Absent> }>;

type WithChildren<Row, Nested> = Row extends unknown
  ? { [K in keyof Row]: Child<Row[K], Exclude<Read<Nested, K>, Absent>> }
  : never;

// A plain object names the child's slots, also where `into` makes something else of them.
type Child<V, Outline> = [Outline] extends [never]
  ? V
  : (Get<Outline, 'shape'> extends 'into' ? Extract<V, Whole> : V) | ChildSlots<V, Outline>;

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
    ? Overridable<Values, Declared, Nested>
    : never
  : never;
