import { attachedFeed } from '../../sources/attached';
import { badArgument, isIterable } from '../../values/checks';
import { whileDoing } from '../callback-failure';
import { labelsOf } from '../../values/labelled';
import { MAX_HELD } from '../../support/limits';
import { tagOf } from '../../values/show/reflect';
import { isInvalid, withoutInvalidMark } from '../../values/invalid';
import { notePosition, type ObjectPositions } from './positions';
import { ListDomain } from './list';
import { misplacedInvalid, ReplayDomain, TOO_MANY, tooManyValues } from './replay';

export function checkValues(call: string, values: unknown): asserts values is Iterable<unknown> {
  if (typeof values === 'string') {
    const advice = 'Put it in an array, or write [...text] for its characters.';
    throw badArgument(call, 'values cannot be a string', values, advice);
  }
  if (!isIterable(values)) {
    const advice = 'Put a single value in an array, or use constant().';
    throw badArgument(call, 'values must be an array or another iterable', values, advice);
  }
}

/** Whether the values are all in memory, and so can be copied at the call with no side effect. */
export function isCollection(values: Iterable<unknown>): boolean {
  if (Array.isArray(values) || ArrayBuffer.isView(values) || labelsOf(values)) return true;
  return ['Set', 'Map'].includes(tagOf(values));
}

function checkNotTooMany(call: string, values: object): void {
  const source = attachedFeed(values)?.source;
  if (source?.endless || source?.knownSize?.(TOO_MANY) === TOO_MANY) throw tooManyValues(call);
}

/** Reads all the values at once. The caller must handle what the iterable throws. */
export function listDomainOf(
  call: string,
  values: unknown,
  positions?: ObjectPositions,
): ListDomain {
  if (Array.isArray(values)) return domainOf([...values], undefined, positions);
  checkValues(call, values);
  checkNotTooMany(call, values);
  const list: unknown[] = [];
  for (const value of values) if (list.push(value) > MAX_HELD) throw tooManyValues(call);
  return domainOf(list, labelsOf(values), positions);
}

/** Unwraps each `invalid(value)` in place, and records which those were. */
function domainOf(
  list: unknown[],
  labels?: readonly string[],
  positions?: ObjectPositions,
): ListDomain {
  let invalid: boolean[] | undefined;
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] !== 'object' && typeof list[i] !== 'function') continue;
    if (isInvalid(list[i])) {
      (invalid ??= list.map(() => false))[i] = true;
      list[i] = withoutInvalidMark(list[i]);
    }
    // A repeated object keeps its first index. Far into a list, that search would be too slow.
    if (positions && (i > 64 || list.indexOf(list[i]) === i)) notePosition(positions, list[i], i);
  }
  return new ListDomain(list, labels, invalid);
}

/** Reads all the values at once, for a method that does not accept `invalid()`. */
export function wholeList(call: string, values: unknown): ListDomain {
  checkValues(call, values);
  if (isCollection(values)) {
    const list = listDomainOf(call, values);
    if (list.invalid) throw misplacedInvalid(call);
    return list;
  }
  checkNotTooMany(call, values);
  const domain = replayOf(call, values);
  whileDoing('being read', () => domain.has(Infinity));
  return new ListDomain(domain.values);
}

/** Slots given the same iterator share a domain, or each would get only some of its values. */
const replays = new WeakMap<object, ReplayDomain>();

/** The values, pulled no sooner than they are needed. */
export function replayOf(call: string, values: Iterable<unknown>): ReplayDomain {
  const domain =
    replays.get(values) ?? new ReplayDomain(call, values, attachedFeed(values)?.source);
  if (typeof (values as Partial<Iterator<unknown>>).next === 'function')
    replays.set(values, domain);
  return domain;
}
