import type { Dial } from './domains/domain';
import type { Chooser } from './model';
import { strategy } from './strategy';
import type { AnalysisFailure } from './walk/full-walk';
import type { Index } from './walk/walked-index';
import type { WalkOutcome, Walker } from './walk/walker';

/** What a chooser asks of its space in order to jump, or to get out of a run of dead ends. */
export interface IndexProvider {
  /** Whether the rules have been analysed, so that the index answers at little cost. */
  readonly analysed: boolean;
  index(): Index;
  /** The index, if the rules can be analysed. */
  analysis(): Index | undefined;
  /** Why they cannot be, once `analysis` has returned `undefined`. */
  analysisFailure(): AnalysisFailure;
}

/** A jump this short is walked, since that costs less than a seek. */
const MAX_WALKED_JUMP = 32n;
/** The work that a search gets before it is called stalled, and before an analysis is started. */
const PATIENCE = { unanalysed: 300_000, analysed: 6_000 };
/** Raising this avoids some RULE_TOO_WIDE errors, and lets the search for one row take longer. */
const MAX_PROJECTED_WORK = 10_000_000_000;

/** Walks, and turns to the analysis only to jump, or to get out of a long run of dead ends. */
export class RuledChooser implements Chooser {
  readonly dials: readonly Dial[];
  /** If `isOnRow`, the dials are at position `base + steps`. Generated code adds to `steps`. */
  private base = 0n;
  steps = 0;
  private isOnRow = false;

  constructor(
    readonly walker: Walker,
    private readonly provider: IndexProvider,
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
    const ahead = position - this.#position();
    if (this.isOnRow && ahead >= 0n && ahead <= MAX_WALKED_JUMP) return this.#skip(Number(ahead));
    if (position > MAX_WALKED_JUMP) return this.#jump(this.provider.index(), position);
    this.base = 0n;
    this.steps = 0;
    this.isOnRow = false;
    return this.#finishSearch(this.walker.start(PATIENCE.analysed)) && this.#skip(Number(position));
  }

  next(): boolean {
    this.walker.reclaim();
    return this.#walkOn(false);
  }

  /** Like `next`, called by generated code when it needs the walker. See `Walker.takeOver`. */
  takeOver(from: number): boolean {
    this.isOnRow = false;
    return this.#walkOn(this.walker.takeOver(from));
  }

  #walkOn(isFound: boolean): boolean {
    this.steps++;
    this.isOnRow = false;
    const outcome = isFound ? 'found' : this.walker.advance(PATIENCE.analysed);
    return outcome === 'found' ? (this.isOnRow = true) : this.#finishSearch(outcome);
  }

  #position(): bigint {
    return this.base + BigInt(this.steps);
  }

  #workBeforeAnalysis(): number {
    return (this.provider.analysed ? 0 : PATIENCE.unanalysed) + 16 * this.dials.length;
  }

  #skip(count: number): boolean {
    while (count-- > 0) if (!this.next()) return false;
    return true;
  }

  #jump(index: Index, position: bigint): boolean {
    this.isOnRow = false;
    const target = index.locate(position);
    if (!target) return false;
    this.walker.moveTo(target.digits);
    this.base = position - BigInt(target.skip);
    this.steps = 0;
    this.isOnRow = true;
    return this.#skip(target.skip);
  }

  #finishSearch(outcome: WalkOutcome): boolean {
    const stalledAt = this.walker.work;
    if (outcome === 'stalled') outcome = this.walker.advance(this.#workBeforeAnalysis());
    while (outcome === 'stalled') {
      const analysis = this.provider.analysis();
      if (analysis) return this.#jump(analysis, this.#position());
      const analysisFailure = this.provider.analysisFailure();
      const isLong =
        this.walker.work - stalledAt > (analysisFailure.minWalkWork ?? strategy.alwaysWalked);
      if (isLong && this.walker.projectedWork() > MAX_PROJECTED_WORK) throw analysisFailure.error();
      outcome = this.walker.advance(PATIENCE.unanalysed);
    }
    return (this.isOnRow = outcome === 'found');
  }
}
