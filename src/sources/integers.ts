import { badArgument } from '../values/checks';

/** Checks a position or a count, which may be a number or a bigint. */
export function toBig(method: string, name: string, value: unknown, min?: number): bigint {
  const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (isWhole && (min === undefined || (value as number) >= min)) return BigInt(value as number);
  const range = min === undefined ? '' : ` of ${min} or more`;
  const isInexact = Number.isInteger(value) && !isWhole;
  const advice = isInexact ? 'Beyond 2^53, pass a bigint, such as 10n ** 20n.' : undefined;
  throw badArgument(method, `${name} must be a whole number${range}`, value, advice);
}

/** The same where `Infinity` means "no bound", which is given as `undefined`. */
export function toBound(
  method: string,
  name: string,
  value: unknown,
  min?: number,
): bigint | undefined {
  return value === Infinity ? undefined : toBig(method, name, value, min);
}

export function atLeastZero(value: bigint): bigint {
  return value < 0n ? 0n : value;
}

export function divideUp(value: bigint, divisor: bigint): bigint {
  return (value + divisor - 1n) / divisor;
}
