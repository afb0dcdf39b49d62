import { existsSync } from 'node:fs';
import { CHUNK_SIZE } from '../../node/read/bytes';
import { show } from '../../values/show';
import type { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags } from '../options';
import { usageError } from '../usage-error';
import { splitAtEquals } from './inline';
import { readText, textOf } from './text';

/** How a JSON array starts, even a broken one, and a line such as `[id].tsx` does not. */
const JSON_ARRAY = /^\s*\[\s*(?:["'“[\]{\d-]|\/[/*]|(?:true|false|null)\s*[,\]]|$)/;
/** A first line longer than this is no name. */
const MAX_LINE = 4096;

/** `pkg=VALUE`: an axis from a JSON array, or from a file or `-` that holds one or holds lines. */
export async function loadList(given: string, flags: Flags, budget: MemoryBudget): Promise<Input> {
  const [name, value] = splitAtEquals(given) ?? [];
  if (!name || !value) {
    throw usageError(`--list ${given}: write name=VALUE, with a JSON array, a file or - as VALUE.`);
  }
  const from = `--list ${name}`;
  const fromJson = async (place: string, text: string): Promise<unknown[]> => {
    const { parseJson } = await import('./json-text');
    const { value: list } = parseJson(place, text, budget, { keepsNumerals: true });
    if (Array.isArray(list)) return list;
    throw usageError(`${place} must hold a JSON array, not ${show(list)}.`);
  };
  if (/^\s*[[{]/.test(value) && !existsSync(value)) {
    return { from, axes: [[name, await fromJson(from, value)]] };
  }

  const place = value === '-' ? 'standard input' : value;
  const text =
    value === '-' ? await readInput(place, flags, budget) : readText(value, flags, budget);
  const isJson = /\.jsonc?$/i.test(value) || isJsonArray(text);
  const values = isJson ? await fromJson(place, text) : linesOf(place, text, budget);
  return { from, axes: [[name, values]] };
}

/** `[2024] report.pdf` starts as an array does, but its brackets close before the text ends. */
function isJsonArray(text: string): boolean {
  if (!JSON_ARRAY.test(text)) return false;
  const start = text.trimStart().slice(0, MAX_LINE);
  let depth = 0;
  for (const { 0: token, index } of start.matchAll(
    /"(?:[^"\\\r\n]|\\.)*"?|\/\*.*?\*\/|\/\/|[[\]\r\n]/g,
  )) {
    if (/^(?:[\r\n]|\/\/)/.test(token)) break;
    if (token === '[') depth++;
    if (token !== ']' || --depth > 0) continue;
    const rest = start.slice(index + 1);
    if (/^[\s,;\]]*(?:\/[/*]|$)/.test(rest)) break;
    // `["a"]` or `[1, 2]` with more lines after it is broken JSON, and not a name.
    const inside = start.slice(0, index);
    return /[",]/.test(inside) && /^[ \t,]*[[\r\n]/.test(rest);
  }
  return true;
}

function linesOf(from: string, text: string, budget: MemoryBudget): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '') continue;
    budget.takeValues(from, 1);
    lines.push(line);
  }
  return lines;
}

async function readInput(from: string, flags: Flags, budget: MemoryBudget): Promise<string> {
  const pieces: Buffer[] = [];
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    budget.takeBytes(from, piece.length);
    pieces.push(piece);
  }
  // The encoding is told from the first chunk, which a pipe may have cut short.
  const bytes = Buffer.concat(pieces);
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_SIZE) }, (_, i) =>
    bytes.subarray(i * CHUNK_SIZE, (i + 1) * CHUNK_SIZE),
  );
  return textOf(from, chunks, flags);
}
