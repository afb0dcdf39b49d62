import { atMost } from '../support/limits';
import { show } from '../values/show';
import { TooWide } from './trace/budget';
import { Ranking } from './count/ranking';
import { tracedFormula } from './trace/traced-formula';
import { type Fault, isFault } from './fault';
import { type Chooser, isEmpty, type Model, type Space } from './model';
import { type Guide, RuledChooser } from './ruled-chooser';
import { strategy } from './strategy';
import { type Refusal, Survey } from './walk/survey';
import { type Index, WalkedIndex } from './walk/walked-index';
import { GUESSED_SIZE, Walker } from './walk/walker';

/** Up to here, a walk is never refused. */
const WALKABLE_COMBINATIONS = 10_000_000n;
/** The work that a first walk gets for each combination expected, in case there are many more. */
const WORK_PER_COMBINATION = 50;
/** The analysis needs every axis whole. A lazy one that goes on beyond this may never end. */
const LAZY_VALUES = 100_000n;
/** A collector that wants fewer rows than this is not worth an analysis. */
const WORTH_ANALYSING = 1_000_000n;

const NOTHING: Index = { size: () => 0n, locate: () => undefined };

/** A space with rules or dependent axes. It decides when to walk, to analyse, and to refuse. */
export class RuledSpace implements Space, Guide {
  private attempt: Ranking | TooWide | Fault | undefined;
  private chosen: Index | undefined;

  constructor(private readonly model: Model) {}

  get analysed(): boolean {
    return this.attempt instanceof Ranking;
  }

  open(): Chooser {
    return new RuledChooser(walkerFor(this.model), this);
  }

  size(cap?: bigint): bigint {
    if (cap !== undefined && cap <= 1000n && !this.analysed) return this.countUpTo(cap);
    if (this.model.axes.some(isEmpty)) return 0n;
    // An exact count needs the lazy axes whole, however long they are.
    if (cap === undefined) for (const { domain } of this.model.axes) domain?.size();
    return this.index().size(cap);
  }

  knownSize(cap: bigint): bigint | undefined {
    const worthIt = cap > WORTH_ANALYSING && estimate(this.model, cap, 16n) === cap;
    return this.analysed || worthIt ? this.analysis()?.size(cap) : undefined;
  }

  index(): Index {
    if (this.analysed) return this.analysis()!;
    if (this.chosen) return this.chosen;
    const { walkedUpTo } = strategy;
    const walked = new WalkedIndex(new Survey(walkerFor(this.model)));
    const isSmall =
      this.model.axes.every(({ domain }) => !domain || domain.knownSize !== undefined) &&
      estimate(this.model, walkedUpTo + 1n) <= walkedUpTo;
    if (isSmall && walked.find(Infinity, Number(walkedUpTo) * WORK_PER_COMBINATION)) {
      return (this.chosen = walked);
    }
    const analysis = this.analysis();
    if (!analysis && !isWalkable(this.model)) walked.survey.refusal = this.refusal();
    return (this.chosen = analysis ?? walked);
  }

  analysis(): Index | undefined {
    if (!this.attempt && this.model.axes.some(isEmpty)) return NOTHING;
    if (!this.attempt && this.axesAreWhole()) {
      // Tracing is slower than walking for each call, so it gets no more steps than a walk has rows.
      const steps = isWalkable(this.model) ? Number(estimate(this.model)) + 50_000 : Infinity;
      try {
        this.attempt = new Ranking(tracedFormula(this.model, 'count', steps));
      } catch (thrown) {
        // A walk still gives the rows before the one on which a rule throws.
        if (!(thrown instanceof TooWide || isFault(thrown))) throw thrown;
        this.attempt = thrown;
      }
    }
    return this.attempt instanceof Ranking ? this.attempt : undefined;
  }

  refusal(): Refusal {
    const { attempt } = this;
    if (attempt instanceof TooWide) return attempt;
    if (attempt) return { error: () => attempt, patience: 0 };
    const lazy = this.model.axes.find(({ domain }) => domain && domain.knownSize === undefined);
    return new TooWide(
      `The axis ${show(lazy?.name)} may never end, so the rules cannot be analysed`,
      'Give its values as an array.',
    );
  }

  private axesAreWhole(): boolean {
    return this.model.axes.every(
      ({ domain }) => !domain || domain.size(LAZY_VALUES) < LAZY_VALUES || domain.knownSize,
    );
  }

  private countUpTo(cap: bigint): bigint {
    const chooser = this.open();
    let count = 0n;
    while (count < cap && (count === 0n ? chooser.seek(0n) : chooser.next())) count++;
    return count;
  }
}

export function walkerFor(model: Model): Walker {
  const { strictUpTo } = strategy;
  return new Walker(model, estimate(model, strictUpTo + 1n) <= strictUpTo);
}

/** Whether a walk is sure to end soon. An axis of unknown size could be any size. */
export function isWalkable(model: Model): boolean {
  const beyond = WALKABLE_COMBINATIONS + 1n;
  return estimate(model, beyond, beyond) < beyond;
}

/** The number of combinations before any rule, up to `cap`, with a guess for sizes not known. */
function estimate({ axes }: Model, cap?: bigint, guess = BigInt(GUESSED_SIZE)): bigint {
  // By fork and then by alternative, the product of the axes that stand directly in it.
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
