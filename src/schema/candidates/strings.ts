import { show } from '../../values/show';
import { countCodePoints } from '../code-points';
import { type Schema, sizeRange } from '../schema';
import { LENGTH_LIMIT, noCandidates, badLength, type Candidates } from './candidates';
import { fitsFormat, FORMATS } from './formats';
import { lengthRange, stringMaker } from './patterns';
import { between, clamp } from './ranges';
import { lengthened, splicedTexts } from './splices';

/** Attempts at one length. Raising this hits the exact boundary more often, and takes longer. */
const ATTEMPTS = 24;
/** The characters that one run of attempts may make, so that long strings get fewer attempts. */
const CHARACTER_BUDGET = 600_000;
/** The longest word that is tried on a pattern on the chance that it matches. */
const MAX_GUESS = 16;
/** The longest text that is made from a format's example. Raising it costs time, and seldom helps. */
const MAX_SPLICED = 300;
/** Odd texts, for where a string must fail a pattern, a format or an enum that words pass. */
const FILLERS = ['A', '0', '-', ' ', 'not valid (', 'x', 'é', '\n'];
const DIGITS = [...'23456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ01'];

/** A different short text for each n, to make `name2`, `name3` and so on. */
function suffixOf(n: number): string {
  const rest = Math.floor(n / DIGITS.length);
  return (rest > 0 ? suffixOf(rest - 1) : '') + DIGITS[n % DIGITS.length];
}

/** `word` is what a plain value should read like: the name of its key. */
export function stringCandidates(parts: readonly Schema[], word: string): Candidates {
  const [minLength, maxLength] = sizeRange(parts, 'Length');
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  const names = parts.flatMap((part) => part.format ?? []);
  const format = names.map((name) => FORMATS.get(name)).find(Boolean);
  const ranges = patterns.map(lengthRange);
  const min = Math.max(minLength, ...ranges.map(([low]) => low));
  const max = Math.min(maxLength, ...ranges.map(([, high]) => high));
  const impossible = badLength('Length', minLength, maxLength);
  if (impossible) return impossible;
  if (min > max) return noCandidates('pattern', 'no string of an allowed length matches it');
  if (min > LENGTH_LIMIT + 1) return noCandidates('pattern', `it needs ${min} characters`, false);

  const make = stringMaker();
  const templates = format?.templates ?? [];
  const isAnyText = patterns.length === 0 && !format;

  /** Tries the patterns with each template of the format, then alone. A failure is `undefined`. */
  function* attempts(lengths: Iterable<number>, count: number, first = 0): Iterable<unknown> {
    let budget = CHARACTER_BUDGET;
    for (const length of lengths) {
      for (const template of [...templates, undefined]) {
        const [low, high] = template ? lengthRange(template) : [0, Infinity];
        if (length < low || length > high || (!template && format && patterns.length === 0))
          continue;
        for (let i = first; i < first + (length === 0 ? 1 : count); i++) {
          if ((budget -= length) < 0) return;
          const text = make(template ? [template, ...patterns] : patterns, length, i);
          // A pattern that restates the format seldom lines up with a long template by chance,
          // but is likely to accept what the template makes alone.
          yield text ?? (template && patterns.length > 0 ? make([template], length, i) : undefined);
        }
      }
    }
  }

  function* wordVariants(): Iterable<unknown> {
    const spelt = (suffix: string): string =>
      word.slice(0, Math.max(0, max - suffix.length)).padEnd(min - suffix.length, 'x') + suffix;
    // A pattern may backtrack without end on a long word that does not match.
    if (isAnyText || spelt('').length <= MAX_GUESS) yield spelt('');
    for (let n = 0; isAnyText && suffixOf(n).length <= max; n++) {
      yield spelt(suffixOf(n));
      if (n === 7) yield* FILLERS.map((text) => text.padEnd(min, text).slice(0, max));
    }
  }

  let splices: string[] | undefined;
  function spliced(length: number): string[] {
    if (!format || patterns.length === 0 || length > MAX_SPLICED) return [];
    const hasFormat = (text: string): boolean => names.every((name) => fitsFormat(name, text));
    splices ??= splicedTexts(format.example, hasFormat, patterns, (pattern) =>
      make([pattern], lengthRange(pattern)[0], 0),
    );
    return splices.flatMap((text) => lengthened(text, length));
  }

  function* ofLength(plain: unknown, from: number, to: number): Iterable<unknown> {
    for (const length of between(from, to, isAnyText ? 2 : 16)) {
      if (typeof plain === 'string' && countCodePoints(plain) === length) yield plain;
      if (isAnyText) yield* ['a', ...FILLERS].map((text) => ''.padEnd(length, text));
      else yield* attempts([length], length > 1000 ? 6 : ATTEMPTS);
      yield* spliced(length).filter((text) => text.length === length);
    }
  }

  const usual = clamp(format?.example.length ?? 8, min, max);
  const [shortest, longest] = format ? templateRange(templates, min, max) : [min, max];
  return {
    failure: {
      keyword: patterns.length > 0 || !format ? 'pattern' : 'format',
      reason: `no string was found that fits ${[...patterns, ...names].map(show).join(' and ')}`,
      isCertain: isAnyText,
    },
    *plain() {
      yield* format ? [format.example] : wordVariants();
      if (isAnyText) return;
      yield* attempts([usual], ATTEMPTS);
      yield* spliced(min);
      for (let round = 0; ; round++) {
        yield* attempts(between(shortest, Math.min(longest, LENGTH_LIMIT + 1), 48), 4, 4 * round);
        yield* attempts([usual], ATTEMPTS, ATTEMPTS * (round + 1));
        // The caller stops after many invalid candidates. This ends it if no attempt is possible.
        yield undefined;
      }
    },
    *boundaries(plain) {
      // The empty string has no format, whether or not that format is known here.
      if (names.length === 0 || minLength > 0) {
        yield { role: 'shortest', candidates: ofLength(plain, shortest, longest) };
      }
      if ((names.length === 0 ? max : maxLength) <= LENGTH_LIMIT) {
        yield { role: 'longest', candidates: ofLength(plain, longest, shortest) };
      }
    },
  };
}

function templateRange(templates: readonly RegExp[], min: number, max: number): [number, number] {
  const ranges = templates.map(lengthRange);
  return [
    clamp(Math.min(...ranges.map(([low]) => low)), min, max),
    clamp(Math.max(...ranges.map(([, high]) => high)), min, max),
  ];
}
