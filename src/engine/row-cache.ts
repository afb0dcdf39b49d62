import { CombinatorError } from '../support/errors';
import { formatCount, MAX_HELD } from '../support/limits';
import { compile } from '../plan/compile';
import type { Block } from '../plan/plan';
import { callOf } from '../plan/slots';
import type { Dial } from '../space/domains/domain';
import { isFree, type Model, type Space, type Span } from '../space/model';
import { spaceOf } from '../space/space';

/** The rows of a nested matrix with `cache: true`, by the choices that made them. */
export class RowCache {
  /** Each is a row, followed by the values of its fields, which aliases may point at. */
  private readonly rows = new Map<string, readonly unknown[]>();
  private space: Space | undefined;
  private model: Model | undefined;

  constructor(private readonly block: Block) {}

  /** Gives the cached row, or builds it. `position` finds its index within the nested matrix. */
  rowFor(
    dials: readonly Dial[],
    frame: unknown[],
    registers: Span,
    build: (position: () => bigint) => unknown,
  ): unknown {
    const { axes, owner } = this.block;
    const digits = dials.slice(...axes).map((dial) => dial.digit());
    const key = digits.join();
    let kept = this.rows.get(key);
    if (!kept) {
      if (this.rows.size === MAX_HELD) {
        throw new CombinatorError(
          'TOO_LARGE',
          `${callOf('matrix', owner!.path)} would cache more than ${formatCount(MAX_HELD)} rows. ` +
            'Remove { cache: true }.',
        );
      }
      const row = build(() => this.positionOf(digits));
      this.rows.set(key, (kept = [row, ...frame.slice(...registers)]));
    }
    for (let i = 1; i < kept.length; i++) frame[registers[0] + i - 1] = kept[i];
    return kept[0];
  }

  private positionOf(digits: readonly bigint[]): bigint {
    const model = (this.model ??= compile(this.block.layout).model);
    if (isFree(model)) {
      return digits.reduce(
        (sum, digit, i) => (sum === 0n ? 0n : sum * model.axes[i].domain!.size()) + digit,
        0n,
      );
    }
    // Combinations are sorted by their digits, so an exponential search finds the position. That
    // needs no count, which is impossible with an endless axis or a rule too wide to analyse.
    const chooser = (this.space ??= spaceOf(model)).open();
    const isPast = (position: bigint): boolean => {
      if (!chooser.seek(position)) return true;
      const differs = digits.findIndex((digit, i) => chooser.dials[i].digit() !== digit);
      return differs >= 0 && chooser.dials[differs].digit() > digits[differs];
    };
    let step = 1n;
    while (!isPast(step)) step *= 2n;
    let position = step / 2n;
    for (step /= 4n; step > 0n; step /= 2n) if (!isPast(position + step)) position += step;
    return position;
  }
}
