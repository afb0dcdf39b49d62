import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { rows, type Rows } from 'data-combinator';
import { badArgument } from '../../values/checks';
import { toPath, type FilePath } from '../arguments';
import { faultIn } from '../failures';
import { withColumns } from '../known-rows';
import { usualDelimiter } from '../file-formats';
import { readBytes } from './bytes';
import { checkEncoding, decode } from './decode';
import { takeOptions } from './options';
import type { CsvColumns, CsvRow, NoColumns, ParseCsvOptions, ReadCsvOptions } from './options';
import { readTable } from './table';
import { pieces } from './text';

/**
 * The rows of a CSV file, keyed by its header. Each pass reads the file anew, synchronously and in
 * constant memory. The encoding, the delimiter and the header's line are detected.
 *
 * @example
 * combine().merge(readCsv('users.csv', { columns: { age: Number } }));
 */
export function readCsv<Columns extends CsvColumns = NoColumns>(
  path: FilePath,
  options?: ReadCsvOptions<Columns>,
): Rows<CsvRow<NoInfer<Columns>>> {
  const name = toPath('readCsv', path);
  const file = resolve(name);
  const settings = takeOptions('readCsv', options, ['encoding']);
  checkEncoding('readCsv', settings.encoding);
  const fault = faultIn('readCsv', name);
  return tableRows(
    (onHeader) => {
      const texts = decode(readBytes('readCsv', file, name), settings.encoding, fault);
      return readTable(texts, settings, usualDelimiter(name), fault, onHeader);
    },
    () => statSync(file).isFile(),
  );
}

/**
 * The rows of a CSV text, read as `readCsv` reads a file.
 *
 * @example
 * parseCsv('name,age\nAda,36', { columns: { age: Number } }).at(0); // { name: 'Ada', age: 36 }
 */
export function parseCsv<Columns extends CsvColumns = NoColumns>(
  text: string,
  options?: ParseCsvOptions<Columns>,
): Rows<CsvRow<NoInfer<Columns>>> {
  if (typeof text !== 'string') {
    throw badArgument('parseCsv', 'text must be a string', text, 'To read a file, use readCsv.');
  }
  const settings = takeOptions('parseCsv', options);
  const fault = faultIn('parseCsv');
  return tableRows(
    (onHeader) => readTable(pieces(text), settings, ',', fault, onHeader),
    () => true,
  );
}

/**
 * Rows that know their header's order, which an object loses for a key such as `2021`. The header
 * is that of the latest pass. Before the first, it is read ahead, unless that would use up a pipe.
 */
function tableRows<Row>(
  read: (onHeader: (keys: string[]) => void) => Generator<unknown, void>,
  canReadAhead: () => boolean,
): Rows<Row> {
  let header: string[] | undefined;
  const open = (): Generator<unknown, void> => read((keys) => (header = keys));
  return withColumns(rows(open) as Rows<Row>, () => {
    try {
      if (!header && canReadAhead()) {
        const pass = open();
        pass.next();
        pass.return();
      }
    } catch {
      // The pass that reaches the fault reports it.
    }
    return header;
  });
}
