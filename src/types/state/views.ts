// What callbacks get as `r`, and the partial rows that `exclude`, `cover` and `coverage` use.

import type { ExtraMode } from '../methods/options';
import type { Absent, ValueAt, WithRest } from '../slot-values';
import type { AnyKey, Get, OmitKeys } from '../utilities';
import type { Widen } from '../widen';
import type { Paths, ResolvedValues } from './aliases';
import type { AddedState, BaseRow, CheckableState, HasGenericBase } from './assumed';
import type { HasOuterScope, Names, SlotKey, SlotSet, State, VisibleNames } from './state';

/** What a matrix knows of a nested one's slots, whatever its shape. Aliases and rules use it. */
export type ChildOutline<Values, Choices, Nested, Declared, Shape> = {
  values: Values;
  choices: Choices;
  nested: Nested;
  declared: Declared;
  shape: Shape;
};

export type OutlineOf<S extends State> = S extends unknown
  ? ChildOutline<
      WithRest<ResolvedValues<S>, S['rest']>,
      OwnChoices<S, unknown>,
      S['nested'],
      DeclaredRow<S>,
      S['shape']
    >
  : never;

/** The type that the user has declared for the slots, or `unknown`. */
export type DeclaredRow<S extends State> = S['shape'] extends ExtraMode
  ? S['result']
  : S['target'] extends readonly unknown[]
    ? unknown
    : S['target'];

/** Read-only `Pick`. A key that is in `Nested` shows only the choices of that nested matrix. */
type PickView<Values, Keys, Nested> = Values extends unknown
  ? PickReadonly<Values, Keys & keyof Values, Nested>
  : never;

type PickReadonly<Values, Keys extends keyof Values, Nested> = Values extends unknown
  ? {
      readonly [K in Keys]: K extends keyof Nested ? Get<Nested[K], 'choices'> : Values[K];
    }
  : never;

type ReadonlyFlat<T> = T extends unknown ? { readonly [K in keyof T]: T[K] } : never;

type ReadonlyWithRest<Values, Rest> = [Rest] extends [never]
  ? ReadonlyFlat<Values>
  : ReadonlyFlat<Values> & { readonly [name: string]: Rest };

type OwnView<S extends SlotSet, Keys, Nested> = S['rest'] extends never
  ? PickView<S['values'], Keys, Nested>
  : ReadonlyWithRest<PickView<S['values'], Keys, Nested>, S['rest']>;

type OwnChoices<S extends SlotSet, Among> = S extends unknown
  ? OwnView<S, KeysAmong<S['choices'], Among>, S['nested']>
  : never;

type KeysAmong<Keys, Among> = unknown extends Among ? Keys : Keys & Among;

/** Adds what the enclosing matrix shows, if there is one. The nearest name wins. */
type WithOuter<Outer, Part, Inner> =
  HasOuterScope<Outer> extends false
    ? Inner
    : ReadonlyFlat<OmitShadowed<Get<Outer, Part>, AnyKey<Inner>> & Inner>;

type OmitShadowed<Outer, Hidden> = Outer extends unknown
  ? PickView<Outer, Exclude<keyof Outer, Hidden>, unknown>
  : never;

/** The `r` of a rule or a dependent axis that sees the slots called `Among`. */
export type RuleView<S extends State, Among> = keyof S extends keyof State
  ? WithOuter<S['outer'], 'choices', OwnChoices<S, Among>>
  : AssumedView<S, OwnChoices<S, Among>, OwnChoices<AddedState<S>, unknown>>;

/** The `r` of a lambda that sees the slots called `Among`. */
type LambdaView<S extends State, Among> = keyof S extends keyof State
  ? WithOuter<S['outer'], 'values', OwnValues<S, Among>>
  : AssumedView<S, OwnValues<S, Among>, OwnValues<AddedState<S>, unknown>>;

type OwnValues<S extends SlotSet, Among> = S extends unknown
  ? OwnView<S, (S['choices'] | S['derived']) & Among, unknown>
  : never;

