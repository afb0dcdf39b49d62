import type { Paths, Settled } from './aliases';
import type { Added, Base, Checkable, HasGenericBase } from './assumed';
import type { Extra } from '../checks/checks';
import type { IsEnclosed, Key, Names, Slots, State, Visible } from './state';
import type { Absent, AnyKey, Get, Opened, Read, Widen, Without } from '../values';

/** A nested matrix slot by slot, whatever its shape: for aliases, for rules, and its own nested ones. */
type Outline<Values, Choices, Nested, Declared, Shape> = {
  values: Values;
  choices: Choices;
  nested: Nested;
  declared: Declared;
  shape: Shape;
};

export type OutlineOf<S extends State> = S extends unknown
  ? Outline<
      Opened<Settled<S>, S['rest']>,
      OwnChoices<S, unknown>,
      S['nested'],
      DeclaredRow<S>,
      S['shape']
    >
  : never;

/** The type that the user has declared for the slots, or `unknown`. */
export type DeclaredRow<S extends State> = S['shape'] extends Extra
  ? S['result']
  : S['target'] extends readonly unknown[]
    ? unknown
    : S['target'];

type Only<Values, Keys, Nested> = Values extends unknown
  ? Picked<Values, Keys & keyof Values, Nested>
  : never;

type Picked<Values, Keys extends keyof Values, Nested> = Values extends unknown
  ? {
      readonly [K in Keys]: K extends keyof Nested ? Get<Nested[K], 'choices'> : Values[K];
    }
  : never;

type ReadonlyFlat<T> = T extends unknown ? { readonly [K in keyof T]: T[K] } : never;

type ReadonlyOpened<Values, Rest> = [Rest] extends [never]
  ? ReadonlyFlat<Values>
  : ReadonlyFlat<Values> & { readonly [name: string]: Rest };

type Own<S extends Slots, Keys, Nested> = S['rest'] extends never
  ? Only<S['values'], Keys, Nested>
  : ReadonlyOpened<Only<S['values'], Keys, Nested>, S['rest']>;

type OwnChoices<S extends Slots, Among> = S extends unknown
  ? Own<S, Narrowed<S['choices'], Among>, S['nested']>
  : never;

type Narrowed<Keys, Among> = unknown extends Among ? Keys : Keys & Among;

/** Adds what the enclosing matrix shows, if there is one. The nearest name wins. */
type Enclosed<Outer, Part, Inner> =
  IsEnclosed<Outer> extends false
    ? Inner
    : ReadonlyFlat<Unhidden<Get<Outer, Part>, AnyKey<Inner>> & Inner>;

type Unhidden<Outer, Hidden> = Outer extends unknown
  ? Only<Outer, Exclude<keyof Outer, Hidden>, unknown>
  : never;

/** The `r` of a rule or a dependent axis that sees the slots called `Among`. */
export type RuleView<S extends State, Among> = keyof S extends keyof State
  ? Enclosed<S['outer'], 'choices', OwnChoices<S, Among>>
  : AssumedView<S, OwnChoices<S, Among>, OwnChoices<Added<S>, unknown>>;

/** The `r` of a lambda that sees the slots called `Among`. */
export type LambdaView<S extends State, Among> = keyof S extends keyof State
  ? Enclosed<S['outer'], 'values', OwnValues<S, Among>>
  : AssumedView<S, OwnValues<S, Among>, OwnValues<Added<S>, unknown>>;

type OwnValues<S extends Slots, Among> = S extends unknown
  ? Own<S, (S['choices'] | S['derived']) & Among, unknown>
  : never;

type AssumedView<S extends State, Whole, OfAdded> = 'assumed' extends keyof S
  ? RowView<S['assumed']>
  : HasGenericBase<S> extends true
    ? Readonly<Omit<Base<S>, Names<Added<S>> & string>> & OfAdded
    : Whole;

type RowView<Row> = Readonly<Row> &
  (unknown extends Row ? { readonly [name: string]: unknown } : unknown);

export type RuleViewAt<S extends State, K> = S extends unknown
  ? RuleView<S, Visible<S, Key<S, K>>>
  : never;

export type LambdaViewAt<S extends State, K> = S extends unknown
  ? LambdaView<S, Visible<S, Key<S, K>>>
  : never;

/** The `r` of `into`. */
export type FullView<S extends State> = S extends unknown
  ? Enclosed<S['outer'], 'targets', ReadonlyOpened<Settled<S>, S['rest']>>
  : never;

/** Some of a row's choices, as `coverage` reports them. */
export type PartialRow<S extends State> = S['owned'] extends never
  ? RowPattern<S>
  : Pooled<S extends unknown ? (S['choices'] extends never ? never : RowPattern<S>) : never>;

// To be in another alternative is no value, so it adds no `absent`.
type Pooled<Each> = {
  [K in AnyKey<Each> & string]?: Each extends unknown ? Get<Required<Each>, K> : never;
};

/** Some choices to match rows by. A `Wide` one also takes `string` where the slot holds `'a' | 'b'`. */
export type RowPattern<S extends State, Wide = false> = Pattern<
  OwnChoices<S, unknown>,
  S['nested'],
  Wide
>;

/** What `exclude` takes. In an inline child it may name the enclosing choices too. */
export type Exclusion<S extends State> =
  IsEnclosed<S['outer']> extends false
    ? RowPattern<Checkable<S>>
    : Pattern<RuleView<S, unknown>, NestedInSight<S, S['choices']>, false>;

export type NestedInSight<S extends State, Among> =
  IsEnclosed<S['outer']> extends false
    ? S['nested']
    : Without<Get<S['outer'], 'nested'>, Among> & S['nested'];

type Pattern<Choices, Nested, Wide> = [AnyKey<Choices>] extends [never]
  ? Record<string, never>
  : {
      [K in AnyKey<Choices>]?: K extends AnyKey<Nested>
        ? Exclude<Read<Nested, K>, Absent> extends { choices: infer Inner; nested: infer Deeper }
          ? Pattern<Inner, Deeper, Wide>
          : never
        : Wide extends true
          ? Widen<Read<Choices, K>> | Absent
          : Comparable<Read<Choices, K>>;
    };

type Comparable<V> = V extends unknown[] ? Readonly<V> : V;

/** The names of the choice slots, and the dotted paths of those in nested matrices. */
export type ChoicePath<S extends State> =
  `${Paths<OwnChoices<S, unknown>, S['nested'], 'choices'>}`;

/** What an inline child sees around it: in rules, in lambdas, and through aliases. */
type Scope<Choices, Values, Targets, Nested> = {
  choices: Choices;
  values: Values;
  targets: Targets;
  nested: Nested;
};

/** The scope of a child that sees the slots called `Among`. */
export type ScopeOf<S extends State, Among> = S extends unknown
  ? Scope<
      RuleView<S, Among>,
      LambdaView<S, Among>,
      Enclosed<S['outer'], 'targets', Targets<S, Among>>,
      NestedInSight<S, Among>
    >
  : never;

type Targets<S extends State, Among> = Opened<Only<Settled<S>, Among, unknown>, S['rest']>;
