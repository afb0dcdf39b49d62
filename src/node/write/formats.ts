import { type FileFormat, usualDelimiter } from '../file-formats';
import { CsvEncoder, type WriteCsvOptions } from './csv-encoder';
import { jsonEncoder, jsonLinesEncoder, type Encoder } from './encoder';

export function encoderFor(
  method: string,
  format: FileFormat,
  path: string,
  options: WriteCsvOptions,
  knownColumns: () => readonly string[] | undefined,
): Encoder {
  if (format === 'json') return jsonEncoder(method);
  if (format === 'jsonl') return jsonLinesEncoder(method);
  const delimiter = options.delimiter ?? usualDelimiter(path);
  return new CsvEncoder(method, { ...options, delimiter }, knownColumns);
}
