import { type Cells, holdsPartial, OPEN, openRow, range } from './cells';
import { checkLimit, MAX_CELLS } from './limit';
import { splitByValidity, type ValidityPart } from './validity-parts';
import { combinedAxes, type IntegerModel } from './problem';
import { Tuples } from './tuples';
import { Submodel, withVarying } from './submodel';

export interface Audit {
  covered: number;
  total: number;
  /**
   * Partial rows, ordered by their last axis, then the one before it, and then by value. Those with
   * fewer values than the strength come next. The whole order repeats for each invalid value.
   */
  missing: Int32Array[];
}

/** Follows an audit, in place of its list of missing combinations, which may be too long to hold. */
export interface AuditObserver {
  /** Called with each row that counts, before the next one is read. */
  onRow(row: Int32Array): void;
  /**
   * Called with each allowed combination, after the rows. A cell is an index into `axes`, and then
   * one into that axis's `part.values`. The part's invalid value belongs to the combination too.
   */
  onCombination(cells: Cells, axes: readonly number[], part: ValidityPart): void;
}

/** Which allowed combinations `rows` hold. Rows may be partial. Forbidden rows are ignored. */
export function audit(
  model: IntegerModel,
  rows: Iterable<Int32Array>,
  observer?: AuditObserver,
): Audit {
  const width = model.sizes.length;
  const combined = combinedAxes(model);
  const tallies = splitByValidity(model).flatMap((part) => {
    const { axes, strength } = part.restrict({ axes: combined, strength: model.strength });
    const order = withVarying(axes, part.values);
    const submodel = new Submodel(model, model.constraints?.diagrams ?? [], part.values, order);
    if (!submodel.mender.witness) return [];
    const demand = { axes: range(axes.length), strength };
    const tuples = new Tuples(submodel.activeSizes, demand);
    const short = submodel.shortCombinations(demand);
    const seen = new Uint8Array(tuples.end);
    return { part, submodel, tuples, short, unseen: new Set(short), seen };
  });

  for (const row of rows) {
    for (const { part, submodel, tuples, seen, unseen } of tallies) {
      if (part.ownRows([row]).length === 0) continue;
      const cells = submodel.fromModel(row);
      if (!submodel.mender.allows(cells)) continue;
      observer?.onRow(row);
      if (tuples.strength > 0) tuples.mark(cells, seen);
      else seen[0] = 1;
      for (const partial of unseen) if (holdsPartial(cells, partial)) unseen.delete(partial);
    }
  }

  let covered = 0;
  let lacking = 0;
  const gaps = tallies.map(({ part, submodel, tuples, seen, short, unseen }) => {
    const tell = (cells: Cells): void => observer?.onCombination(cells, submodel.axes, part);
    const found = [];
    for (let tuple = 0; tuple < seen.length; tuple++) {
      if (seen[tuple]) covered++;
      else if (submodel.allows(tuples.cellsOf(tuple))) found.push(tuple);
      else continue;
      if (observer) tell(tuples.cellsOf(tuple));
    }
    for (const partial of observer ? short : []) {
      tell([...partial].flatMap((value, axis) => (value === OPEN ? [] : [axis, value])));
    }
    covered += short.length - unseen.size;
    lacking += found.length + unseen.size;
    return found;
  });
  if (observer) return { covered, total: covered + lacking, missing: [] };
  checkLimit('coverage', 'the missing combinations need # cells', lacking * width, MAX_CELLS);

  const missing = tallies.flatMap(({ part, submodel, tuples, unseen }, i) => {
    const lists = gaps[i].map((tuple) => tuples.cellsOf(tuple)).sort(byAxesThenValues);
    const partials = lists.map((cells) => {
      const partial = openRow(submodel.axes.length);
      for (let m = 0; m < cells.length; m += 2) partial[cells[m]] = cells[m + 1];
      return partial;
    });
    const blank = openRow(width);
    if (part.axis !== OPEN) blank[part.axis] = part.values[part.axis][0];
    return [...partials, ...unseen].map((partial) => submodel.toModel(partial, blank.slice()));
  });
  return { covered, total: covered + lacking, missing };
}

function byAxesThenValues(a: number[], b: number[]): number {
  for (let m = 0; m < a.length; m += 2) if (a[m] !== b[m]) return a[m] - b[m];
  for (let m = a.length - 1; m > 0; m -= 2) if (a[m] !== b[m]) return a[m] - b[m];
  return 0;
}
