import { DRAFT } from '../values/markers';
import { knownSizeOf } from '../sources/size';
import type { Feed } from '../sources/source';
import { isInMemory } from '../sources/derive';
import { formatCount, formatNames } from '../support/limits';
import { show } from '../values/show';

/**
 * What `console.log` shows. It must have no effect, so it leaves a matrix's size alone: even the
 * known size may run rules, or find a cover.
 */
export function summaryOf(rows: object, { source, columns }: Feed<unknown>): string {
  const draft = (rows as { [DRAFT]?: { isReady: boolean } })[DRAFT];
  if (draft) return `Matrix { ${(draft.isReady && keysOf(columns)) || '…'} }`;
  const size = isInMemory(source) ? knownSizeOf(source) : undefined;
  if (size !== undefined) return `Rows { count: ${formatCount(size)} }`;
  const kind = source.endless ? 'endless' : source.oneShot ? 'one pass' : 'lazy';
  return `Rows { ${kind} }`;
}

function keysOf(columns: Feed<unknown>['columns']): string {
  try {
    return formatNames(
      (columns?.() ?? []).map((key) => (/^\w{1,40}$/.test(key) ? key : show(key))),
    );
  } catch {
    // Such as an alias whose slot is yet to be declared.
    return '';
  }
}
