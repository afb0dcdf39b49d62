import { ALL_MOVED } from '../engine/changed-fields';
import { choicesOn } from '../engine/choices';
import type { Program } from '../engine/program';
import { builderFor } from '../engine/variants';
import type { Field } from '../plan/plan';
import type { Choice } from '../sources/source';
import type { ValueSpace } from '../space/trace/value-space';
import { describeChoices, toUserError, whileDoing } from '../space/callback-failure';
import { ListedSpace } from '../space/listed-space';
import type { Chooser } from '../space/model';
import { isEqual } from '../values/equality';
import { isObject, isPlain } from '../values/equality/kind';
import { put } from '../values/own-keys';

export interface TestInput {
  /** The object that the test was given. */
  readonly row: unknown;
  /** Its values before the test ran, if it is a plain object or a list. */
  readonly before: ReadonlyMap<string, unknown> | undefined;
}

/** A shallow copy, or `undefined` unless the row is a plain object or list that can be modified. */
export function snapshotOf(row: unknown): TestInput['before'] {
  if (!isObject(row) || !(Array.isArray(row) || isPlain(row))) return undefined;
  const values = new Map<string, unknown>();
  for (const key of Object.keys(row)) {
    const { value, writable, configurable } = Object.getOwnPropertyDescriptor(row, key)!;
    if (!writable || !configurable) return undefined;
    values.set(key, value);
  }
  return Object.isExtensible(row) ? values : undefined;
}

/**
 * Builds users' rows from value numbers. Rows of the cover keep their `ctx.index`, and other rows
 * are numbered after them. A row that is built again is a new object, with the same `ctx`.
 */
export class RowMaker {
  private readonly positions: Map<string, number>;
  /** By position, the last `ctx.uniqueId` before the row. */
  private readonly idsBefore = new Map<number, number>();
  private readonly ids = { last: 0 };

  constructor(
    readonly program: Program,
    private readonly space: ValueSpace,
    cover: readonly Int32Array[],
  ) {
    this.positions = new Map(cover.map((cells, position) => [String(cells), position]));
  }

  build(cells: Int32Array): unknown {
    const { positions, idsBefore } = this;
    const position = positions.get(String(cells)) ?? positions.size;
    positions.set(String(cells), position);
    const last = idsBefore.get(position);
    if (last === undefined) idsBefore.set(position, this.ids.last);
    const origin = { ids: last === undefined ? this.ids : { last }, base: BigInt(position) };
    const chooser = this.#chooserOn(cells);
    try {
      return builderFor(this.program, chooser)(origin, 0, ALL_MOVED);
    } catch (thrown) {
      throw toUserError(thrown, `at row ${position}`, () => describeChoices(this.choices(cells)));
    }
  }

  /** The row as the test received it: the same object, or a rebuilt one if the test changed it. */
  asBeforeTest(cells: Int32Array, { row, before }: TestInput): unknown {
    const again = this.build(cells);
    if (isEqual(again, row)) return row;
    const third = this.build(cells);
    if (isEqual(again, third)) return again;
    // Two builds differ, so the row holds something like a closure or the time. Take such values
    // from the snapshot, since they are the ones that failed.
    if (!before || !snapshotOf(again) || !snapshotOf(third)) return row;
    const [restored, other] = [again, third] as Record<string, unknown>[];
    for (const key of Object.keys(restored)) if (!before.has(key)) delete restored[key];
    for (const [key, value] of before) {
      const repeats = Object.hasOwn(restored, key) && isEqual(restored[key], other[key]);
      if (!repeats) put(restored, key, value);
    }
    return isEqual(restored, row) ? row : restored;
  }

  /** The choices that name the row: all of them, or those of some `fields`. */
  choices(cells: Int32Array, fields: readonly Field[] = this.program.plan.fields): Choice[] {
    return choicesOn({ ...this.program.plan, fields }, this.#chooserOn(cells).dials);
  }

  #chooserOn(cells: Int32Array): Chooser {
    const listing = [this.space.digitsOf(cells)];
    const chooser = new ListedSpace(this.program.plan.model, () => listing).open();
    whileDoing('diagnosing', () => chooser.seek(0n));
    return chooser;
  }
}
