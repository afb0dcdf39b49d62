// What the map shows: a cell for each pair of values, or if those are many, of axes.
// A cell's `title` says what it shows, which a browser offers without any script.

import { counted, formatCount } from '../../support/limits';
import { MAX_MAPPED, type SuiteAudit } from './audit-suite';
import { htmlText } from './html';
import { isDense, type MapGrid, mapTableHtml } from './map-table';

const LEVELS = 4;

interface MapContent extends MapGrid {
  readonly caption: string;
  readonly legend: readonly (readonly [classes: string, text: string])[];
}

export function mapHtml(audit: SuiteAudit): string {
  const isByAxis = audit.pairs.axisAt.length > MAX_MAPPED;
  const content = isByAxis ? pairsOfAxes(audit) : pairsOfValues(audit);
  const legend = content.legend.map(([classes, text]) => `<li><i class="${classes}"></i>${text}`);
  return `<div class="${isDense(content.lines.length) ? 'dense' : ''}"><p>${content.caption}</p>
<ul class="legend">${legend.join('')}</ul>
<p id="pointed" aria-live="polite">Point at a cell to read it.</p>
<div class="scroll">${mapTableHtml(content)}</div></div>`;
}

function pairsOfValues({ axes, pairs }: SuiteAudit): MapContent {
  const hasNoHeadings = isDense(pairs.axisAt.length);
  // Each cell repeats two names, so a large map shortens them more.
  const max = hasNoHeadings ? 24 : 80;
  const lines = axes.flatMap(({ name, values }, groupIndex) =>
    values.map((value) => ({
      label: hasNoHeadings ? `${name}=${value}` : value,
      group: name,
      groupIndex,
    })),
  );
  const names = axes.flatMap(({ name, values }) =>
    values.map((value) => `${htmlText(name, max)}=${htmlText(value, max)}`),
  );
  let most = 1;
  pairs.forEachAllowed((later, earlier) => (most = Math.max(most, pairs.countOf(later, earlier)!)));
  return {
    lines,
    cellAt(row, column, isNumbered) {
      const isAlone = row === column;
      if (!isAlone && pairs.axisAt[row] === pairs.axisAt[column]) return undefined;
      const count = pairs.countOf(row, column);
      const pair = isAlone ? names[row] : `${names[column]}, ${names[row]}`;
      if (count === undefined) return isAlone ? undefined : cellHtml('out', `${pair}: ruled out`);
      if (count === 0) return cellHtml('missing', `${pair}: missing`);
      const named = pairs.rowsOf(row, column);
      const more = count > named.length ? ` and ${formatCount(count - named.length)} more` : '';
      const title = `${pair}: row${count > 1 ? 's' : ''} ${named.join(', ')}${more}`;
      return cellHtml(
        `n${levelOf(count, most)}`,
        title,
        isNumbered && count < 100 ? `${count}` : '',
      );
    },
    caption: 'Each cell is a pair of values.',
    legend: [...coveredLegend(most, 'covered'), ['missing', 'missing'], ['out', 'ruled out']],
  };
}

function pairsOfAxes({ axes: all, pairs }: SuiteAudit): MapContent {
  const axes = all.slice(0, MAX_MAPPED);
  const { starts } = pairs;
  const tallies = axes.map((_, row) =>
    axes.slice(0, row + 1).map((_, column) => {
      const tally = { covered: 0, missing: 0, out: 0, rows: 0 };
      for (let later = starts[row]; later < starts[row + 1]; later++) {
        const [from, to] =
          row === column ? [later, later + 1] : [starts[column], starts[column + 1]];
        for (let earlier = from; earlier < to; earlier++) {
          const count = pairs.countOf(later, earlier);
          tally[count === undefined ? 'out' : count > 0 ? 'covered' : 'missing']++;
          tally.rows += count ?? 0;
        }
      }
      return tally;
    }),
  );
  const average = ({ rows, covered }: { rows: number; covered: number }): number =>
    Math.round(rows / Math.max(covered, 1));
  const most = tallies.flat().reduce((top, tally) => Math.max(top, average(tally)), 1);
  const names = axes.map(({ name }) => htmlText(name, isDense(axes.length) ? 24 : 80));
  const leftOut = all.length - axes.length;
  return {
    lines: axes.map(({ name }, groupIndex) => ({ label: name, group: '', groupIndex })),
    cellAt(row, column) {
      const tally = tallies[row][column];
      const { covered, missing, out } = tally;
      const pair = row === column ? names[row] : `${names[column]}, ${names[row]}`;
      if (covered + missing === 0)
        return row === column ? undefined : cellHtml('out', `${pair}: ruled out`);
      const isRuled = out > 0 && row !== column;
      const title = `${pair}: ${formatCount(covered)} of ${counted(covered + missing, 'pair')}${isRuled ? `, ${formatCount(out)} ruled out` : ''}`;
      if (missing > 0) return cellHtml('missing', title);
      return cellHtml(`n${levelOf(average(tally), most)}${isRuled ? ' ruled' : ''}`, title);
    },
    caption:
      `There are more than ${MAX_MAPPED} values, so each cell is a pair of axes.` +
      (leftOut > 0
        ? ` These are the first ${MAX_MAPPED}, and ${formatCount(leftOut)} are left out.`
        : ''),
    legend: [
      ...coveredLegend(most, 'all covered, on average'),
      ['missing', 'some missing'],
      ['n1 ruled', 'some ruled out'],
      ['out', 'all ruled out'],
    ],
  };
}

function cellHtml(classes: string, title: string, text = ''): string {
  return `<td class="${classes}" title="${title}">${text}`;
}

/** The largest count of each shade. The first shade is for one row alone, the pairs most at risk. */
function limitsOfLevels(most: number): number[] {
  const limits = Array.from({ length: LEVELS }, (_, i) => Math.ceil(most ** (i / (LEVELS - 1))));
  return [...new Set(limits)];
}

function levelOf(count: number, most: number): number {
  return limitsOfLevels(most).findIndex((limit) => count <= limit) + 1;
}

function coveredLegend(most: number, opening: string): [string, string][] {
  return limitsOfLevels(most).map((limit, i, limits) => {
    const from = (limits[i - 1] ?? 0) + 1;
    const range = (from < limit ? `${formatCount(from)} to ` : '') + counted(limit, 'row');
    return [`n${i + 1}`, i === 0 ? `${opening} by ${range}` : range];
  });
}
