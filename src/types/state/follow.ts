import type { Slots } from './state';
import type { Absent, Get, Primitive, Read } from '../values';

/** Wherever overwriting the slots `K` brings new primitive values: the old ones and the new. */
export type Change<S extends Slots, A extends Slots, K> = K extends unknown
  ? Gain<Exclude<Read<S['values'], K>, Absent>, Exclude<Read<A['values'], K>, Absent>>
  : never;

type Gain<Old, New, Depth extends unknown[] = []> = [New] extends [Old]
  ? never
  : [Old] extends [Primitive]
    ? [Old, New]
    : Depth['length'] extends 3
      ? never
      : GainInside<Old, New, Old extends readonly unknown[] ? number : keyof Old, [...Depth, 0]>;

type GainInside<Old, New, K, Depth extends unknown[]> = K extends keyof Old & keyof New
  ? Gain<Get<Old, K>, Get<New, K>, Depth>
  : never;

// A callback was typed with the old values and may hand them on, as `r => r.name` does. So wherever
// its result has room for all of them, it gets room for the new ones.
export type Follow<V, Changes, Depth extends unknown[] = []> = [Changes] extends [never]
  ? V
  : FollowInside<V, Changes, Depth> | Gained<Extract<V, Primitive>, Changes>;

type Gained<V, Changes> = Changes extends [infer Old, infer New]
  ? [Old] extends [V]
    ? [Old] extends [never]
      ? never
      : New
    : never
  : never;

type FollowInside<V, Changes, Depth extends unknown[]> = Depth['length'] extends 3
  ? V
  : V extends Record<string, unknown> | readonly unknown[]
    ? { [K in keyof V]: Follow<V[K], Changes, [...Depth, 0]> }
    : V;
