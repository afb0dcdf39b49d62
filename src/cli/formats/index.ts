import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { show } from '../../values/show';
import { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags, SourceArgument } from '../options';
import { usageError } from '../usage-error';
import { loadCsv } from './csv';
import { readInline, splitAtEquals } from './inline';
import { loadJson } from './json';
import { loadList } from './list';
import { loadModule } from './module';
import { loadPict } from './pict';
import { isPictModel } from './pict/recognise';
import { readRange } from './range';
import { loadYaml } from './yaml';

type Loader = (path: string, flags: Flags, budget: MemoryBudget) => Input | Promise<Input>;

const LOADERS: readonly [extension: RegExp, load: Loader][] = [
  [/^\.jsonc?$/i, loadJson],
  [/^\.ya?ml$/i, loadYaml],
  [/^\.[ct]sv$/i, loadCsv],
  [/^\.pict$/i, loadPict],
  [
    /^\.txt$/i,
    (path, flags, ...rest) => (isPictModel(path, flags) ? loadPict : loadCsv)(path, flags, ...rest),
  ],
  [/^\.[cm]?[jt]s$/i, loadModule],
];

export async function loadSources(
  given: readonly SourceArgument[],
  flags: Flags,
  budget: MemoryBudget,
): Promise<Input[]> {
  const sources: Input[] = [];
  for (const { flag, text } of given) {
    if (flag === '--range') sources.push(readRange(text));
    else if (flag === '--list') sources.push(await loadList(text, flags, budget));
    else sources.push(await loadSource(text, flags, budget));
  }
  return sources;
}

/** A plain argument: a file, or an axis written out. */
export async function loadSource(
  from: string,
  flags: Flags,
  budget = new MemoryBudget(),
): Promise<Input> {
  const load = LOADERS.find(([extension]) => extension.test(extname(from)))?.[1];
  const inline = splitAtEquals(from);
  // `file=a.csv` is an axis, but `day=1/users.csv` may well be a file.
  if (load && (!inline || existsSync(from))) return load(from, flags, budget);
  if (inline) return readInline(from, ...inline);
  throw usageError(
    `${show(from)} is neither an axis such as os=linux,mac nor a .json, .yml, .csv, .tsv, .pict, ` +
      '.txt, .ts or .js file.',
  );
}
