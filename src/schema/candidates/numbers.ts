import type { Bound, Schema, Type } from '../schema';
import { noCandidates, type Candidates } from './candidates';
import { INTEGER_FORMATS } from './formats';
import { clamp } from './ranges';

const PLAIN_DATE = Date.UTC(2024, 0, 15, 9, 30);
const DAY = 86_400_000;
const LAST_DATE = 8.64e15;

/** The next floating-point number in a direction, like C's `nextafter`. */
function adjacent(value: number, direction: 1 | -1): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  if (!Number.isFinite(value)) return value;
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += Math.sign(value) === direction ? 1n : -1n;
  return new Float64Array(bits.buffer)[0];
}

function boundsOf(parts: readonly Schema[], keyword: keyof Schema): Bound[] {
  return parts.flatMap((part) => (part[keyword] as Bound | undefined) ?? []);
}

function failureOf(parts: readonly Schema[], noun: string): Candidates['failure'] {
  const steps = boundsOf(parts, 'multipleOf');
  if (steps.length === 0) {
    const isOpen = boundsOf(parts, 'minimum').length === 0;
    const keyword = isOpen ? 'exclusiveMinimum' : 'minimum';
    return { keyword, reason: `no ${noun} is within the bounds`, isCertain: true };
  }
  const isCertain = steps.length === 1 && Number.isInteger(Number(steps[0]));
  return { keyword: 'multipleOf', reason: 'no multiple was found within the bounds', isCertain };
}

/** The multiples of `step` from `start` to `end`. */
function* multiples(step: number, start: number, end: number, direction: 1 | -1): Iterable<number> {
  const isInside = (value: number, edge: number): boolean => direction * (edge - value) >= 0;
  let count = Math.round(start / step);
  while (Number.isFinite(count)) {
    // 3 × 0.1 is written 0.3, and adding 0 turns -0 into 0.
    const value = Number.isInteger(step)
      ? count * step + 0
      : Number((count * step).toPrecision(15));
    if (!isInside(value, end)) return;
    yield value;
    count = Math.abs(count) < 2 ** 53 ? count + direction : adjacent(count, direction);
  }
}

/** Numbers, integers and the times of Dates. */
export function numberCandidates(parts: readonly Schema[], type: Type): Candidates {
  const numbers = (keyword: keyof Schema): number[] => boundsOf(parts, keyword).map(Number);
  const low = Math.max(
    ...numbers('minimum'),
    ...numbers('exclusiveMinimum').map((n) => adjacent(n, 1)),
  );
  const high = Math.min(
    ...numbers('maximum'),
    ...numbers('exclusiveMaximum').map((n) => adjacent(n, -1)),
  );
  const failure = failureOf(parts, type);
  if (low > high) return noCandidates(failure.keyword, failure.reason);

  const limits = parts.flatMap(({ format }) => INTEGER_FORMATS.get(format!) ?? []);
  const limit = Math.min(type === 'Date' ? LAST_DATE : Number.MAX_VALUE, ...limits);
  const [min, max] = [Math.max(low, -limit), Math.min(high, limit)];
  const steps = numbers('multipleOf');
  if (type !== 'number' || limits.length > 0) steps.push(1);
  const convert = (value: number): unknown => (type === 'Date' ? new Date(value) : value + 0);

  function* from(start: number, direction: 1 | -1): Iterable<unknown> {
    yield convert(start);
    const strides = steps.length > 0 ? [Math.max(...steps)] : [0.5, 0.05, 0.005, 5e-6];
    for (const stride of strides) {
      for (const value of multiples(stride, start, direction > 0 ? max : min, direction)) {
        yield convert(value);
      }
    }
  }

  const start = plainNumber(min, max, type);
  return {
    failure,
    *plain() {
      yield* from(start, 1);
      yield* from(start, -1);
    },
    *boundaries() {
      if (low > -Infinity) yield { role: 'lowest', candidates: from(min, 1) };
      if (high < Infinity) yield { role: 'highest', candidates: from(max, -1) };
      if (type !== 'Date') yield { role: 'zero', candidates: [0] };
    },
  };
}

/** For the type `number` it prefers a fraction, to expose code that expects an integer. */
function plainNumber(min: number, max: number, type: Type): number {
  const [usual, margin] = type === 'Date' ? [PLAIN_DATE, DAY] : [type === 'number' ? 1.5 : 1, 1];
  if (usual >= min && usual <= max) return usual;
  const near = usual < min ? min + margin : max - margin;
  const inside = max - min <= 1000 * margin ? min / 2 + max / 2 : near;
  return clamp(type === 'number' ? Number(inside.toPrecision(12)) : Math.round(inside), min, max);
}

export function bigintCandidates(parts: readonly Schema[]): Candidates {
  const bigints = (keyword: keyof Schema, shift = 0n): bigint[] =>
    boundsOf(parts, keyword)
      .filter((bound) => typeof bound === 'bigint' || Number.isFinite(bound))
      .map((bound) => (typeof bound === 'bigint' ? bound : BigInt(Math.round(bound))) + shift);
  const highest = (all: bigint[]): bigint | undefined => all.find((a) => all.every((b) => a >= b));
  const lowest = (all: bigint[]): bigint | undefined => all.find((a) => all.every((b) => a <= b));
  const low = highest([...bigints('minimum'), ...bigints('exclusiveMinimum', 1n)]);
  const high = lowest([...bigints('maximum'), ...bigints('exclusiveMaximum', -1n)]);
  const step = highest([1n, ...bigints('multipleOf')])!;

  function* from(start: bigint, direction: bigint): Iterable<bigint> {
    const end = direction > 0n ? high : low;
    yield start;
    let value = start - (start % step);
    for (; end === undefined || direction * (end - value) >= 0n; value += direction * step) {
      yield value;
    }
  }

  const start = lowest([highest([1n, low ?? 1n])!, ...(high === undefined ? [] : [high])])!;
  return {
    failure: failureOf(parts, 'bigint'),
    *plain() {
      yield* from(start, 1n);
      yield* from(start, -1n);
    },
    *boundaries() {
      if (low !== undefined) yield { role: 'lowest', candidates: from(low, 1n) };
      if (high !== undefined) yield { role: 'highest', candidates: from(high, -1n) };
      yield { role: 'zero', candidates: [0n] };
    },
  };
}
