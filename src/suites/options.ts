import { attachedFeed } from '../sources/attached';
import { feedOf } from '../sources/iterables';
import { checkFinite } from '../sources/size';
import { wholeList } from '../space/domains/iterables';
import { badArgument, isIterable } from '../values/checks';

export function checkStrength(method: string, strength: unknown): asserts strength is number {
  if (!Number.isInteger(strength) || (strength as number) < 1 || (strength as number) > 6) {
    throw badArgument(method, 'strength must be a whole number from 1 to 6', strength);
  }
}

export function checkRowsEnd(
  method: string,
  name: string,
  rows: unknown,
): asserts rows is Iterable<unknown> {
  if (typeof rows === 'string' || !isIterable(rows)) {
    throw badArgument(method, `${name} must be an array or another iterable`, rows);
  }
  if (attachedFeed(rows)?.source.endless) {
    throw badArgument(method, `${name} must end`, rows, 'Cut them short with take().');
  }
}

/** The members of an option that is a list. `expected` names the right type in the error. */
export function listOption(
  method: string,
  name: string,
  value: unknown = [],
  expected = 'an array',
): readonly unknown[] {
  if (typeof value === 'string' || !isIterable(value)) {
    throw badArgument(method, `${name} must be ${expected}`, value);
  }
  checkFinite(`${method}: ${name}`, feedOf(value).source);
  return wholeList(`${method}: ${name}`, value).values;
}
