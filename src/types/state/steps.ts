import type { RecordFields, RecordType } from '../checks/records';
import type { AxisValue, ElementOf, WithoutInvalid } from '../slot-values';
import type { Callable, Get, Prop, ResultOrSelf, UnknownRecord } from '../utilities';
import type { WidenDeep } from '../widen';
import type { Add, AddAlias, AddNested, AddRecords, AddRule, AddTransient } from './add';
import type { PathHeads, ResolvedValues } from './aliases';
import type { AddedState, BaseRow, ExtendedState, HasGenericBase } from './assumed';
import type { DefaultsRecord, IfKeyMissing } from './defaults';
import type { JoinSlots } from './join';
import type { Renumber } from './renumber';
import type { RowFor } from './row';
import type { EarlierSlots, EmptyState, Names, State, Typed, With } from './state';
import type { MarkCorrelated } from './union-members';

/**
 * What one call makes of a matrix. It shows only in the declarations of generic functions, and is
 * not for writing by hand.
 */
// While the matrix or the name `K` is generic, the lookup waits under this exported name. Otherwise
// a declaration file would spell out every branch of every step, until memory runs out.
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

interface Steps<S extends State, K, V, Child extends State, Option, Step> {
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
      : Add<S, K, WithoutInvalid<ElementOf<V>, K>, 'choice'>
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

type RecordOfAxes<S extends State, A> = {
  [K in keyof A]-?: AxisValue<Exclude<A[K], undefined>, K> | IfKeyMissing<S, A, K>;
};

type DefaultsGiven<D, Target> = unknown extends Target
  ? RecordFields<[D]>
  : unknown extends D
    ? Target
    : D;

type AddDefaults<S extends State, D> = S extends unknown
  ? D extends unknown
    ? AddCorrelated<S, DefaultsRecord<S, D>>
    : never
  : never;

/** The values of those axes whose types say no more than that of a single value would. */
type SingleValues<A> = {
  [K in keyof A]: unknown extends ElementOf<A[K]>
    ? unknown
    : A[K] extends readonly [infer One]
      ? One
      : never;
};

type KindOf<Axes> = [Extract<Axes, Callable>] extends [never] ? 'choice' : 'dependent';

type AddMerged<S extends State, V> = [unknown] extends [V]
  ? AddRecords<S, UnknownRecord>
  : V extends Typed<unknown, infer Other extends State>
    ? JoinStates<S, StateToMerge<Other>>
    : AddCorrelated<S, unknown extends S['target'] ? RecordFields<V> : RecordType<V>>;

// The type of a row does not show the rules that tie its keys.
type StateToMerge<S extends State> = 'assumed' extends keyof S ? MarkCorrelated<S, S['values']> : S;

type AddCorrelated<S extends State, R> = MarkCorrelated<AddRecords<S, R>, R>;

type JoinStates<S extends State, Other extends State> = S extends unknown
  ? Other extends unknown
    ? JoinSlots<S, Renumber<S, Other>>
    : never
  : never;

/** The state of the alternative `V` on its own. */
type AlternativeState<V> = unknown extends V
  ? AddRecords<EmptyState<'overwrite'>, UnknownRecord>
  : V extends Callable
    ? AlternativeState<ResultOrSelf<V>>
    : V extends Typed<unknown, infer Other extends State>
      ? StateToMerge<Other>
      : AddCorrelated<EmptyState<'overwrite'>, V>;

type MarkOwned<Each extends State, Owned = Names<Each>> = Each extends unknown
  ? With<Each, { owned: Each['owned'] | Owned }>
  : never;

type SummedNames<S extends State, Path> = string extends Path
  ? S['choices'] | EarlierSlots
  : OwnOrEarlier<S, PathHeads<Path>>;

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
