import { toJson } from '../../values/json';
import { drain, type WriteOptions } from './drain';

/** Turns the rows of one file into its text. */
export interface Encoder {
  /** Takes a row as it is now, and returns roughly how many characters that adds. */
  add(row: unknown, index: number): number;
  /** The text since the last call. */
  flush(last: boolean): string;
}

/** Characters to gather before a write. Raising this means fewer writes, and more memory. */
export const FLUSH_SIZE = 1 << 16;

/** An encoder for a format in which each row's text stands alone. */
export function textEncoder(
  textOf: (row: unknown, index: number) => string,
  ending: () => string = () => '',
): Encoder {
  let held = '';
  return {
    add(row, index) {
      const text = textOf(row, index);
      held += text;
      return text.length;
    },
    flush(last) {
      const text = last ? held + ending() : held;
      held = '';
      return text;
    },
  };
}

export function jsonLinesEncoder(method: string): Encoder {
  return textEncoder((row, index) => `${toJson(row, method, index)}\n`);
}

export function jsonEncoder(method: string): Encoder {
  let count = 0;
  return textEncoder(
    (row, index) => `${count++ === 0 ? '[' : ','}\n  ${toJson(row, method, index)}`,
    () => (count === 0 ? '[]\n' : '\n]\n'),
  );
}

/** Sends the rows' text to `write` chunk by chunk, waiting for each. Resolves to their number. */
export async function encode(
  method: string,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  encoder: Encoder,
  write: (text: string) => Promise<void>,
  signal?: WriteOptions['signal'],
): Promise<number> {
  let index = 0;
  let held = 0;
  const count = await drain(method, rows, signal, {
    add: (row) => (held += encoder.add(row, index++)) >= FLUSH_SIZE,
    pause() {
      held = 0;
      return write(encoder.flush(false));
    },
  });
  await write(encoder.flush(true));
  return count;
}
