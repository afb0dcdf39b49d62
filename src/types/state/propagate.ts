// An overwrite can change what an earlier callback returns. Here `b` is inferred as 1, but is 2:
//   combine().set('a', [1]).lambda('b', (r) => r.a).set('a', [2])
// So wherever a callback's result admits all of the old values, the new ones are added to its type.

import type { Absent, ValueAt } from '../slot-values';
import type { Get, Primitive } from '../utilities';
import type { SlotSet } from './state';

/** An `[Old, New]` pair for each place where overwriting the slots `K` brings new primitives. */
export type ValueChanges<S extends SlotSet, A extends SlotSet, K> = K extends unknown
  ? ChangePairs<Exclude<ValueAt<S['values'], K>, Absent>, Exclude<ValueAt<A['values'], K>, Absent>>
  : never;

type ChangePairs<Old, New, Depth extends unknown[] = []> = [New] extends [Old]
  ? never
  : [Old] extends [Primitive]
    ? [Old, New]
    : Depth['length'] extends 3
      ? never
      : PairsInside<Old, New, Old extends readonly unknown[] ? number : keyof Old, [...Depth, 0]>;

type PairsInside<Old, New, K, Depth extends unknown[]> = K extends keyof Old & keyof New
  ? ChangePairs<Get<Old, K>, Get<New, K>, Depth>
  : never;

/** `Propagate<{ b: 1 }, [1, 2]>` is `{ b: 1 | 2 }`. It goes three levels deep. */
export type Propagate<V, Changes, Depth extends unknown[] = []> = [Changes] extends [never]
  ? V
  : PropagateInside<V, Changes, Depth> | NewPrimitives<Extract<V, Primitive>, Changes>;

type NewPrimitives<V, Changes> = Changes extends [infer Old, infer New]
  ? [Old] extends [V]
    ? [Old] extends [never]
      ? never
      : New
    : never
  : never;

type PropagateInside<V, Changes, Depth extends unknown[]> = Depth['length'] extends 3
  ? V
  : V extends Record<string, unknown> | readonly unknown[]
    ? { [K in keyof V]: Propagate<V[K], Changes, [...Depth, 0]> }
    : V;
