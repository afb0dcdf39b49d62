import { CombinatorError, messageOf } from '../support/errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its symbolic links form a loop',
};

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null | undefined)?.code;
}

/** Wraps what the file system threw. `action` is such as `read users.csv`. */
export function fileFailed(method: string, action: string, cause: unknown): CombinatorError {
  if (cause instanceof CombinatorError) return cause;
  const code = codeOf(cause) ?? '';
  const reason = Object.hasOwn(REASONS, code) ? `${REASONS[code]} (${code})` : messageOf(cause);
  return new CombinatorError('FILE_FAILED', `${method}: cannot ${action}: ${reason}.`, { cause });
}

/** Makes the error for a fault in what is being read. */
export type FileFault = (line: number, problem: string, cause?: unknown) => CombinatorError;

export function faultIn(method: string, file?: string): FileFault {
  const place = file === undefined ? `${method}: line` : `${method}: ${file}, line`;
  return (line, problem, cause) =>
    new CombinatorError(
      'INVALID_FILE',
      `${place} ${line}: ${problem}`,
      cause === undefined ? undefined : { cause },
    );
}
