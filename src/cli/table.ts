import type { Encoder } from '../node/write/encoder';
import { show } from '../values/show';
import { fieldsOfRow } from './fields';

/** Control and direction characters, which would let a value rearrange the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]/gu;
const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\p{Emoji_Presentation}]/gu;

/** Aligned columns for people. It streams, so a column may widen in a later chunk. */
export function tableEncoder(columns: readonly string[] = []): Encoder {
  const widths = new Map(columns.map((key) => [key, widthOf(printableText(key))]));
  let rows: Map<string, string>[] = [];
  let headed = 0;

  function line(cell: (key: string, width: number) => string): string {
    const cells = [...widths].map(([key, width]) => {
      const text = cell(key, width);
      return text + ' '.repeat(width - widthOf(text));
    });
    return `${cells.join('  ').trimEnd()}\n`;
  }

  return {
    add(row) {
      const cells = new Map<string, string>();
      let size = 1;
      for (const [key, value] of fieldsOfRow(row)) {
        const text = printableText(value);
        cells.set(key, text);
        widths.set(key, Math.max(widths.get(key) ?? widthOf(printableText(key)), widthOf(text)));
        size += text.length + 2;
      }
      rows.push(cells);
      return size;
    },
    flush() {
      const header =
        widths.size > headed ? line(printableText) + line((_, width) => '-'.repeat(width)) : '';
      const body = rows.map((cells) => line((key) => cells.get(key) ?? '')).join('');
      headed = widths.size;
      rows = [];
      return header + body;
    },
  };
}

/** A value as text on one line. */
export function printableText(value: unknown): string {
  const text = typeof value === 'string' ? value : show(value);
  return text.replace(UNPRINTABLE, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '..')].length;
}
