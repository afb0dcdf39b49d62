/** The most rows, or values of one axis, that anything holds in memory unless told otherwise. */
export const MAX_HELD = 10_000_000;

export const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function atMost(size: bigint, cap: bigint | undefined): bigint {
  return cap !== undefined && cap < size ? cap : size;
}

/** A count as people read it, the same in every locale: `10,000,000`. */
export function formatCount(count: number | bigint): string {
  const digits = String(count);
  if (digits.length > 60) return `about ${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count with its noun: `1 row`, `2 rows`. */
export function counted(count: number | bigint, noun: string): string {
  return `${formatCount(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** The first few of some names, for a message. */
export function formatNames(names: readonly string[]): string {
  const more = names.length > 6 ? ` and ${names.length - 5} more` : '';
  return names.slice(0, more ? 5 : 6).join(', ') + more;
}
