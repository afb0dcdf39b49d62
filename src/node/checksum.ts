import { createHash, type Hash } from 'node:crypto';
import { rows as toRows, type Rows } from 'data-combinator';
import { badArgument } from '../values/checks';
import { checkRows } from './arguments';
import { canonical } from './canonical';
import { checkEnds } from './known-rows';

/**
 * One hexadecimal digest of all the rows. Key order does not matter; types, row order and row
 * boundaries do.
 *
 * @example
 * checksum([{ a: 1, b: 2 }]) === checksum([{ b: 2, a: 1 }]); // true
 */
export function checksum(rows: Iterable<unknown>, algorithm = 'sha256'): string {
  checkRows('checksum', rows);
  const hash = hashFor('checksum', algorithm);
  checkEnds('checksum', rows);
  let index = 0;
  for (const row of rows) hash.update(lineOf(row, 'checksum', index++));
  return hash.digest('hex');
}

/**
 * The digest of each row, lazily: the same as `checksum([row])`.
 *
 * @example
 * checksums(users, 'md5').at(0);
 */
export function checksums(rows: Iterable<unknown>, algorithm = 'sha256'): Rows<string> {
  checkRows('checksums', rows);
  hashFor('checksums', algorithm);
  // Not map(), which would report a row that has no digest as a failed callback.
  return toRows(rows).flatMap(function* (row, index) {
    yield createHash(algorithm)
      .update(lineOf(row, 'checksums', index))
      .digest('hex');
  });
}

function lineOf(row: unknown, method: string, index: number): string {
  return `${canonical(row, method, index)}\n`;
}

function hashFor(method: string, algorithm: string): Hash {
  try {
    return createHash(algorithm);
  } catch {
    throw badArgument(method, "algorithm must be a hash such as 'sha256' or 'md5'", algorithm);
  }
}
