import { fieldsOfRow } from './fields';
import { printableText } from './table';

/** What GitHub's Markdown may read as markup. An underscore inside a word is none. */
const MARKUP = /[\\`*[\]<>|&~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** A table, and a blank line that keeps it apart from whatever is appended next. */
export function markdownTable(rows: readonly unknown[], columns: readonly string[] = []): string {
  const records = rows.map((row) => new Map(fieldsOfRow(row)));
  const keys = new Set(columns);
  for (const record of records) for (const key of record.keys()) keys.add(key);
  if (keys.size === 0) return '';
  const line = (cell: (key: string) => string): string =>
    `| ${[...keys].map(cell).join(' | ')} |\n`;
  const body = records.map((record) =>
    line((key) => (record.has(key) ? markdownText(record.get(key)) : '')),
  );
  return line(markdownText) + line(() => '---') + body.join('');
}

function markdownText(value: unknown): string {
  const lines = typeof value === 'string' ? value.split(/\r?\n/) : [value];
  const escaped = lines.map((line) => printableText(line).replace(MARKUP, '\\$&'));
  // A table drops the spaces at the ends of a cell.
  return escaped.join('<br>').replace(/^ | $/g, '&#32;');
}
