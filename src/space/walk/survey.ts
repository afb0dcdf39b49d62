import { strategy } from '../strategy';
import type { Walker } from './walker';

// In a walker's units of work, of which a second holds about fifty million.
/** How often a walk is weighed up. */
const TRIAL = 2_000_000;
/** A walk is given this much if it is on course to end by then. More refuses less, and later. */
const AFFORDABLE = 600_000_000;

/** Why a walk was needed. */
export interface Refusal {
  error(): unknown;
  /** How much work to spend before a walk that looks hopeless is given up. */
  readonly patience?: number;
}

/** A walk over all the allowed combinations, which is given up if it turns out to be too long. */
export class Survey {
  private deadline = TRIAL;
  private started = false;

  /** Without a refusal, it goes on to the end. */
  constructor(
    readonly walker: Walker,
    public refusal?: Refusal,
  ) {}

  /** Goes to the next combination; false at the end, or `undefined` once `limit` work is spent. */
  next(limit = Infinity): boolean | undefined {
    const { walker, refusal } = this;
    for (;;) {
      const patience = Math.min(this.deadline, limit) - walker.work;
      const outcome = this.started ? walker.advance(patience) : walker.start(patience);
      this.started = true;
      if (outcome !== 'stalled') return outcome === 'found';
      if (walker.work > limit) return undefined;
      const isLong = refusal && walker.work > (refusal.patience ?? strategy.alwaysWalked);
      if (isLong && walker.projectedWork() > AFFORDABLE) throw refusal.error();
      this.deadline += TRIAL;
    }
  }
}
