import { isAbsolute, sep } from 'node:path';
import { isUint8Array } from 'node:util/types';
import { checkOptions, badArgument, isIterable } from '../../values/checks';
import { isAsyncIterable, toPath, type FilePath } from '../arguments';
import { checkEnds } from '../known-rows';
import { WRITE_OPTIONS, checkWriteOptions, drain, type WriteOptions } from './drain';
import { FLUSH_SIZE } from './encoder';
import { Transaction, type StagedFile } from './transaction';

type Chunk = string | Uint8Array;

/**
 * Replaces a file with a string, bytes, or a sync or async iterable of them. Whatever goes wrong,
 * the file is either the old one or the whole new one.
 *
 * @example
 * await writeAtomic('hosts.txt', hosts.map((host) => `${host}\n`));
 */
export async function writeAtomic(
  path: FilePath,
  data: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
  options: WriteOptions = {},
): Promise<void> {
  const method = 'writeAtomic';
  const file = toPath(method, path);
  const chunks = typeof data === 'string' || isUint8Array(data) ? [data] : data;
  if (!isIterable(chunks) && !isAsyncIterable(chunks)) {
    throw badArgument(method, 'data must be a string, bytes, or an iterable of them', data);
  }
  checkEnds(method, data);
  checkOptions(method, options, WRITE_OPTIONS);
  checkWriteOptions(method, options);

  await replaceFile(method, file, options, async (write) => {
    const buffer = new WriteBuffer();
    await drain<Chunk>(method, chunks, options.signal, {
      add(chunk) {
        if (typeof chunk === 'string' || isUint8Array(chunk))
          return buffer.add(chunk) >= FLUSH_SIZE;
        throw badArgument(
          method,
          'each piece must be a string or bytes',
          chunk,
          'Rows go to writeJson.',
        );
      },
      pause: () => write(buffer.take(false)),
    });
    await write(buffer.take(true));
  });
}

/** Lets `produce` write a new file, at least once, and then puts it in the place of `path`. */
export async function replaceFile<T>(
  method: string,
  path: string,
  options: WriteOptions | undefined,
  produce: (write: (data: Chunk) => Promise<void>) => Promise<T>,
): Promise<T> {
  const folder = process.cwd();
  const transaction = new Transaction(method, options ?? {});
  // Staging a file installs signal listeners, which cannot run during synchronous work. Waiting for
  // the first write lets Ctrl-C end a long search for the first row.
  let staged: StagedFile | undefined;
  const open = (): StagedFile =>
    transaction.stage(isAbsolute(path) || folder === process.cwd() ? path : folder + sep + path);
  try {
    const result = await produce((data) => transaction.append((staged ??= open()), data));
    await transaction.commit();
    return result;
  } finally {
    transaction.discard();
  }
}

/** Small pieces, gathered for one write. */
class WriteBuffer {
  private buffers: Buffer[] = [];
  private text = '';
  private size = 0;

  add(chunk: Chunk): number {
    if (typeof chunk === 'string') this.text += chunk;
    else {
      // A copy, since the source may fill the same buffer again.
      this.buffers.push(Buffer.from(this.text), Buffer.from(chunk));
      this.text = '';
    }
    return (this.size += chunk.length + 1);
  }

  take(last: boolean): Buffer {
    // The two halves of a surrogate pair may come in different pieces.
    const waiting = !last && /[\uD800-\uDBFF]/.test(this.text.slice(-1)) ? 1 : 0;
    const end = this.text.length - waiting;
    const data = Buffer.concat([...this.buffers, Buffer.from(this.text.slice(0, end))]);
    this.buffers = [];
    this.text = this.text.slice(end);
    this.size = 0;
    return data;
  }
}
