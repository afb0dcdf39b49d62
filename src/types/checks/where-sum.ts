import type { Absent, ValueAt } from '../slot-values';
import type { OutlineAt, Paths, Prefixes } from '../state/aliases';
import type { CheckableState } from '../state/assumed';
import type { Names, State } from '../state/state';
import type { RuleView, VisibleOutlines } from '../state/views';
import type { AnyKey, NoKeys } from '../utilities';
import type { ProblemOr } from './parameters';

/** The limits of a sum, of which it needs one. */
export type SumBounds =
  | { readonly min: number; readonly max?: number | undefined }
  | { readonly min?: number | undefined; readonly max: number };

/** What each of the names `P` of `whereSum` must fit. */
export type SumNameArg<S extends State, P> = string extends P
  ? SumPath<CheckableState<S>> | (string & NoKeys)
  : ProblemOr<
      NotChoiceProblem<CheckableState<S>, P> | NestedMatrixProblem<CheckableState<S>['nested'], P>,
      SumPath<CheckableState<S>>
    >;

type NestedMatrixProblem<Nested, P> = P extends string
  ? OutlineAt<Nested, P> extends never
    ? never
    : `'${P}' is a nested matrix: name the slots inside it, as in '${P}.slot'`
  : never;

type NotChoiceProblem<S extends State, P> = P extends Exclude<Names<S>, S['choices']> & string
  ? `'${P}' is not a choice, so a rule cannot weigh it`
  : never;

type SumPath<S extends State> = 'assumed' extends keyof S
  ? KeyOrDeeper<AnyKey<RuleView<S, unknown>> & string>
  : LeafPaths<
      `${Paths<RuleView<S, unknown>, VisibleOutlines<S, S['choices']>, 'choices'>}`,
      VisibleOutlines<S, S['choices']>
    >;

type LeafPaths<Path, Nested> = Path extends unknown
  ? OutlineAt<Nested, Path> extends never
    ? Path
    : never
  : never;

// The type of a row does not say which of its objects are nested matrices.
type KeyOrDeeper<K extends string> = K | `${K}.${string}`;

/** What `weigh` is given for the slots at `Path`. */
export type ValueToWeigh<S extends State, Path> = Exclude<
  ValueAtPath<RuleView<CheckableState<S>, unknown>, Path>,
  Absent
>;

type ValueAtPath<View, Path> = View extends object
  ? string extends Path
    ? ValueAt<View, keyof View & string>
    : Path extends keyof View
      ? ValueAt<View, Path>
      : ValueUnder<View, Path, keyof View & Prefixes<Path>>
  : never;

type ValueUnder<View, Path, K> = K extends string
  ? Path extends `${K}.${infer Tail}`
    ? ValueAtPath<Exclude<ValueAt<View, K>, Absent>, Tail>
    : never
  : never;
