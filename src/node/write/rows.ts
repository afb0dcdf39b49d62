import { checkOptions } from '../../values/checks';
import { checkRows, isAsyncIterable, toPath, type FilePath } from '../arguments';
import { checkEnds, columnsOf } from '../known-rows';
import { replaceFile } from './atomic';
import { CSV_OPTIONS, checkCsvOptions, type WriteCsvOptions } from './csv-encoder';
import { WRITE_OPTIONS, checkWriteOptions, type WriteOptions } from './drain';
import { encode } from './encoder';
import type { FileFormat } from '../file-formats';
import { encoderFor } from './formats';

/**
 * Writes objects under a header, or arrays without one, streaming and atomically. Resolves to the
 * number of rows.
 *
 * @example
 * await writeCsv('points.csv', combine().sets({ x: [1, 2], y: [3, 4] })); // 4
 */
export function writeCsv(
  path: FilePath,
  rows: Iterable<object> | AsyncIterable<object>,
  options?: WriteCsvOptions,
): Promise<number> {
  return writeRows('writeCsv', 'csv', path, rows, options);
}

/**
 * Writes one JSON array, a row to a line, streaming and atomically. Resolves to the number of rows.
 *
 * @example
 * await writeJson('users.json', users.sample(100)); // 100
 */
export function writeJson(
  path: FilePath,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  options?: WriteOptions,
): Promise<number> {
  return writeRows('writeJson', 'json', path, rows, options);
}

/**
 * Writes one JSON value a line, streaming and atomically. Resolves to the number of rows.
 *
 * @example
 * await writeJsonLines('users.jsonl', users, { signal: AbortSignal.timeout(60_000) });
 */
export function writeJsonLines(
  path: FilePath,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  options?: WriteOptions,
): Promise<number> {
  return writeRows('writeJsonLines', 'jsonl', path, rows, options);
}

async function writeRows(
  method: string,
  format: FileFormat,
  path: FilePath,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  options: WriteCsvOptions = {},
): Promise<number> {
  const file = toPath(method, path);
  if (!isAsyncIterable(rows)) checkRows(method, rows);
  checkEnds(method, rows);
  checkOptions(
    method,
    options,
    format === 'csv' ? [...CSV_OPTIONS, ...WRITE_OPTIONS] : WRITE_OPTIONS,
  );
  checkCsvOptions(method, options);
  checkWriteOptions(method, options);
  const encoder = encoderFor(method, format, file, options, () => columnsOf(rows));
  return replaceFile(method, file, options, (write) =>
    encode(method, rows, encoder, write, options.signal),
  );
}
