import { ucs2length } from '@cfworker/json-schema';
import { show } from '../../values/show';
import { type Schema, sizeRange } from '../schema';
import { FORMATS } from './formats';
import { lengthRange, stringMaker } from './patterns';
import { between, clamp, MAX_LENGTH, nothing, outOfRange, type Candidates } from './supply';

/** Attempts at one length before the next is tried. They trade time for exact boundaries. */
const ATTEMPTS = 24;
/** Characters that one search may make, so that long strings get fewer attempts. */
const EFFORT = 600_000;
/** The longest word that is tried on a pattern on the chance that it matches. */
const MAX_GUESS = 16;
/** What a pattern, a format or an enum is likely to refuse, where ordinary words will not do. */
const FILLERS = ['A', '0', '-', ' ', 'not valid (', 'x', 'é', '\n'];
const DIGITS = [...'23456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ01'];

function counter(n: number): string {
  const rest = Math.floor(n / DIGITS.length);
  return (rest > 0 ? counter(rest - 1) : '') + DIGITS[n % DIGITS.length];
}

/** `word` is what a plain value should read like: the name of its key. */
export function stringSupply(parts: readonly Schema[], word: string): Candidates {
  const [minLength, maxLength] = sizeRange(parts, 'Length');
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  const names = parts.flatMap((part) => part.format ?? []);
  const format = names.map((name) => FORMATS.get(name)).find(Boolean);
  const ranges = patterns.map(lengthRange);
  const min = Math.max(minLength, ...ranges.map(([low]) => low));
  const max = Math.min(maxLength, ...ranges.map(([, high]) => high));
  const refusal = outOfRange('Length', minLength, maxLength);
  if (refusal) return refusal;
  if (min > max) return nothing('pattern', 'no string of an allowed length matches it');
  if (min > MAX_LENGTH + 1) return nothing('pattern', `it needs ${min} characters`, false);

  const make = stringMaker();
  const shapes = format?.shapes ?? [];
  const isFree = patterns.length === 0 && !format;

  /** Each of the format's shapes in turn, and then none. A failed attempt gives `undefined`. */
  function* attempts(lengths: Iterable<number>, count: number, first = 0): Iterable<unknown> {
    let effort = EFFORT;
    for (const length of lengths) {
      for (const shape of [...shapes, undefined]) {
        const [low, high] = shape ? lengthRange(shape) : [0, Infinity];
        if (length < low || length > high || (!shape && format && patterns.length === 0)) continue;
        for (let i = first; i < first + (length === 0 ? 1 : count); i++) {
          if ((effort -= length) < 0) return;
          const text = make(shape ? [shape, ...patterns] : patterns, length, i);
          // A pattern that only spells the format out seldom lines up with a long shape by chance.
          yield text ?? (shape && patterns.length > 0 ? make([shape], length, i) : undefined);
        }
      }
    }
  }

  function* worded(): Iterable<unknown> {
    const spelt = (suffix: string): string =>
      word.slice(0, Math.max(0, max - suffix.length)).padEnd(min - suffix.length, 'x') + suffix;
    // A pattern may backtrack without end on a long word that does not match.
    if (isFree || spelt('').length <= MAX_GUESS) yield spelt('');
    for (let n = 0; isFree && counter(n).length <= max; n++) {
      yield spelt(counter(n));
      if (n === 7) yield* FILLERS.map((text) => text.padEnd(min, text).slice(0, max));
    }
  }

  function* ofLength(plain: unknown, from: number, to: number): Iterable<unknown> {
    for (const length of between(from, to, isFree ? 2 : 16)) {
      if (typeof plain === 'string' && ucs2length(plain) === length) yield plain;
      if (isFree) yield* ['a', ...FILLERS].map((text) => ''.padEnd(length, text));
      else yield* attempts([length], length > 1000 ? 6 : ATTEMPTS);
    }
  }

  const usual = clamp(format?.sample.length ?? 8, min, max);
  const [shortest, longest] = format ? shapeRange(shapes, min, max) : [min, max];
  return {
    lack: {
      keyword: patterns.length > 0 || !format ? 'pattern' : 'format',
      reason: `no string was found that fits ${[...patterns, ...names].map(show).join(' and ')}`,
      isCertain: isFree,
    },
    *plain() {
      yield* format ? [format.sample] : worded();
      if (isFree) return;
      yield* attempts([usual], ATTEMPTS);
      for (let round = 0; ; round++) {
        yield* attempts(between(shortest, Math.min(longest, MAX_LENGTH + 1), 48), 4, 4 * round);
        yield* attempts([usual], ATTEMPTS, ATTEMPTS * (round + 1));
        // Counts as a miss, so that a search in which no attempt is possible ends too.
        yield undefined;
      }
    },
    *edges(plain) {
      // The empty string has no format, whether or not that format is known here.
      if (names.length === 0 || minLength > 0) {
        yield { role: 'shortest', candidates: ofLength(plain, shortest, longest) };
      }
      if ((names.length === 0 ? max : maxLength) <= MAX_LENGTH) {
        yield { role: 'longest', candidates: ofLength(plain, longest, shortest) };
      }
    },
  };
}

function shapeRange(shapes: readonly RegExp[], min: number, max: number): [number, number] {
  const ranges = shapes.map(lengthRange);
  return [
    clamp(Math.min(...ranges.map(([low]) => low)), min, max),
    clamp(Math.max(...ranges.map(([, high]) => high)), min, max),
  ];
}
