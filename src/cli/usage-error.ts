import { CombinatorError } from '../support/errors';

/** Passed to the library's helpers as the name of the method, with which their messages start. */
export const COMMAND = 'data-combinator';

export function usageError(message: string, cause?: unknown): CombinatorError {
  return new CombinatorError('INVALID_ARGUMENT', message, { cause });
}
