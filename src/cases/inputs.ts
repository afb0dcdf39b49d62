import { attachedFeed } from '../sources/attached';
import { badArgument, isIterable, isRecord } from '../values/checks';
import { collect } from '../sources/collect';
import type { Pass } from '../sources/source';
import { tagOf } from '../values/show/reflect';
import { readFeed } from './from-rows';
import { argumentsName } from './names';
import { once } from '../support/once';

/** What an input holds. A matrix has names for its rows. */
export interface Items {
  readonly rows: readonly unknown[];
  readonly names?: readonly string[];
}

/** So that every composition that is given the same iterator sees all of its items. */
const drained = new WeakMap<object, () => Items>();

function readIterable(method: string, input: Iterable<unknown>): () => Items {
  const feed = attachedFeed(input);
  // A row that is no array is refused before its name is used.
  if (feed)
    return () => readFeed(method, feed, (row) => (Array.isArray(row) ? argumentsName(row) : ''));

  const open = (): Pass<unknown> => input[Symbol.iterator]();
  const read = drained.get(input) ?? once(() => ({ rows: collect(method, { open }) }));
  if ('next' in input) drained.set(input, read);
  return read;
}

/** A promise, a stream or a date has no keys to speak of, and would silently give no cases. */
function isKeyed(input: unknown): input is Record<string, unknown> {
  return (
    isRecord(input) &&
    ['Object', 'Module'].includes(tagOf(input)) &&
    !(Symbol.asyncIterator in input)
  );
}

/**
 * Checks the kind of an input at the call, and returns how to read it later. A record gives its
 * entries. It and an array are copied now, and no iterator is touched.
 */
export function reader(method: string, expectation: string, input: unknown): () => Items {
  if (Array.isArray(input) || isKeyed(input)) {
    const rows = Array.isArray(input) ? Array.from(input) : Object.entries(input);
    return () => ({ rows });
  }
  if (typeof input === 'object' && isIterable(input)) return readIterable(method, input);
  throw badArgument(method, expectation, input, adviceOn(input));
}

function adviceOn(input: unknown): string {
  if (typeof input === 'function') return 'Call it, and pass what it returns.';
  const isAsync = tagOf(input) === 'Promise' || Symbol.asyncIterator in Object(input);
  return isAsync ? 'Await its data first.' : 'For single values, use cases.list().';
}
