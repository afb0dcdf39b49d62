import { createHash, randomBytes } from 'node:crypto';
import { closeSync, constants, openSync, renameSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf, fileFailed } from '../failures';
import { remove, track, untrack } from './cleanup';
import { checkAborted, type WriteOptions } from './drain';
import { existingFile, haveSameBytes, resolveTarget } from './target';

/** How a rename fails on Windows while a virus scanner, an indexer or a reader holds the file. */
export const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
/** The waits double, to 2.5 s in all. Waiting longer outlasts more locks, but delays errors. */
export const FIRST_WAIT_MS = 10;
export const LAST_WAIT_MS = 1280;

/** A temporary file that is to replace `target`. `path` is the user's name for it. */
export interface StagedFile {
  readonly path: string;
  readonly target: string;
  readonly temporary: string;
}

/**
 * Files that replace their targets together, or not at all. A file is open only while it is written
 * to, so their number does not depend on the process's limit.
 */
export class Transaction {
  private readonly stagedFiles = new Map<string, StagedFile>();
  private readonly token = randomToken();

  constructor(
    private readonly method: string,
    private readonly options: WriteOptions,
  ) {}

  /** Creates the temporary file for `path`. Paths that lead to the same file share one. */
  stage(path: string): StagedFile {
    try {
      const target = resolveTarget(path);
      return this.stagedFiles.get(target) ?? this.#create(path, target);
    } catch (cause) {
      throw fileFailed(this.method, `write ${path}`, cause);
    }
  }

  append(staged: StagedFile, data: string | Uint8Array): Promise<void> {
    return this.#withFile(staged, (file) => file.appendFile(data));
  }

  async commit(): Promise<void> {
    if (this.options.skipUnchanged) await this.#dropUnchanged();
    const stagedFiles = [...this.stagedFiles.values()];
    for (const staged of stagedFiles)
      await this.#withFile(staged, (file) => finishFile(file, staged.target));
    checkAborted(this.method, this.options.signal);
    // Unless a file is locked, nothing is awaited between the renames, so that no signal's handler
    // can come between them.
    for (const staged of stagedFiles) {
      for (let wait = FIRST_WAIT_MS; !this.#rename(staged, wait <= LAST_WAIT_MS); wait *= 2) {
        await setTimeout(wait);
        if (staged === stagedFiles[0]) checkAborted(this.method, this.options.signal);
      }
    }
    for (const folder of new Set(stagedFiles.map(({ target }) => dirname(target)))) {
      await syncFolder(folder);
    }
  }

  /** Removes whatever was not committed. */
  discard(): void {
    for (const { temporary } of this.stagedFiles.values()) remove(temporary);
  }

  async #dropUnchanged(): Promise<void> {
    for (const { target, temporary } of this.stagedFiles.values()) {
      checkAborted(this.method, this.options.signal);
      if (!(await haveSameBytes(target, temporary))) continue;
      this.stagedFiles.delete(target);
      remove(temporary);
    }
  }

  /** False if the target seems locked, and there is time to try again. */
  #rename({ path, target, temporary }: StagedFile, mayWait: boolean): boolean {
    try {
      renameSync(temporary, target);
    } catch (cause) {
      if (mayWait && LOCKED.includes(codeOf(cause) ?? '')) return false;
      throw fileFailed(this.method, `replace ${path}`, cause);
    }
    this.stagedFiles.delete(target);
    untrack(temporary);
    return true;
  }

  #create(path: string, target: string): StagedFile {
    const temporary = temporaryFor(target, this.token);
    const mode = existingFile(target) ? 0o600 : 0o666;
    track(temporary);
    try {
      closeSync(openSync(temporary, 'wx', mode));
    } catch (cause) {
      untrack(temporary);
      if (codeOf(cause) !== 'EEXIST') throw cause;
      throw new Error('this disk does not tell its name from that of another file', { cause });
    }
    const staged = { path, target, temporary };
    this.stagedFiles.set(target, staged);
    return staged;
  }

  async #withFile(staged: StagedFile, use: (file: FileHandle) => Promise<void>): Promise<void> {
    checkAborted(this.method, this.options.signal);
    try {
      // Without O_CREAT: a deleted temporary file must not come back with only the later rows.
      const file = await open(staged.temporary, constants.O_WRONLY | constants.O_APPEND);
      try {
        await use(file);
      } finally {
        await file.close();
      }
    } catch (cause) {
      throw fileFailed(this.method, `write ${staged.path}`, cause);
    }
  }
}

function randomToken(): string {
  return randomBytes(6).toString('hex');
}

/** Named after the target, so that two names which the disk takes as one collide here, too. */
export function temporaryFor(target: string, token = randomToken()): string {
  return join(dirname(target), `.${shorten(basename(target))}.${token}.tmp`);
}

/** Leaves room for the suffix within the 255 bytes that a name may have. */
function shorten(name: string): string {
  return Buffer.byteLength(name) > 200 ? createHash('sha256').update(name).digest('hex') : name;
}

/** Gives the file the owner and mode of the one that it replaces, and flushes it to disk. */
async function finishFile(file: FileHandle, target: string): Promise<void> {
  const old = existingFile(target);
  if (old) {
    // Only a privileged process may give a file away, but any may keep a group that it is in.
    await file
      .chown(old.uid, old.gid)
      .catch(() => file.chown(-1, old.gid))
      .catch(() => {});
    const mode = old.mode & 0o7777;
    if (((await file.stat()).mode & 0o7777) !== mode) await file.chmod(mode);
  }
  await file.sync();
}

/** Makes a rename survive a power cut, where the system can sync a folder at all. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
