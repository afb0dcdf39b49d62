import { isSchemaRefusal } from '../space/callback-failure';
import { callbackFailed, CombinatorError } from '../support/errors';
import { badArgument, isRecord } from '../values/checks';
import { kindOf } from '../values/equality/kind';
import { isReplacement } from '../values/replacement';
import type { PlainObject } from './copy';

export const PARENTHESES_ADVICE = 'In an arrow function, put the object in parentheses.';

export function checkOverrides(
  method: string,
  given: unknown,
): asserts given is PlainObject | undefined {
  if (given === undefined) return;
  if (isReplacement(given)) {
    const problem = `${method}: replace() goes around the value of a key, not around all the overrides.`;
    throw new CombinatorError('INVALID_ARGUMENT', problem);
  }
  if (isRecord(given) && kindOf(given) === 'Object') return;
  const advice = Array.isArray(given) ? 'Name a place in a list by its key: { 0: value }.' : '';
  throw badArgument(method, 'overrides must be an object of slot names to values', given, advice);
}

/** Calls a user's function that gives overrides. `where` says for which object, if it throws. */
export function overridesFrom(method: string, call: () => unknown, where: string): PlainObject {
  let returned: unknown;
  try {
    returned = call();
  } catch (thrown) {
    if (method === 'with' && isSchemaRefusal(thrown)) throw thrown;
    throw callbackFailed(`The function given to ${method}()`, where, thrown);
  }
  checkOverrides(method, returned);
  if (returned !== undefined) return returned;
  throw badArgument(method, 'its function must return overrides', returned, PARENTHESES_ADVICE);
}
