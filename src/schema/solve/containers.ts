// JSON Schema has no Set, Map or File, so it describes their contents: an array of members, an array
// of entries, or an object with a size and a MIME type.
import { kindOf } from '../../values/equality/kind';
import { LENGTH_LIMIT } from '../candidates/candidates';
import { type Schema, withCombined } from '../schema';
import { isPlainRecord } from './value-set';

const MAX_FILE_SIZE = 100 * LENGTH_LIMIT;

/** The result is a list, which is empty if no container has exactly these contents. */
type MakeContainer = (contents: unknown) => unknown[];

const isEntry = (value: unknown): boolean => Array.isArray(value) && value.length === 2;

export const CONTAINERS: Record<string, MakeContainer> = {
  Set: (items) =>
    Array.isArray(items) ? [new Set(items)].filter((set) => set.size === items.length) : [],
  Map: (entries) =>
    Array.isArray(entries) && entries.every(isEntry)
      ? [new Map(entries)].filter((map) => map.size === entries.length)
      : [],
  File(contents) {
    const { size, mime } = isPlainRecord(contents)
      ? contents
      : { size: undefined, mime: undefined };
    const isSize = typeof size === 'number' && Number.isInteger(size) && size >= 0;
    if (typeof File === 'undefined' || !isSize || size > MAX_FILE_SIZE || typeof mime !== 'string')
      return [];
    return [new File([new Uint8Array(size)], 'file', { type: mime, lastModified: 0 })];
  },
};

/** The schemas of the contents of the Sets, Maps and Files at a place, which has these values. */
export function containersIn(
  schemas: readonly Schema[],
  values: readonly unknown[],
): { schema: Schema; make: MakeContainer }[] {
  const kinds = values.map((value) => kindOf(Object(value) as object));
  return withCombined(schemas).flatMap((each) => {
    const { schema, container } = each.proposals ?? {};
    if (container) return { schema: schema!, make: CONTAINERS[container] };
    // zod 3's converter writes a Set or a Map as an array.
    const kind = each.type?.includes('array') && kinds.find((k) => k === 'Set' || k === 'Map');
    return kind && !kinds.includes('Array') ? { schema: each, make: CONTAINERS[kind] } : [];
  });
}
