// Lays the map out as a triangular table, with the labels of its columns underneath.

import { htmlText } from './html';

/** The width that the map tries to keep within, and the sizes of a cell, in pixels. */
const MAP_WIDTH = 1000;
const LARGEST_CELL = 28;
const SMALLEST_LABELLED = 13;
const SMALLEST_NUMBERED = 18;

export interface MapGrid {
  /** The rows, which are also the columns. Neighbours in one group share its heading. */
  readonly lines: readonly { label: string; group: string; groupIndex: number }[];
  /** A cell's HTML. `row` is at least `column`. Undefined where there is no pair. */
  cellAt(row: number, column: number, isNumbered: boolean): string | undefined;
}

/** Whether so many lines are too narrow for each to have a label. */
export function isDense(lineCount: number): boolean {
  return MAP_WIDTH / lineCount < SMALLEST_LABELLED;
}

export function mapTableHtml({ lines, cellAt }: MapGrid): string {
  const size = Math.min(LARGEST_CELL, Math.floor(MAP_WIDTH / lines.length));
  const grid = lines.map((_, row) =>
    lines.slice(0, row + 1).map((_, column) => cellAt(row, column, size >= SMALLEST_NUMBERED)),
  );
  // The first axis has no row and the last no column, unless one of its values stands alone.
  const rows = [...lines.keys()].filter((row) => grid[row].some(Boolean));
  const columns = [...lines.keys()].filter((column) => grid.some((cells) => cells[column]));
  const step = Math.ceil(SMALLEST_LABELLED / size);
  const label = (line: number, i: number): string =>
    i % step === 0 ? `<span>${htmlText(lines[line].label, 24)}</span>` : '';
  const hasGroups = step === 1 && lines[0].group !== '';
  const spanOf = (all: number[], i: number): number =>
    i > 0 && lines[all[i - 1]].groupIndex === lines[all[i]].groupIndex
      ? 0
      : all.filter((each) => lines[each].groupIndex === lines[all[i]].groupIndex).length;
  const group = (all: number[], i: number, way: 'row' | 'col'): string =>
    hasGroups && spanOf(all, i)
      ? `<th class="group" ${way}span="${spanOf(all, i)}"><span>${htmlText(lines[all[i]].group, 24)}</span>`
      : '';

  // Each group after the first has a gap before it, which is an empty row or column.
  const gaps = [rows, columns].map((all) =>
    all.map((_, i) => hasGroups && i > 0 && spanOf(all, i) > 0),
  );
  const across = (cell: (column: number, i: number) => string, end = columns.length): string =>
    columns
      .slice(0, end)
      .map((column, i) => (gaps[1][i] ? '<td class="gap">' : '') + cell(column, i))
      .join('');
  const body = rows.map((row, i) => {
    const end = columns.findLastIndex((column) => grid[row][column]) + 1;
    const cells = across((column) => grid[row][column] ?? '<td>', end);
    const gap = gaps[0][i] ? '<tr class="gap"><td>' : '';
    return `${gap}<tr>${group(rows, i, 'row')}<th scope="row">${label(row, i)}${cells}`;
  });
  const corner = `<td colspan="${hasGroups ? 2 : 1}">`;
  const labels = `<tr class="labels">${corner}${across((column, i) => `<th scope="col">${label(column, i)}`)}`;
  const groups = hasGroups
    ? `<tr class="groups">${corner}${across((_, i) => group(columns, i, 'col'))}`
    : '';
  return `<table id="map" style="--cell:${size}px" aria-label="Map of pairs">
<tbody>${body.join('\n')}
<tfoot>${labels}${groups}</table>`;
}
