import { appendFileSync, closeSync, fstatSync, openSync, readFileSync, statSync } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { codeOf, fileFailed } from '../node/failures';
import { COMMAND } from './usage-error';

type Write = (text: string) => Promise<void>;
type Produce = (write: Write) => Promise<unknown>;

/** Where the output goes. */
export interface Destination {
  /** Standard output, a pipe or a device, whose name tells no format. */
  readonly isStream: boolean;
  readonly isTerminal: boolean;
  /** The file in which a GitHub Actions step leaves `name=value` lines. */
  readonly isGithubOutput: boolean;
  receive(produce: Produce): Promise<unknown>;
}

/** The files that the commands of a GitHub Actions step share, each adding its lines. */
const STEP_FILES = ['GITHUB_OUTPUT', 'GITHUB_ENV', 'GITHUB_PATH', 'GITHUB_STEP_SUMMARY'];

/** An ordinary file is replaced atomically. A stream or a shared file is appended to. */
export function destinationOf(out: string | undefined): Destination {
  const descriptor = out === undefined ? 1 : descriptorOf(out);
  const target = descriptor ?? (out as string);
  const isGithubOutput = isSameFile(target, process.env.GITHUB_OUTPUT);
  if (descriptor === 1 || descriptor === 2) {
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    const write = stream.write.bind(stream);
    // What a user's module logs must not end up among the rows.
    if (descriptor === 1) process.stdout.write = process.stderr.write.bind(process.stderr);
    const receive = (produce: Produce): Promise<unknown> => produce((text) => send(write, text));
    return { isStream: true, isTerminal: stream.isTTY, isGithubOutput, receive };
  }

  const path = resolve(out as string);
  const stats = statsOf(target);
  const isStream = descriptor !== undefined || (!!stats && !stats.isFile() && !stats.isDirectory());
  const isShared = STEP_FILES.some((name) => isSameFile(target, process.env[name]));
  const receive = async (produce: Produce): Promise<unknown> => {
    if (isStream) return appendTo(descriptor ?? path, out as string, produce);
    if (isShared) return addLines(path, produce);
    const { replaceFile } = await import('../node/write/atomic');
    return replaceFile(COMMAND, out as string, undefined, produce);
  };
  return { isStream, isTerminal: false, isGithubOutput, receive };
}

/** The open descriptor that `path` names. Replacing its file would lose earlier output in it. */
function descriptorOf(path: string): number | undefined {
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number ? Number(number) : [1, 2].find((descriptor) => isSameFile(descriptor, path));
}

function statsOf(file: string | number): BigIntStats | undefined {
  try {
    const options = { bigint: true } as const;
    return typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
  } catch {
    return undefined;
  }
}

export function isSameFile(file: string | number, path: string | undefined): boolean {
  if (!path) return false;
  if (typeof file === 'string' && resolve(file) === resolve(path)) return true;
  const [one, other] = [statsOf(file), statsOf(path)];
  return !!one?.ino && one.ino === other?.ino && one.dev === other.dev;
}

function send(write: NodeJS.WriteStream['write'], text: string): Promise<void> {
  return new Promise((done, fail) => {
    write(text, (error) => (error ? fail(writeFailed('the output', error)) : done()));
  });
}

async function appendTo(file: string | number, name: string, produce: Produce): Promise<void> {
  let descriptor = typeof file === 'number' ? file : undefined;
  try {
    await produce(async (text) => {
      try {
        appendFileSync((descriptor ??= openSync(file as string, 'a')), text);
      } catch (cause) {
        throw writeFailed(name, cause);
      }
    });
  } finally {
    if (descriptor !== undefined && descriptor !== file) closeSync(descriptor);
  }
}

/** Appends all of the output or none of it, starting on a new line. */
async function addLines(path: string, produce: Produce): Promise<void> {
  let text = '';
  await produce(async (piece) => void (text += piece));
  await appendTo(path, path, (write) => {
    const isMidLine = !!statsOf(path)?.size && readFileSync(path).at(-1) !== 0x0a;
    return write(isMidLine ? `\n${text}` : text);
  });
}

function writeFailed(name: string, cause: unknown): unknown {
  return codeOf(cause) === 'EPIPE' ? cause : fileFailed(COMMAND, `write ${name}`, cause);
}
