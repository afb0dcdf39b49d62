// PICT reads a value as a number wherever C's `strtod` does.

/** A number in digits, decimal or hexadecimal. */
const DIGITS =
  /0x(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p[-+]?\d+)?|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/;
/** A number at the start of a text. NaN is left out, since no constraint could compare with it. */
export const NUMERAL = new RegExp(`^[-+]?(?:${DIGITS.source}|inf(?:inity)?)`, 'i');

/** `undefined` if PICT takes `text` for text. */
export function numberOf(text: string): number | undefined {
  if (/^[-+]?nan(?:\(\w*\))?$/i.test(text)) return NaN;
  if (NUMERAL.exec(text)?.[0] !== text) return undefined;
  const size = magnitudeOf(text.replace(/^[-+]/, '').toLowerCase());
  return text[0] === '-' ? -size : size;
}

export function isFiniteNumeral(text: string): boolean {
  return Number.isFinite(numberOf(text));
}

function magnitudeOf(numeral: string): number {
  if (numeral[0] === 'i') return Infinity;
  if (!numeral.startsWith('0x')) return Number(numeral);
  const [digits, power = '0'] = numeral.split('p');
  const [whole, fraction = ''] = digits.split('.');
  return Number(whole + fraction) * 2 ** (Number(power) - 4 * fraction.length);
}
