// Which members of the target, a union given to `combine.of`, the rows can be.
//
// A stray row is one that fits no member. A backtracking search for one tries the values of each
// free slot in turn, and keeps the members that fit so far. A slot is free if each of its values
// occurs with each value of the others: no rule sees it, it depends on no other slot, and it is not
// a nested matrix, whose declared type may be wider than its rows. So any row found is real.

import type { UnionMember } from 'type-fest';
import type { Absent, ValueAt } from '../slot-values';
import type { AnyKey, Get, IsGeneric, IsUnion, Or, Primitive, RequiredKeys } from '../utilities';
import type { State, With } from './state';

/** The members of a union that some row could be, whatever it has under the keys `Ignored`. */
export type PossibleMembers<Target, Values, Ignored = never> = Values extends unknown
  ? MembersOverlapping<Target, Values, DifferingKeys<Target, Exclude<keyof Values, Ignored>>>
  : never;

type MembersOverlapping<Target, Values, Keys> = [Keys] extends [never]
  ? Target
  : Target extends unknown
    ? false extends OverlapsAt<Target, Values, Keys & keyof Target>
      ? never
      : Target
    : never;

/**
 * Those of the keys `K` that do not have one type in all members. A union may have hundreds of
 * members that differ in two keys, and only those need to be compared for each member.
 */
type DifferingKeys<Target, K> = K extends keyof Target
  ? true extends IsUnion<BoxedAt<Target, K>>
    ? K
    : never
  : K;

type BoxedAt<Target, K extends keyof Target> = Target extends unknown ? [Target[K]] : never;

/** The members that the record `D` and the other slots allow. Objects count by their keys too. */
export type MembersForRecord<
  S extends State,
  D,
  K = Exclude<keyof D, S['transient']>,
> = ViableMembers<PossibleMembers<MembersWith<S, K>, D>, D, DifferingKeys<S['target'], K>>;

type OverlapsAt<A, B, K> = K extends unknown
  ? [Get<A, K> & Get<B, K>] extends [never]
    ? false
    : true
  : never;

/** The members of the target that have the keys `K`, and that the other slots allow. */
export type MembersWith<S extends State, K, Members = HavingKeys<S['target'], K>> =
  true extends IsUnion<S['target']>
    ? Or<PossibleMembers<Members, S['values'], K>, Or<Members, S['target']>>
    : S['target'];

type HavingKeys<Target, K> = [K] extends [keyof Target]
  ? Target
  : Target extends unknown
    ? [K] extends [keyof Target]
      ? Target
      : never
    : never;

/**
 * Marks the slots of the record `R` that have a union type as not free. The one value of
 * `constant('ok', result.ok)` is typed `boolean`, but may always agree with the slot beside it.
 */
export type MarkCorrelated<S extends State, R, Marks = CorrelatedKeys<R>> =
  IsGeneric<Marks, keyof S> extends true
    ? S
    : [Marks] extends [never]
      ? S
      : S extends unknown
        ? With<S, { computed: S['computed'] | Marks }>
        : never;

type CorrelatedKeys<R> = R extends unknown ? CorrelatedKey<R, keyof R> : never;

type CorrelatedKey<R, K> = K extends keyof R
  ? true extends IsUnion<R[K]> | (unknown extends R[K] ? true : false)
    ? [K]
    : never
  : never;

/** Whether some row is certain to fit no member. */
export type HasStrayRow<
  S extends State,
  Values,
  Supplied,
  Keys = Exclude<keyof Values & AnyKey<S['target']>, Supplied>,
  Free = Exclude<
    Keys & S['choices'],
    S['ruled'] | S['computed'] | keyof S['nested'] | Extract<S['computed'], [unknown]>[0]
  >,
  Members = ViableMembers<PossibleMembers<S['target'], Values>, Values, Keys>,
> = FindStray<Members, Values, DecidingKeys<Members, Values, Free>>;

type FindStray<Members, Values, Keys, K = UnionMember<Keys>> = [Members] extends [never]
  ? true
  : [Keys] extends [never]
    ? false
    : FindStrayPerValue<Members, Values, Exclude<Keys, K>, K, ValueAt<Values, K>>;

type FindStrayPerValue<Members, Values, Later, K, V> = V extends unknown
  ? FindStray<MembersAccepting<Members, K, V>, Values, Later>
  : never;

/** The keys under which some value does not fit some member. Only those need to be searched. */
type DecidingKeys<Members, Values, K> = K extends unknown
  ? false extends MemberAccepts<Members, K, ValueAt<Values, K>>
    ? K
    : never
  : never;

/** The members that fit some value under each of the keys. */
type ViableMembers<Member, Values, Keys> = [Keys] extends [never]
  ? Member
  : Member extends unknown
    ? false extends AcceptsSome<Member, Values, Keys>
      ? never
      : Member
    : never;

type AcceptsSome<Member, Values, K> = K extends unknown
  ? true extends MemberAccepts<Member, K, ValueAt<Values, K>>
    ? true
    : false
  : never;

type MembersAccepting<Member, K, V> = Member extends unknown
  ? true extends MemberAccepts<Member, K, V>
    ? Member
    : never
  : never;

type MemberAccepts<Member, K, V> = Member extends unknown
  ? V extends unknown
    ? K extends keyof Member
      ? V extends Absent
        ? K extends RequiredKeys<Member>
          ? false
          : true
        : true extends CanOverlap<V, Member[K]>
          ? true
          : false
      : true
    : never
  : never;

/** Whether one value could have both types. Objects are told apart by their required keys. */
type CanOverlap<A, B, Depth extends unknown[] = []> = B extends unknown
  ? [A] extends [B]
    ? true
    : [B] extends [A]
      ? true
      : [A & B] extends [never]
        ? false
        : [Extract<A | B, Primitive>] extends [never]
          ? [RequiredKeys<A>] extends [keyof B]
            ? SharedKeysOverlap<A, B, Depth>
            : [RequiredKeys<B>] extends [keyof A]
              ? SharedKeysOverlap<A, B, Depth>
              : false
          : [A | B] extends [Primitive]
            ? true
            : false
  : never;

// It goes three levels down, and not through the methods of an array.
type SharedKeysOverlap<
  A,
  B,
  Depth extends unknown[],
  K = RequiredKeys<A> & RequiredKeys<B>,
> = false extends (
  3 extends Depth['length'] | (A extends Iterable<unknown> ? 3 : never)
    ? OverlapsAt<A, B, K>
    : PartsOverlap<A, B, K, [...Depth, 0]>
)
  ? false
  : true;

type PartsOverlap<A, B, K, Depth extends unknown[]> = K extends unknown
  ? true extends SomeOverlap<Get<A, K>, Get<B, K>, Depth>
    ? true
    : false
  : never;

type SomeOverlap<A, B, Depth extends unknown[]> = A extends unknown
  ? CanOverlap<A, B, Depth>
  : never;
