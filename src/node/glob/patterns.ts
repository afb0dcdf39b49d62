// Rewrites a pattern so that the matcher reads it as a shell would.

import { dirname, isAbsolute, parse, posix, relative, sep } from 'node:path';
import { badArgument } from '../../values/checks';
import { formatCount } from '../../support/limits';

/** A pattern that starts in a known folder, and never leads out of it. */
export interface Pattern {
  readonly folder: string;
  readonly rest: string;
  /** Whether it ended in `/`. */
  readonly wantsFolder: boolean;
}

/** The matcher takes no pattern over 65,536 characters. */
const MAX_RANGE = 10_000;
const RANGE = /(?<!\\)\{(-?\d+)\.\.(-?\d+)(?:\.\.-?(\d+))?\}/g;
const BRACES_WITH_FOLDERS = /(?<!\\)\{(?=[^{}]*(?:\/|\.\.))([^{}]*,[^{}]*)\}/;

export function toPatterns(text: string, cwd: string): Pattern[] {
  // Other globs take `**.log` as `*.log`, which is never what was meant.
  const spelt = expandRanges(text).replace(/(^|\/)\*\*(?=[^/*])/g, '$1**/*');
  return expandFolders(spelt).map((one) => anchor(one, cwd));
}

/** The pattern as seen from `top`, which is its folder or one above. */
export function relativePattern(top: string, { folder, rest }: Pattern): string {
  const way = relative(top, folder).split(sep).map(escape);
  return posix.join(...way, rest);
}

function escape(name: string): string {
  return name.replace(/[()[\]{}*?|!+@"\\]/g, '\\$&');
}

/** The matcher would take `{1..10}` for the characters `[1-10]`. */
function expandRanges(text: string): string {
  return text.replace(RANGE, (range, from: string, to: string, by = '1') => {
    const step = Math.max(1, Number(by)) * (Number(to) < Number(from) ? -1 : 1);
    const length = Math.floor((Number(to) - Number(from)) / step) + 1;
    if (!(length <= MAX_RANGE)) {
      const expectation = `a range must have at most ${formatCount(MAX_RANGE)} numbers`;
      throw badArgument('glob', expectation, range, 'Match with *, and then filter().');
    }
    const width = [from, to].some((end) => /^-?0\d/.test(end))
      ? Math.max(from.length, to.length)
      : 0;
    const numerals = Array.from({ length }, (_, i) => {
      const value = BigInt(from) + BigInt(i * step);
      return value < 0
        ? `-${`${-value}`.padStart(width - 1, '0')}`
        : `${value}`.padStart(width, '0');
    });
    return length === 1 ? numerals[0] : `{${numerals.join(',')}}`;
  });
}

/** The alternatives of `{src,../lib}/*.ts` start in different folders. */
function expandFolders(text: string): string[] {
  const match = BRACES_WITH_FOLDERS.exec(text);
  if (!match) return [text];
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  return match[1].split(',').flatMap((choice) => expandFolders(before + choice + after));
}

function anchor(text: string, cwd: string): Pattern {
  const { root } = parse(text);
  const isRooted = isAbsolute(text) && text[0] !== '\\';
  const names = posix.normalize(isRooted ? text.slice(root.length) : text).split('/');
  let folder = isRooted ? root.replaceAll('/', sep) : cwd;
  for (; names[0] === '..'; names.shift()) folder = dirname(folder);
  // What the pattern shares with `cwd` is literal, even if it holds `*` or brackets.
  for (const name of relative(folder, cwd).split(sep)) {
    if (names.length < 2 || name === '' || names[0].replaceAll('\\', '') !== name) break;
    folder += (folder.endsWith(sep) ? '' : sep) + name;
    names.shift();
  }
  const rest = names
    .filter((name) => name !== '')
    .map(keepLiterals)
    .join('/');
  return { folder, rest, wantsFolder: text.endsWith('/') };
}

/** Parentheses group only around `|`, or after one of `?*+@!`. So `(auth)` is a name. */
function keepLiterals(name: string): string {
  // A router's `[...slug]` is no set of characters.
  name = name.replace(/(?<!\\)\[\[?\.\.\.[\w-]+\]\]?/g, escape);
  return name.replace(
    /\\.|\[[^\]]+\]|[?*+@!]\((?:[^()]|\([^()]*\))*\)|\([^()]*\|[^()]*\)|([()"])/g,
    (token, sign?: string) => (sign ? `\\${sign}` : token),
  );
}
