import { counted, formatCount } from '../../support/limits';
import { percentOf } from './html';

const WIDTH = 520;
const HEIGHT = 260;
/** Longer suites are drawn through this many points, and with no dots. */
const MAX_POINTS = 320;
const MAX_DOTS = 60;

/** The share covered after each row. `gains` has, by row number, the pairs that a row adds. */
export function curveHtml(
  gains: ReadonlyMap<number, number>,
  rowCount: number,
  total: number,
): string {
  const half = Math.ceil(rowCount / 2);
  const step = Math.ceil(rowCount / MAX_POINTS);
  const points: [row: number, covered: number][] = [[0, 0]];
  let [covered, coveredByHalf] = [0, 0];
  for (let row = 1; row <= rowCount; row++) {
    covered += gains.get(row) ?? 0;
    if (row === half) coveredByHalf = covered;
    if (row % step === 0 || row === rowCount) points.push([row, covered]);
  }
  const x = (row: number): string => ((WIDTH * row) / rowCount).toFixed(1);
  const y = (pairs: number): string => (HEIGHT * (1 - pairs / total)).toFixed(1);
  const line = points.map(([row, pairs]) => `${x(row)},${y(pairs)}`).join(' ');
  const dots = (rowCount > MAX_DOTS ? [] : points.slice(1)).map(
    ([row, pairs]) =>
      `<circle cx="${x(row)}" cy="${y(pairs)}" r="4"><title>${percentOf(pairs, total)} after ${counted(row, 'row')}</title></circle>`,
  );
  const shares = [0, 25, 50, 75, 100].map((share) => {
    const at = y((total * share) / 100);
    return `<path class="rule" d="M0 ${at}H${WIDTH}"/><text x="-8" y="${at}" dy="4" text-anchor="end">${share}%</text>`;
  });
  const ticks = [...new Set([0, half, rowCount])].map(
    (row) =>
      `<text x="${x(row)}" y="${HEIGHT + 20}" text-anchor="middle">${row === rowCount ? counted(row, 'row') : formatCount(row)}</text>`,
  );
  const summary = `The first ${half === 1 ? 'row holds' : `${counted(half, 'row')} hold`} ${percentOf(coveredByHalf, total)} of the pairs.`;
  return `<p>${summary}</p>
<svg viewBox="-50 -12 ${WIDTH + 100} ${HEIGHT + 42}" role="img" aria-label="${summary}">
${shares.join('')}${ticks.join('')}
<polygon points="${line} ${WIDTH},${HEIGHT}"/><polyline points="${line}"/>${dots.join('')}
</svg>`;
}
