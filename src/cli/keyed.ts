// Terraform destroys a resource whose key changes, so no release may alter these names.

import { createHash } from 'node:crypto';
import { toJson } from '../values/json';
import { COMMAND } from './usage-error';

/** The limit of Azure Pipelines. */
const MAX_NAME = 100;
const DIGEST_LENGTH = 8;
/** Leaves room for the digest, and for the number of a repeated row. */
const MAX_WORDS = MAX_NAME - DIGEST_LENGTH - 8;

/**
 * One JSON object from a name to each row: `node_20_os_linux`. A name that had to lose something,
 * or that another row shares, ends in a digest of the row. So it rests on the order of neither
 * rows nor keys.
 */
export function keyedJson(rows: readonly unknown[]): string {
  const named = rows.map((row, index) => {
    const json = toJson(row, COMMAND, index);
    const data: unknown = JSON.parse(json, withSortedKeys);
    return { json, sorted: JSON.stringify(data), ...plainName(data) };
  });
  // Azure Pipelines ignores letter case in names.
  const owners = new Map<string, string | undefined>();
  for (const { name, sorted } of named) {
    const key = name.toLowerCase();
    owners.set(key, !owners.has(key) || owners.get(key) === sorted ? sorted : undefined);
  }
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  const entries = named.map(({ name, isExact, json, sorted }) => {
    const isOwn = isExact && owners.get(name.toLowerCase()) === sorted;
    const stem = isOwn ? name : `${name}_${digestOf(sorted)}`;
    let unique = stem;
    while (taken.has(unique.toLowerCase())) {
      repeats.set(stem, (repeats.get(stem) ?? 1) + 1);
      unique = `${stem}_${repeats.get(stem)}`;
    }
    taken.add(unique.toLowerCase());
    return `"${unique}":${json}`;
  });
  return `{${entries.join()}}`;
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function plainName(data: unknown): { name: string; isExact: boolean } {
  let isExact = true;
  const wordsOf = (value: unknown): string[] => {
    if (Array.isArray(value)) return value.flatMap(wordsOf);
    if (typeof value === 'object' && value !== null) {
      return Object.entries(value).flatMap(([key, part]) => [key, ...wordsOf(part)]);
    }
    isExact &&= /^[A-Za-z0-9]+$/.test(String(value));
    return [String(value)];
  };
  const letters = wordsOf(data).join('_').normalize('NFKD').replace(/\p{M}/gu, '');
  const words = letters.match(/[A-Za-z0-9]+/g) ?? [];
  const name = (/^[A-Za-z]/.test(words[0] ?? '') ? words : ['row', ...words]).join('_');
  return { name: name.slice(0, MAX_WORDS), isExact: isExact && name.length <= MAX_WORDS };
}

function digestOf(json: string): string {
  return createHash('sha256').update(json).digest('hex').slice(0, DIGEST_LENGTH);
}
