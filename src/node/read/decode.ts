import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { badArgument } from '../../values/checks';
import type { FileFault } from '../failures';
import { MIXED_ENCODINGS, whyNotWindows1252, markedEncoding, unfinishedUtf8 } from './encodings';
import { countLineBreaks } from './text';

const ADVICE = 'Save it as UTF-8, or set the encoding option.';
// Outside a stream, some releases of Node decode Windows-1252 as Latin-1, and so lose € and ’.
const STREAM = { stream: true };

/** Decodes the next chunk, or with none, the end. `line` is the line that the chunk starts in. */
type Decoder = (chunk: Buffer | undefined, line: number) => string;

export function checkEncoding(method: string, encoding: unknown): void {
  if (encoding === undefined) return;
  try {
    new TextDecoder(encoding as string);
  } catch {
    throw badArgument(method, "encoding must be one such as 'utf-8' or 'windows-1250'", encoding);
  }
}

/** The text of a file's chunks: in `encoding`, in what the file marks, or else by a guess. */
export function* decode(
  chunks: Iterable<Buffer>,
  encoding: string | undefined,
  fault: FileFault,
): Generator<string, void> {
  let decoder: Decoder | undefined;
  let line = 1;
  let endedInReturn = false;
  for (const chunk of chunks) {
    if (!decoder) {
      const known = encoding ?? markedEncoding(chunk, fault);
      decoder = known ? strictDecoder(known, fault) : guessingDecoder(fault);
    }
    const text = decoder(chunk, line);
    line += countLineBreaks(text) - (endedInReturn && text[0] === '\n' ? 1 : 0);
    endedInReturn = text.endsWith('\r');
    yield text;
  }
  if (decoder) yield decoder(undefined, line);
}

function strictDecoder(encoding: string, fault: FileFault): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk, line) => {
    try {
      return chunk ? decoder.decode(chunk, STREAM) : decoder.decode();
    } catch {
      const at = line + (chunk ? linesBeforeBadByte(chunk, encoding) : 0);
      throw fault(at, `the text is not valid ${encoding.toUpperCase()}. ${ADVICE}`);
    }
  };
}

/** UTF-8 or Windows-1252. The first chunk that is not ASCII decides, however late it comes. */
function guessingDecoder(fault: FileFault): Decoder {
  const windows1252 = new TextDecoder('windows-1252');
  let wasUtf8: boolean | undefined;
  let waiting: Buffer = Buffer.alloc(0);
  return (chunk, line) => {
    const all = chunk ? Buffer.concat([waiting, chunk]) : waiting;
    const bytes = all.subarray(0, all.length - (chunk ? unfinishedUtf8(all) : 0));
    waiting = all.subarray(bytes.length);
    if (isAscii(bytes)) return bytes.toString('latin1');

    const utf8 = isUtf8(bytes);
    wasUtf8 ??= utf8;
    if (utf8 && wasUtf8) return bytes.toString('utf8');
    const doubt = wasUtf8 ? MIXED_ENCODINGS : whyNotWindows1252(bytes);
    if (!doubt) return windows1252.decode(bytes, STREAM);
    throw fault(line + linesBeforeBadByte(bytes, utf8 ? 'ascii' : 'utf-8'), `${doubt}. ${ADVICE}`);
  };
}

function linesBeforeBadByte(bytes: Buffer, encoding: string): number {
  const ascii = encoding === 'ascii';
  const text = ascii ? bytes.toString('latin1') : new TextDecoder(encoding).decode(bytes);
  // A chunk may start inside a character, which is no fault.
  const bad = text.search(ascii ? /[\x80-\xff]/ : /[^\uFFFD]\uFFFD/);
  return countLineBreaks(text.slice(0, bad + 1));
}
