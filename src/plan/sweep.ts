// A quicker way to watch a rule on many values of one axis, as `r => r.a < r.b` needs for `b`. It
// makes the same two calls as watch.ts, with a Proxy and with inherited keys. But it only checks
// that the rule reads known axes by name. Anything else is a *miss*, left to a full watched call.

import type { Read } from '../space/model';
import { absent } from '../values/markers';
import { InheritingView, INSPECT, cloneAttempts, TRIPWIRE } from './inheriting-view';
import type { View } from './slots';
import { plainView, type ResolvedScope } from './view';

/** One call's value of the axis. `plain` is made at a miss, and answers everything from then on. */
interface SweptArgument {
  readonly value: unknown;
  plain: View | undefined;
}

const OTHER_TRAPS = [
  'has',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'getPrototypeOf',
  'set',
  'deleteProperty',
  'defineProperty',
  'setPrototypeOf',
  'preventExtensions',
] as const;

function inspect(this: object): object {
  return { ...this };
}

/**
 * Returns a function that gives the rule's answer for a value of `axis`, or `undefined` at a miss.
 * `others` gives the values of the other axes, and `known` says which axes may be read.
 */
export function sweep<T>(
  resolved: ResolvedScope,
  fn: (view: View) => T,
  axis: number,
  others: Read,
  known: readonly boolean[],
): (value: unknown) => T | undefined {
  const { axisByKey } = resolved;
  let misses = 0;
  const miss = (argument: SweptArgument): View => {
    misses++;
    const read: Read = (each) => (each === axis ? argument.value : others(each));
    return (argument.plain ??= plainView(resolved, read));
  };
  const get = (argument: SweptArgument, key: string | symbol): unknown => {
    const found = argument.plain ? undefined : axisByKey.get(key);
    if (found !== undefined && known[found]) {
      const value = found === axis ? argument.value : others(found);
      if (typeof value !== 'symbol' || value !== absent) return value;
    }
    const plain = miss(argument);
    return key === INSPECT ? () => plain : plain[key as string];
  };
  const handler: ProxyHandler<SweptArgument> = { get };
  for (const trap of OTHER_TRAPS) {
    handler[trap] = (argument: SweptArgument, key?: unknown, value?: unknown) =>
      (Reflect[trap] as (...all: unknown[]) => never)(miss(argument), key, value);
  }

  return (value) => {
    const before = misses + cloneAttempts;
    const argument = { value, plain: undefined, [INSPECT]: inspect };
    let view: { [TRIPWIRE]?: unknown } | undefined;
    try {
      fn(new Proxy(argument, handler) as unknown as View);
      if (misses + cloneAttempts > before) return undefined;
      const second: SweptArgument = { value, plain: undefined };
      view = new InheritingView((key) => get(second, key), true);
      const result = fn(view);
      return misses + cloneAttempts > before ? undefined : result;
    } catch {
      // The full call throws too, unless the Proxy was the cause.
      return undefined;
    } finally {
      if (view) delete view[TRIPWIRE];
    }
  };
}
