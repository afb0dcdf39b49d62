import { strategy } from '../strategy';
import type { Walker } from './walker';

// These count `Walker.work`, of which about fifty million units take a second.
/** Raising this checks less often whether the walk can finish, and so gives up later. */
const REVIEW_INTERVAL = 2_000_000;
/** Raising this avoids some RULE_TOO_WIDE errors, and lets a walk take longer. */
const MAX_PROJECTED_WORK = 600_000_000;

/** Why the rules could not be analysed. Its error is thrown if walking is too slow as well. */
export interface AnalysisFailure {
  error(): unknown;
  /** The work that a walk gets before it may be given up. By default, `strategy.alwaysWalked`. */
  readonly minWalkWork?: number;
}

/** A walk over all the allowed combinations, which is given up if it turns out to be too long. */
export class FullWalk {
  private nextReview = REVIEW_INTERVAL;
  private started = false;

  /** Without `analysisFailure` there is no error to throw, so the walk is never given up. */
  constructor(
    readonly walker: Walker,
    public analysisFailure?: AnalysisFailure,
  ) {}

  /** Goes to the next combination; false at the end, or `undefined` once `limit` work is spent. */
  next(limit = Infinity): boolean | undefined {
    const { walker, analysisFailure } = this;
    for (;;) {
      const maxWork = Math.min(this.nextReview, limit) - walker.work;
      const outcome = this.started ? walker.advance(maxWork) : walker.start(maxWork);
      this.started = true;
      if (outcome !== 'stalled') return outcome === 'found';
      if (walker.work > limit) return undefined;
      const isLong =
        analysisFailure && walker.work > (analysisFailure.minWalkWork ?? strategy.alwaysWalked);
      if (isLong && walker.projectedWork() > MAX_PROJECTED_WORK) throw analysisFailure.error();
      this.nextReview += REVIEW_INTERVAL;
    }
  }
}
