import { attachedFeed } from '../sources/attached';
import { badArgument, isIterable } from '../values/checks';
import { CombinatorError } from '../support/errors';
import { toJson, unwritableError } from '../values/json';
import { formatCount } from '../support/limits';
import { show } from '../values/show';

const MAX_JOBS = 256;
/** Counting rows for the error message stops here, since they may never end. */
const MAX_COUNTED = 10_000;
const SIZE_CAP = 10n ** 30n;

/**
 * The rows as a GitHub Actions matrix, on one line. There must be 1 to 256, and none empty.
 *
 * @example
 * githubMatrix(combine().set('node', [20, 22])); // '{"include":[{"node":20},{"node":22}]}'
 */
export function githubMatrix(rows: Iterable<object>): string {
  if (!isIterable(rows) || typeof rows === 'string') {
    throw badArgument('githubMatrix', 'rows must be an iterable of objects', rows);
  }
  const size = Array.isArray(rows) ? rows.length : attachedFeed(rows)?.source.knownSize?.(SIZE_CAP);
  if (size !== undefined && size > MAX_JOBS) throw tooMany(size, size === SIZE_CAP);

  const jobs: string[] = [];
  let count = 0;
  for (const row of rows) {
    if (count < MAX_JOBS) jobs.push(toJob(row, count));
    if (++count === MAX_COUNTED) break;
  }
  if (count > MAX_JOBS) throw tooMany(count, count === MAX_COUNTED);
  if (count === 0) {
    throw new CombinatorError(
      'NO_ROWS',
      'githubMatrix: there are no rows, and GitHub fails a job whose matrix is empty. ' +
        'Skip the job with an `if:` on the number from count() (--count in the command).',
    );
  }
  return `{"include":[${jobs.join(',')}]}`;
}

function toJob(row: unknown, index: number): string {
  const json = toJson(row, 'githubMatrix', index);
  if (json === '{}') {
    const advice = "Give it a value, such as '' in place of absent.";
    throw unwritableError(
      'githubMatrix',
      index,
      [],
      'is empty, and GitHub rejects an empty job',
      advice,
    );
  }
  if (json[0] === '{') return json;
  throw unwritableError('githubMatrix', index, [], `is ${show(row)}, but a job must be an object`);
}

function tooMany(count: number | bigint, orMore: boolean): CombinatorError {
  return new CombinatorError(
    'TOO_LARGE',
    `githubMatrix: there are ${orMore ? 'at least ' : ''}${formatCount(count)} rows, and GitHub ` +
      `allows ${MAX_JOBS} jobs in a matrix. Keep fewer with cover() or split them with shard() ` +
      '(--cover and --shard in the command).',
  );
}
