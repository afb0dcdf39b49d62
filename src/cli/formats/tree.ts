import { faultIn } from '../../node/failures';
import { countLineBreaks, pieces } from '../../node/read/text';
import type { CombinatorError } from '../../support/errors';
import { show } from '../../values/show';
import { COMMAND } from '../usage-error';

const MAX_DEPTH = 500;

/** Each key with its offset in the text, in the order written. */
export type Keys = Map<string, number>;

/** The value of a JSON or YAML text, and where its keys stand. The two parsers fill it in. */
export class Tree {
  value: unknown;
  /** An object's keys, or the keys of an array's items. To save memory, items may have no entry. */
  readonly keys = new Map<unknown, Keys>();
  readonly warnings: string[] = [];
  /** By object or array, the keys at which a number such as `3.10` was kept as its text. */
  private readonly numerals = new Map<object, Set<string>>();

  constructor(
    readonly from: string,
    private readonly text: string,
  ) {}

  namesIn(holder: object): string[] {
    return [...(this.keys.get(holder)?.keys() ?? Object.keys(holder))];
  }

  markNumeral(holder: object, key: string | number, isNumeral: boolean): void {
    if (!isNumeral) this.numerals.get(holder)?.delete(`${key}`);
    else this.numerals.set(holder, (this.numerals.get(holder) ?? new Set<string>()).add(`${key}`));
  }

  isNumeralAt(holder: object, key: string): boolean {
    return this.numerals.get(holder)?.has(key) ?? false;
  }

  warn(problem: string): void {
    this.warnings.push(`${this.from}: ${problem}`);
  }

  faultAt(offset: number, problem: string): CombinatorError {
    return faultIn(COMMAND, this.from)(this.#lineAt(offset), problem);
  }

  faultAtKey(holder: object, name: string, problem: string): CombinatorError {
    return this.faultAt(this.keys.get(holder)?.get(name) ?? 0, problem);
  }

  addKey(keys: Keys, name: string, offset: number): void {
    const first = keys.get(name);
    if (first !== undefined) {
      const problem = `${show(name)} is given twice, first on line ${this.#lineAt(first)}. Keep one.`;
      throw this.faultAt(offset, problem);
    }
    keys.set(name, offset);
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > MAX_DEPTH) throw this.faultAt(offset, `nested more than ${MAX_DEPTH} deep.`);
  }

  #lineAt(offset: number): number {
    let line = 1;
    let endedInReturn = false;
    // In pieces, since counting makes an array of all the line breaks.
    for (const piece of pieces(this.text.slice(0, offset))) {
      line += countLineBreaks(piece) - (endedInReturn && piece[0] === '\n' ? 1 : 0);
      endedInReturn = piece.endsWith('\r');
    }
    return line;
  }
}

export function addNewKeys(keys: Keys, more: Keys | undefined): void {
  for (const [name, offset] of more ?? []) if (!keys.has(name)) keys.set(name, offset);
}

/** Whether a number is printed as `numeral` again, which `3.10`, `010` and `1e3` are not. */
export function printsAs(value: number, numeral: string): boolean {
  return numeral === (Object.is(value, -0) ? '-0' : `${value}`);
}
