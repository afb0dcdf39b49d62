import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { codeOf, fileFailed } from '../failures';
import { remove } from './cleanup';
import { existingFile, resolveTarget } from './target';
import { FIRST_WAIT_MS, LAST_WAIT_MS, LOCKED, temporaryFor } from './transaction';

/**
 * Replaces a file as a `Transaction` does, for a caller that cannot wait. It listens for no signal:
 * a listener could not run until the end, and would only keep the signal from ending the process.
 */
export function replaceFileSync(method: string, path: string, text: string): void {
  let temporary: string | undefined;
  try {
    const target = resolveTarget(path);
    writeSuccessor((temporary = temporaryFor(target)), target, text);
    for (let wait = FIRST_WAIT_MS; ; wait *= 2) {
      try {
        return renameSync(temporary, target);
      } catch (cause) {
        if (wait > LAST_WAIT_MS || !LOCKED.includes(codeOf(cause) ?? '')) throw cause;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
      }
    }
  } catch (cause) {
    if (temporary) remove(temporary);
    throw fileFailed(method, `write ${path}`, cause);
  }
}

/** Writes a new file with the owner and mode of `target`, and flushes it to disk. */
function writeSuccessor(path: string, target: string, text: string): void {
  const old = existingFile(target);
  const file = openSync(path, 'wx', old ? 0o600 : 0o666);
  try {
    writeFileSync(file, text);
    if (old) {
      try {
        fchownSync(file, -1, old.gid);
        fchownSync(file, old.uid, -1);
      } catch {
        // Only a privileged process may give a file away, and some disks have no owners.
      }
      const mode = old.mode & 0o7777;
      if ((existingFile(path)!.mode & 0o7777) !== mode) fchmodSync(file, mode);
    }
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
