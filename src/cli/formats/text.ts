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

export function textOf(from: string, chunks: Iterable<Buffer>, { encoding }: Flags): string {
  checkEncoding(COMMAND, encoding);
  const text = [...decode(chunks, encoding, faultIn(COMMAND, from))].join('');
  // Old Windows tools end a file with Ctrl-Z.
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
