import type { Matrix, Rows } from 'data-combinator';
import { COVER_OPTIONS, type CoverStore, STORE } from '../../suites/store';
import { CombinatorError } from '../../support/errors';
import { checkOptions } from '../../values/checks';
import { checkFlags, type FilePath, toPath } from '../arguments';
import { ownCopyOf } from '../own-matrix';
import { replaceFileSync } from '../write/atomic-sync';
import { areSameRows, describeChanges } from './changes';
import { readSavedFile, savedFileText } from './file';
import { RowTexts } from './row-texts';

const METHOD = 'savedCover';

// The main entry does not export the types of a matrix's state, so they are taken from `cover`.
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only a value takes type arguments
declare const someMatrix: Matrix;
type MatrixState = [never] extends [Matrix<unknown, infer S>] ? S : never;
type OptionsOfCover<Row, S extends MatrixState> = NonNullable<
  Parameters<typeof someMatrix.cover<Row, S>>[0]
>;

interface FrozenOption {
  /**
   * Makes a stale or missing file the error `STALE_COVER`, and writes nothing. It is the default
   * where the variable `CI` is set.
   *
   * @example
   * savedCover('setups.cover.json', setups, { frozen: !process.env.UPDATE });
   */
  readonly frozen?: boolean | undefined;
}

/**
 * A cover that is kept in a file, to commit beside the tests. While the file covers the matrix, its
 * rows are used with no search. An edit updates it, and keeps the rows that are still allowed.
 *
 * @example
 * const suite = savedCover(new URL('setups.cover.json', import.meta.url), setups);
 * for (const [name, row] of suite.cases()) test(name, () => run(row));
 */
export function savedCover<Row, S extends MatrixState>(
  path: FilePath,
  matrix: Matrix<Row, S>,
  options?: NoInfer<OptionsOfCover<Row, S>> & FrozenOption,
): Rows<Row> {
  return coverInFile(path, matrix, options) as Rows<Row>;
}

function coverInFile(path: FilePath, matrix: unknown, options: unknown): Rows<unknown> {
  const file = toPath(METHOD, path);
  checkOptions(METHOD, options, [...COVER_OPTIONS, 'frozen']);
  const { frozen = isContinuousIntegration(), ...forCover } = (options ?? {}) as FrozenOption;
  checkFlags(METHOD, { frozen });
  const request: object = { ...forCover, [STORE]: storeIn(file, frozen) };
  const rows = ownCopyOf(METHOD, matrix).cover(request);
  // A cover is lazy, but the file is read and written at this call.
  rows.count();
  return rows;
}

function isContinuousIntegration(): boolean {
  return !['', '0', 'false'].includes(process.env.CI?.toLowerCase() ?? '');
}

function storeIn(path: string, isFrozen: boolean): CoverStore {
  const stale = (problem: string, remedy: string): CombinatorError =>
    new CombinatorError(
      'STALE_COVER',
      `${METHOD}: ${path} ${problem}. To ${remedy} it, run once with frozen: false, which is the ` +
        'default where CI is not set, and commit the file.',
    );
  return (plan, numbered, search) => {
    const saved = readSavedFile(METHOD, path);
    if (!saved && isFrozen) throw stale('does not exist', 'make');
    const texts = numbered && new RowTexts(plan, numbered);
    const previous = texts && saved?.rows.map((row) => texts.waysOf(row));
    // If frozen, any new rows serve only to say what has changed.
    const found = search(previous && (isFrozen ? { previous, effort: 'fast' } : { previous }));
    const rows = found.map((cells) => texts!.textsOf(cells));
    if (saved && areSameRows(saved.rows, rows)) return found;
    if (isFrozen) throw stale(`is out of date: ${describeChanges(saved!.rows, rows)}`, 'update');
    replaceFileSync(METHOD, path, savedFileText(rows, saved?.lineEnding));
    return found;
  };
}