type AssumedView<S extends State, Whole, OfAdded> = 'assumed' extends keyof S
  ? RowView<S['assumed']>
  : HasGenericBase<S> extends true
    ? Readonly<Omit<BaseRow<S>, Names<AddedState<S>> & string>> & OfAdded
    : Whole;

type RowView<Row> = Readonly<Row> &
  (unknown extends Row ? { readonly [name: string]: unknown } : unknown);

export type RuleViewAt<S extends State, K> = S extends unknown
  ? RuleView<S, VisibleNames<S, SlotKey<S, K>>>
  : never;

export type LambdaViewAt<S extends State, K> = S extends unknown
  ? LambdaView<S, VisibleNames<S, SlotKey<S, K>>>
  : never;

/** The `r` of `into`. */
export type IntoView<S extends State> = S extends unknown
  ? WithOuter<S['outer'], 'targets', ReadonlyWithRest<ResolvedValues<S>, S['rest']>>
  : never;

/** Some of a row's choices, as `coverage` reports them. */
export type PartialChoices<S extends State> = S['owned'] extends never
  ? RowPattern<S>
  : MergePatterns<S extends unknown ? (S['choices'] extends never ? never : RowPattern<S>) : never>;

// One pattern for all alternatives. A key that some of them lack does not gain `absent`.
type MergePatterns<Each> = {
  [K in AnyKey<Each> & string]?: Each extends unknown ? Get<Required<Each>, K> : never;
};

/** Some choices to match rows by. If `Wide`, it takes `string` where a slot holds `'a' | 'b'`. */
export type RowPattern<S extends State, Wide = false> = ChoicePattern<
  OwnChoices<S, unknown>,
  S['nested'],
  Wide
>;

/** What `exclude` takes. In an inline child it may name the enclosing choices too. */
export type ExcludePattern<S extends State> =
  HasOuterScope<S['outer']> extends false
    ? RowPattern<CheckableState<S>>
    : ChoicePattern<RuleView<S, unknown>, VisibleOutlines<S, S['choices']>, false>;

export type VisibleOutlines<S extends State, Among> =
  HasOuterScope<S['outer']> extends false
    ? S['nested']
    : OmitKeys<Get<S['outer'], 'nested'>, Among> & S['nested'];

type ChoicePattern<Choices, Nested, Wide> = [AnyKey<Choices>] extends [never]
  ? Record<string, never>
  : {
      [K in AnyKey<Choices>]?: K extends AnyKey<Nested>
        ? Exclude<ValueAt<Nested, K>, Absent> extends { choices: infer Inner; nested: infer Deeper }
          ? ChoicePattern<Inner, Deeper, Wide>
          : never
        : Wide extends true
          ? Widen<ValueAt<Choices, K>> | Absent
          : ReadonlyIfArray<ValueAt<Choices, K>>;
    };

type ReadonlyIfArray<V> = V extends unknown[] ? Readonly<V> : V;

/** The names of the choice slots, and the dotted paths of those in nested matrices. */
export type ChoicePath<S extends State> =
  `${Paths<OwnChoices<S, unknown>, S['nested'], 'choices'>}`;

/** What an inline child sees around it: in rules, in lambdas, and through aliases. */
type OuterScope<Choices, Values, Targets, Nested> = {
  choices: Choices;
  values: Values;
  targets: Targets;
  nested: Nested;
};

/** The scope of a child that sees the slots called `Among`. */
export type ScopeOf<S extends State, Among> = S extends unknown
  ? OuterScope<
      RuleView<S, Among>,
      LambdaView<S, Among>,
      WithOuter<S['outer'], 'targets', AliasTargets<S, Among>>,
      VisibleOutlines<S, Among>
    >
  : never;

type AliasTargets<S extends State, Among> = WithRest<
  PickView<ResolvedValues<S>, Among, unknown>,
  S['rest']
>;
