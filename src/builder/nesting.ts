import { CombinatorError } from '../support/errors';
import { formatCount } from '../support/limits';
import { isFork, isSlot, type Layout } from '../plan/slots';
import type { Declaration } from './declarations';

const MAX_DEPTH = 100;
/** Nesting a matrix twice at each level doubles the slots, so depth alone is not limit enough. */
const MAX_SLOTS = 1_000_000;

interface NestedSize {
  readonly depth: number;
  readonly slots: number;
}

/** Without this cache, measuring a matrix that is nested many times over takes exponential time. */
const sizes = new WeakMap<Layout, NestedSize>();

function sizeOf(layout: Layout): NestedSize {
  let size = sizes.get(layout);
  if (!size) {
    const nested = layout.entries.all.flatMap((entry) => {
      if (isFork(entry)) return entry.alternatives.map(sizeOf);
      return isSlot(entry) && entry.slot.kind === 'nested' ? [sizeOf(entry.slot.layout)] : [];
    });
    size = {
      depth: nested.reduce((deepest, { depth }) => Math.max(deepest, depth + 1), 0),
      slots: nested.reduce((sum, { slots }) => sum + slots, layout.entries.length),
    };
    sizes.set(layout, size);
  }
  return size;
}

export function checkDepth(call: string, depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new CombinatorError(
    'TOO_DEEP',
    `${call}: matrices nest at most ${MAX_DEPTH} deep. Flatten a level with merge().`,
  );
}

/** Refuses a layout that is too deep or too large to go inside another. */
export function checkNestable(call: string, layout: Layout): void {
  const { depth, slots } = sizeOf(layout);
  checkDepth(call, depth + 1);
  if (slots > MAX_SLOTS) {
    throw new CombinatorError(
      'TOO_LARGE',
      `${call}: with all that is nested in it, it has ${formatCount(slots)} slots, and the limit ` +
        `is ${formatCount(MAX_SLOTS)}. Share a repeated part with alias().`,
    );
  }
}

export function nested(
  call: string,
  layout: Layout,
  cache: boolean,
  enclosed: boolean,
): Declaration {
  checkNestable(call, layout);
  return { slot: { kind: 'nested', layout, cache, enclosed }, optional: false };
}
