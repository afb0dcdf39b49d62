import { LINE_BREAK } from '../../../node/read/text';
import type { Line } from './parameters';

/** In characters. It also bounds how much of a `.txt` is looked at. */
export const MAX_LENGTH = 2_000_000;

/** What may stand before a constraint's first term. */
const OPENING = /^(?:IF)?(?:NOT|[\s(])*/i;
const FIRST_TERM = /^(?:\[|IS(?:NEGATIVE|POSITIVE)\s*(?:\(|$)|$)/i;

/** The lines of a model, without comments and empty lines, in the order that PICT demands. */
export interface Sections {
  readonly parameters: readonly Line[];
  readonly subModels: readonly Line[];
  readonly constraints: readonly Line[];
}

export function sectionsOf(model: string): Sections {
  const lines = model
    .split(LINE_BREAK)
    .map((text, i) => ({ text: text.trim(), written: text, number: i + 1 }))
    .filter(({ text }) => text !== '' && text[0] !== '#');
  const cutAt = (starts: (text: string) => boolean): Line[] => {
    const first = lines.findIndex(({ text }) => starts(text));
    return first < 0 ? [] : lines.splice(first);
  };
  const constraints = cutAt((text) => FIRST_TERM.test(text.replace(OPENING, '')));
  const subModels = cutAt((text) => text[0] === '{');
  return { parameters: lines, subModels, constraints };
}
