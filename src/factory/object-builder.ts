import type { PlainObject } from './copy';
import type { MergeRules } from './merge';

/** Where a factory gets its objects: from a matrix, or from the function given to `define`. */
export interface ObjectBuilder<Parsed = unknown> extends MergeRules {
  /** The objects that all rows share. As an override, such an object is a whole value. */
  readonly shared: ReadonlySet<unknown>;

  /** Whether overrides may have this key, although rows leave it out. */
  isTransient(name: string): boolean;

  /** Checks one call's overrides. A list with the same overrides for each object does so once. */
  parse(method: string, overrides: PlainObject | undefined): Parsed;

  /** Builds the object at `index` of a list. `listId` is one object for the whole list. */
  build(overrides: Parsed, index: number, listId?: object): unknown;

  /** A built object, or its copy, that nothing else holds. Undefined if it cannot be had. */
  writable(row: object): object | undefined;
}
