import { statSync } from 'node:fs';
import { faultIn, fileFailed } from '../../node/failures';
import { readBytes } from '../../node/read/bytes';
import { checkEncoding, decode } from '../../node/read/decode';
import type { MemoryBudget } from '../memory-budget';
import type { Flags } from '../options';
import { COMMAND } from '../usage-error';

/** The whole text of a source's file. */
export function readText(path: string, flags: Flags, budget: MemoryBudget): string {
  function* allowed(): Generator<Buffer, void> {
    for (const chunk of readBytes(COMMAND, path)) {
      budget.takeBytes(path, chunk.length);
      yield chunk;
    }
  }
  return textOf(path, allowed(), flags);
}

/** All of a file's text, or of a longer one the whole lines among its first `length` characters. */
export function readStart(path: string, { encoding }: Flags, length: number): string {
  checkEncoding(COMMAND, encoding);
  let text = '';
  for (const piece of decode(readBytes(COMMAND, path), encoding, faultIn(COMMAND, path))) {
    text += piece;
    if (text.length > length) return text.slice(0, text.lastIndexOf('\n', length) + 1 || length);
  }
  return withoutEndMark(text);
}

export function textOf(from: string, chunks: Iterable<Buffer>, { encoding }: Flags): string {
  checkEncoding(COMMAND, encoding);
  return withoutEndMark([...decode(chunks, encoding, faultIn(COMMAND, from))].join(''));
}

/** Old Windows tools end a file with Ctrl-Z. */
function withoutEndMark(text: string): string {
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** In bytes; 0 for a pipe. */
export function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch (cause) {
    throw fileFailed(COMMAND, `read ${path}`, cause);
  }
}
