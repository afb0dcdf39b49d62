import type { Block, Plan } from '../plan/plan';
import { variantOf } from '../plan/variant';
import type { Read, Span } from '../space/model';
import type { Assignment } from './instances';
import type { RowCache } from './row-cache';
import { needsLazyViews } from './views';

/** Raising this recompiles less often where `oneOf`s multiply, and takes more memory. */
const MAX_VARIANTS = 1000;

/** A plan, with the caches that all passes over it share. */
export class Program {
  readonly assignments = new Map<Block, readonly Assignment[]>();
  readonly hasLazyViews: boolean;
  private readonly variants = new Map<string, Program>();

  /** `caches` is keyed by a cached matrix's range of axes, which all variants have in common. */
  constructor(
    readonly plan: Plan,
    readonly caches = new Map<Span, RowCache>(),
  ) {
    this.hasLazyViews = needsLazyViews(plan);
  }

  /** The program that builds the rows of the alternatives that `read` shows to be chosen. */
  variant(read: Read): Program {
    const { plan, variants } = this;
    if (plan.forks.length === 0) return this;
    let key = '';
    for (const { axis } of plan.forks) {
      const index = read(axis);
      if (typeof index === 'number') key += `${index},`;
    }
    let variant = variants.get(key);
    if (!variant) {
      if (variants.size === MAX_VARIANTS) variants.clear();
      variants.set(key, (variant = new Program(variantOf(plan, read), this.caches)));
    }
    return variant;
  }
}
