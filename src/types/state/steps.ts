import type { RecordFields, RecordType } from '../checks/records';
import type { AxisValue, ItemOf, WithoutInvalid } from '../slot-values';
import type { Callable, Dict, Get, Prop, ResultOrSelf } from '../utilities';
import type { WidenDeep } from '../widen';
import type { Add, AddAlias, AddNested, AddRecords, AddRule, AddTransient } from './add';
import type { Prefixes, ResolvedValues } from './aliases';
import type { AddedState, BaseRow, ExtendedState, HasGenericBase } from './assumed';
import type { DefaultsRecord, IfKeyMissing } from './defaults';
import type { JoinSlots } from './join';
import type { Renumber } from './renumber';
import type { RowFor } from './row';
import type { EarlierSlots, Names, Start, State, MatrixLike, With } from './state';
import type { MarkCorrelated } from './union-members';

/**
 * What one call makes of a matrix. It shows only in the declarations of generic functions, and is
 * not for writing by hand.
 */
// While the matrix or the name `K` is generic, the index cannot be resolved, so a declaration file
// keeps this exported name. Otherwise it would spell out every step until memory runs out.
export type MatrixStep<
  S extends State,
  Step extends StepName,
  K = never,
  V = never,
  Child extends State = never,
  Option = never,
> = Steps<S, K, V, Child, Option, Step>[keyof S extends keyof State
  ? K | S['choices'] extends unknown
    ? Step
    : never
  : StepOfAssumed<S, Step, K>];

type StepName = Exclude<keyof Steps<never, never, never, never, never, never>, 'besideBase'>;

type StepOfAssumed<S extends State, Step, K> = HasGenericBase<S> | StandsAlone<Step, K> extends true
  ? 'besideBase'
  : K | S['choices'] extends unknown
    ? Step
    : never;

/** Whether a step means the same whatever slots stand before it. */
type StandsAlone<Step, K> = Step extends 'row' | 'alias' | 'forwardAlias' | 'shape' | 'into'
  ? false
  : null extends K
    ? false
    : true;

/**
 * The next state for each step. The method that names a step shows what it passes as `K` and `V`.
 */
interface Steps<S extends State, K, V, Child extends State, Option, Step> {
  /** In a generic function: applies the step to the added slots alone, as the row is unknown. */
  besideBase: Get<
    Steps<AddedState<S>, K, V, Child, Option, never>,
    Step
  > extends infer After extends State
    ? After extends unknown
      ? ExtendedState<BaseRow<S>, After>
      : never
    : never;
  choice: MarkCorrelated<Add<S, K, V, 'choice'>, Prop<K, V>>;
  set: [V] extends [readonly unknown[]]
    ? 1 extends V['length']
      ? MarkCorrelated<Add<S, K, AxisValue<V, K>, 'choice'>, SingleValues<Prop<K, V>>>
      : Add<S, K, WithoutInvalid<ItemOf<V>, K>, 'choice'>
    : Add<S, K, AxisValue<V, K>, KindOf<V>>;
  sets: S extends unknown
    ? MarkCorrelated<AddRecords<S, RecordOfAxes<S, K>, KindOf<K[keyof K]>>, SingleValues<K>>
    : never;
  transient: AddTransient<
    S,
    K,
    V extends readonly [unknown] ? WidenDeep<AxisValue<V, K>, K> : AxisValue<V, K>,
    KindOf<V>
  >;
  defaults: AddDefaults<S, DefaultsGiven<K, S['target']>>;
  lambda: Add<S, K, V, 'lambda'>;
  copy: Add<S, K, V, 'copy'>;
  alias: AddAlias<S, K, V>;
  forwardAlias: Add<S, K, unknown, 'pending', V>;
  merge: AddMerged<S, K>;
  oneOf: JoinStates<S, MarkOwned<AlternativeState<Get<K, number>>>>;
  matrix: AddNested<S, K, V, Child, Option>;
  where: S extends unknown
    ? AddRule<S, S['choices'] | EarlierSlots, S['choices'] | EarlierSlots>
    : never;
  whereSum: S extends unknown ? AddRule<S, SummedNames<S, V>, SummedNames<S, V>> : never;
  exclude: S extends unknown ? AddRule<S, OwnOrEarlier<S, V>, never> : never;
  shape: S extends unknown ? WithShape<S, K, V, V> : never;
  into: S extends unknown ? WithShape<S, 'into', V, ResolvedValues<S>> : never;
  row: RowFor<S>;
}

/** `{ a: 1 | 2 }` for the argument `{ a: [1, 2] }` of `sets`. */
type RecordOfAxes<S extends State, A> = {
  [K in keyof A]-?: AxisValue<Exclude<A[K], undefined>, K> | IfKeyMissing<S, A, K>;
};

type DefaultsGiven<D, Target> = unknown extends Target
  ? RecordFields<RecordType<[D]>, true>
  : unknown extends D
    ? Target
    : D;

type AddDefaults<S extends State, D> = S extends unknown
  ? D extends unknown
    ? AddCorrelated<S, DefaultsRecord<S, D>>
    : never
  : never;

/** For `MarkCorrelated`: the value of each axis that has just one, or whose type is `unknown`. */
type SingleValues<A> = {
  [K in keyof A]: unknown extends ItemOf<A[K]>
    ? unknown
    : A[K] extends readonly [infer One]
      ? One
      : never;
};

type KindOf<Axes> = [Extract<Axes, Callable>] extends [never] ? 'choice' : 'dependent';

type AddMerged<S extends State, V> = [unknown] extends [V]
  ? AddRecords<S, Dict>
  : V extends MatrixLike<unknown, infer Other extends State>
    ? JoinStates<S, StateToMerge<Other>>
    : AddCorrelated<
        S,
        unknown extends S['target'] ? RecordFields<RecordType<V>, false> : RecordType<V>
      >;

// A plain `Matrix<Row>` may have rules that its type does not show, so its keys may be correlated.
type StateToMerge<S extends State> = 'assumed' extends keyof S ? MarkCorrelated<S, S['values']> : S;

type AddCorrelated<S extends State, R> = MarkCorrelated<AddRecords<S, R>, R>;

type JoinStates<S extends State, Other extends State> = S extends unknown
  ? Other extends unknown
    ? JoinSlots<S, Renumber<S, Other>>
    : never
  : never;

/** The state of the alternative `V` on its own. */
type AlternativeState<V> = unknown extends V
  ? AddRecords<Start<'overwrite'>, Dict>
  : V extends Callable
    ? AlternativeState<ResultOrSelf<V>>
    : V extends MatrixLike<unknown, infer Other extends State>
      ? StateToMerge<Other>
      : AddCorrelated<Start<'overwrite'>, V>;

/** Tells each alternative of a `oneOf` the names that any of them declares. */
type MarkOwned<Each extends State, Owned = Names<Each>> = Each extends unknown
  ? With<Each, { owned: Each['owned'] | Owned }>
  : never;

type SummedNames<S extends State, Path> = string extends Path
  ? S['choices'] | EarlierSlots
  : OwnOrEarlier<S, Prefixes<Path>>;

type OwnOrEarlier<S extends State, K> = K extends S['choices'] ? K : EarlierSlots;

type WithShape<S extends State, Shape, Result, Fields> = With<
  S,
  {
    shape: Shape;
    result: Result;
    fields: Fields;
    strict: Shape extends 'object' | 'list' ? S['strict'] : true;
  }
>;
