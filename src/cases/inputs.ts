import { attachedFeed } from '../sources/attached';
import { badArgument, isIterable, isRecord } from '../values/checks';
import { collect } from '../sources/collect';
import type { Pass } from '../sources/source';
import { tagOf } from '../values/show/reflect';
import { readFeed } from './from-rows';
import { argumentsName } from './names';
import { once } from '../support/once';

/** What an input holds. A matrix has names for its rows. */
export interface InputRows {
  readonly rows: readonly unknown[];
  readonly names?: readonly string[];
}

/** An iterator can be read only once, so all the cases made from it share one result. */
const iteratorReaders = new WeakMap<object, () => InputRows>();

function readIterable(method: string, input: Iterable<unknown>): () => InputRows {
  const feed = attachedFeed(input);
  // A row that is no array is refused before its name is used.
  if (feed)
    return () => readFeed(method, feed, (row) => (Array.isArray(row) ? argumentsName(row) : ''));

  const open = (): Pass<unknown> => input[Symbol.iterator]();
  const read = iteratorReaders.get(input) ?? once(() => ({ rows: collect(method, { open }) }));
  if ('next' in input) iteratorReaders.set(input, read);
  return read;
}

/** Leaves out promises, streams and dates, which would be read as records and give no cases. */
function isKeyed(input: unknown): input is Record<string, unknown> {
  return (
    isRecord(input) &&
    ['Object', 'Module'].includes(tagOf(input)) &&
    !(Symbol.asyncIterator in input)
  );
}

/**
 * Checks the kind of an input at the call, and returns how to read it later. A record gives its
 * entries. Records and arrays are copied now, and other iterables are not read until later.
 */
export function inputReader(method: string, expectation: string, input: unknown): () => InputRows {
  if (Array.isArray(input) || isKeyed(input)) {
    const rows = Array.isArray(input) ? Array.from(input) : Object.entries(input);
    return () => ({ rows });
  }
  if (typeof input === 'object' && isIterable(input)) return readIterable(method, input);
  throw badArgument(method, expectation, input, adviceOn(input));
}

function adviceOn(input: unknown): string {
  if (typeof input === 'function') return 'Call it, and pass what it returns.';
  return 'For single values, use cases.list().';
}
