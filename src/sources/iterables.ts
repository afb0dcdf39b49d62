import { attachedFeed } from './attached';
import { badArgument, isIterable } from '../values/checks';
import { callbackFailed, CombinatorError } from '../support/errors';
import { atMost } from '../support/limits';
import { END } from './reader';
import type { Feed, Pass, Seekable, Source, Stream } from './source';
import { ENDLESS, Stepper } from './stepper';

/** The feed of a Rows, or a new one for any other iterable. `method` names the caller in errors. */
export function feedOf<T>(iterable: Iterable<T>, method = 'rows'): Feed<T> {
  if (!isIterable(iterable)) {
    throw badArgument(
      method,
      'expected an iterable, such as an array',
      iterable,
      adviceFor(iterable),
    );
  }
  return attachedFeed<T>(iterable) ?? { source: sourceOf(iterable) };
}

function adviceFor(value: unknown): string | undefined {
  if (typeof value === 'function') return 'Call it, or wrap it: rows(fn).';
  if (typeof value !== 'object' || value === null) return undefined;
  return 'For the entries of an object, pass Object.entries(object).';
}

function sourceOf<T>(iterable: Iterable<T>): Source<T> {
  if (Array.isArray(iterable) || ArrayBuffer.isView(iterable)) return arraySource(iterable as T[]);
  const oneShot = typeof (iterable as Partial<Iterator<T>>).next === 'function';
  return { ...streamOf(() => iterable), oneShot };
}

/** Asks `create` for the rows anew on each pass. */
export function factorySource<T>(create: () => Iterable<T>): Stream<T> {
  return streamOf(() => {
    let iterable: unknown;
    try {
      iterable = create();
    } catch (error) {
      throw callbackFailed('The callback of rows', 'before the first row', error);
    }
    if (isIterable(iterable)) return iterable as Iterable<T>;
    throw badArgument(
      'rows',
      'the function must return an iterable',
      iterable,
      adviceFor(iterable),
    );
  });
}

export function arraySource<T>(array: ArrayLike<T>): Seekable<T> & { inMemory: true } {
  const size = (cap?: bigint): bigint => atMost(BigInt(array.length), cap);
  return {
    seekable: true,
    inMemory: true,
    size,
    knownSize: size,
    open() {
      let index = 0;
      return new Stepper(
        [],
        () => (index < array.length ? array[index++] : END),
        (position) => (index = Number(position)),
      );
    },
    forEach(visit) {
      for (let index = 0; index < array.length; index++) visit(array[index], index);
    },
  };
}

function streamOf<T>(getIterable: () => Iterable<T>): Stream<T> {
  const used = new WeakSet<object>();
  return {
    open() {
      const iterator = getIterable()[Symbol.iterator]();
      if (used.has(iterator)) {
        throw new CombinatorError(
          'ALREADY_CONSUMED',
          'rows: this iterator was read by an earlier pass, and cannot start again. Call cache() before the first pass, or give rows() a function that returns a new iterator.',
        );
      }
      used.add(iterator);
      return passOf(iterator);
    },
  };
}

/** Like a for-of loop, calls `return` once, and not on an iterator that has ended or thrown. */
export function passOf<T>(iterator: Iterator<T>): Pass<T> & Iterable<T> {
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    iterator.return?.();
  };
  return new Stepper([{ close, pass: iterator }], () => {
    isOpen = false;
    const result = iterator.next();
    if (result.done) return END;
    isOpen = true;
    return result.value;
  });
}

/** A new pass that a for-of loop can read. */
export function iterate<T>(source: Source<T>): IterableIterator<T> {
  const pass = source.open();
  if (source.endless) Object.defineProperty(pass, ENDLESS, { value: true });
  return (Symbol.iterator in pass ? pass : passOf(pass)) as IterableIterator<T>;
}
