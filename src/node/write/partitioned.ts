import { checkFunction, checkOneOf, checkOptions, badArgument } from '../../values/checks';
import { callbackFailed } from '../../support/errors';
import { checkRows, isAsyncIterable, toPath, type FilePath } from '../arguments';
import { checkEnds, columnsOf } from '../known-rows';
import { CSV_OPTIONS, checkCsvOptions, type WriteCsvOptions } from './csv-encoder';
import { WRITE_OPTIONS, checkWriteOptions, drain } from './drain';
import type { Encoder } from './encoder';
import { FILE_FORMATS, formatOf } from '../file-formats';
import { encoderFor } from './formats';
import { Transaction, type StagedFile } from './transaction';

/** The options of `writePartitioned`. Those of `writeCsv` apply to its CSV files. */
export interface WritePartitionedOptions extends WriteCsvOptions {
  /** By default, each file's extension tells. */
  readonly format?: 'csv' | 'json' | 'jsonl' | undefined;
}

const method = 'writePartitioned';
/** Characters buffered for all files together. Raising this reopens each file less often. */
const MAX_HELD_TEXT = 1 << 21;

/**
 * Writes each row to the file that `pathOf` names, in one pass. No file is replaced unless all were
 * written. Resolves to the number of rows.
 *
 * @example
 * await writePartitioned(jobs, (job) => `jobs/${job.os}.csv`, { format: 'csv' });
 */
export async function writePartitioned<T>(
  rows: Iterable<T> | AsyncIterable<T>,
  pathOf: (row: T, index: number) => FilePath,
  options: WritePartitionedOptions = {},
): Promise<number> {
  if (!isAsyncIterable(rows)) checkRows(method, rows);
  checkEnds(method, rows);
  checkFunction(method, 'pathOf', pathOf);
  checkOptions(method, options, ['format', ...CSV_OPTIONS, ...WRITE_OPTIONS]);
  if (options.format !== undefined) checkOneOf(method, 'format', options.format, FILE_FORMATS);
  checkCsvOptions(method, options);
  checkWriteOptions(method, options);

  const transaction = new Transaction(method, options);
  let columns: { known: readonly string[] | undefined } | undefined;
  const knownColumns = (): readonly string[] | undefined =>
    (columns ??= { known: columnsOf(rows) }).known;
  const stagedFiles = new Map<string, StagedFile>();
  const encoders = new Map<StagedFile, Encoder>();
  const unwritten = new Set<StagedFile>();
  let index = 0;
  let held = 0;

  function open(path: string): StagedFile {
    const format = options.format ?? formatOf(path);
    if (!format) {
      throw badArgument(
        method,
        'a path must end in .csv, .json or .jsonl',
        path,
        'Or pass a format.',
      );
    }
    const staged = transaction.stage(path);
    stagedFiles.set(path, staged);
    if (!encoders.has(staged)) {
      encoders.set(staged, encoderFor(method, format, path, options, knownColumns));
    }
    return staged;
  }

  function add(row: T): boolean {
    const path = pathFor(pathOf, row, index);
    const staged = stagedFiles.get(path) ?? open(path);
    unwritten.add(staged);
    held += encoders.get(staged)!.add(row, index++);
    return held >= MAX_HELD_TEXT;
  }

  async function pause(): Promise<void> {
    if (held < MAX_HELD_TEXT) return;
    for (const staged of unwritten)
      await transaction.append(staged, encoders.get(staged)!.flush(false));
    unwritten.clear();
    held = 0;
  }

  try {
    const count = await drain(method, rows, options.signal, { add, pause });
    for (const [staged, encoder] of encoders) await transaction.append(staged, encoder.flush(true));
    await transaction.commit();
    return count;
  } finally {
    transaction.discard();
  }
}

function pathFor<T>(pathOf: (row: T, index: number) => FilePath, row: T, index: number): string {
  let path: FilePath;
  try {
    path = pathOf(row, index);
  } catch (cause) {
    throw callbackFailed(`${method}: pathOf`, `at row ${index}`, cause);
  }
  return toPath(method, path, `what pathOf returns for row ${index}`);
}
