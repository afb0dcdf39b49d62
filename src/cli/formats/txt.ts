import { codeOf } from '../../node/failures';
import type { Input } from '../library';
import type { MemoryBudget } from '../memory-budget';
import type { Flags } from '../options';
import { usageError } from '../usage-error';
import { loadPict } from './pict';
import { kindOfText } from './pict/recognise';
import { MAX_LENGTH, sectionsOf } from './pict/sections';
import { readStart, sizeOf } from './text';

const ADVICE = 'End its name in .pict or .csv to say which.';
/** With this share of its lines equally long, a model may be a table with a stray comma. */
const EVEN_SHARE = 0.8;

/** A `.txt` file is CSV or a PICT model. */
export async function loadTxt(from: string, flags: Flags, budget: MemoryBudget): Promise<Input> {
  // A pipe, whose size is 0, could not be read again.
  const start = sizeOf(from) === 0 ? '' : readStart(from, flags, MAX_LENGTH);
  const kind = kindOfText(start, flags);
  if (kind === 'model') return loadPict(from, flags, budget);
  if (kind === 'either' && sizeOf(from) <= MAX_LENGTH) {
    throw usageError(`${from} could be a PICT model or CSV. ${ADVICE}`);
  }
  const { loadCsv } = await import('./csv');
  if (kind === 'table') return loadCsv(from, flags, budget);

  const lengths = sectionsOf(start).parameters.map(({ text }) => text.split(',').length);
  const doubt = (chosen: string, other: string): string[] => [
    `${from} was read as ${chosen}, but could be ${other}. ${ADVICE}`,
  ];
  try {
    const table = loadCsv(from, flags, budget);
    // Only a title above the header may have been shorter than the other lines.
    const isEven = new Set(lengths.slice(-table.records.length - 1)).size === 1;
    return kind === 'uneven' && isEven
      ? table
      : { ...table, warnings: doubt('CSV', 'a PICT model') };
  } catch (error) {
    const isNoTable = codeOf(error) === 'INVALID_FILE' && lengths.some((n) => n > lengths[0]);
    if (kind !== 'uneven' || !isNoTable) throw error;
    const usual = lengths.toSorted((a, b) => a - b)[lengths.length >> 1];
    const isNearlyEven = lengths.filter((n) => n === usual).length >= lengths.length * EVEN_SHARE;
    const warnings = isNearlyEven ? doubt('a PICT model', 'CSV with a faulty row') : [];
    return { ...loadPict(from, flags, budget), warnings };
  }
}
