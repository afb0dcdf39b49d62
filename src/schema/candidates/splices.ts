// A pattern such as `@acme\.org$` seldom lines up with a format's template by chance. So its own
// shortest match is put in place of a part of the format's example.
import { isSlowToMatch } from './backtracking';

/** Texts that go on to the next pattern. Raising this finds rarer strings, and takes longer. */
const MAX_KEPT = 20;

/** The places between the words and the signs of a text, and its two ends. */
function cutsOf(text: string): number[] {
  const inner = [...text.matchAll(/[^a-z\d]/gi)].flatMap(({ index }) => [index, index + 1]);
  return [...new Set([0, ...inner, text.length])];
}

/** Those that keep the most of `text` come first. */
function splicesOf(text: string, piece: string): string[] {
  const cuts = cutsOf(text);
  return cuts
    .flatMap((from) =>
      cuts.filter((to) => to >= from).map((to) => text.slice(0, from) + piece + text.slice(to)),
    )
    .sort((a, b) => b.length - a.length);
}

/** Texts like `example` that pass `hasFormat` and match all the patterns. */
export function splicedTexts(
  example: string,
  hasFormat: (text: string) => boolean,
  patterns: readonly RegExp[],
  shortMatchOf: (pattern: RegExp) => string | undefined,
): string[] {
  return patterns.reduce(
    (texts, pattern, i) => {
      const piece = shortMatchOf(pattern) ?? '';
      const fits = (text: string): boolean =>
        hasFormat(text) &&
        !isSlowToMatch(patterns, text) &&
        patterns.slice(0, i + 1).every((each) => each.test(text));
      const spliced = texts.flatMap((text) => (fits(text) ? text : splicesOf(text, piece)));
      return [...new Set(spliced)].filter(fits).slice(0, MAX_KEPT);
    },
    [example],
  );
}

/** The text at that length, made by adding letters at one of its cuts. */
export function lengthened(text: string, length: number): string[] {
  if (text.length >= length) return [text];
  const letters = 'a'.repeat(length - text.length);
  return cutsOf(text).map((at) => text.slice(0, at) + letters + text.slice(at));
}
