import type { Absent, ValueAt } from '../slot-values';
import type { IsUnion, NoKeys, OrElse } from '../utilities';
import type { WidenDefault } from '../widen';
import type { Names, State } from './state';
import type { MembersWith, PossibleMembers } from './union-members';

/** The record that `defaults` adds: each value has the type of all that may replace it. */
export type DefaultsRecord<S extends State, D, Declared = DeclaredFor<S, D>> =
  IsFullyDeclared<D, Declared, S['transient']> extends true
    ? Pick<Declared, keyof D & keyof Declared>
    : { [K in keyof D]-?: DefaultType<S, Declared, K, D[K]> | IfKeyMissing<S, D, K> };

// The usual case, which costs less: one declared type has all the keys, and the record lacks none.
type IsFullyDeclared<D, Declared, Transient> = keyof D extends keyof Declared
  ? keyof D & Transient extends never
    ? true extends IsUnion<Declared>
      ? false
      : D extends Required<D>
        ? true
        : false
    : false
  : false;

// Of a union, the members that the record could be. If there are none, reading the rows says so.
type DeclaredFor<S extends State, D> =
  true extends IsUnion<S['target']>
    ? OrElse<PossibleMembers<MembersWith<S, Exclude<keyof D, S['transient']>>, D>, D>
    : S['target'];

type DefaultType<S extends State, Declared, K, V> = K extends S['transient']
  ? WidenDefault<V, K>
  : unknown extends Declared
    ? 'assumed' extends keyof S
      ? [K, V] extends [Names<S>, ValueAt<S['values'], K>]
        ? ValueAt<S['values'], K>
        : WidenDefault<V, K>
      : WidenDefault<V, K>
    : ValueAt<Declared, K>;

/** What stays of the slot `K` when the record `R` turns out to lack that key. */
export type IfKeyMissing<S extends State, R, K extends keyof R> =
  NoKeys extends Pick<R, K> ? (K extends Names<S> ? ValueAt<S['values'], K> : Absent) : never;
