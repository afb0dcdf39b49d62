import type { Cursor } from '../sources/source';
import { describeChoices, toUserError } from '../space/callback-failure';
import type { Chooser } from '../space/model';
import { NativeIterator } from '../support/protocols';
import { ALL_MOVED } from './changed-fields';
import type { Origin } from './context';
import { NO_ROW, type GeneratedPass, type PassMaker, type GeneratedStep } from './generate';
import { choicesOn } from './choices';
import type { Build } from './interpreter';
import { builderFor } from './variants';
import type { Program } from './program';

/** Where a pass gets generated code. */
export interface CodeProvider {
  /** At least 1, since code for `as(Class)` needs the fields found on the first instance. */
  rowsBeforeCode(): number;
  code(): PassMaker | undefined;
}

/** One pass over a matrix. It interprets its first rows, and then switches to generated code. */
export class MatrixCursor extends NativeIterator implements Cursor<unknown> {
  private origin: Origin = { ids: { last: 0 }, base: 0n };
  /** How many rows after the origin the next one is. */
  private offset = 0;
  private state: 'seeking' | 'running' | 'ended' = 'seeking';
  /** Set only while generated code is in charge, so that `next` has one thing to check. */
  private step: GeneratedStep | undefined = undefined;
  private generated: GeneratedPass | undefined = undefined;
  private rowsToInterpret: number;
  private readonly build: Build;

  constructor(
    private readonly program: Program,
    readonly chooser: Chooser,
    private readonly provider: CodeProvider,
  ) {
    super();
    this.build = builderFor(program, chooser);
    this.rowsToInterpret = provider.rowsBeforeCode();
  }

  /** Small, with one result literal, so that V8 can inline it and allocate only the row. */
  next(): IteratorResult<unknown, undefined> {
    const { step } = this;
    let value = step ? step(this.origin, this.offset++) : this.interpret();
    // The `typeof` test lets V8 compare in line, where it would otherwise make a call.
    const done = typeof value === 'symbol' && value === NO_ROW;
    if (done) value = this.#stop('ended');
    return { value, done } as IteratorResult<unknown, undefined>;
  }

  seek(position: bigint): void {
    this.#stop('seeking');
    this.origin = { ids: this.origin.ids, base: position };
    this.offset = 0;
  }

  return(): IteratorResult<unknown, undefined> {
    return { value: this.#stop('ended'), done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Reads the rest of a pass that began at the first row. */
  drain(visit: (row: unknown, index: number) => void): void {
    while (!this.step) {
      const row = this.interpret();
      if (row === NO_ROW) return;
      visit(row, this.offset - 1);
    }
    this.generated!.drain(this.origin, this.offset, visit);
  }

  #stop(state: 'seeking' | 'ended'): undefined {
    this.state = state;
    return (this.step = undefined);
  }

  #abort(thrown: unknown, offset: number, isBuilding: boolean): unknown {
    this.#stop('ended');
    const row = (): string => describeChoices(choicesOn(this.program.plan, this.chooser.dials));
    const position = this.origin.base + BigInt(offset);
    return toUserError(thrown, `at row ${position}`, isBuilding ? row : undefined);
  }

  private interpret(): unknown {
    const { state, chooser, origin } = this;
    if (state === 'ended') return NO_ROW;
    const offset = this.offset++;
    let row: unknown;
    let isBuilding = false;
    try {
      if (!(state === 'seeking' ? chooser.seek(origin.base) : chooser.next())) return NO_ROW;
      isBuilding = true;
      row = this.build(origin, offset, state === 'seeking' ? ALL_MOVED : chooser.moved);
    } catch (thrown) {
      throw this.#abort(thrown, offset, isBuilding);
    }
    this.state = 'running';
    if (--this.rowsToInterpret === 0) {
      this.generated = this.provider.code()?.(chooser, this.#abort.bind(this));
    }
    this.step = this.generated?.resume();
    return row;
  }
}
