// Which members of a union given to `combine.of` the rows can be.
//
// A stray row fits no member. The search for one tries the values of each free slot in turn, and keeps
// the members that fit so far. A slot is free if each of its values meets each value of the others:
// no rule sees it, it comes from no other slot, and it is no nested matrix, whose declared row may be
// wider than its rows. So whatever is found is a row of the matrix.

import type { State, With } from './state';
import type {
  Absent,
  AnyKey,
  UnionMember,
  Get,
  IsGeneric,
  IsUnion,
  Mandatory,
  Or,
  Primitive,
  Read,
} from '../values';

/** The members of a union that some row could be, whatever it has under the keys `Ignored`. */
export type Candidates<Target, Values, Ignored = never> = Values extends unknown
  ? Target extends unknown
    ? false extends Overlaps<Target, Values, Exclude<keyof Target & keyof Values, Ignored>>
      ? never
      : Target
    : never
  : never;

type Overlaps<A, B, K> = K extends unknown
  ? [Get<A, K> & Get<B, K>] extends [never]
    ? false
    : true
  : never;

/** The members of the target that have the keys `K`, and that the other slots allow. */
export type MembersWith<S extends State, K, Members = Having<S['target'], K>> =
  true extends IsUnion<S['target']>
    ? Or<Candidates<Members, S['values'], K>, Or<Members, S['target']>>
    : S['target'];

type Having<Target, K> = Target extends unknown
  ? [K] extends [keyof Target]
    ? Target
    : never
  : never;

/**
 * Notes that the slots of the records `R` are not free where their types leave a choice. A value such as
 * that of `constant('ok', result.ok)` is only one member, and may well go with the value beside it.
 */
export type Tied<S extends State, R, Marks = Undecided<R>> =
  IsGeneric<Marks, keyof S> extends true
    ? S
    : [Marks] extends [never]
      ? S
      : S extends unknown
        ? With<S, { computed: S['computed'] | Marks }>
        : never;

type Undecided<R> = R extends unknown ? UndecidedAt<R, keyof R> : never;

type UndecidedAt<R, K> = K extends keyof R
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
  Members = Allowing<Candidates<S['target'], Values>, Values, Keys>,
> = Search<Members, Values, Telling<Members, Values, Free>>;

type Search<Members, Values, Keys, K = UnionMember<Keys>> = [Members] extends [never]
  ? true
  : [Keys] extends [never]
    ? false
    : SearchEach<Members, Values, Exclude<Keys, K>, K, Read<Values, K>>;

type SearchEach<Members, Values, Later, K, V> = V extends unknown
  ? Search<Holding<Members, K, V>, Values, Later>
  : never;

/** The keys under which some value does not fit some member. */
type Telling<Members, Values, K> = K extends unknown
  ? false extends Fits<Members, K, Read<Values, K>>
    ? K
    : never
  : never;

/** The members that fit some value under each of the keys. */
type Allowing<Member, Values, Keys> = Member extends unknown
  ? false extends FitsSome<Member, Values, Keys>
    ? never
    : Member
  : never;

type FitsSome<Member, Values, K> = K extends unknown
  ? true extends Fits<Member, K, Read<Values, K>>
    ? true
    : false
  : never;

type Holding<Member, K, V> = Member extends unknown
  ? true extends Fits<Member, K, V>
    ? Member
    : never
  : never;

type Fits<Member, K, V> = Member extends unknown
  ? V extends unknown
    ? K extends keyof Member
      ? V extends Absent
        ? K extends Mandatory<Member>
          ? false
          : true
        : true extends Meets<V, Member[K]>
          ? true
          : false
      : true
    : never
  : never;

/** Whether one value could have both types. Objects are told apart by the keys that they must have. */
type Meets<A, B> = B extends unknown
  ? [A] extends [B]
    ? true
    : [B] extends [A]
      ? true
      : [A & B] extends [never]
        ? false
        : [Extract<A | B, Primitive>] extends [never]
          ? [Mandatory<A>] extends [keyof B]
            ? SharedKeysMeet<A, B>
            : [Mandatory<B>] extends [keyof A]
              ? SharedKeysMeet<A, B>
              : false
          : [A | B] extends [Primitive]
            ? true
            : false
  : never;

type SharedKeysMeet<A, B> =
  false extends Overlaps<A, B, Mandatory<A> & Mandatory<B>> ? false : true;
