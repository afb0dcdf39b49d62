import { formatCount, formatNames } from '../../support/limits';
import { oneLine, quoteString } from '../../values/show/text';
import { rowLine } from './file';
import { isOrdinal, type SavedRow } from './texts';

/** Ordinals of alternatives are left out, since they change when alternatives only move. */
function isCompared(key: string): boolean {
  return !key.startsWith('##');
}

function isWithin(row: SavedRow, other: SavedRow): boolean {
  for (const [key, text] of row) if (other.get(key) !== text && isCompared(key)) return false;
  return true;
}

export function areSameRows(before: readonly SavedRow[], after: readonly SavedRow[]): boolean {
  return (
    before.length === after.length &&
    before.every((row, i) => isWithin(row, after[i]) && isWithin(after[i], row))
  );
}

/** Why the saved rows are not the cover that the matrix has now, as clauses of a sentence. */
export function describeChanges(before: readonly SavedRow[], after: readonly SavedRow[]): string {
  if (after.length === 0) return 'the matrix no longer allows any row';
  const [old, now] = [before, after].map(textsByKey);
  const [gained, lost] = [choicesOnlyIn(now, old), choicesOnlyIn(old, now)];
  const unmatched = new Map<string, number>();
  const asSaved = (row: SavedRow): string => rowLine([...row].filter(([key]) => old.has(key)));
  for (const line of after.map(asSaved)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  const refused = before.flatMap((row, i) => {
    if ([...row].some(([key, text]) => !isOrdinal(key) && !now.get(key)?.has(text))) return [];
    const left = unmatched.get(asSaved(row)) ?? 0;
    unmatched.set(asSaved(row), left - 1);
    return left > 0 ? [] : formatCount(i + 1);
  });
  const rows = refused.length > 1 ? `rows ${formatNames(refused)} are` : `row ${refused[0]} is`;
  const clauses = [
    gained.length > 0 && `it lacks ${formatNames(gained)}`,
    lost.length > 0 && `the matrix no longer has ${formatNames(lost)}`,
    refused.length > 0 && `${rows} forbidden or repeated`,
  ];
  return (
    oneLine(clauses.filter(Boolean).join('; ')) ||
    'it lacks combinations that the matrix and the options ask for'
  );
}

function textsByKey(rows: readonly SavedRow[]): Map<string, Set<string>> {
  const texts = new Map<string, Set<string>>();
  for (const [key, text] of rows.flatMap((row) => [...row])) {
    if (!isOrdinal(key)) texts.set(key, (texts.get(key) ?? new Set<string>()).add(text));
  }
  return texts;
}

function choicesOnlyIn(some: Map<string, Set<string>>, others: Map<string, Set<string>>): string[] {
  return [...some].flatMap(([key, texts]) => {
    const known = others.get(key);
    if (!known) return `the slot ${key}`;
    return [...texts].filter((text) => !known.has(text)).map((text) => `${key}=${visible(text)}`);
  });
}

/** Quotes a text with outer spaces or unseen characters, which would look like another. */
function visible(text: string): string {
  return text === text.trim() && quoteString(text) === JSON.stringify(text)
    ? text
    : quoteString(text);
}
