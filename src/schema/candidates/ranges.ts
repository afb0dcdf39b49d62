/** The whole numbers from `from` to `to`, in either direction, and at most `count` of them. */
export function* between(from: number, to: number, count = Infinity): Iterable<number> {
  const direction = to < from ? -1 : 1;
  for (let i = 0; i < count && i <= Math.abs(to - from); i++) yield from + direction * i;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
