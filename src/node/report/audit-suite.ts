// Gathers what a report shows. It follows the audit that `coverage` makes, so the two always agree.

import type { Matrix } from 'data-combinator';
import { type CoverageReader, type Interpretation, OPEN, READER } from '../../suites/store';
import { CombinatorError } from '../../support/errors';
import { choiceText } from '../saved/texts';
import { type NamedModelAxis, namedAxesOf } from './named-axes';
import { PairTable } from './pair-table';

/** With more values than this, a cell of the map is a pair of axes. */
export const MAX_MAPPED = 200;
/** The most rows that are listed, and the most values in them. Raising these makes a larger page. */
const MAX_LISTED_ROWS = 1000;
const MAX_LISTED_VALUES = 20_000;

export interface ListedRow {
  /** For each axis: the text of its value, one that the matrix lacks, or nothing. */
  readonly values: readonly (string | { readonly unknown: string } | undefined)[];
  /** False if the rules forbid it, so that it counts for nothing. */
  isAllowed: boolean;
}

export interface SuiteAudit {
  readonly axes: readonly NamedModelAxis[];
  readonly pairs: PairTable;
  readonly rowCount: number;
  readonly firstRows: readonly ListedRow[];
  /** The number of the matrix's rows, if they can be counted. */
  readonly matrixSize: bigint | undefined;
}

export function auditSuite(matrix: Matrix, rows: Iterable<unknown>): SuiteAudit {
  let found: Omit<SuiteAudit, 'matrixSize'> | undefined;
  const reader: CoverageReader = (...given) => void (found = readRows(...given));
  matrix.coverage(rows, { [READER]: reader } as object);
  found ??= {
    axes: [],
    pairs: new PairTable([], false),
    rowCount: [...rows].length,
    firstRows: [],
  };
  return { ...found, matrixSize: sizeIfCountable(matrix) };
}

function readRows(
  ...[plan, numbered, waysByRow, auditRows]: Parameters<CoverageReader>
): Omit<SuiteAudit, 'matrixSize'> {
  const axes = namedAxesOf(plan, numbered);
  const sizes = axes.map(({ values }) => values.length);
  const pairs = new PairTable(sizes, sizes.reduce((a, b) => a + b, 0) <= MAX_MAPPED);
  const startOf = new Map(axes.map(({ index }, i) => [index, pairs.starts[i]]));
  const invalidPlaces = new Set(
    axes.flatMap(
      ({ index }) => numbered.model.invalid?.[index]?.map((n) => startOf.get(index)! + n) ?? [],
    ),
  );
  const listedCount = Math.min(MAX_LISTED_ROWS, Math.ceil(MAX_LISTED_VALUES / axes.length));
  const firstRows: ListedRow[] = [];
  let rowCount = 0;

  function* numberedRows(): Iterable<Int32Array> {
    for (const ways of waysByRow) {
      if (++rowCount <= listedCount) firstRows.push(listedRow(axes, ways[0]));
      for (const { row } of ways) yield row;
    }
  }

  auditRows(numbered.model, numberedRows(), {
    onRow(row) {
      if (rowCount <= listedCount) firstRows[rowCount - 1].isAllowed = true;
      const places = axes.flatMap(({ index, values }, i) =>
        row[index] !== OPEN && row[index] < values.length ? pairs.starts[i] + row[index] : [],
      );
      // A row with an invalid value is expected to fail, so it tests only the pairs of that value.
      const invalid = places.find((place) => invalidPlaces.has(place));
      for (const [i, later] of places.entries()) {
        for (let j = 0; j <= i; j++) {
          const counts = invalid === undefined || later === invalid || places[j] === invalid;
          if (counts) pairs.hold(later, places[j], rowCount);
        }
      }
    },
    onCombination(cells, modelAxes, { axis: invalidAxis, values }) {
      const placeOf = (axis: number, value: number): number =>
        startOf.get(axis)! + values[axis][value];
      const places = invalidAxis === OPEN ? [] : [placeOf(invalidAxis, 0)];
      for (let i = 0; i < cells.length; i += 2)
        places.push(placeOf(modelAxes[cells[i]], cells[i + 1]));
      if (places.length > 0) pairs.allow(Math.max(...places), Math.min(...places));
    },
  });
  return { axes, pairs, rowCount, firstRows };
}

function listedRow(axes: readonly NamedModelAxis[], { row, parses }: Interpretation): ListedRow {
  const values = axes.map(({ index, values }) => {
    if (row[index] !== OPEN) return values[row[index]];
    const given = parses.flatMap(({ present }) => present.get(index) ?? []);
    return given[0] && { unknown: given.map(([, value]) => choiceText(value)).join(', ') };
  });
  return { values, isAllowed: false };
}

function sizeIfCountable(matrix: Matrix): bigint | undefined {
  try {
    return matrix.bigCount();
  } catch (thrown) {
    if (thrown instanceof CombinatorError && thrown.code === 'RULE_TOO_WIDE') return undefined;
    throw thrown;
  }
}
