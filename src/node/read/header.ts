import { once } from '../../support/once';
import { show } from '../../values/show';
import type { FileFault } from '../failures';
import { strictConverter, type Converter } from './converters';
import type { CsvColumns } from './options';
import { isBlank, type CsvRecord } from './records';

export interface Column {
  readonly key: string;
  convert?: Converter;
}

/** A header's columns, by position. One without a name is `undefined`, and must stay empty. */
export function toColumns(
  header: readonly string[],
  line: number,
  sample: readonly CsvRecord[],
  converters: CsvColumns,
  fault: FileFault,
): (Column | undefined)[] {
  const names = header.map((cell) => cell.trim());
  const positions = new Map<string, number>();
  const columns = names.map((key, i): Column | undefined => {
    // Data frames are saved with their index in a first column that has no name.
    const isIndex =
      i === 0 && (names.length === 1 || sample.some(({ cells }) => !isBlank(cells[0])));
    if (key === '' && !isIndex) return undefined;
    if (positions.has(key)) {
      const places = `columns ${positions.get(key)! + 1} and ${i + 1}`;
      const advice = 'Rename one, or set the headerLine option if this is not the header.';
      throw fault(line, `duplicate header: ${places} are both ${show(key)}. ${advice}`);
    }
    positions.set(key, i);
    return { key };
  });

  const byFoldedName = once(() => {
    const groups = new Map<string, string[]>();
    for (const name of positions.keys())
      groups.set(foldCase(name), [name, ...(groups.get(foldCase(name)) ?? []).slice(0, 1)]);
    return groups;
  });
  for (const [key, convert] of Object.entries(converters)) {
    const matches = positions.has(key) ? [key] : (byFoldedName().get(foldCase(key)) ?? []);
    if (matches.length !== 1) {
      const problem = matches.length === 0 ? 'is not in the header' : 'fits several of the header';
      const all = [...positions.keys()].slice(0, 30).map(show).join(', ');
      throw fault(line, `the column ${show(key)} ${problem}: ${all}.`);
    }
    const position = positions.get(matches[0])!;
    if (columns[position]?.convert) {
      const both = `${show(columns[position].key)} and ${show(key)}`;
      throw fault(line, `the columns ${both} mean the same header. Keep one.`);
    }
    columns[position] = { key, convert: strictConverter(convert) };
  }
  return columns;
}

function foldCase(name: string): string {
  return name.trim().replace(/\s+/g, ' ').normalize().toUpperCase().toLowerCase();
}
