import { audit } from '../cover';
import type { Plan } from '../plan/plan';
import { whileDoing } from '../space/callback-failure';
import { checkOptions } from '../values/checks';
import { interpretRows } from './interpret';
import { numberMatrix } from './numbered-matrix';
import { checkRowsEnd, checkStrength } from './options';
import { type CoverageReader, READER } from './store';

export interface CoverageCounts {
  covered: number;
  total: number;
  missing: object[];
}

export function coverage(
  plan: Plan,
  rows: unknown,
  options?: { strength?: number; [READER]?: CoverageReader },
): CoverageCounts {
  checkRowsEnd('coverage', 'rows', rows);
  checkOptions('coverage', options, ['strength']);
  const { strength = 2 } = options ?? {};
  checkStrength('coverage', strength);

  return whileDoing('auditing coverage', () => {
    const numbered = numberMatrix('coverage', plan, strength, []);
    const nothing = { covered: 0, total: 0, missing: [] };
    if (!numbered) return nothing;
    const waysByRow = interpretRows('coverage', rows, plan, numbered);
    if (options?.[READER]) return (options[READER](plan, numbered, waysByRow, audit), nothing);
    const cells = function* (): Iterable<Int32Array> {
      for (const ways of waysByRow) for (const { row } of ways) yield row;
    };
    const { covered, total, missing } = audit(numbered.model, cells());
    const { numbering } = numbered;
    return { covered, total, missing: missing.map((row) => numbering.partialRow(row, true)) };
  });
}
