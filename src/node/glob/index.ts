import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { rows, type Rows } from 'data-combinator';
import { globSync } from 'tinyglobby';
import { checkOptions, badArgument } from '../../values/checks';
import { checkFlags, toPath, type FilePath } from '../arguments';
import { fileFailed } from '../failures';
import { relativePattern, toPatterns, type Pattern } from './patterns';

/** The options of `glob`. */
export interface GlobOptions {
  /** The folder to search from, and that the paths are relative to. By default the current one. */
  readonly cwd?: FilePath | undefined;
  /** Patterns to leave out. */
  readonly ignore?: string | readonly string[] | undefined;
  /** Lets wildcards match names that start with a dot. */
  readonly dot?: boolean | undefined;
  /** Gives absolute paths. By default, only an absolute pattern does. */
  readonly absolute?: boolean | undefined;
  /** Gives folders as well as files. A pattern that ends in `/` then gives folders only. */
  readonly directories?: boolean | undefined;
}

/**
 * The paths of the files that match, sorted the same way on every machine. Each pass searches anew.
 *
 * @example
 * combine().set('input', glob('samples/*.{png,jpg}'));
 */
export function glob(pattern: string | readonly string[], options: GlobOptions = {}): Rows<string> {
  const texts = toTexts('pattern', pattern);
  checkOptions('glob', options, ['cwd', 'ignore', 'dot', 'absolute', 'directories']);
  const {
    dot = false,
    directories = false,
    absolute = texts.some((one) => isAbsolute(one)),
  } = options;
  checkFlags('glob', { dot, absolute, directories });
  const cwd = resolve(toPath('glob', options.cwd ?? '.', 'cwd'));
  const negated = texts.filter(isNegated).map((text) => text.slice(1));
  const compile = (list: string[]): Pattern[] =>
    list.filter((text) => text !== '' && !isNegated(text)).flatMap((text) => toPatterns(text, cwd));
  const wanted = compile(texts);
  const ignored = compile([...toTexts('ignore', options.ignore ?? []), ...negated]);

  return rows(function* () {
    let found: string[];
    try {
      // A mistyped folder would otherwise look like an empty one.
      if (!statSync(cwd).isDirectory()) throw new Error('it is not a folder');
      found = groupsOf(wanted).flatMap((group) =>
        search(group, ignored, { cwd, dot, directories }),
      );
    } catch (cause) {
      throw fileFailed('glob', `search ${cwd}`, cause);
    }
    const paths = found.map((path) =>
      (absolute ? path : relative(cwd, path) || '.').replaceAll(sep, '/'),
    );
    yield* new Set(paths.sort());
  });
}

function toTexts(name: string, given: unknown): string[] {
  const texts: unknown[] = Array.isArray(given) ? given : [given];
  if (texts.every((text) => typeof text === 'string' && text !== '')) return texts as string[];
  throw badArgument('glob', `${name} must be a pattern or an array of patterns`, given);
}

function isNegated(text: string): boolean {
  return /^!(?!\()/.test(text);
}

/** Groups the patterns that start in the same folder, so that one search serves each group. */
function groupsOf(patterns: readonly Pattern[]): Pattern[][] {
  const groups = new Map<string, Pattern[]>();
  for (const pattern of patterns) {
    const key = `${pattern.wantsFolder} ${pattern.folder}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(pattern);
  }
  return [...groups.values()];
}

/** Absolute paths. No wildcard matches `..`, so the walk starts above every pattern's folder. */
function search(
  group: readonly Pattern[],
  ignored: readonly Pattern[],
  { cwd, dot, directories }: { cwd: string; dot: boolean; directories: boolean },
): string[] {
  const [{ folder, wantsFolder }] = group;
  // An ignore pattern that starts with `**` applies outside `cwd`, too.
  const anchored = ignored.map((one) =>
    one.folder === cwd && one.rest.startsWith('**/') ? { ...one, folder } : one,
  );
  const top = anchored.reduce(
    (highest, one) => (containsPath(one.folder, highest) ? one.folder : highest),
    folder,
  );
  const ignore = anchored
    .filter((one) => containsPath(top, one.folder))
    .map((one) => relativePattern(top, one));
  const walk = (withDots: boolean): string[] =>
    globSync(
      group.map((one) => relativePattern(top, one)),
      {
        cwd: top,
        ignore,
        dot: withDots,
        expandDirectories: false,
        onlyFiles: !directories,
        fs: directories
          ? { readdirSync: listLinksToo as unknown as typeof readdirSync }
          : undefined,
      },
    );

  let paths = walk(dot);
  // Without `dot`, ignore patterns miss names that start with a dot. So search again with it.
  if (!dot && ignore.length > 0 && paths.some((path) => /(?:^|\/)\.(?!$)/.test(path))) {
    const kept = new Set(walk(true));
    paths = paths.filter((path) => kept.has(path));
  }
  if (directories && wantsFolder) paths = paths.filter((path) => isFolder(resolve(top, path)));
  const namesFolder = group.some(({ rest }) => !rest.includes('*'));
  return paths.map((path) => resolve(top, path)).filter((path) => namesFolder || path !== cwd);
}

/** tinyglobby follows a link to a folder, but lists the link only if it also seems a file. */
function listLinksToo(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isSymbolicLink() && isFolder(resolve(folder, entry.name))
      ? [entry, Object.create(entry, { isFile: { value: () => true } }) as Dirent]
      : entry,
  );
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function containsPath(outer: string, inner: string): boolean {
  const way = relative(outer, inner);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
