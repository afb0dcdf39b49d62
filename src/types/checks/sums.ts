import type { Heads, OutlineAt, Paths } from '../state/aliases';
import type { Checkable } from '../state/assumed';
import type { Unless } from './parameters';
import type { Names, State } from '../state/state';
import type { Absent, AnyKey, NoKeys, Read } from '../values';
import type { NestedInSight, RuleView } from '../state/views';

/** The limits of a sum, of which it needs one. */
export type Bounds =
  | { readonly min: number; readonly max?: number | undefined }
  | { readonly min?: number | undefined; readonly max: number };

/** What each of the names `P` of `whereSum` must fit. */
export type SumName<S extends State, P> = string extends P
  ? SumPath<Checkable<S>> | (string & NoKeys)
  : Unless<
      NoChoice<Checkable<S>, P> | WholeChild<Checkable<S>['nested'], P>,
      SumPath<Checkable<S>>
    >;

type WholeChild<Nested, P> = P extends string
  ? OutlineAt<Nested, P> extends never
    ? never
    : `'${P}' is a nested matrix: name the slots inside it, as in '${P}.slot'`
  : never;

type NoChoice<S extends State, P> = P extends Exclude<Names<S>, S['choices']> & string
  ? `'${P}' is not a choice, so a rule cannot weigh it`
  : never;

type SumPath<S extends State> = 'assumed' extends keyof S
  ? KeyOrDeeper<AnyKey<RuleView<S, unknown>> & string>
  : Leaves<
      `${Paths<RuleView<S, unknown>, NestedInSight<S, S['choices']>, 'choices'>}`,
      NestedInSight<S, S['choices']>
    >;

type Leaves<Path, Nested> = Path extends unknown
  ? OutlineAt<Nested, Path> extends never
    ? Path
    : never
  : never;

// The type of a row does not say which of its objects are nested matrices.
type KeyOrDeeper<K extends string> = K | `${K}.${string}`;

/** What `weigh` is given for the slots at `Path`. */
export type Weighed<S extends State, Path> = Exclude<
  At<RuleView<Checkable<S>, unknown>, Path>,
  Absent
>;

type At<View, Path> = View extends object
  ? string extends Path
    ? Read<View, keyof View & string>
    : Path extends keyof View
      ? Read<View, Path>
      : Under<View, Path, keyof View & Heads<Path>>
  : never;

type Under<View, Path, K> = K extends string
  ? Path extends `${K}.${infer Tail}`
    ? At<Exclude<Read<View, K>, Absent>, Tail>
    : never
  : never;
