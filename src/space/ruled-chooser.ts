import type { Dial } from './domains/domain';
import type { Chooser } from './model';
import { strategy } from './strategy';
import type { Refusal } from './walk/survey';
import type { Index } from './walk/walked-index';
import type { Outcome, Walker } from './walk/walker';

/** What a pass may ask of its space when walking will not do. */
export interface Guide {
  /** Whether the rules have been analysed, so that the index answers at little cost. */
  readonly analysed: boolean;
  index(): Index;
  /** The index, if the rules can be analysed. */
  analysis(): Index | undefined;
  /** Why they cannot. */
  refusal(): Refusal;
}

/** A jump this short is walked, since that costs less than a seek. */
const NEAR = 32n;
/** The work spent on dead ends before the analysis is asked: less once it is there to ask. */
const PATIENCE = { unanalysed: 300_000, analysed: 6_000 };
/** A long search for the next row is given up if the walk as a whole looks hopeless. */
const HOPELESS = 10_000_000_000;

/** Walks, and turns to the analysis only to jump, or to get out of a long run of dead ends. */
export class RuledChooser implements Chooser {
  readonly dials: readonly Dial[];
  /** The dials hold the combination at `base + steps`, if `placed`. */
  private base = 0n;
  steps = 0;
  private placed = false;

  constructor(
    readonly walker: Walker,
    private readonly guide: Guide,
  ) {
    this.dials = walker.dials;
  }

  get moved(): number {
    return this.walker.moved;
  }

  get invalid(): string | undefined {
    return this.walker.invalid;
  }

  seek(position: bigint): boolean {
    const ahead = position - this.position();
    if (this.placed && ahead >= 0n && ahead <= NEAR) return this.skip(Number(ahead));
    if (position > NEAR) return this.jump(this.guide.index(), position);
    this.base = 0n;
    this.steps = 0;
    this.placed = false;
    return this.settle(this.walker.start(PATIENCE.analysed)) && this.skip(Number(position));
  }

  next(): boolean {
    this.walker.reclaim();
    return this.walkOn(false);
  }

  /** `next`, for generated code that cannot go on. See `Walker.takeOver`. */
  takeOver(from: number): boolean {
    this.placed = false;
    return this.walkOn(this.walker.takeOver(from));
  }

  private walkOn(isOnRow: boolean): boolean {
    this.steps++;
    this.placed = false;
    const outcome = isOnRow ? 'found' : this.walker.advance(PATIENCE.analysed);
    return outcome === 'found' ? (this.placed = true) : this.settle(outcome);
  }

  private position(): bigint {
    return this.base + BigInt(this.steps);
  }

  private patience(): number {
    return (this.guide.analysed ? 0 : PATIENCE.unanalysed) + 16 * this.dials.length;
  }

  private skip(count: number): boolean {
    while (count-- > 0) if (!this.next()) return false;
    return true;
  }

  private jump(index: Index, position: bigint): boolean {
    this.placed = false;
    const place = index.locate(position);
    if (!place) return false;
    this.walker.moveTo(place.digits);
    this.base = position - BigInt(place.skip);
    this.steps = 0;
    this.placed = true;
    return this.skip(place.skip);
  }

  private settle(outcome: Outcome): boolean {
    const stalledAt = this.walker.work;
    if (outcome === 'stalled') outcome = this.walker.advance(this.patience());
    while (outcome === 'stalled') {
      const analysis = this.guide.analysis();
      if (analysis) return this.jump(analysis, this.position());
      const refusal = this.guide.refusal();
      const isLong = this.walker.work - stalledAt > (refusal.patience ?? strategy.alwaysWalked);
      if (isLong && this.walker.projectedWork() > HOPELESS) throw refusal.error();
      outcome = this.walker.advance(PATIENCE.unanalysed);
    }
    return (this.placed = outcome === 'found');
  }
}
