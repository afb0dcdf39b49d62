import type { Field } from '../plan/plan';

/** Passed as `moved` when nothing can be reused from the row before, as after a seek. */
export const ALL_MOVED = -1;

/** Raising this saves filtering when outer axes move, which is rare, and costs memory. */
const MAX_CACHED_LISTS = 64;

/** The fields that need a new value once the axis `moved`, and so those after it, have changed. */
export class ChangedFields {
  private readonly lists: (readonly Field[] | undefined)[] = [];
  private listsMade = 0;

  constructor(private readonly fields: readonly Field[]) {}

  after(moved: number): readonly Field[] {
    if (moved === ALL_MOVED) return this.fields;
    return this.lists[moved] ?? this.#find(moved);
  }

  #find(moved: number): readonly Field[] {
    const list = this.fields.filter(({ slot, axis }) => {
      const isNewInEachRow = axis < 0 || (slot.kind === 'axis' && slot.arranges);
      return slot.kind !== 'constant' && (isNewInEachRow || axis >= moved);
    });
    if (this.listsMade++ < MAX_CACHED_LISTS) this.lists[moved] = list;
    return list;
  }
}
