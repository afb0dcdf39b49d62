// What `with` has added to a factory. Whatever was given later wins, and the caller wins over all.

import { badArgument } from '../values/checks';
import { isObject } from '../values/equality/kind';
import { checkOverrides, overridesFrom } from './check-overrides';
import { copyForTrait, type PlainObject } from './copy';
import { mergeInto } from './merge';
import { mergeOverrides, overridesBeneath } from './merge-overrides';
import type { ObjectBuilder } from './object-builder';

/** A function given to `with`, and the overrides that were given after it. */
interface Deriver {
  readonly derive: (row: unknown) => unknown;
  readonly later: PlainObject;
}

/** Builds the object at `index` of a list. `listId` is one object for the whole list. */
export type BuildAt = (index: number, listId?: object) => unknown;

export class Trait {
  constructor(
    readonly builder: ObjectBuilder,
    private readonly overrides?: PlainObject,
    private readonly derivers: readonly Deriver[] = [],
  ) {}

  with(given: unknown): Trait {
    const { builder, overrides, derivers } = this;
    if (typeof given === 'function') {
      const deriver = { derive: given as Deriver['derive'], later: {} };
      return new Trait(builder, overrides, [...derivers, deriver]);
    }
    checkOverrides('with', given);
    if (given === undefined) throw badArgument('with', 'it needs overrides', given);
    const after = (earlier: PlainObject): PlainObject =>
      copyForTrait(mergeOverrides(earlier, given, builder), builder.shared);
    const all = after(overrides ?? {});
    // Parsed now only so that a mistake is reported where it was made.
    builder.parse('with', all);
    const updated = derivers.map(({ derive, later }) => ({ derive, later: after(later) }));
    return new Trait(builder, all, updated);
  }

  /** Checks the caller's overrides, and gives the function that builds with them. */
  prepare(method: string, given: unknown): BuildAt {
    checkOverrides(method, given);
    const { builder, overrides, derivers } = this;
    const all =
      overrides && given ? mergeOverrides(overrides, given, builder) : (given ?? overrides);
    const parsed = builder.parse(method, all);
    return (index, listId) => {
      const built = builder.build(parsed, index, listId);
      if (derivers.length === 0) return built;
      if (!isObject(built))
        throw badArgument('with', 'a function needs rows that are objects', built);
      // All the functions get the very object that is returned, so a child can refer to its parent.
      const target = builder.writable(built);
      for (const deriver of derivers) this.#derive(target, target ?? built, deriver, given ?? {});
      return target ?? built;
    };
  }

  #derive(
    target: object | undefined,
    row: object,
    { derive, later }: Deriver,
    given: PlainObject,
  ): void {
    const { builder } = this;
    const derived = overridesFrom('with', () => derive(row), 'on a built object');
    const transient = Object.keys(derived).find((key) => builder.isTransient(key));
    if (transient !== undefined) {
      const problem = 'its function runs too late to set a transient value';
      throw badArgument('with', problem, transient, 'Give that in an object.');
    }
    const patch = overridesBeneath(derived, mergeOverrides(later, given, builder), builder);
    mergeInto(target, row, patch, { mergesIntoInstances: true, shared: new Set([row]) });
  }
}
