import type { Absent, DeclaredAt, ValueAt } from '../slot-values';
import type { IsUnion, NoKeys, Or } from '../utilities';
import type { WidenDefault } from '../widen';
import type { Names, State } from './state';
import type { MembersForRecord } from './union-members';

/**
 * The record that `defaults` adds. Each key's type is wide enough for the values that override it.
 */
export type DefaultsRecord<S extends State, D, Declared = DeclaredFor<S, D>> =
  IsFullyDeclared<D, Declared, S['transient']> extends true
    ? Pick<Declared, keyof D & keyof Declared>
    : { [K in keyof D]-?: DefaultType<S, Declared, K, D[K]> | IfKeyMissing<S, D, K> };

// A cheap path for the usual case: one declared type has all the keys, and none is optional in `D`.
type IsFullyDeclared<D, Declared, Transient> = keyof D extends keyof Declared
  ? keyof D & Transient extends never
    ? true extends IsUnion<Declared>
      ? false
      : D extends Required<D>
        ? true
        : false
    : false
  : false;

// The members of a union that the record could be. If none, `IncompleteReason` reports it later.
type DeclaredFor<S extends State, D> =
  true extends IsUnion<S['target']> ? Or<MembersForRecord<S, D>, D> : S['target'];

type DefaultType<S extends State, Declared, K, V> = K extends S['transient']
  ? WidenDefault<V, K>
  : unknown extends Declared
    ? 'assumed' extends keyof S
      ? [K, V] extends [Names<S>, ValueAt<S['values'], K>]
        ? ValueAt<S['values'], K>
        : WidenDefault<V, K>
      : WidenDefault<V, K>
    : DeclaredAt<Declared, K>;

/** If the key `K` is optional in `R`: what the slot holds without it, its old value or `absent`. */
export type IfKeyMissing<S extends State, R, K extends keyof R> =
  NoKeys extends Pick<R, K> ? (K extends Names<S> ? ValueAt<S['values'], K> : Absent) : never;
