import type { Matrix } from 'data-combinator';
import { checkRows, type FilePath, toPath } from '../arguments';
import { checkEnds } from '../known-rows';
import { ownCopyOf } from '../own-matrix';
import { replaceFile } from '../write/atomic';
import { auditSuite } from './audit-suite';
import { pageHtml } from './page';

/**
 * Writes one HTML page about some rows against their matrix: which pairs of values they hold, which
 * they miss, and which the rules remove. The rows may be a cover, or a suite written by hand.
 *
 * @example
 * await writeReport('suite.html', setups, setups.cover());
 */
export async function writeReport(
  path: FilePath,
  matrix: Matrix,
  rows: Iterable<unknown>,
): Promise<void> {
  const method = 'writeReport';
  const file = toPath(method, path);
  const page = reportPage(method, matrix, rows);
  await replaceFile(method, file, undefined, (write) => write(`${page}\n`));
}

export function reportPage(method: string, matrix: unknown, rows: Iterable<unknown>): string {
  const own = ownCopyOf(method, matrix);
  checkRows(method, rows);
  checkEnds(method, rows);
  return pageHtml(auditSuite(own, rows));
}
