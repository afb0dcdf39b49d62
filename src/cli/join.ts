import { CombinatorError } from 'data-combinator';
import { isRecord } from '../values/checks';
import { columnsOf } from '../node/known-rows';
import { show } from '../values/show';
import { MemoryBudget, checkNameCount } from './memory-budget';
import { emptyMatrix, withAxis, type AnyMatrix, type AnyRows, type Input } from './library';
import { usageError } from './usage-error';

/** `merge` stores a cell for each column that a record lacks. So many cost as much as a value. */
const CELLS_PER_VALUE = 6;

/** Every combination of the sources. A Matrix that stands first keeps its shape and its seed. */
export function joinSources(sources: readonly Input[], budget = new MemoryBudget()): AnyRows {
  const [first] = sources;
  if (sources.length === 1 && 'rows' in first) return first.rows;
  const base = 'matrix' in first ? first.matrix : undefined;
  const owners = new Map<string, string>();
  let matrix = base ?? emptyMatrix();

  function claim(names: readonly string[], from: string): void {
    for (const name of names) {
      const owner = owners.get(name) ?? (base && hasSlot(base, name) ? first.from : undefined);
      if (owner !== undefined) {
        const places = `by ${show(owner)} and by ${show(from)}`;
        throw usageError(`the axis ${show(name)} is given twice, ${places}. Give it once.`);
      }
      owners.set(name, from);
    }
  }

  for (const source of base ? sources.slice(1) : sources) {
    if ('axes' in source) {
      claim(
        source.axes.map(([name]) => name),
        source.from,
      );
      matrix = source.axes.reduce(withAxis, matrix);
    } else {
      const merged = 'matrix' in source ? source.matrix : recordsOf(source);
      const names = columnsOf(merged);
      if (!names) {
        throw usageError(
          `${source.from} gives its rows a shape. Put it first, to keep that shape.`,
        );
      }
      checkNameCount(source.from, names.length);
      if (Array.isArray(merged)) {
        const lacking = merged.reduce(
          (sum, one) => sum + names.length - Object.keys(one).length,
          0,
        );
        budget.takeValues(source.from, lacking / CELLS_PER_VALUE);
      }
      claim(names, source.from);
      matrix = matrix.merge(merged);
    }
  }
  if (base && owners.size > 0 && !columnsOf(base))
    checkKept(matrix, [...owners.keys()], first.from);
  return matrix;
}

/** Every key of the joined rows, in the order in which the sources give them. */
export function columnsIn(sources: readonly Input[], rows: AnyRows): string[] | undefined {
  const known = columnsOf(rows);
  const written = sources.flatMap((source) => {
    if ('axes' in source) return source.axes.map(([name]) => name);
    if ('records' in source) return source.columns ?? columnsOf(source.records) ?? [];
    return source.columns ?? columnsOf('rows' in source ? source.rows : source.matrix) ?? [];
  });
  return known && [...new Set([...written, ...known])];
}

/** Tries to declare the name again, since `as()` or `into()` hides a matrix's columns. */
function hasSlot(matrix: AnyMatrix, name: string): boolean {
  try {
    columnsOf(emptyMatrix().merge(matrix).set(name, []));
    return false;
  } catch (error) {
    if (error instanceof CombinatorError && error.code === 'DUPLICATE_NAME') return true;
    throw error;
  }
}

function recordsOf(source: Extract<Input, { records: unknown } | { rows: unknown }>): object[] {
  const records = 'rows' in source ? source.rows.toArray() : source.records;
  if (records.every(isRecord)) return records;
  throw usageError(`the rows of ${source.from} must be objects, to combine with other sources.`);
}

/** `as()` and `into()` may leave an added axis out, which would only repeat each row. */
function checkKept(matrix: AnyMatrix, added: readonly string[], from: string): void {
  const row = matrix.at(0);
  const lost = isRecord(row) ? added.find((name) => !(name in row)) : undefined;
  if (lost !== undefined) {
    throw usageError(`the rows of ${from} have no place for ${show(lost)}. Add it in the module.`);
  }
}
