import { unwritableError } from '../values/json';
import { cellText } from '../node/write/cell';
import { textEncoder, type Encoder } from '../node/write/encoder';
import { show } from '../values/show';
import { valueAt } from './fields';
import { quotingAfter, quoteForShell, type ShellQuoting } from './shell';
import { usageError } from './usage-error';

const FLAG = '--template';
/** A backslash's pair and `${…}` belong to the shell. */
const BRACES = /\\.|\$\{[^{}]*\}|\{\{([^{}]+)\}\}|\{([^{}]+)\}/g;
/** Leaves `{1..3}`, `{a,b}`, `{print $1}` and `{"a":1}` alone. */
const NAME = /^(?!.*\.\.)[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_. -]*[\p{L}\p{M}\p{N}_])?$/u;

interface TemplateField {
  readonly name: string;
  readonly quoting: ShellQuoting;
  readonly glued: boolean;
}

/** A line for each row. `columns` are the keys that a row can have, where they are known. */
export function templateEncoder(template: string, columns: readonly string[] | undefined): Encoder {
  if (/[\r\n]/.test(template)) throw usageError(`${FLAG} must be one line.`);
  let parts = columns && parse(template, columns);
  const seen = new Set<string>();

  function fill({ name, quoting, glued }: TemplateField, row: unknown, index: number): string {
    const value = valueAt(row, name);
    if (value !== undefined) seen.add(name);
    else if (!columns?.includes(name) && !seen.has(name)) {
      throw usageError(`${FLAG}: row ${index} has no {${name}}. It is ${show(row)}.`);
    }
    const text = cellText(value, FLAG, index, name);
    if (/[\r\n\0]/.test(text)) {
      const problem = 'holds a line break or a NUL, which one line cannot hold';
      throw unwritableError(FLAG, index, [name], problem, 'Use --format jsonl.');
    }
    const word = quoteForShell(text, quoting, glued);
    if (word !== undefined) return word;
    const problem = `is ${show(text)}, which cannot be quoted safely after \`, "$(, $' or the like`;
    throw unwritableError(
      FLAG,
      index,
      [name],
      problem,
      `Start the line with v={${name}}; and use "$v".`,
    );
  }

  return textEncoder((row, index) => {
    parts ??= parse(template, undefined, Object.keys(Object(row)));
    let line = '';
    for (const part of parts) line += typeof part === 'string' ? part : fill(part, row, index);
    return `${line}\n`;
  });
}

function parse(
  template: string,
  columns?: readonly string[],
  keys = columns,
): (string | TemplateField)[] {
  const parts: (string | TemplateField)[] = [];
  let line = '';
  let end = 0;
  for (const { 0: match, 1: literal, 2: name, index } of template.matchAll(BRACES)) {
    const inner = literal ?? name;
    if (inner === undefined || !(keys?.includes(inner) || NAME.test(inner))) continue;
    const before = template.slice(end, index) + (literal ? `{${literal}}` : '');
    parts.push(before);
    line += before;
    end = index + match.length;
    if (literal) continue;
    if (columns && !columns.some((key) => name === key || name.startsWith(`${key}.`))) {
      const known = columns.map((key) => `{${key}}`).join(', ');
      throw usageError(
        `${FLAG}: {${name}} is none of ${known}. For the text itself, write {{${name}}}.`,
      );
    }
    const glued = /(?:\$\w+|~)$/.test(before) || /^[<>]/.test(template.slice(end));
    parts.push({ name, quoting: quotingAfter(line), glued });
    line += '.';
  }
  return [...parts, template.slice(end)];
}
