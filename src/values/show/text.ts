// Test names are made of this text, and users' snapshots hold them: no change may alter it.
// The ranges are spelt out because Unicode properties differ between runtimes.

import { Random } from '../../support/random';

/** Controls, line separators, direction overrides, lone surrogates, and what XML cannot hold. */
const HARMFUL = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Combining accents, odd spaces and zero-width characters, which make two strings look alike. */
const DECEPTIVE =
  /[\u0300-\u036f\xa0\xad\u061c\u1680\u180e\u2000-\u200f\u202f\u205f-\u206f\u3000\ufeff]/g;

const DIGEST_LENGTH = 8;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Escapes whatever would break a line, a terminal or a report. */
export function oneLine(text: string): string {
  return text.replace(HARMFUL, escape);
}

/** A string literal in which every character can be seen. */
export function quoteString(text: string): string {
  return oneLine(JSON.stringify(text)).replace(DECEPTIVE, escape);
}

/** Both ends of a line longer than `max`, and a digest of all of it: `start…end ~1x9k20qz`. */
export function shorten(line: string, max: number): string {
  if (line.length <= max) return line;
  const digest = Math.floor(new Random(line).float() * 36 ** DIGEST_LENGTH).toString(36);
  const mark = ` ~${digest.padStart(DIGEST_LENGTH, '0')}`;
  const endLength = Math.floor(max / 4);
  // A cut may fall inside a surrogate pair.
  const start = line.slice(0, max - endLength - mark.length - 1).replace(/[\ud800-\udbff]$/, '');
  const end = line.slice(-endLength).replace(/^[\udc00-\udfff]/, '');
  // Joined into a new string, since a slice would keep the whole line in memory.
  return [start, '…', end, mark].join('');
}
