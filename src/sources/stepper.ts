import { NativeIterator } from '../support/protocols';
import { END, type End } from './reader';
import type { Cursor } from './source';

/**
 * Marks a pass that has turned out never to end. A source cannot know that ahead where a callback
 * gives the rows, as in `rows(() => other.cycle())`.
 */
export const ENDLESS: unique symbol = Symbol.for('data-combinator.endless');

export interface Closable {
  close(): void;
  /** The pass that it holds now, unless the operation may stop before that ends. */
  readonly pass?: object | undefined;
}

/** Wraps an input that an operation such as `take` stops reading, so it never counts as endless. */
export function stoppedEarly(input: Closable): Closable {
  return { close: () => input.close() };
}

export function isEndless(pass: object | undefined): boolean {
  return (pass as Stepper<unknown> | undefined)?.[ENDLESS] === true;
}

/**
 * One pass of an operation. It closes its inputs when it ends, fails or is left, so that the
 * operation itself only says how to `step` to the next row and, if it can, how to `jump`.
 */
export class Stepper<T> extends NativeIterator implements Cursor<T> {
  /** Set by a Reader, which may seek after the end, and which always closes what it opened. */
  staysOpen = false;
  private ended = false;

  constructor(
    private readonly inputs: readonly Closable[],
    private readonly step: () => T | End,
    private readonly jump?: (position: bigint) => void,
  ) {
    super();
  }

  get [ENDLESS](): boolean {
    return !this.ended && this.inputs.some((input) => isEndless(input.pass));
  }

  next(): IteratorResult<T, undefined> {
    if (this.ended) return { value: undefined, done: true };
    let value: T | End;
    try {
      value = this.step();
    } catch (error) {
      this.ended = true;
      closeAll(this.inputs); // As in a for-of loop, the first error is the one that counts.
      throw error;
    }
    if (value !== END) return { value, done: false };
    this.ended = true;
    return this.staysOpen ? { value: undefined, done: true } : this.return();
  }

  seek(position: bigint): void {
    this.ended = false;
    this.jump!(position);
  }

  return(): IteratorResult<T, undefined> {
    this.ended = true;
    const errors = closeAll(this.inputs);
    if (errors.length > 0) throw errors[0];
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** A pass whose rows come from a generator, for operations that are easier to write as a loop. */
export function stepperOf<T>(inputs: readonly Closable[], rows: Iterator<T>): Stepper<T> {
  return new Stepper(inputs, () => {
    const result = rows.next();
    return result.done ? END : result.value;
  });
}

/** Closes every input, even if some of them throw, and returns what they threw. */
function closeAll(inputs: readonly Closable[]): unknown[] {
  const errors: unknown[] = [];
  for (const input of inputs) {
    try {
      input.close();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}
