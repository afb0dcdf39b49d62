import { atMost } from '../support/limits';
import { show } from '../values/show';
import { TooWide } from './trace/budget';
import { AnalysedIndex } from './count/analysed-index';
import { tracedFormula } from './trace/traced-formula';
import { type CallbackFailure, isCallbackFailure } from './callback-failure';
import { type Chooser, isEmptyAxis, type Model, type Space } from './model';
import { type IndexProvider, RuledChooser } from './ruled-chooser';
import { strategy } from './strategy';
import { type AnalysisFailure, FullWalk } from './walk/full-walk';
import { type Index, WalkedIndex } from './walk/walked-index';
import { GUESSED_SIZE, Walker } from './walk/walker';

/** A walk of up to this many combinations is never given up. Raising it allows longer waits. */
const WALKABLE_COMBINATIONS = 10_000_000n;
/** Limits the first walk, since dependent axes may make far more combinations than estimated. */
const WORK_PER_COMBINATION = 50;
/** The analysis needs every value. A lazy axis that is longer than this is taken to be endless. */
const MAX_LAZY_VALUES = 100_000n;
/** `knownSize` starts an analysis only if its cap is above this. Fewer rows are just read. */
const WORTH_ANALYSING = 1_000_000n;

const EMPTY_INDEX: Index = { size: () => 0n, locate: () => undefined };

/**
 * A space with rules or dependent axes. To count or seek, it walks a small model and analyses a
 * large one. If the analysis fails, it walks after all, and throws if that would take too long.
 */
export class RuledSpace implements Space, IndexProvider {
  private analysisResult: AnalysedIndex | TooWide | CallbackFailure | undefined;
  private chosenIndex: Index | undefined;

  constructor(private readonly model: Model) {}

  get analysed(): boolean {
    return this.analysisResult instanceof AnalysedIndex;
  }

  open(): Chooser {
    return new RuledChooser(walkerFor(this.model), this);
  }

  size(cap?: bigint): bigint {
    if (cap !== undefined && cap <= 1000n && !this.analysed) return this.#countUpTo(cap);
    if (this.model.axes.some(isEmptyAxis)) return 0n;
    // An exact count needs the lazy axes whole, however long they are.
    if (cap === undefined) for (const { domain } of this.model.axes) domain?.size();
    return this.index().size(cap);
  }

  knownSize(cap: bigint): bigint | undefined {
    const worthIt = cap > WORTH_ANALYSING && estimateSize(this.model, cap, 16n) === cap;
    return this.analysed || worthIt ? this.analysis()?.size(cap) : undefined;
  }

  index(): Index {
    if (this.analysed) return this.analysis()!;
    if (this.chosenIndex) return this.chosenIndex;
    const { walkedUpTo } = strategy;
    const walked = new WalkedIndex(new FullWalk(walkerFor(this.model)));
    const isSmall =
      this.model.axes.every(({ domain }) => !domain || domain.knownSize !== undefined) &&
      estimateSize(this.model, walkedUpTo + 1n) <= walkedUpTo;
    if (isSmall && walked.find(Infinity, Number(walkedUpTo) * WORK_PER_COMBINATION)) {
      return (this.chosenIndex = walked);
    }
    const analysis = this.analysis();
    if (!analysis && !isWalkable(this.model)) walked.walk.analysisFailure = this.analysisFailure();
    return (this.chosenIndex = analysis ?? walked);
  }

  analysis(): Index | undefined {
    if (!this.analysisResult && this.model.axes.some(isEmptyAxis)) return EMPTY_INDEX;
    if (!this.analysisResult && this.#axesAreFinite()) {
      // A traced call is slower than a walked one, so tracing gets about one step for each row.
      const steps = isWalkable(this.model) ? Number(estimateSize(this.model)) + 50_000 : Infinity;
      try {
        this.analysisResult = new AnalysedIndex(tracedFormula(this.model, 'count', steps));
      } catch (thrown) {
        // A walk still gives the rows before the one on which a rule throws.
        if (!(thrown instanceof TooWide || isCallbackFailure(thrown))) throw thrown;
        this.analysisResult = thrown;
      }
    }
    return this.analysisResult instanceof AnalysedIndex ? this.analysisResult : undefined;
  }

  analysisFailure(): AnalysisFailure {
    const { analysisResult } = this;
    if (analysisResult instanceof TooWide) return analysisResult;
    if (analysisResult) return { error: () => analysisResult, minWalkWork: 0 };
    const lazy = this.model.axes.find(({ domain }) => domain && domain.knownSize === undefined);
    return new TooWide(
      `The axis ${show(lazy?.name)} may never end, so the rules cannot be analysed`,
      'Give its values as an array.',
    );
  }

  #axesAreFinite(): boolean {
    return this.model.axes.every(
      ({ domain }) => !domain || domain.size(MAX_LAZY_VALUES) < MAX_LAZY_VALUES || domain.knownSize,
    );
  }

  #countUpTo(cap: bigint): bigint {
    const chooser = this.open();
    let count = 0n;
    while (count < cap && (count === 0n ? chooser.seek(0n) : chooser.next())) count++;
    return count;
  }
}

export function walkerFor(model: Model): Walker {
  const { strictUpTo } = strategy;
  return new Walker(model, estimateSize(model, strictUpTo + 1n) <= strictUpTo);
}

/** Whether a walk is sure to end soon. An axis of unknown size could be any size. */
export function isWalkable(model: Model): boolean {
  const beyond = WALKABLE_COMBINATIONS + 1n;
  return estimateSize(model, beyond, beyond) < beyond;
}

/** The number of combinations before any rule, up to `cap`, with a guess for sizes not known. */
function estimateSize({ axes }: Model, cap?: bigint, guess = BigInt(GUESSED_SIZE)): bigint {
  // For each fork and alternative, the product of the sizes of the axes directly in it.
  const products = new Map<number, bigint[]>();
  let total = 1n;
  for (let axis = axes.length; axis-- > 0;) {
    const { domain, when } = axes[axis];
    let size = domain?.knownSize ?? guess;
    products.get(axis)?.forEach((product) => (size += product - 1n));
    if (!when) total = atMost(total * size, cap);
    else {
      const own = products.get(when.axis) ?? [];
      own[when.index] = atMost((own[when.index] ?? 1n) * size, cap);
      products.set(when.axis, own);
    }
  }
  return total;
}
