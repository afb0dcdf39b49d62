import { columnsOf } from '../../node/known-rows';
import { readCsv } from '../../node/read/csv';
import type { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags } from '../options';
import { sizeOf } from './text';

/** What V8 spends, in bytes: on a record or an array, on a place in one, and on a string. */
const HOLDER = 64;
const PLACE = 8;
const STRING = 20;
/** After this share of a file, the rest is forecast. Less refuses sooner, on poorer evidence. */
const SAMPLE_SHARE = 0.05;

/** The file's text is never held, so only the heap limits it. */
export function loadCsv(
  from: string,
  flags: Flags,
  budget: MemoryBudget,
): Input & { records: unknown[] } {
  const { delimiter, encoding, headerLine, quote } = flags;
  const table = readCsv(from, { delimiter, encoding, headerLine, quote });
  const size = sizeOf(from);
  const records: unknown[] = [];
  const sample = { bytes: 0, heap: 0 };
  for (const record of table) {
    const cells = Object.values(record) as string[];
    const holder = HOLDER + cells.length * PLACE;
    const held = cells.reduce((sum, cell) => sum + heapOf(cell), holder);
    // `merge` copies each record to an array.
    budget.takeHeap(from, held, holder);
    if (sample.bytes < size * SAMPLE_SHARE) {
      sample.bytes += Buffer.byteLength(cells.join()) + 1;
      sample.heap += held + holder;
      if (sample.bytes >= size * SAMPLE_SHARE)
        budget.checkForecast(from, (sample.heap * size) / sample.bytes);
    }
    records.push(record);
  }
  return { from, records, columns: columnsOf(table) };
}

/** Strings of one character are shared. */
function heapOf({ length }: string): number {
  return length > 1 ? STRING + length : 0;
}
