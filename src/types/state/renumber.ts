import type { Concat, Get } from '../utilities';
import type { Names, NextNumber, SlotSet } from './state';

/** The slots of `Other` once merged into `S`, where its `null` names take the next free numbers. */
export type Renumber<S extends SlotSet, Other extends SlotSet> = Other['unnamed'] extends []
  ? Other
  : RenameSlots<Other, NumberMap<Other['unnamed'], S['unnamed'], Names<S>>>;

/** Maps each of the `Old` numbers to its new one. */
type NumberMap<Old, Count, Taken, Done = unknown> = Old extends [infer First, ...infer Others]
  ? NumberMap<
      Others,
      Concat<Count, [0]>,
      Taken | NextNumber<Count, Taken>,
      Done & Record<First & string, NextNumber<Count, Taken>>
    >
  : Done;

interface RenameSlots<A extends SlotSet, To> {
  values: RenameKeys<A['values'], To>;
  order: RenameEach<A['order'], To>;
  unnamed: RenameEach<A['unnamed'], To>;
  choices: Rename<A['choices'], To>;
  derived: Rename<A['derived'], To>;
  aliases: RenameKeys<A['aliases'], To>;
  pending: Rename<A['pending'], To>;
  nested: RenameKeys<A['nested'], To>;
  rest: A['rest'];
  ruled: Rename<A['ruled'], To>;
  built: Rename<A['built'], To>;
  read: Rename<A['read'], To>;
  computed: Rename<A['computed'], To>;
  transient: Rename<A['transient'], To>;
  owned: A['owned'];
}

type Rename<K, To> = K extends keyof To ? Get<To, K> : K;

type RenameEach<Tuple, To> = { [I in keyof Tuple]: Rename<Tuple[I], To> };

type RenameKeys<T, To> = T extends unknown
  ? { [K in keyof T as Rename<K, To> & string]: T[K] }
  : never;
