import { CombinatorError } from '../support/errors';
import { show } from './show';

/** The error for a bad argument: `take: count must be a whole number, but got -1.` */
export function badArgument(
  method: string,
  expectation: string,
  got: unknown,
  advice?: string,
): CombinatorError {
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

/** An object that is read by its keys, and not by iterating it. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isIterable(value);
}
