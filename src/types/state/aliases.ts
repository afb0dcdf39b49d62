// Dotted paths, and the types that aliases find at them. An outline describes a nested matrix.

import type { Absent, SlotProp, ValueAt } from '../slot-values';
import type { AnyKey, Get, Intersect, Or } from '../utilities';
import type { HasOuterScope, Names, State } from './state';

/** The keys of `Values`, and the paths that lead on from them into nested matrices. */
export type Paths<Values, Nested, Part> =
  (AnyKey<Values> & string) | NestedPaths<Nested, AnyKey<Values>, Part>;

type NestedPaths<Nested, Among, Part> = Nested extends unknown
  ? PathsUnder<Nested, keyof Nested & Among, Part>
  : never;

type PathsUnder<Nested, K, Part> = K extends keyof Nested & string
  ? `${K}.${Paths<Get<Nested[K], Part>, Get<Nested[K], 'nested'>, Part>}`
  : never;

/** The names that a path can start with, since a name may hold dots: `'a' | 'a.b'` for `'a.b'`. */
export type Prefixes<Path, Passed extends string = ''> = Path extends `${infer Head}.${infer Tail}`
  ? `${Passed}${Head}` | Prefixes<Tail, `${Passed}${Head}.`>
  : `${Passed}${Path & string}`;

/** The paths that start at the slots called `Among`. */
export type OwnPath<S extends State, Among> = [Among] extends [never]
  ? never
  : (Among & string) | NestedPaths<S['nested'], Among, 'values'>;

type OuterPath<S extends State, Hidden> =
  HasOuterScope<S['outer']> extends false
    ? never
    : Exclude<
        Paths<Get<S['outer'], 'targets'>, Get<S['outer'], 'nested'>, 'values'>,
        Hidden | `${Hidden & string}.${string}`
      >;

/** The paths open to an alias that sees the slots called `Among`. */
export type AliasPath<S extends State, Among> = S['rest'] extends never
  ? OwnPath<S, Among> | OuterPath<S, Among>
  : string;

/** The type of an alias whose path leads nowhere, or not yet. */
export type UnresolvedAlias<Why> = [Why] extends [unknown] ? { unresolvedAlias: Why } : never;

/** The value at `Path`, with `absent` where it may be missing. `Trail` detects cycles. */
export type Resolve<S extends State, Values, Path, Trail = never> = Path extends Trail
  ? UnresolvedAlias<`'${Path & string}' leads back to itself`>
  : Path extends S['pending']
    ? Resolve<S, Values, Get<S['aliases'], Path>, Trail | Path>
    : Path extends Names<S>
      ? ValueAt<Values, Path>
      : Path extends NestedPaths<S['nested'], Prefixes<Path>, 'values'>
        ? ResolveIn<S, Values, Path, Trail>
        : ResolveOutside<S, Path>;

// A path through an alias goes on from wherever that alias leads now.
type ResolveIn<S extends State, Values, Path, Trail> = [ExpandAlias<S['aliases'], Path>] extends [
  never,
]
  ? ReadNested<S['nested'], Path>
  : Resolve<S, Values, ExpandAlias<S['aliases'], Path>, Trail | Path>;

type ExpandAlias<Aliases, Path, K = keyof Aliases & Prefixes<Path>> = K extends keyof Aliases &
  string
  ? Path extends `${K}.${infer Tail}`
    ? `${Aliases[K] & string}.${Tail}`
    : never
  : never;

/** The outline of the nested matrix at `Path`, if there is one. */
export type OutlineAt<Nested, Path> = Nested extends unknown ? OutlineIn<Nested, Path> : never;

type OutlineIn<Nested, Path, K = keyof Nested & Prefixes<Path>> = K extends keyof Nested & string
  ? Path extends K
    ? Nested[K]
    : Path extends `${K}.${infer Tail}`
      ? OutlineAt<Get<Nested[K], 'nested'>, Tail>
      : never
  : never;

export type ResolveOutside<S extends State, Path> =
  Path extends OuterPath<S, never>
    ? ReadPath<Get<S['outer'], 'targets'>, Get<S['outer'], 'nested'>, Path>
    : S['rest'] extends never
      ? string extends Path
        ? unknown
        : [Prefixes<Path> & S['owned']] extends [never]
          ? UnresolvedAlias<`no slot is named '${Path & string}'`>
          : Absent
      : S['rest'];

type ReadPath<Values, Nested, Path> =
  Path extends AnyKey<Values> ? ValueAt<Values, Path> : ReadNested<Nested, Path>;

// In an alternative that lacks the path, the value is absent.
type ReadNested<Nested, Path> = Nested extends unknown
  ? Or<ReadUnder<Nested, Path>, Absent>
  : never;

type ReadUnder<Nested, Path, K = keyof Nested & Prefixes<Path>> = K extends keyof Nested & string
  ? Path extends `${K}.${infer Tail}`
    ? ReadPath<Get<Nested[K], 'values'>, Get<Nested[K], 'nested'>, Tail>
    : never
  : never;

/** The values of all slots, with every alias resolved. */
export type ResolvedValues<S extends State, Values = S['values']> = S['pending'] extends never
  ? Values
  : Values extends unknown
    ? Values & Intersect<PendingProps<S, Values, S['pending']>>
    : never;

type PendingProps<S extends State, Values, K> = K extends unknown
  ? SlotProp<K, Resolve<S, Values, K>>
  : never;

/** Holds an alias's place among the keys, and says nothing of its value. */
export type Placeholder<K> = [K] extends [unknown] ? { [P in K & string]?: unknown } : never;
