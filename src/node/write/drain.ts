import { setImmediate } from 'node:timers/promises';
import { badArgument, isIterable } from '../../values/checks';
import { CombinatorError } from '../../support/errors';
import { checkFlags } from '../arguments';

/** What every writer takes. */
export interface WriteOptions {
  /** An `AbortSignal`. Aborting rejects with the code `ABORTED`, and keeps the old file. */
  readonly signal?:
    | {
        readonly aborted: boolean;
        readonly reason?: unknown;
        addEventListener(type: 'abort', listener: () => void): void;
        removeEventListener(type: 'abort', listener: () => void): void;
      }
    | undefined;
  /** Leaves a file untouched, with its time of change, if it already has the very same bytes. */
  readonly skipUnchanged?: boolean | undefined;
}

export const WRITE_OPTIONS = ['signal', 'skipUnchanged'];

type Signal = WriteOptions['signal'];

export interface Sink<T> {
  /** Takes an item, and says whether so much is held that it is time to pause. */
  add(item: T): boolean;
  /** Called when `add` asks for it, and otherwise several times a second. */
  pause(): Promise<void>;
}

/** Slow rows must not keep an abort or Ctrl-C waiting until a buffer fills. */
const PAUSE_EVERY_MS = 100;

export function checkWriteOptions(method: string, { signal, skipUnchanged }: WriteOptions): void {
  checkFlags(method, { skipUnchanged });
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw badArgument(method, 'signal must be an AbortSignal', signal);
  }
  checkAborted(method, signal);
}

export function checkAborted(method: string, signal: Signal): void {
  if (signal?.aborted) throw aborted(method, signal);
}

function aborted(method: string, signal: Signal): CombinatorError {
  return new CombinatorError('ABORTED', `${method}: aborted, so no file was replaced.`, {
    cause: signal?.reason,
  });
}

/** Hands every item to `sink`, pulling none while it pauses. Resolves to the number of items. */
export async function drain<T>(
  method: string,
  items: Iterable<T> | AsyncIterable<T>,
  signal: Signal,
  sink: Sink<T>,
): Promise<number> {
  let count = 0;
  let due = Date.now() + PAUSE_EVERY_MS;
  const add = (item: T): boolean => {
    count++;
    return sink.add(item) || Date.now() >= due || signal?.aborted === true;
  };
  const pause = async (): Promise<void> => {
    checkAborted(method, signal);
    await sink.pause();
    await setImmediate();
    due = Date.now() + PAUSE_EVERY_MS;
  };

  if (isIterable(items)) {
    for (const item of items as Iterable<T>) if (add(item)) await pause();
  } else {
    const source = signal ? abortable(method, items, signal) : items;
    for await (const item of source) if (add(item)) await pause();
  }
  return count;
}

/** The same items, except that an abort does not wait for a source that has stalled. */
function abortable<T>(
  method: string,
  items: AsyncIterable<T>,
  signal: NonNullable<Signal>,
): AsyncIterable<T> {
  const iterator = items[Symbol.asyncIterator]();
  const close = async (): Promise<IteratorResult<T>> => {
    await iterator.return?.();
    return { done: true, value: undefined };
  };
  const next = (): Promise<IteratorResult<T>> =>
    new Promise((resolve, reject) => {
      const onAbort = (): void => {
        reject(aborted(method, signal));
        close().catch(() => {});
      };
      if (signal.aborted) return onAbort();
      signal.addEventListener('abort', onAbort);
      Promise.resolve(iterator.next())
        .finally(() => signal.removeEventListener('abort', onAbort))
        .then(resolve, reject);
    });
  return { [Symbol.asyncIterator]: () => ({ next, return: close }) };
}
