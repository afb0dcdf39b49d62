import { attachedFeed } from '../sources/attached';
import { badArgument, isRecord } from '../values/checks';
import { absent } from '../values/markers';
import type { Entry, RecordTable } from '../plan/slots';
import { ListDomain } from '../space/domains/list';
import { checkUnmarked } from '../space/domains/replay';
import { wholeList } from '../space/domains/iterables';

/** The entries that `merge(records)` adds: a slot for each key, in order of first appearance. */
export function entriesOfRecords(records: unknown): Entry[] {
  const { values, labels } = wholeList('merge', records);
  const keys = new Set<string>();
  values.forEach((record, i) => {
    if (!isRecord(record)) {
      throw badArgument(
        'merge',
        `record ${i} must be an object`,
        record,
        'For plain values, use set().',
      );
    }
    for (const [key, value] of Object.entries(record)) {
      checkUnmarked('merge', value);
      keys.add(key);
    }
  });
  const names = [...keys];
  const cells = (values as Record<string, unknown>[]).map((record) =>
    names.map((key) => (Object.hasOwn(record, key) ? record[key] : absent)),
  );
  // An object lists keys like `2021` first, so ask the records' source for the true order.
  const known = /^\d+$/.test(names[0]) ? attachedFeed(records)?.columns?.() : undefined;
  const header = known?.filter((key) => keys.has(key));
  const table: RecordTable = { domain: new ListDomain(cells, labels), header };
  if (names.length === 0) return [{ method: 'merge', table }];
  return names.map((name, column) => ({
    name,
    method: 'merge',
    numbered: false,
    optional: cells.some((row) => row[column] === absent),
    slot: { kind: 'column', table, column },
  }));
}
