import { CombinatorError } from '../../support/errors';

/** Thrown when the analysis gives up. If a walk cannot answer either, the user gets `error()`. */
export class TooWide {
  constructor(
    private readonly problem: string,
    private readonly advice: string,
    readonly minWalkWork?: number,
  ) {}

  error(): CombinatorError {
    return new CombinatorError(
      'RULE_TOO_WIDE',
      `${this.problem}, and the matrix is too large to walk. ${this.advice}`,
    );
  }
}

/** Limits work by steps, never by time, so that a matrix behaves the same on every machine. */
export class Budget {
  left = Infinity;
  private makeError: (() => TooWide) | undefined;

  /** Runs `task`, and throws `makeError()` if it spends more than `steps`. Calls may nest. */
  within<T>(steps: number, makeError: () => TooWide, task: () => T): T {
    const outer = { left: this.left, makeError: this.makeError };
    this.left = steps;
    this.makeError = makeError;
    try {
      return task();
    } finally {
      this.left = outer.left;
      this.makeError = outer.makeError;
    }
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) this.giveUp();
  }

  /** Throws the error of the innermost `within`. */
  giveUp(): never {
    this.left = -1;
    throw this.makeError!();
  }
}

/** Runs a task that has no walk to fall back on, so that `TooWide` becomes the user's error. */
export function reportingTooWide<T>(task: () => T): T {
  try {
    return task();
  } catch (thrown) {
    throw thrown instanceof TooWide ? thrown.error() : thrown;
  }
}

export const UNTANGLING_ADVICE =
  'Use fewer values or rules, or list the allowed combinations of some slots with merge().';
