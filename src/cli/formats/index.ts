import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { show } from '../../values/show';
import { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags, SourceArgument } from '../options';
import { usageError } from '../usage-error';
import { readInline, splitAtEquals } from './inline';
import { readRange } from './range';

type Loader = (path: string, flags: Flags, budget: MemoryBudget) => Input | Promise<Input>;

/** Each reader is imported when a file needs it, since its libraries would slow every start. */
const LOADERS: readonly [extension: RegExp, importLoader: () => Promise<Loader>][] = [
  [/^\.jsonc?$/i, async () => (await import('./json')).loadJson],
  [/^\.ya?ml$/i, async () => (await import('./yaml')).loadYaml],
  [/^\.[ct]sv$/i, async () => (await import('./csv')).loadCsv],
  [/^\.pict$/i, async () => (await import('./pict')).loadPict],
  [/^\.txt$/i, async () => (await import('./txt')).loadTxt],
  [/^\.[cm]?[jt]s$/i, async () => (await import('./module')).loadModule],
];

export async function loadSources(
  given: readonly SourceArgument[],
  flags: Flags,
  budget: MemoryBudget,
): Promise<Input[]> {
  const sources: Input[] = [];
  for (const { flag, text } of given) {
    if (flag === '--range') sources.push(readRange(text));
    else if (flag === '--list') {
      const { loadList } = await import('./list');
      sources.push(await loadList(text, flags, budget));
    } else sources.push(await loadSource(text, flags, budget));
  }
  return sources;
}

/** A plain argument: a file, or an axis written out. */
export async function loadSource(
  from: string,
  flags: Flags,
  budget = new MemoryBudget(),
): Promise<Input> {
  const importLoader = LOADERS.find(([extension]) => extension.test(extname(from)))?.[1];
  const inline = splitAtEquals(from);
  // `file=a.csv` is an axis, but `day=1/users.csv` may well be a file.
  if (importLoader && (!inline || existsSync(from))) {
    const load = await importLoader();
    return load(from, flags, budget);
  }
  if (inline) return readInline(from, ...inline);
  throw usageError(
    `${show(from)} is neither an axis such as os=linux,mac nor a .json, .yml, .csv, .tsv, .pict, ` +
      '.txt, .ts or .js file.',
  );
}
