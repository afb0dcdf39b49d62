import type { Add, AddAlias, AddNested, AddRecords, AddRule, AddTransient } from './add';
import type { Heads, Settled } from './aliases';
import type { Added, Base, Extended, HasGenericBase } from './assumed';
import type { DeeplyLoosened, Defaults, Kept } from './defaults';
import type { Join } from './join';
import type { Tied } from './members';
import type { OwnRecords, Records } from '../checks/records';
import type { Renumbered } from './renumber';
import type { RowFor } from './row';
import type { Names, Outside, Start, State, Typed, With } from './state';
import type {
  AxisValue,
  Callable,
  Element,
  Entry,
  Get,
  Returned,
  Unmarked,
  Untyped,
} from '../values';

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
  besideBase: Get<Steps<Added<S>, K, V, Child, Option, never>, Step> extends infer After extends
    State
    ? After extends unknown
      ? Extended<Base<S>, After>
      : never
    : never;
  choice: Tied<Add<S, K, V, 'choice'>, Entry<K, V>>;
  set: [V] extends [readonly unknown[]]
    ? 1 extends V['length']
      ? Tied<Add<S, K, AxisValue<V, K>, 'choice'>, Singles<Entry<K, V>>>
      : Add<S, K, Unmarked<Element<V>, K>, 'choice'>
    : Add<S, K, AxisValue<V, K>, KindOf<V>>;
  sets: S extends unknown
    ? Tied<AddRecords<S, Chosen<S, K>, KindOf<K[keyof K]>>, Singles<K>>
    : never;
  transient: AddTransient<
    S,
    K,
    V extends readonly [unknown] ? DeeplyLoosened<AxisValue<V, K>, K> : AxisValue<V, K>,
    KindOf<V>
  >;
  defaults: Defaulted<S, DefaultsGiven<K, S['target']>>;
  lambda: Add<S, K, V, 'lambda'>;
  copy: Add<S, K, V, 'copy'>;
  alias: AddAlias<S, K, V>;
  forwardAlias: Add<S, K, unknown, 'pending', V>;
  merge: Merged<S, K>;
  oneOf: Joined<S, Owning<Alternative<Get<K, number>>>>;
  matrix: AddNested<S, K, V, Child, Option>;
  where: S extends unknown ? AddRule<S, S['choices'] | Outside, S['choices'] | Outside> : never;
  whereSum: S extends unknown ? AddRule<S, Summed<S, V>, Summed<S, V>> : never;
  exclude: S extends unknown ? AddRule<S, Excluded<S, V>, never> : never;
  shape: S extends unknown ? Shaped<S, K, V, V> : never;
  into: S extends unknown ? Shaped<S, 'into', V, Settled<S>> : never;
  row: RowFor<S>;
}

type Chosen<S extends State, A> = {
  [K in keyof A]-?: AxisValue<Exclude<A[K], undefined>, K> | Kept<S, A, K>;
};

type DefaultsGiven<D, Target> = unknown extends Target
  ? OwnRecords<[D]>
  : unknown extends D
    ? Target
    : D;

type Defaulted<S extends State, D> = S extends unknown
  ? D extends unknown
    ? WithRecords<S, Defaults<S, D>>
    : never
  : never;

/** The values of those axes whose types say no more than that of a single value would. */
type Singles<A> = {
  [K in keyof A]: unknown extends Element<A[K]>
    ? unknown
    : A[K] extends readonly [infer One]
      ? One
      : never;
};

type KindOf<Axes> = [Extract<Axes, Callable>] extends [never] ? 'choice' : 'dependent';

type Merged<S extends State, V> = [unknown] extends [V]
  ? AddRecords<S, Untyped>
  : V extends Typed<unknown, infer Other extends State>
    ? Joined<S, Mergeable<Other>>
    : WithRecords<S, unknown extends S['target'] ? OwnRecords<V> : Records<V>>;

// The type of a row does not show the rules that tie its keys.
type Mergeable<S extends State> = 'assumed' extends keyof S ? Tied<S, S['values']> : S;

type WithRecords<S extends State, R> = Tied<AddRecords<S, R>, R>;

type Joined<S extends State, Other extends State> = S extends unknown
  ? Other extends unknown
    ? Join<S, Renumbered<S, Other>>
    : never
  : never;

/** The state of the alternative `V` on its own. */
type Alternative<V> = unknown extends V
  ? AddRecords<Start<'overwrite'>, Untyped>
  : V extends Callable
    ? Alternative<Returned<V>>
    : V extends Typed<unknown, infer Other extends State>
      ? Mergeable<Other>
      : WithRecords<Start<'overwrite'>, V>;

type Owning<Each extends State, Owned = Names<Each>> = Each extends unknown
  ? With<Each, { owned: Each['owned'] | Owned }>
  : never;

type Summed<S extends State, Path> = string extends Path
  ? S['choices'] | Outside
  : Excluded<S, Heads<Path>>;

type Excluded<S extends State, K> = K extends S['choices'] ? K : Outside;

type Shaped<S extends State, Shape, Result, Fields> = With<
  S,
  {
    shape: Shape;
    result: Result;
    fields: Fields;
    strict: Shape extends 'object' | 'list' ? S['strict'] : true;
  }
>;
