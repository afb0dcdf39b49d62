import { CombinatorError } from '../../support/errors';

/** The analysis gave up. Walking may still do; if not, the user gets `error()`. */
export class TooWide {
  constructor(
    private readonly problem: string,
    private readonly advice: string,
    readonly patience?: number,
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
  private complaint: (() => TooWide) | undefined;

  /** Runs `task`, which throws the complaint if it spends more than `steps`. */
  within<T>(steps: number, complaint: () => TooWide, task: () => T): T {
    const outer = { left: this.left, complaint: this.complaint };
    this.left = steps;
    this.complaint = complaint;
    try {
      return task();
    } finally {
      this.left = outer.left;
      this.complaint = outer.complaint;
    }
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) this.giveUp();
  }

  /** Ends the task. */
  giveUp(): never {
    this.left = -1;
    throw this.complaint!();
  }
}

/** Runs a task for which no walk can stand in. */
export function refusing<T>(task: () => T): T {
  try {
    return task();
  } catch (thrown) {
    throw thrown instanceof TooWide ? thrown.error() : thrown;
  }
}
