import { checkFunction, checkInteger } from '../values/checks';
import { isObject } from '../values/equality/kind';
import { CASES } from '../values/show/reflect';
import { dropColumns, filterTable, mapTable, type CaseCallback } from './edit';
import { once } from '../support/once';
import { formatCount } from '../support/limits';
import { printedAs } from '../support/protocols';
import type { CaseTable } from './table';

export type Case = [name: string, ...args: unknown[]];

/** The number of cases for each loader that has run, so that `console.log` never loads any. */
const counts = new WeakMap<() => CaseTable, number>();

const PrintedAsSummary = /* @__PURE__ */ printedAs((cases: LazyCases): string => {
  const count = counts.get(cases[CASES]);
  return `Cases { ${count === undefined ? 'lazy' : `count: ${formatCount(count)}`} }`;
});

/** The class behind `Cases`. Names must be unique, so the first pass loads every case. */
export class LazyCases extends PrintedAsSummary {
  // Not a #private field, which neither a Proxy nor a clone could reach. `isCases` tests for it.
  declare readonly [CASES]: () => CaseTable;

  constructor(load: () => CaseTable) {
    super();
    this[CASES] = once(() => {
      const table = load();
      counts.set(this[CASES], table.names.length);
      return table;
    });
  }

  *[Symbol.iterator](): Iterator<Case> {
    const { names, rows } = this[CASES]();
    for (let i = 0; i < names.length; i++) yield [names[i], ...rows[i]];
  }

  map(fn: CaseCallback): LazyCases {
    checkFunction('map', 'fn', fn);
    return new LazyCases(() => mapTable(this[CASES](), fn));
  }

  filter(predicate: CaseCallback): LazyCases {
    checkFunction('filter', 'predicate', predicate);
    return new LazyCases(() => filterTable(this[CASES](), predicate));
  }

  slice(start = 0, end?: number): LazyCases {
    checkInteger('slice', 'start', start);
    if (end !== undefined && end !== Infinity) checkInteger('slice', 'end', end);
    return new LazyCases(() => {
      const { names, rows } = this[CASES]();
      return { names: names.slice(start, end), rows: rows.slice(start, end) };
    });
  }

  dropColumns(...indexes: number[]): LazyCases {
    for (const index of indexes) checkInteger('dropColumns', 'an index', index);
    return new LazyCases(() => dropColumns(this[CASES](), indexes));
  }

  count(): number {
    return this[CASES]().names.length;
  }

  toArray(): Case[] {
    const { names, rows } = this[CASES]();
    return names.map((name, i) => [name, ...rows[i]]);
  }

  toJSON(): Case[] {
    return this.toArray();
  }
}

/** Also true of the cases of another copy of the package, so use only their public methods. */
export function isCases(value: unknown): value is LazyCases {
  return isObject(value) && CASES in value;
}
