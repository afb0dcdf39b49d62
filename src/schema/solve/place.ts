import type { ValuePath } from '../problem';
import type { Schema } from '../schema';
import type { Conjunction } from './conjunction';

/** A position inside the value that is being made, such as `address.city` or `tags.*`. */
export interface Place {
  readonly path: ValuePath;
  /** The recursive schemas of the objects and arrays around this place. */
  readonly enclosing: readonly Schema[];
  /** At how many levels one of those was entered again. The `depth` option limits this. */
  readonly depth: number;
  /** Set where the names of an object's keys are made, and not its values. */
  readonly isKeyName?: boolean;
  /** The object or array around this place, and the actual key or index in it. */
  readonly outer?: {
    readonly place: Place;
    readonly conjunction: Conjunction;
    readonly key: string | number;
  };
}

export const ROOT_PLACE: Place = { path: [], enclosing: [], depth: 0 };

/** The place of a key or an item, inside an object or an array that fits `parent`. */
export function childPlace(
  place: Place,
  parent: Conjunction,
  key: string | number,
  step = String(key),
): Place {
  const enclosing = [...new Set([...place.enclosing, ...parent.recursive])];
  const outer = { place, conjunction: parent, key };
  return { path: [...place.path, step], enclosing, depth: depthInside(place, parent), outer };
}

/** For what a Set, a Map or a File holds. Neither `values` nor the validator reaches it. */
export function placeOfContents({ path }: Place): Place {
  return { ...ROOT_PLACE, path: [...path, '(contents)'] };
}

export function depthInside(place: Place, { recursive }: Conjunction): number {
  return place.depth + Number(recursive.some((schema) => place.enclosing.includes(schema)));
}
