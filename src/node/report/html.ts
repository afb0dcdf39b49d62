import { oneLine } from '../../values/show/text';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Users' text, fit for an element or a quoted attribute. Past `max`, it loses its middle. */
export function htmlText(text: string, max: number): string {
  // Spaces at the ends would not show.
  const line = text === '' || text !== text.trim() ? `"${oneLine(text)}"` : oneLine(text);
  const characters = [...line];
  const end = Math.floor(max / 2);
  if (characters.length > max) characters.splice(max - end - 1, characters.length - max + 1, '…');
  return characters.join('').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Rounded down, so that only a complete suite has 100%. */
export function percentOf(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor((1000 * part) / whole) / 10}%`;
}
