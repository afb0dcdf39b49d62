import { audit } from '../cover';
import type { Plan } from '../plan/plan';
import { whileDoing } from '../space/callback-failure';
import { checkOptions } from '../values/checks';
import { interpretRows } from './interpret';
import { numberMatrix } from './numbered-matrix';
import { checkRowsEnd, checkStrength } from './options';

export interface CoverageCounts {
  covered: number;
  total: number;
  missing: object[];
}

export function coverage(
  plan: Plan,
  rows: unknown,
  options?: { strength?: number },
): CoverageCounts {
  checkRowsEnd('coverage', 'rows', rows);
  checkOptions('coverage', options, ['strength']);
  const { strength = 2 } = options ?? {};
  checkStrength('coverage', strength);

  return whileDoing('auditing coverage', () => {
    const numbered = numberMatrix('coverage', plan, strength, []);
    if (!numbered) return { covered: 0, total: 0, missing: [] };
    const cells = function* (): Iterable<Int32Array> {
      for (const ways of interpretRows('coverage', rows, plan, numbered)) {
        for (const { row } of ways) yield row;
      }
    };
    const { covered, total, missing } = audit(numbered.model, cells());
    const { numbering } = numbered;
    return { covered, total, missing: missing.map((row) => numbering.partialRow(row, true)) };
  });
}
