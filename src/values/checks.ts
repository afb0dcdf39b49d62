import { CombinatorError } from '../support/errors';
import { show } from './show';
import { tagOf } from './show/reflect';

/**
 * The error for a bad argument: `take: count must be a whole number, but got -1.` If that is a
 * promise or an async iterable, the likely mistake is a missing `await`, whatever `advice` says.
 */
export function badArgument(
  method: string,
  expectation: string,
  got: unknown,
  advice?: string,
): CombinatorError {
  if (isAsync(got)) {
    const how = isAsyncIterable(got) ? ' Use for await to put it in an array.' : '';
    advice = `Await its data first.${how}`;
  }
  const message = `${method}: ${expectation}, but got ${show(got)}.`;
  return new CombinatorError('INVALID_ARGUMENT', advice ? `${message} ${advice}` : message);
}

export function checkFunction(method: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(method, `${name} must be a function`, value);
}

export function checkInteger(method: string, name: string, value: unknown, min?: number): void {
  if (!Number.isSafeInteger(value) || (min !== undefined && (value as number) < min)) {
    const range = min === undefined ? '' : ` of ${min} or more`;
    throw badArgument(method, `${name} must be a whole number${range}`, value);
  }
}

export function checkOneOf(
  method: string,
  name: string,
  value: unknown,
  allowed: readonly unknown[],
): void {
  if (!allowed.includes(value)) {
    throw badArgument(method, `${name} must be one of ${allowed.map(show).join(', ')}`, value);
  }
}

export function checkSeed(method: string, seed: unknown): void {
  if (seed !== undefined && typeof seed !== 'string' && !Number.isSafeInteger(seed)) {
    throw badArgument(method, 'seed must be a whole number or a string', seed);
  }
}

/** Refuses an unknown option, since a misspelt one would silently do nothing. */
export function checkOptions(method: string, options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (!isRecord(options)) throw badArgument(method, 'options must be an object', options);
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) throw badArgument(method, `the options are ${known.join(', ')}`, key);
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

function isAsyncIterable(value: unknown): boolean {
  return Symbol.asyncIterator in Object(value);
}

/** Whether it is a promise, another thenable or an async iterable, and cannot be iterated now. */
export function isAsync(value: unknown): boolean {
  const isThenable = typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
  return (isThenable || isAsyncIterable(value)) && !isIterable(value);
}

/** An object that is read by its keys, and not by iterating or awaiting it. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isIterable(value)) return false;
  if (!isAsync(value)) return true;
  // Data may have a function named `then`, as in given, when, then. A promise differs from that by
  // having a tag, an inherited `catch`, or no fields.
  const inheritsCatch = 'catch' in value && !Object.hasOwn(value, 'catch');
  const isPromise = tagOf(value).endsWith('Promise') || inheritsCatch || !Object.keys(value).length;
  return !isPromise && !isAsyncIterable(value);
}
