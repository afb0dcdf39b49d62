import { checkFunction, checkInteger, checkOptions, badArgument, isAsync } from '../values/checks';
import { cloneSharing, deepClone } from '../values/clone';
import { isUncopyable } from '../values/uncopyable';
import { absent } from '../values/markers';
import { once } from '../support/once';
import type { ListDomain } from '../space/domains/list';
import { notePosition, type ObjectPositions } from '../space/domains/positions';
import { isObject } from '../values/equality/kind';
import type { Slot } from '../plan/slots';
import { PermutationDomain } from '../space/domains/permutations';
import { RangeDomain } from '../space/domains/range';
import { SubsetDomain } from '../space/domains/subsets';
import { asCallbackFailure } from '../space/callback-failure';
import { checkUnmarked } from '../space/domains/replay';
import {
  checkValues,
  isCollection,
  listDomainOf,
  replayOf,
  wholeList,
} from '../space/domains/iterables';

// Each function checks the arguments of one builder method, and says what it declares.
// `call` is that method as messages name it: `set("os")`.

export interface Declaration {
  readonly slot: Slot;
  /** Whether its value can be `absent`. */
  readonly optional: boolean;
  readonly transient?: boolean;
}

export type SlotFn = (...args: unknown[]) => unknown;

function callOrBlame(call: string, fn: () => unknown, given?: string): unknown {
  try {
    return fn();
  } catch (thrown) {
    throw asCallbackFailure(call, thrown, given);
  }
}

export function constant(call: string, value: unknown): Declaration {
  checkUnmarked(call, value);
  return { slot: { kind: 'constant', value }, optional: value === absent };
}

export function defaultValue(call: string, given: unknown): Declaration {
  if (!isObject(given)) return constant(call, given);
  checkUnmarked(call, given);
  // Rules get a copy of their own, so that nothing they do to it reaches the rows.
  const [value, original] = [cloneSharing(given, isUncopyable), cloneSharing(given, isUncopyable)];
  const make = (): unknown => cloneSharing(original, isUncopyable);
  return { slot: { kind: 'default', value, make }, optional: false };
}

export function set(call: string, values: unknown): Declaration {
  if (typeof values === 'function') {
    const positions: ObjectPositions = new WeakMap();
    const toList = (returned: unknown): ListDomain => {
      if (!Array.isArray(returned) && isAsync(returned)) {
        throw badArgument(call, 'a dependent axis must answer at once', returned);
      }
      return listDomainOf(call, returned, positions);
    };
    return {
      slot: { kind: 'dependent', fn: values as SlotFn, toList, positions },
      optional: true,
    };
  }
  checkValues(call, values);
  if (!isCollection(values)) {
    return { slot: { kind: 'axis', domain: replayOf(call, values) }, optional: true };
  }
  const domain = listDomainOf(call, values);
  return { slot: { kind: 'axis', domain }, optional: domain.values.includes(absent) };
}

export function sequence(call: string, min: number, max: number, fn?: SlotFn): Declaration {
  checkInteger(call, 'min', min);
  checkInteger(call, 'max', max);
  if (min > max) {
    throw badArgument(call, `min cannot be above max (${max})`, min, 'To count down, map with fn.');
  }
  if (fn !== undefined) checkFunction(call, 'fn', fn);
  const positions: ObjectPositions = new WeakMap();
  const convert =
    fn &&
    ((n: number): unknown => {
      const value = callOrBlame(call, () => fn(n), String(n));
      checkUnmarked(call, value);
      notePosition(positions, value, n - min);
      return value;
    });
  // Adding 0 turns -0 into 0.
  const domain = new RangeDomain(min + 0, max, convert);
  return { slot: { kind: 'axis', domain, positions }, optional: fn !== undefined };
}

function itemsOf(call: string, values: unknown, options?: { size?: number }): readonly unknown[] {
  checkOptions(call, options, ['size']);
  if (options?.size !== undefined) checkInteger(call, 'size', options.size, 0);
  const list = wholeList(call, values).values;
  if (list.includes(absent)) throw badArgument(call, 'an array cannot leave out a key', absent);
  return list;
}

export function permute(call: string, values: unknown, options?: { size?: number }): Declaration {
  const list = itemsOf(call, values, options);
  const domain = new PermutationDomain(list, options?.size ?? list.length);
  return { slot: { kind: 'axis', domain, arranges: true }, optional: false };
}

export function subsets(call: string, values: unknown, options?: { size?: number }): Declaration {
  const domain = new SubsetDomain(itemsOf(call, values, options), options?.size);
  return { slot: { kind: 'axis', domain, arranges: true }, optional: false };
}

export function onceValue(call: string, fn: SlotFn): Declaration {
  checkFunction(call, 'its second argument', fn);
  const make = once(() => {
    const value = callOrBlame(call, fn);
    checkUnmarked(call, value);
    return value;
  });
  return { slot: { kind: 'once', make }, optional: true };
}

export function lambda(call: string, fn: SlotFn): Declaration {
  checkFunction(call, 'its second argument', fn);
  return { slot: { kind: 'lambda', fn }, optional: true };
}

export function copy(call: string, value: unknown, options?: { clone?: SlotFn }): Declaration {
  checkOptions(call, options, ['clone']);
  checkUnmarked(call, value);
  const clone = options?.clone ?? deepClone;
  checkFunction(call, 'clone', clone);
  // Like an array given to set(), the value is taken as it is now.
  const original = options?.clone ? value : deepClone(value);
  return {
    slot: { kind: 'copy', make: () => callOrBlame(call, () => clone(original)) },
    optional: true,
  };
}
