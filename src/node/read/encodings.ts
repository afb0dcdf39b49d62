import { isUtf8 } from 'node:buffer';
import type { FileFault } from '../failures';

const SIGNATURES: readonly [hex: string, what: string][] = [
  ['504b0304', 'a workbook or a zip archive'],
  ['d0cf11e0', 'an Excel workbook'],
  ['1f8b', 'compressed with gzip'],
  ['fffe0000', 'in UTF-32'],
  ['0000feff', 'in UTF-32'],
];

/** The encoding that a file's first bytes show, if any. Throws for a binary file or UTF-32. */
export function markedEncoding(head: Buffer, fault: FileFault): string | undefined {
  const hex = head.toString('hex', 0, 4);
  const foreign = SIGNATURES.find(([signature]) => hex.startsWith(signature));
  if (foreign) throw fault(1, `the file is ${foreign[1]}. Save it as plain text in UTF-8.`);
  if (hex.startsWith('efbbbf')) return 'utf-8';
  if (hex.startsWith('fffe')) return 'utf-16le';
  if (hex.startsWith('feff')) return 'utf-16be';

  // Without a mark, UTF-16 shows in the zero byte of each delimiter, digit and Latin letter.
  const sample = head.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (even + odd < Math.max(2, sample.length / 50)) return undefined;
  const utf16 = odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined;
  if (utf16 && hasUtf8Lines(sample, utf16)) {
    throw fault(
      1,
      'the file could be UTF-16, or UTF-8 with NUL characters. Set the encoding option.',
    );
  }
  if (utf16) return utf16;
  throw fault(1, 'the file is binary, not text. Save it as plain text in UTF-8.');
}

/** Whether bytes are valid UTF-8, with a first line or a line break that UTF-16 would not have. */
function hasUtf8Lines(bytes: Buffer, utf16: string): boolean {
  if (!isUtf8(bytes.subarray(0, bytes.length - unfinishedUtf8(bytes)))) return false;
  const text = bytes.toString('latin1');
  const lineBreak = utf16 === 'utf-16le' ? '\n\0' : '\0\n';
  const isStray = (unit: string): boolean => unit.includes('\n') && unit !== lineBreak;
  return /^[^\0\n]+\n/.test(text) || text.match(/..?/gs)!.some(isStray);
}

export const MIXED_ENCODINGS = 'the file mixes UTF-8 with another encoding';

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Bytes that Windows-1252 leaves undefined, and signs that its text never has inside a word. */
const MISPLACED =
  /[\x81\x8d\x8f\x90\x9d]|[a-z][\x82-\x84\x86-\x8c\x8e\x9f\xa1-\xa5\xaf\xb3\xb9\xbc-\xbf][a-z]|[a-z][\x8e\x9f]|\x9f[a-z]/;

/**
 * A word's last letter, then a no-break space, a quotation mark, a dash or the like, as in `é »` or
 * `ß“`. Such bytes are valid UTF-8 by chance. `Â` and `Ã` are left out: they start Western UTF-8.
 */
const LETTER_THEN_SIGNS =
  /(?:(?<=[A-Z])[\xc4-\xde]|(?<=[A-Za-z\xc0-\xff])\xdf|[\xe0-\xf4])[\x85\x91-\x94\x96\x97\x99\x9b\xa0\xab\xae\xb0\xb2\xb7\xbb]+(?![\x80-\xbf])/g;
/** `…`, the no-break space, `«` and `»`, which French puts beside accented letters. */
const FRENCH_SIGNS = /[\x85\xa0\xab\xbb]/g;

/** Why bytes that are not UTF-8 do not look like Windows-1252 either, if they do not. */
export function whyNotWindows1252(bytes: Buffer): string | undefined {
  const text = bytes.toString('latin1');
  const length = (pattern: RegExp, within = text): number =>
    within.match(pattern)?.join('').length ?? 0;
  const high = length(/[\x80-\xff]+/g);
  // Western letters stand among ASCII ones; Cyrillic, Greek and Asian text comes in runs.
  const runs = length(/[\x80-\xff]{4,}/g, text.replace(FRENCH_SIGNS, ''));
  const foreign = runs > high / 3 || MISPLACED.test(text);
  const utf8 = length(UTF8_SEQUENCE, foreign ? text : text.replace(LETTER_THEN_SIGNS, ' '));
  if (utf8 > high * (foreign ? 0.8 : 0.1)) return MIXED_ENCODINGS;
  return foreign ? 'the text is neither UTF-8 nor Windows-1252' : undefined;
}

/** How many bytes at the end may be the start of a UTF-8 character that the next chunk ends. */
export function unfinishedUtf8(bytes: Buffer): number {
  const tail = bytes.toString('latin1', Math.max(0, bytes.length - 3));
  return (
    /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/.exec(tail)?.[0].length ??
    0
  );
}
