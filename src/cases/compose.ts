import { CombinatorError } from '../support/errors';
import { checkHeld } from '../sources/size';
import { toCases } from './create';
import { LazyCases, type Case } from './lazy-cases';
import { argumentsName, SEPARATOR } from './names';
import { tableOf } from './table';

/** `arrange` calls `add` for each new case, with the cases that stand side by side in it. */
function compose(
  method: string,
  inputs: readonly unknown[],
  sizeOf: (counts: number[]) => number,
  arrange: (lists: Case[][], add: (parts: readonly Case[]) => void, size: number) => void,
): LazyCases {
  const sources = inputs.map((input, i) => toCases(method, `input ${i}`, input));
  return new LazyCases(() => {
    const size = sizeOf(sources.map((source) => source.count()));
    checkHeld(method, size);
    const names: string[] = [];
    const rows: unknown[][] = [];
    const add = (parts: readonly Case[]): void => {
      const row: unknown[] = [];
      for (const part of parts) for (let i = 1; i < part.length; i++) row.push(part[i]);
      rows.push(row);
      names.push(parts.map(([name]) => name).join(SEPARATOR) || argumentsName([]));
    };
    arrange(
      sources.map((source) => source.toArray()),
      add,
      size,
    );
    return tableOf(method, names, rows);
  });
}

export function joinCases(...inputs: unknown[]): LazyCases {
  const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
  return compose('cases.join', inputs, sum, (lists, add) => {
    for (const list of lists) for (const part of list) add([part]);
  });
}

function commonCount(counts: number[]): number {
  const odd = counts.findIndex((count) => count !== counts[0]);
  if (odd === -1) return counts[0] ?? 0;
  throw new CombinatorError(
    'IRREGULAR_CASES',
    `cases.zip: every input must have the same number of cases, but input 0 has ${counts[0]} and ` +
      `input ${odd} has ${counts[odd]}. Shorten one with slice(), or extend one with cases.join().`,
  );
}

export function zipCases(...inputs: unknown[]): LazyCases {
  return compose('cases.zip', inputs, commonCount, (lists, add, size) => {
    for (let i = 0; i < size; i++) add(lists.map((list) => list[i]));
  });
}

export function crossCases(...inputs: unknown[]): LazyCases {
  // Zero is looked for first, since the other counts may overflow to Infinity.
  const product = (counts: number[]): number =>
    counts.includes(0) ? 0 : counts.reduce((a, b) => a * b, 1);
  return compose('cases.cross', inputs, product, (lists, add, size) => {
    for (let i = 0; i < size; i++) {
      let stride = size;
      add(lists.map((list) => list[Math.floor(i / (stride /= list.length)) % list.length]));
    }
  });
}
