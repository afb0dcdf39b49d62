import type { Absent, ValueAt } from '../slot-values';
import type { ResolvedValues, UnresolvedAlias } from '../state/aliases';
import type { Names, State } from '../state/state';
import type { Get } from '../utilities';
import type { Misfit } from './problems';

/** Why a class does not fit the slots so far. */
export type ClassProblem<S extends State, Class, Mode> = S extends unknown
  ? FieldsProblem<S, Class, Mode, Exclude<Names<S>, S['transient']>>
  : never;

type FieldsProblem<S extends State, Class, Mode, K> = K extends keyof Class
  ? FieldMisfit<K, ValueAt<ResolvedValues<S>, K>, Class>
  : FieldProblem<Class, K, Mode>;

// The second test finds private and protected members: a class fits no type that makes one public.
export type FieldProblem<Class, K, Mode> = K extends keyof Class
  ? never
  : [Class] extends [object & { [P in K & string]?: unknown }]
    ? Mode extends 'error'
      ? string extends K
        ? never
        : `the class has no field '${K & string}', and extra is 'error'`
      : never
    : `'${K & string}' is a private or protected member of the class`;

export type FieldMisfit<K, V, Class> = Misfit<
  K,
  V,
  Get<Class, K> | Absent | UnresolvedAlias<string>,
  "the slot's values do not fit the class's field"
>;
