import { counted, formatCount } from '../../support/limits';
import type { ListedRow, SuiteAudit } from './audit-suite';
import { curveHtml } from './curve';
import { htmlText, percentOf } from './html';
import { mapHtml } from './pair-map';
import { SCRIPT } from './script';
import { STYLE } from './style';

const MAX_LISTED_MISSING = 1000;

/** The page may load nothing, whatever text it holds. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

export function pageHtml(audit: SuiteAudit): string {
  const { axes, pairs, rowCount, matrixSize } = audit;
  const names = axes.flatMap(({ name, values }) => values.map((value) => [name, value]));
  const nameAt = (place: number): string =>
    names[place].map((text) => htmlText(text, 60)).join('=');
  const gains = new Map<number, number>();
  const missing: string[] = [];
  let total = 0;
  pairs.forEachAllowed((later, earlier, firstRow) => {
    total++;
    gains.set(firstRow, (gains.get(firstRow) ?? 0) + 1);
    if (firstRow > 0 || missing.length === MAX_LISTED_MISSING) return;
    missing.push(`<li>${later === earlier ? '' : `${nameAt(earlier)}, `}${nameAt(later)}`);
  });
  const missingCount = gains.get(0) ?? 0;

  const ofAll =
    matrixSize === undefined
      ? ''
      : ` of ${matrixSize < 1e15 ? formatCount(matrixSize) : roughly(matrixSize)}`;
  const subject = counted(rowCount, 'row') + ofAll;
  const sentence =
    total === 0
      ? `${subject}, and no pairs to hold.`
      : `${subject} ${rowCount === 1 ? 'holds' : 'hold'} ${percentOf(total - missingCount, total)} of the ${counted(total, 'allowed pair')}.`;
  const sections = [
    total > 0 && ['Pairs', mapHtml(audit)],
    total > 0 && rowCount > 0 && ['What each row adds', curveHtml(gains, rowCount, total)],
    audit.firstRows.length > 0 && ['Rows', rowsHtml(audit, gains)],
    total > 0 && ['Missing pairs', missingHtml(missing, missingCount)],
  ].filter((section) => section !== false);

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${sentence}</title>
<style>${STYLE}</style>
<main>
<h1>${sentence}</h1>
${sections.map(([title, html]) => `<section><h2>${title}</h2>\n${html}\n</section>`).join('\n')}
</main>
<script>${SCRIPT}</script>
</html>`;
}

function roughly(count: bigint): string {
  const digits = String(count);
  return `about ${digits[0]}.${digits[1]}e${digits.length - 1}`;
}

function rowsHtml(
  { axes, firstRows, rowCount }: SuiteAudit,
  gains: ReadonlyMap<number, number>,
): string {
  const head = axes.map(({ name }) => `<th scope="col">${htmlText(name, 60)}`).join('');
  // A wide table has many cells, so it shortens their text more.
  const max = axes.length > 20 ? 16 : 60;
  const cell = (value: ListedRow['values'][number]): string =>
    typeof value === 'object'
      ? `<td><mark>${htmlText(value.unknown, max)} (not in the matrix)</mark>`
      : `<td>${value === undefined ? '' : htmlText(value, max)}`;
  const body = firstRows.map(({ values, isAllowed }, i) => {
    const gain = isAllowed ? formatCount(gains.get(i + 1) ?? 0) : '<mark>ruled out</mark>';
    return `<tr><th scope="row">${i + 1}<td class="number">${gain}${values.map(cell).join('')}`;
  });
  return `${leftOutHtml(firstRows.length, rowCount)}<div class="scroll" tabindex="0" role="region" aria-label="Rows"><table id="rows">
<thead><tr><th scope="col">Row<th scope="col" class="number">New pairs${head}
<tbody>${body.join('\n')}
</table></div>`;
}

function missingHtml(items: readonly string[], count: number): string {
  if (count === 0) return '<p>None.</p>';
  return `${leftOutHtml(items.length, count)}<ul id="missing">${items.join('\n')}</ul>`;
}

function leftOutHtml(shown: number, all: number): string {
  if (shown === all) return '';
  return `<p>These are the first ${formatCount(shown)}. Left out: ${formatCount(all - shown)}.</p>`;
}
