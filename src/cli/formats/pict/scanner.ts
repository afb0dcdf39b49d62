import type { FileFault } from '../../../node/failures';
import { show } from '../../../values/show';
import { numberOf, NUMERAL } from './numbers';
import { fold, type Line } from './parameters';

const SPACES = /[\s\p{Cc}]*/uy;

/** Reads the words of the constraints, which may run over lines. */
export class Scanner {
  private index = 0;
  private column = 0;
  /** The line of the last word taken, which is where a missing one belongs. */
  lastLine: number;

  constructor(
    private readonly lines: readonly Line[],
    readonly fault: FileFault,
  ) {
    this.lastLine = lines[0]?.number;
    this.#skip(0);
  }

  get line(): number {
    return this.lines[this.index]?.number ?? this.lastLine;
  }

  /** What is left of the line. Empty only at the end of the model. */
  get rest(): string {
    return this.lines[this.index]?.text.slice(this.column) ?? '';
  }

  /** As in PICT, a keyword has any letter case and needs no space after it. */
  take(word: string): boolean {
    if (fold(this.rest.slice(0, word.length)) !== word) return false;
    this.#skip(word.length);
    return true;
  }

  expect(word: string, expected = word): void {
    if (!this.take(word)) throw this.unexpected(expected, this.lastLine);
  }

  /** The text between `open` and `close`, in which `\` escapes `\`, `"` and `]`. */
  enclosed(open: string, close: string): string | undefined {
    const { line, rest } = this;
    if (rest[0] !== open) return undefined;
    let inner = '';
    // PICT joins the lines of its constraints with nothing between them.
    for (let from = this.column + 1; this.index < this.lines.length; this.index++) {
      const { text, written } = this.lines[this.index];
      const indent = written.length - written.trimStart().length;
      let end = from;
      while (end < text.length && text[end] !== close) end += text[end] === '\\' ? 2 : 1;
      const isClosed = end < text.length;
      const piece = written.slice(from && indent + from, isClosed ? indent + end : undefined);
      inner += piece;
      // What runs on into another term or constraint has lost its closing mark.
      if ((this.line !== line || !isClosed) && (open === '(' ? /;/ : /[;[]/).test(piece)) break;
      if (isClosed) {
        this.column = end;
        this.#skip(1);
        return inner.replace(/\\([\\"\]])/g, '$1');
      }
      from = 0;
    }
    throw this.fault(line, `${show(rest)} has no closing ${close}.`);
  }

  number(): number | undefined {
    const numeral = NUMERAL.exec(this.rest)?.[0];
    if (numeral === undefined) return undefined;
    this.#skip(numeral.length);
    return numberOf(numeral);
  }

  unexpected(expected: string, line = this.line): Error {
    const found = this.rest === '' ? 'the end of the model' : show(this.rest.slice(0, 40));
    const place = line === this.line ? '' : ` on line ${this.line}`;
    return this.fault(line, `expected ${expected}, but found ${found}${place}.`);
  }

  /** Moves on by `count` characters, and past any spaces and comments. */
  #skip(count: number): void {
    this.lastLine = this.line;
    for (this.column += count; this.index < this.lines.length; this.index++, this.column = 0) {
      const { text } = this.lines[this.index];
      SPACES.lastIndex = this.column;
      SPACES.test(text);
      this.column = SPACES.lastIndex;
      if (this.column < text.length && text[this.column] !== '#') return;
    }
  }
}
